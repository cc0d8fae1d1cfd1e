import random

import numpy as np
import pytest
from matplotlib.figure import Figure

import dcjilp
from dcjilp import distance
from dcjilp.plots.dots import draw_dots
from dcjilp.plots.ribbons import draw_ribbons
from dcjilp.plots.track import TrackPair
from dcjilp.simulation import simulate
from tests.enumeration import genome
from tests.scenarios.drafts import as_drafts, shattered


def compare(first, second):
    return TrackPair(distance(genome(first), genome(second)))


def drawn(draw, comparison):
    axes = Figure().subplots()
    draw(axes, comparison)
    return axes


@pytest.mark.parametrize(
    ("first", "second", "blocks"),
    [
        ("1 2 3 4 |", "1 -3 -2 4 |", [(0, 0), (1, 2), (3, 3)]),
        ("1 2 3 |", "1 2 | 3 |", [(0, 1), (2, 2)]),
        ("1 | 2 3 |", "1 2 3 |", [(0, 0), (1, 2)]),
        ("1 x 2 |", "1 2 |", [(0, 0), (1, 1)]),
        ("1 2 |", "2 1 |", [(0, 0), (1, 1)]),
        ("1 |", "2 |", []),
    ],
)
def test_a_block_ends_at_any_break(first, second, blocks):
    assert list(zip(*compare(first, second).blocks(), strict=True)) == blocks


def test_dots_stand_at_the_pairs():
    axes = drawn(draw_dots, compare("1 2 3 2 |", "-3 -2 -1 4 |"))
    places = {line.get_label(): line.get_xydata().tolist() for line in axes.lines}
    assert places["same strand"] == []
    assert places["opposite strand"] == [[0.5, 2.5], [1.5, 1.5], [2.5, 0.5]]
    assert places["duplicated, paired"] == [[1.5, 1.5]]
    assert [x for x, _ in places["unmatched"]] == [3.5]


def test_an_inverted_ribbon_is_twisted():
    ribbons = drawn(draw_ribbons, compare("1 2 3 4 |", "1 -4 -3 -2 |")).collections[0].get_paths()
    # The places where each outline touches a track: down its one side, and up its other.
    corners = [path.vertices[np.isin(path.vertices[:, 1], (0, 1)), 0][:4] for path in ribbons]
    assert np.allclose(corners, [[0.25, 1, 0.25, 1], [0, 0, 0.25, 0.25]])


@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize("drafts", [(True, False), (False, True), (True, True)])
def test_a_draft_of_the_same_strain_is_a_diagonal(drafts, circular):
    whole, rng = simulate(2000, chromosomes=2, circular=circular).genomes[0], random.Random(1)
    pair = [shattered(whole, 10, rng) if draft else whole for draft in drafts]
    comparison = TrackPair(as_drafts(*pair, drafts))
    assert comparison.same.all() and (comparison.first == comparison.second).all()


def test_contigs_keep_their_numbers_and_those_without_a_pair_come_last():
    result = as_drafts(genome("1 2 3 4 |"), genome("x | -4 -3 | 1 2 |"), (False, True))
    track = TrackPair(result).tracks[1]
    assert track.gene_labels() == ["1", "2", "3", "4", "x"]
    assert [label for _, label in track.chromosome_labels(100)] == ["3", "2", "1"]


def test_many_contigs_are_drawn_as_their_chromosomes():
    whole = simulate(400, chromosomes=2).genomes[0]
    result = as_drafts(whole, shattered(whole, 39, random.Random(1)), (False, True))
    track = TrackPair(result).tracks[1]
    assert track.name == "draft, 80 contigs put in order"
    assert [label for _, label in track.chromosome_labels(100)] == ["40 contigs"] * 2


@pytest.mark.parametrize("chromosomes", [[], [dcjilp.Chromosome((), ())]])
@pytest.mark.filterwarnings("error::UserWarning")
def test_an_empty_genome_has_a_report(chromosomes, tmp_path):
    empty = dcjilp.Genome("empty", chromosomes)
    for other in (empty, dcjilp.parse_genome("1 2 |", "other")):
        dcjilp.write_report(dcjilp.distance(empty, other), tmp_path / "page.html")
        assert "empty: 0 genes" in (tmp_path / "page.html").read_text("utf-8")
