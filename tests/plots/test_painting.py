import re
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

import dcjilp
from dcjilp import Chromosome, Genome, distance, parse_genome
from dcjilp.formats.newick import parse_newick
from dcjilp.plots.painting import NOWHERE, PIXELS_ACROSS, Bands, colours, paint
from dcjilp.plots.phylogeny import phylogeny_svg, rows_in_order
from dcjilp.plots.style import short_labels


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


def test_a_circle_is_opened_and_turned_like_its_parent():
    branches, genomes = chain("1 2 3 4 5 )", "-2 -1 -5 4 -3 )", "3 4 5 -1 2 )")
    painted = paint(branches, genomes[0])
    assert signed(painted["g1"]) == [[1, 2, 3, -4, 5]]
    assert signed(painted["g2"]) == [[-1, 2, 3, 4, 5]]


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


def test_a_chromosome_is_turned_like_its_parents_and_not_like_the_reference():
    # Four of g2's seven genes are inverted, but only one since g1.
    for end in "|)":
        orders = "1 2 3 4 5 6 7", "1 -4 -3 -2 5 6 7", "-7 6 -5 2 3 4 -1"
        branches, genomes = chain(*(f"{order} {end}" for order in orders))
        assert signed(paint(branches, genomes[0])["g2"]) == [[1, -4, -3, -2, 5, -6, 7]]


def test_a_new_copy_of_a_repeat_has_a_place_unless_the_reference_leaves_its_chromosome_open():
    branches, genomes = chain("a r b r s | c s |", "a r b r s | c s r s |")
    assert signed(paint(branches, genomes[0])["g1"])[1] in ([6, 7, 2, 0], [6, 0, 2, 7])


def measured(name, **lengths):
    """A chromosome of one gene for each name and length."""
    return Genome(name, [Chromosome([n], [1], name=n, spans=[(1, s)]) for n, s in lengths.items()])


def test_chromosomes_have_their_own_lengths_in_the_order_of_their_names():
    a, b = measured("a", chr10=1000, chr2=3000), measured("b", chr10=2000, chr2=6000)
    inner = parse_genome("chr2 | chr10 |", "inner")
    bands = Bands([distance(inner, a), distance(inner, b)], a)
    widths = {n: [(c.number, c.widths.sum()) for c in row] for n, row in bands.painted.items()}
    assert widths == {
        "a": [(1, 3000), (0, 1000)],
        "b": [(1, 6000), (0, 2000)],
        "inner": [(0, 4500), (1, 1500)],
    }
    assert bands.spans("b")[-1, 1] == PIXELS_ACROSS


def test_long_names_lose_what_they_share():
    names = {f"LR9902{number}.1": 1 for number in range(80, 100)}
    pattern, labels = short_labels(measured("a", **names, **{"MT.1": 1}))
    assert (pattern, labels[0], labels[-1]) == ("named LR9902*.1", "80", "MT")
    assert short_labels(measured("a", chr1=1, chr2A=1, chrX=1)) == ("", ["1", "2A", "X"])


def test_the_roots_branch_is_drawn_once_and_without_a_direction():
    leaves = [measured(name, chrX=1000, chr2A=2000) for name in "ab"]
    leaves.append(parse_genome("chrX chr2A new |", "c"))
    picture = phylogeny_svg(dcjilp.ancestors(leaves, outgroup="c", threads=1), "a").decode()
    texts = re.findall(r">([^<]+)</text>", picture)
    assert texts.count("2") == 1 and texts.count("2A") == 3
    assert {"fusion or fission", "insertion or deletion", "2 linear; 3 kb"} <= set(texts)
    assert not {"fusion", "insertion", "root", "(root)"} & set(texts)


def test_a_draft_takes_the_lengths_of_finished_genomes():
    whole, draft = measured("a", x=1000, y=3000), replace(measured("b", x=10, y=30), draft=True)
    assert Bands([distance(whole, draft)], whole).length("b") == 4000


def test_a_circle_is_opened_where_most_of_its_length_agrees():
    def circle(name, genes):
        lengths = [1000 if gene == "big" else 1 for gene in genes]
        ends = list(accumulate(lengths))
        spans = [(end - length + 1, end) for end, length in zip(ends, lengths, strict=True)]
        return Genome(name, [Chromosome(genes, [1] * len(genes), True, spans=spans)])

    a, b = circle("a", ["big", "p", "q", "r", "s"]), circle("b", ["q", "r", "big", "s", "p"])
    assert signed(paint([distance(a, b)], a)["b"]) == [[1, 5, 2, 3, 4]]
