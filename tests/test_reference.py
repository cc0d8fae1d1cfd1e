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
    command = [sys.executable, "-m", "mkdocs", "build", "--no-strict", "--site-dir", folder]
    subprocess.run(command, cwd=ROOT, check=True)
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
