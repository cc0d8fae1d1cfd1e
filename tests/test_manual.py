"""The manual's commands work and print what it shows.

Each page runs from top to bottom, in a scratch folder that holds examples/. In a code block:

- a line that calls `dcjilp` must succeed in bash, unless it is a synopsis with FILE in it;
- a line that starts with "$ " must print the lines below it. "..." is any text, and times vary;
- `python` is run, and `pycon` is run as a doctest;
- nothing is run after <!-- not run: REASON -->.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

import dcjilp

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("[!.]*/*.md")), *sorted(ROOT.glob("docs/*/*.md"))]
CALLS_DCJILP = re.compile(r"(^|\| )dcjilp (?!.*\bFILE\b.*\[OPTIONS\]$)")
# A page is read in under ten minutes. A new one has to find its room among the others.
PAGE_WORDS = 1_500
MANUAL_WORDS = 32_000
THIS_DCJILP = {"PYTHON": sys.executable, "PYTHONPATH": str(ROOT)}
SHELL = 'set -eo pipefail; dcjilp() { "$PYTHON" -m dcjilp "$@"; }; '


def examples(text):
    """Yield (language, code, expected output or None) for all that a page says to run."""
    tokens = MarkdownIt().parse(text)
    for before, token in zip([None, *tokens], tokens, strict=False):
        exempt = before and before.content.startswith("<!-- not run: ")
        if token.type not in ("fence", "code_block") or exempt:
            continue
        code = token.content.replace("\\\n", " ")
        if token.info in ("python", "pycon"):
            yield token.info, token.content, None
        elif code.startswith("$ "):
            for exchange in re.split(r"(?m)^\$ ", code)[1:]:
                command, _, output = exchange.partition("\n")
                yield "sh", command, output.strip() or None
        else:
            yield from (
                ("sh", line, None) for line in code.split("\n") if CALLS_DCJILP.search(line)
            )


def matches(expected, printed):
    expected, printed = (re.sub(r"\d+\.\d+ s\b", "TIME", text) for text in (expected, printed))
    pattern = ".*".join(map(re.escape, expected.split("...")))
    return re.fullmatch(pattern, printed.strip(), re.DOTALL) is not None


def run_page(text, folder):
    shutil.copytree(ROOT / "examples", folder / "examples")
    environment = os.environ | THIS_DCJILP
    found = list(examples(text))
    # The Python blocks of a page share their names, so they run as one.
    runs = [(["bash", "-c", SHELL + code], shown) for kind, code, shown in found if kind == "sh"]
    for language, program in (("python", []), ("pycon", ["-m", "doctest"])):
        if blocks := [code for kind, code, _ in found if kind == language]:
            (folder / language).write_text("\n".join(blocks), encoding="utf-8")
            runs.append(([sys.executable, *program, language], None))
    for command, expected in runs:
        run = subprocess.run(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        told = f"{command[-1].removeprefix(SHELL)}\n{run.stdout}"
        assert run.returncode == 0, told
        assert expected is None or matches(expected, run.stdout), told


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda p: p.relative_to(ROOT).as_posix())


needs_bash = pytest.mark.skipif(os.name != "posix" or not shutil.which("bash"), reason="no bash")


@needs_bash
@each([page for page in PAGES if any(examples(page.read_text("utf-8")))])
def test_the_commands_of_a_page(page, tmp_path):
    run_page(page.read_text("utf-8"), tmp_path)


@needs_bash
@pytest.mark.parametrize(
    "text",
    ["    dcjilp distance FILE", "    $ echo 1 2\n    1 ... 3", "```pycon\n>>> 1\n2\n```"],
)
def test_a_wrong_page_fails(text, tmp_path):
    with pytest.raises(AssertionError):
        run_page(text, tmp_path)


@needs_bash
def test_the_demo_writes_what_it_says(tmp_path):
    """It runs this dcjilp, in place of the one that it would install."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    scripts = {
        "scripts/demo": (ROOT / "scripts/demo").read_text("utf-8"),
        "scripts/setup": "#!/bin/sh",
        ".venv/bin/dcjilp": '#!/bin/sh\nexec "$PYTHON" -m dcjilp "$@"',
    }
    for name, text in scripts.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
        (tmp_path / name).chmod(0o755)
    subprocess.run([tmp_path / "scripts/demo"], env=os.environ | THIS_DCJILP, check=True)
    assert {".tsv", ".unimog", ".png"} <= {file.suffix for file in (tmp_path / "build").iterdir()}


def test_links_lead_somewhere():
    broken = [
        f"{page.name}: {target}"
        for page in PAGES
        for target in re.findall(r"\]\((?!\w+:)([^)#]+)", page.read_text("utf-8"))
        if not (page.parent / target).exists()
    ]
    assert broken == []


def words(page):
    """As `wc -w` counts them."""
    return len(page.read_text("utf-8").split())


def test_no_page_is_too_long_to_read_at_once():
    assert {page.name: words(page) for page in PAGES if words(page) > PAGE_WORDS} == {}


def test_the_manual_stays_short():
    assert sum(map(words, [ROOT / "README.md", *ROOT.glob("docs/**/*.md")])) <= MANUAL_WORDS


def test_the_citation_has_this_version():
    assert f"\nversion: {dcjilp.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
