"""Build the site with Zensical: python docs/site/build.py FOLDER

Zensical reads one folder, so the pages are first copied together. Each keeps its path in the
repository, and its links work in both.
"""

import html
import re
import shutil
import subprocess
import sys
from importlib import resources
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from latex2mathml.converter import convert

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


def gather(folder: Path) -> None:
    """Copy the pages and what they link to, and add the reference to the page on Python."""
    paths = {path for pattern in (*PAGES, *ASSETS) for path in ROOT.glob(pattern)}
    for page in [path for path in paths if path.suffix == ".md"]:
        targets = ((page.parent / link).resolve() for link in LINK.findall(page.read_text("utf-8")))
        paths.update(path for path in targets if path.is_file() and path.is_relative_to(ROOT))
    for path in paths:
        copy = folder / path.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
    # Few systems have a font that can stretch a bracket or place a subscript.
    font = resources.files("ziamath.fonts") / "STIXTwoMath-Regular.ttf"
    (folder / "docs/site" / font.name).write_bytes(font.read_bytes())
    with (folder / "docs/api.md").open("a", encoding="utf-8") as page:
        page.write(reference())


def reference() -> str:
    sections = {
        "Functions": [name for name in dcjilp.__all__ if name.islower()],
        "Classes": [name for name in dcjilp.__all__ if not name.islower()],
        "Other results and their parts": RETURNED,
    }
    return "".join(
        f"\n## {title}\n" + "".join(map(_entry, names)) for title, names in sections.items()
    )


def _entry(name: str) -> str:
    # No caller constructs a result, so its constructor is not shown.
    returned = name in RETURNED or name.endswith("Result")
    return f"\n::: dcjilp.{name}\n    options: {{merge_init_into_class: {not returned}}}\n"


def finish(page: Path) -> None:
    # A table's cell has to escape "|". In code, Python-Markdown would show the backslash.
    text = CELL.sub(lambda cell: cell[0].replace("\\|", "|"), page.read_text("utf-8"))
    page.write_text(MATHS.sub(_mathml, text), "utf-8")


def _mathml(match: re.Match[str]) -> str:
    """Browsers draw MathML without a script or a download."""
    tex = html.unescape(match[2])
    maths = convert(tex, display="block" if match[1] == "div" else "inline")
    # The converter passes on a command that it does not know as text.
    if "\\" in "".join(ElementTree.fromstring(maths).itertext()):
        sys.exit(f"unknown command in ${tex}$")
    return maths


def main(site: str) -> None:
    with TemporaryDirectory() as name:
        project = Path(name)
        gather(project / "pages")
        shutil.copy(ROOT / "mkdocs.yml", project)
        command = [sys.executable, "-m", "zensical", "build", "--strict"]
        if failure := subprocess.call(command, cwd=project):
            sys.exit(failure)
        for page in project.glob("site/**/*.html"):
            finish(page)
        shutil.copytree(project / "site", site, dirs_exist_ok=True)


if __name__ == "__main__":
    main(sys.argv[1])
