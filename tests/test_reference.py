"""All that is public is described, in its docstring and on the site."""

import dataclasses
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import dcjilp
from dcjilp.common.messages import PLEASE_REPORT
from dcjilp.importing.settings.options import ReadOptions

ROOT = Path(__file__).resolve().parents[1]


@pytest.mark.parametrize("name", dcjilp.__all__)
def test_a_docstring_names_each_argument_or_field(name):
    public = getattr(dcjilp, name)
    text = public.__doc__
    # A dataclass without a docstring is given its signature as one.
    assert text and not text.startswith(f"{name}(")
    if inspect.isfunction(public) or dataclasses.is_dataclass(public):
        parts = set(inspect.signature(public).parameters)
        if re.search(r"`options`|\*\*options:", text):
            parts -= {field.name for field in dataclasses.fields(ReadOptions)}
        assert {part for part in parts if not re.search(rf"`{part}`|[ *]{part}: ", text)} == set()


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, ROOT / "docs/site/build.py", folder], check=True)
    return folder


def test_the_site_has_each_public_name_and_member(site):
    anchors = set(
        re.findall(r' id="dcjilp\.([\w.]+)"', (site / "docs/api.html").read_text("utf-8"))
    )
    members = {
        f"{name}.{member}"
        for name in dcjilp.__all__
        if inspect.isclass(public := getattr(dcjilp, name))
        for member, value in vars(public).items()
        if not member.startswith("_") and (inspect.isroutine(value) or isinstance(value, property))
    }
    assert "DistanceResult.optimal" in members
    assert {*dcjilp.__all__, *members} - anchors == set()


def test_the_links_of_docstrings_lead_somewhere(site):
    """Zensical checks only those of the pages."""
    page = (site / "docs/api.html").read_text("utf-8")
    links = set(re.findall(r'<a href="([\w-]+\.html)#?([^"]*)"', page))
    assert ("import.html", "options") in links
    for name, anchor in links:
        target = (site / "docs" / name).read_text("utf-8")
        assert not anchor or f' id="{anchor}"' in target, f"{name}#{anchor}"


def test_the_navigation_has_each_page(site):
    listed = re.findall(r"(?m)(\S+)\.md$", (ROOT / "mkdocs.yml").read_text("utf-8"))
    built = [page.relative_to(site).with_suffix("").as_posix() for page in site.rglob("*.html")]
    assert {name.replace("README", "index") for name in listed} == set(built) - {"404"}


def test_the_search_works_from_disk(site, browser):
    page, requests = browser.new_page(offline=True), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((site / "index.html").as_uri())
    page.click(".md-search__button")
    page.get_by_role("combobox").press_sequentially("chimera")
    page.locator("a[href*='glossary.html?h=chimera']").wait_for()
    assert [url for url in requests if not url.startswith("file:")] == []


def test_the_site_loads_nothing_from_the_internet(site):
    remote = re.compile(r'<(?:script|link|img)\b[^>]*(?:src|href)="(?:https?:)?//[^"]*')
    assert [
        url for page in site.rglob("*.html") for url in remote.findall(page.read_text("utf-8"))
    ] == []


def test_the_site_has_no_raw_maths(site):
    pages = {page.name: page.read_text("utf-8") for page in site.rglob("*.html")}
    assert "<math" in pages["algorithm.html"]
    prose = {
        name: re.sub(r"(?s)<(code|script)\b.*?</\1>", "", text) for name, text in pages.items()
    }
    assert [name for name, text in prose.items() if "$" in text or "arithmatex" in text] == []


def test_a_message_that_asks_for_a_report_says_how():
    assert (ROOT / re.search(r"docs/\S+", PLEASE_REPORT)[0]).is_file()
    for pattern in ("*.py", "*.cpp", "*.h"):
        for file in (ROOT / "dcjilp").rglob(pattern):
            text = re.sub(r'"\s+"', "", file.read_text("utf-8"))
            assert text.count("please report") == text.count(PLEASE_REPORT), file
