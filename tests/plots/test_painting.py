from itertools import pairwise

import numpy as np

from dcjilp import distance, parse_genome
from dcjilp.formats.newick import parse_newick
from dcjilp.plots.painting import NOWHERE, PIXELS_ACROSS, Bands, colours, paint
from dcjilp.plots.phylogeny import rows_in_order


def chain(*texts):
    genomes = [parse_genome(text, f"g{number}") for number, text in enumerate(texts)]
    return [distance(a, b) for a, b in pairwise(genomes)], genomes


def signed(painted):
    """Places from 1, negative on the other strand, and 0 for none."""
    return [((c.places + 1) * np.where(c.same, 1, -1)).tolist() for c in painted]


def test_copies_follow_the_pairings_and_a_regained_gene_finds_its_place():
    branches, genomes = chain("a r b r c d |", "a r b r c |", "-c -r -b -r -a | x d |")
    painted = paint(branches, genomes[0])
    assert signed(painted["g2"]) == [[1, 2, 3, 4, 5], [0, 6]]
    assert signed(paint(branches, genomes[2])["g0"]) == [[-7, 1, 2, 3, 4, 5]]


def test_a_circle_is_opened_and_turned_like_the_reference():
    branches, genomes = chain("1 2 3 4 5 )", "-2 -1 -5 4 -3 )", "3 4 5 -1 2 )")
    painted = paint(branches, genomes[0])
    assert signed(painted["g1"]) == [[1, 2, 3, -4, 5]]
    assert signed(painted["g2"]) == [[2, 3, 4, 5, -1]]


def test_a_band_has_the_colours_of_the_reference_and_is_lower_where_inverted():
    branches, genomes = chain("1 2 3 4 |", "1 -2 x 4 |")
    image, palette = Bands(branches, genomes[0]).image("g1"), colours(genomes[0])
    genes = image[:, PIXELS_ACROSS // 8 :: PIXELS_ACROSS // 4]
    assert (genes[3] == palette[[0, 1, NOWHERE, 3]]).all()
    filled = (genes != 255).any(axis=2)
    assert filled[[1, -2]].tolist() == [[True, False, False, True], [False, True, False, False]]


def test_each_node_has_a_row_between_those_of_its_children():
    tree = parse_newick("((a,b)x,c,(d,e,f,g)y)top;")
    rows = dict(zip(rows_in_order(tree), tree.names, strict=True))
    assert " ".join(rows[row] for row in range(10)) == "a x b top c d e y f g"
