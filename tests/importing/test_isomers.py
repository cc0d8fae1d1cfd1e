"""The two isomers of a plastome."""

import random
from dataclasses import replace
from itertools import combinations, permutations, product

import pytest

from dcjilp import distance, parse_genome, read_genomes
from dcjilp.distances import solve
from dcjilp.importing.filters.backbone import keep_backbone
from dcjilp.importing.filters.isomers import align_isomers, is_plastome, other_isomer
from dcjilp.importing.result import Imported
from dcjilp.importing.settings.options import ReadOptions

LARGE, REPEAT, SMALL = (
    [f"{letter}{at}" for at in range(count)] for letter, count in (("l", 20), ("r", 6), ("s", 5))
)


def turned(genes):
    return [gene[1:] if gene[0] == "-" else f"-{gene}" for gene in reversed(genes)]


def plastome(large=LARGE, small=SMALL, second=REPEAT):
    return large + REPEAT + small + turned(second)


def circle(genes, name="p"):
    return replace(parse_genome(" ".join(genes) + " )"), name=name)


def both(genome):
    return replace(genome, isomer=other_isomer(genome))


def aligned(genomes):
    changed = align_isomers(genomes)
    return [changed.get(at, genome) for at, genome in enumerate(genomes)]


def apart(a, b):
    return solve.distance(a, b, threads=1).distance


@pytest.mark.parametrize(("origin", "mirrored"), list(product((0, 10, 23, 28, 34), (False, True))))
def test_isomers_agree_wherever_the_circle_starts(origin, mirrored):
    other = plastome(small=turned(SMALL))
    other = other[origin:] + other[:origin]
    a, b = circle(plastome()), circle(turned(other) if mirrored else other)
    assert apart(a, b) == 1
    assert apart(*aligned([a, b])) == apart(a, other_isomer(b)) == 0
    assert other_isomer(other_isomer(b)) == b


def test_an_inversion_of_most_of_the_large_region_is_no_isomer():
    large = LARGE[:2] + turned(LARGE[2:18]) + LARGE[18:]
    for small in SMALL, turned(SMALL):
        assert apart(*aligned([circle(plastome()), circle(plastome(large, small))])) == 1


def test_a_gene_may_be_missing_from_one_repeat():
    other = plastome(small=turned(SMALL), second=REPEAT[:3] + REPEAT[4:])
    assert apart(*aligned([circle(plastome()), circle(other)])) == 1


def test_without_a_repeat_it_is_an_inversion():
    a, b = circle(LARGE + REPEAT + SMALL), circle(LARGE + REPEAT + turned(SMALL))
    assert other_isomer(a) is None
    assert align_isomers([a, b]) == {}


def test_plastomes_follow_a_relative_that_has_lost_its_repeat():
    opposed = [circle(plastome(small=turned(SMALL))) for _ in range(2)]
    for genomes in permutations([*opposed, circle(plastome()), circle(LARGE + REPEAT + SMALL)]):
        assert max(apart(*pair) for pair in combinations(aligned(genomes), 2)) == 1


def test_a_turned_gene_takes_its_id_and_label_along():
    [c] = circle(plastome()).chromosomes
    genome = replace(circle(LARGE), chromosomes=[replace(c, ids=c.families, labels=c.families)])
    [other] = other_isomer(genome).chromosomes
    assert other.ids == other.labels == other.families != c.families


def test_the_fewest_are_turned():
    for small in SMALL, turned(SMALL):
        most, odd = circle(plastome(small=small)), circle(plastome(small=turned(small)))
        assert list(align_isomers([odd, most, most])) == [0]


def inverted(genes, rng):
    first, last = sorted(rng.sample(range(len(genes) + 1), 2))
    return genes[:first] + turned(genes[first:last]) + genes[last:]


