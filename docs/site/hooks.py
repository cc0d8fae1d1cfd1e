"""MkDocs hooks, which make a site of the pages as they stand in the repository."""

import html
import re
from importlib import resources
from pathlib import Path
from xml.etree import ElementTree

from latex2mathml.converter import convert
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

import dcjilp

ROOT = Path(__file__).resolve().parents[2]
PAGES = ("README.md", "docs/**/*.md", "models/*.md", "benchmarks/*.md", "examples/*.md")
ASSETS = ("docs/site/*.css", "docs/site/*.js")
LINK = re.compile(r"\]\((?!\w+:)([^)#]+)")
CELL = re.compile(r"<td\b.*</td>")
MATHS = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)
# Callers are handed these, and never import them.
RETURNED = (
    "distances.result.Witness",
    "distances.result.ComponentReport",
    "distances.result.Corrected",
    "scenarios.steps.Step",
    "scenarios.history.Event",
    "scenarios.history.Breakpoint",
    "scenarios.sites.Site",
    "matrices.result.Row",
    "clusters.result.Plasmid",
    "clusters.links.Link",
    "clusters.naming.Changes",
    "linkages.result.Group",
    "linkages.events.Change",
    "importing.result.ImportResult",
    "simulation.Simulation",
    "verification.verdict.Verdict",
)


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """The pages and what they link to, at their paths in the repository, so links work in both."""
    paths = {path for pattern in (*PAGES, *ASSETS) for path in ROOT.glob(pattern)}
    for page in [path for path in paths if path.suffix == ".md"]:
        targets = ((page.parent / link).resolve() for link in LINK.findall(page.read_text("utf-8")))
        paths.update(path for path in targets if path.is_file() and path.is_relative_to(ROOT))
    ours = [
        File(path.relative_to(ROOT).as_posix(), str(ROOT), config.site_dir, False)
        for path in sorted(paths)
    ]
    # Few systems have a font that can stretch a bracket or place a subscript.
    font = resources.files("ziamath.fonts") / "STIXTwoMath-Regular.ttf"
    ours.append(File.generated(config, f"docs/site/{font.name}", abs_src_path=str(font)))
    return Files([*ours, *(file for file in files if file.src_dir != config.docs_dir)])


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    """Add the reference to the page on Python."""
    if page.file.src_uri != "docs/api.md":
        return markdown
    sections = {
        "Functions": [name for name in dcjilp.__all__ if name.islower()],
        "Classes": [name for name in dcjilp.__all__ if not name.islower()],
        "Other results and their parts": RETURNED,
    }
    for title, names in sections.items():
        markdown += f"\n## {title}\n" + "".join(map(_entry, names))
    return markdown


def _entry(name: str) -> str:
    # No caller constructs a result, so its constructor is not shown.
    returned = name in RETURNED or name.endswith("Result")
    return f"\n::: dcjilp.{name}\n    options: {{merge_init_into_class: {not returned}}}\n"


def on_page_content(content: str, **_: object) -> str:
    # A table's cell has to escape "|". In code, Python-Markdown would show the backslash.
    content = CELL.sub(lambda cell: cell[0].replace("\\|", "|"), content)
    return MATHS.sub(_mathml, content)


def _mathml(match: re.Match[str]) -> str:
    """Browsers draw MathML without a script or a download."""
    tex = html.unescape(match[2])
    maths = convert(tex, display="block" if match[1] == "div" else "inline")
    # The converter passes on a command that it does not know as text.
    if "\\" in "".join(ElementTree.fromstring(maths).itertext()):
        raise PluginError(f"unknown command in ${tex}$")
    return maths
