from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import pytest

import dcjilp
from dcjilp.plots import network_layout
from dcjilp.plots.network_layout import lay_out
from tests.clusters.support import hospital, plasmid

ODD = "<b>$a$ & </script>"


@pytest.fixture(scope="module")
def result():
    first, *others = hospital()
    return dcjilp.cluster([replace(first, name=ODD), *others], threads=1)


def test_each_relative_has_a_place_of_its_own_and_each_link_a_line(result):
    names, lines = [], set()
    for drawing in lay_out(result):
        at = {
            p: row.genome
            for d in drawing.discs
            for p, row in zip(d.points, d.plasmids, strict=True)
        }
        assert all(abs(a - b) > 2 * network_layout.DOT for a, b in combinations(at, 2))
        assert all(0 < p.real < drawing.size.real and 0 < p.imag < drawing.size.imag for p in at)
        assert len({disc.colour for disc in drawing.discs}) == len(drawing.discs)
        names += at.values()
        lines |= {frozenset((at[a], at[b])) for a, b in drawing.links}
    assert sorted(names) == sorted(row.genome for row in result if row.genome != "stranger")
    assert lines == {frozenset(link[:2]) for link in result.links()}


def test_a_crowded_community_says_that_it_is_cut(result, monkeypatch):
    monkeypatch.setattr(network_layout, "MAX_DISCS", 4)
    largest = next(lay_out(result))
    assert (len(largest.discs), len(largest.links)) == (4, 4)
    assert "4 largest" in largest.note


def test_the_picture_and_the_page(result, tmp_path):
    dcjilp.write_clusters(result, tmp_path / "plot.svg", "plot")
    texts = {text.text for text in ElementTree.parse(tmp_path / "plot.svg").findall(".//{*}text")}
    assert {"C1", "C2", "T1", "hub"} <= texts
    dcjilp.write_clusters(result, tmp_path / "page", "report")
    page = (tmp_path / "page").read_text("utf-8")
    assert (page.count('class="plasmid"'), "small (hub)" in page, ODD in page) == (26, True, False)


@pytest.mark.parametrize("count", [1, 2])
def test_a_collection_without_links(tmp_path, count):
    result = dcjilp.cluster([plasmid(f"p{at}", "x", at) for at in range(count)], threshold=0)
    for format, name in {"links": "links", "plot": "plot.svg", "report": "page"}.items():
        dcjilp.write_clusters(result, tmp_path / name, format)
    assert (tmp_path / "links").read_text().count("\n") == 1
    assert ("1 without a relative" in (tmp_path / "plot.svg").read_text("utf-8")) == (count == 1)
    assert (tmp_path / "page").read_text("utf-8").count("<section>") == count - 1
