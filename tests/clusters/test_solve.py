from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

import dcjilp
from dcjilp import Chromosome, Genome, parse_genome
from dcjilp.clusters.orders import distinct_orders
from dcjilp.simulation import simulate
from tests.clusters.support import hospital, partition, plasmid
from tests.matrices.support import hard_pair


def rewritten(genome, name, rng):
    """The same circle, opened elsewhere and perhaps read from the other side."""
    ((families, forward),) = ((c.families, c.forward) for c in genome.chromosomes)
    if rng.random() < 0.5:
        families, forward = families[::-1], tuple(not strand for strand in forward[::-1])
    at = rng.randrange(len(families))
    return Genome(
        name, [Chromosome(families[at:] + families[:at], forward[at:] + forward[:at], True)]
    )


def test_communities_types_and_hubs():
    result = dcjilp.cluster(hospital(), threads=1)
    assert [(row.genome, row.type) for row in result if row.hub] == [("small", None)]
    lineages = [{f"{lineage}0", f"{lineage}1"} for lineage in "abcdefghij"]
    near, far = {"x1", "x3", "x5"}, {"far1", "far17"}
    assert partition(result) == set(map(frozenset, [*lineages, near, far, {"stranger"}]))
    assert sorted(map(len, partition(result, "community"))) == [1, 5, 21]
    assert {row[1:3] for row in result if row.genome in near} == {("C2", "T1")}


def test_the_links_are_those_of_comparing_all_pairs():
    genomes = [*hospital(), rewritten(hospital()[0], "twin", Random(1))]
    expected = [
        (row.genome_1, row.genome_2, row.distance, row.shared)
        for row in dcjilp.matrix(genomes, min_shared=0.5, threads=1)
        if row.distance is not None and row.distance <= 4
    ]
    assert [link[:4] for link in dcjilp.cluster(genomes, threads=1).links()] == expected
    assert ("a0", "twin", 0, 1) in expected


def test_nothing_depends_on_names_order_or_origins(tmp_path):
    """One lineage with many links just at the threshold, so that there are many ties."""
    rng = Random(2)
    genomes = [plasmid(f"p{at}", "x", *rng.sample(range(0, 20, 2), 3)) for at in range(40)]
    options = {"threshold": 2, "threads": 1, "checkpoint": tmp_path / "log"}
    first = {row.genome: row[1:] for row in dcjilp.cluster(genomes, **options)}
    assert 2 < len(set(first.values())) < 20
    for _ in range(5):
        rng.shuffle(genomes)
        names = {f"q{at}": genome for at, genome in enumerate(genomes)}
        again = dcjilp.cluster([rewritten(g, name, rng) for name, g in names.items()], **options)
        assert {names[row.genome].name: row[1:] for row in again} == first
        assert again.resumed == len(again.pairs.first)


def test_two_genomes_have_one_order_exactly_if_no_event_parts_them():
    rng = Random(3)
    texts = [
        f"{' '.join(rng.choices(['a', '-a', 'b', '-b'], k=3))} {rng.choice('))|')}"
        for _ in range(30)
    ]
    genomes = [parse_genome(text, f"g{at}") for at, text in enumerate(texts)]
    _, order = distinct_orders(genomes)
    same = [a == b for a, b in combinations(order, 2)]
    assert same == [row.distance == 0 for row in dcjilp.matrix(genomes, min_shared=0, threads=1)]
    assert any(same)


def test_plasmids_without_genes_are_not_one_type():
    result = dcjilp.cluster([Genome("a", []), Genome("b", []), plasmid("c", "x")])
    assert (len(partition(result)), list(result.links())) == (3, [])
    assert "each a type of its own: a, b." in result.summary()


def test_a_link_has_its_proved_distance_and_a_far_pair_is_not_searched_to_the_end():
    pair = simulate(60, theta=0.2, families=5, seed=1).genomes
    (link,) = dcjilp.cluster(pair, threshold=100).links()
    assert link.distance == dcjilp.distance(*pair).distance
    result = dcjilp.cluster(hard_pair(), time_limit=float("inf"))
    assert (len(partition(result)), list(result.links())) == (2, [])


def test_an_undecided_pair_is_reported_and_links_nothing():
    (bounds,) = dcjilp.matrix(hard_pair(), time_limit=0)
    result = dcjilp.cluster(hard_pair(), threshold=bounds.lower_bound + 1, time_limit=0)
    (link,) = result.links()
    assert (link.distance, link.linked, len(partition(result))) == (None, None, 2)
    assert list(result.undecided()) == [link]
    assert "1 pair may be linked, and the types were made without: hard_G1 and" in result.summary()


@pytest.mark.parametrize(
    ("genomes", "options", "complaint"),
    [
        ([], {}, "no plasmid"),
        (hospital()[:1] * 2, {}, "two genomes are named 'a0'"),
        (hospital(), {"min_shared": 0}, "would link plasmids that share nothing"),
        ([replace(hospital()[0], name=f"a~b:{own}") for own in "ab"], {}, "pling's batches"),
    ],
)
def test_bad_requests(genomes, options, complaint):
    with pytest.raises(dcjilp.InputError, match=complaint):
        dcjilp.cluster(genomes, **options)
