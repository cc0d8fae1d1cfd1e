"""Imports point down, as docs/architecture.md draws them."""

import ast
import re
from inspect import signature
from pathlib import Path

import networkx as nx
import pytest

import dcjilp

PACKAGE = Path(dcjilp.__file__).parent
# From the top. A part may import those on later lines, and none on its own line.
LAYERS = [
    "__main__",
    "cli",
    "reports verification simulation",
    "plots",
    "medians",
    "ancestry clusters",
    "linkages matrices scenarios",
    "distances",
    "importing",
    "formats",
    "genomes",
    "common",
    "_version _core _ancestry",
]
DEPTH = {part: depth for depth, line in enumerate(LAYERS) for part in line.split()}


def imports(text):
    """Each module of ours that a text imports, late and for typing too, as a tuple of names."""
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, "a relative import"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        for top, *parts in (name.split(".") for name in names):
            if top == "dcjilp":
                # The package itself stands for the public names, from anywhere below the commands.
                yield tuple(parts) if parts and parts[0] in DEPTH else ("reports",)


def faults(modules):
    """Within a part, a subfolder counts as one beside the files, and so on further down."""
    graph = nx.DiGraph()
    for module, text in modules.items():
        for other in imports(text):
            if module[0] != other[0] and DEPTH[other[0]] <= DEPTH[module[0]]:
                yield f"{'.'.join(module)} imports {'.'.join(other)}"
            for depth in range(1, min(len(module), len(other))):
                if module[:depth] == other[:depth] and module[depth] != other[depth]:
                    graph.add_edge(module[: depth + 1], other[: depth + 1])
    for circle in nx.strongly_connected_components(graph):
        if len(circle) > 1:
            yield f"a circle through {sorted(map('.'.join, circle))}"


def test_imports_point_down():
    files = [file for file in PACKAGE.rglob("*.py") if file != PACKAGE / "__init__.py"]
    modules = {f.relative_to(PACKAGE).with_suffix("").parts: f.read_text("utf-8") for f in files}
    assert list(faults(modules)) == []


@pytest.mark.parametrize(
    "modules",
    [
        {("formats", "text"): "def late():\n    from dcjilp.importing import filters"},
        {("matrices", "solve"): "import dcjilp.scenarios.layout"},
        {("genomes", "genome"): "from dcjilp import distance"},
        {
            ("importing", "families", "ids"): "from dcjilp.importing.convert import convert",
            ("importing", "convert"): "from dcjilp.importing.families.table import Table",
        },
        {
            ("ancestry", "search", "runs"): "from dcjilp.ancestry.search.tiling import Tiling",
            ("ancestry", "search", "tiling"): "from dcjilp.ancestry.search import runs",
        },
    ],
)
def test_a_wrong_import_is_seen(modules):
    assert len(list(faults(modules))) == 1


def test_python_has_each_flag_that_the_library_names():
    functions = [getattr(dcjilp, name) for name in dcjilp.__all__ if name.islower()]
    keywords = {name for function in functions for name in signature(function).parameters}
    page = (PACKAGE.parent / "docs/api.md").read_text("utf-8")
    known = {f"--{name.replace('_', '-')}" for name in keywords} | {*re.findall(r"--[\w-]+", page)}
    named = {
        flag.replace("--no-", "--")
        for file in PACKAGE.rglob("*.py")
        if file.parent.name != "cli"
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        for flag in re.findall(r"(?<![\w-])--[a-z][\w-]*\w", node.value)
    }
    assert "--topology" in named
    assert named - known == set()