@pytest.mark.parametrize("seed", range(20))
def test_aligning_ignores_names_order_direction_and_origin(seed):
    rng = random.Random(seed)
    orders = [
        plastome(inverted(LARGE, rng), inverted(SMALL, rng), REPEAT[: rng.choice((0, 6, 6, 6))])
        for _ in range(6)
    ]
    expected = set(align_isomers([circle(genes, f"p{at}") for at, genes in enumerate(orders)]))
    turn, others = rng.sample(range(6), 6), []
    for name, at in enumerate(turn):
        origin = rng.randrange(len(orders[at]))
        genes = orders[at][origin:] + orders[at][:origin]
        others.append(circle(turned(genes) if rng.random() < 0.5 else genes, f"q{name}"))
    assert {turn[at] for at in align_isomers(others)} == expected


def test_a_plastome_has_a_repeat_and_the_genes_of_a_plastid():
    genes = [f"psb{letter}" for letter in "ABCDEFHIJKLM"] + LARGE[:8]
    assert is_plastome(circle(plastome(genes)))
    assert not is_plastome(circle(genes + REPEAT + SMALL))
    assert not is_plastome(circle(plastome(["psbA", "psbD", *LARGE])))
    assert not is_plastome(circle(plastome(["cox1", *genes])))


@pytest.mark.parametrize("seed", range(20))
def test_a_distance_is_that_of_the_nearest_isomers(seed):
    rng = random.Random(seed)
    a, b = (
        both(circle(inverted(plastome(inverted(LARGE, rng), inverted(SMALL, rng)), rng), name))
        for name in "ab"
    )
    pairs = [(x, y) for x in (a, a.isomer) for y in (b, b.isomer) if x and y]
    nearest = min(pairs, key=lambda pair: apart(*pair))
    result = distance(a, b, threads=1, ilp_up_to=0)
    assert result.distance == result.lower_bound == apart(*nearest)
    assert result.genomes == nearest
    hurried = distance(a, b, time_limit=0, ilp_up_to=0)
    assert hurried.lower_bound <= result.distance <= hurried.distance


def test_the_summary_tells_of_isomers():
    a, b = circle(plastome(), "a"), circle(plastome(small=turned(SMALL)), "b")
    assert "Isomers" in distance(both(a), both(b), ilp_up_to=0).summary()
    assert "Isomers" not in distance(a, b, ilp_up_to=0).summary()


def test_real_plasmids_and_mitochondria_are_no_plastomes(shared):
    for path in "plasmids/pairs.unimog", "mitogenomes/echinoderms.txt":
        assert not any(map(is_plastome, read_genomes(shared / "data" / path, as_written=True)))
    found = read_genomes(shared / "data/plastomes/geraniales.unimog", as_written=True)
    assert sum(map(is_plastome, found)) == 14


@pytest.mark.parametrize(
    "options", [{"core": True}, {"min_block": 3}, {"core": True, "min_block": 3}]
)
def test_the_backbone_keeps_the_other_isomer(options):
    large = LARGE[:5] + turned(LARGE[5:15]) + LARGE[15:]
    given = circle(plastome(), "a"), circle(plastome(large, turned(SMALL)), "b")
    imported = [Imported(both(genome)) for genome in given]
    keep_backbone(imported, ReadOptions(**options))
    a, b = (item.genome for item in imported)
    result = distance(a, b, ilp_up_to=0)
    assert (apart(a, b), result.distance) == (2, 1)
    assert [genome.source for genome in result.genomes] == [given[0], other_isomer(given[1])]


def test_a_block_of_a_turned_region_keeps_its_coordinates():
    small = [f"s{at}" for at in range(12)]
    inverted = small[:4] + turned(small[4:8]) + small[8:]
    genomes = []
    for genes in small, small, turned(inverted):
        [c] = circle(plastome(small=genes)).chromosomes
        spans = [(100 * at + 1, 100 * at + 90) for at in range(len(c))]
        genomes.append(replace(circle(LARGE), chromosomes=[replace(c, spans=spans)]))
    imported = list(map(Imported, aligned(genomes)))
    keep_backbone(imported, ReadOptions(min_block=3))
    assert sorted(imported[2].genome.chromosomes[0].spans) == [(3001, 3390), (3401, 2990)]
