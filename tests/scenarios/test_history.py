"""Events, with their places and their other readings."""

from dataclasses import replace
from itertools import permutations, product
from random import Random

import pytest

from benchmarks.histories import circle, tdrl_and_inversion, with_coordinates
from dcjilp import Chromosome, Genome, Scenario, distance, parse_genome
from dcjilp.genomes.genome import thinned
from tests.scenarios.histories import history
from tests.scenarios.test_scenario import check

PREFERENCES = "inversion", "transposition", "tdrl"


def told(a, b, **options):
    a, b = (parse_genome(g, name) if isinstance(g, str) else g for g, name in ((a, "a"), (b, "b")))
    return Scenario(distance(a, b, ilp_up_to=0), **options).history


def spaced(text, name):
    """Gene n, from 0, has the bases 1000n + 101 to 1000n + 900."""
    (own,) = parse_genome(text, name).chromosomes
    spans = [(1000 * n + 101, 1000 * n + 900) for n in range(len(own))]
    return Genome(name, [replace(own, name="chr", spans=spans, length=1000 * len(own))])


def places(event):
    sites = ((point.role, point.site) for point in event.breakpoints)
    return sorted((role, s.genome, s.start, s.end, *s.between) for role, s in sites if s)


def test_an_inversion_has_its_gaps_and_its_size_whatever_is_lost_there():
    events = told(spaced("1 x 2 3 4 5 6 )", "a"), spaced("1 -3 -2 4 5 6 )", "b"))
    (event,) = (event for event in events if event.kind == "inversion")
    assert (event.certain, event.group, event.genes, event.bases) == (True, None, 2, 2000)
    assert places(event) == [
        ("cut", "a", 901, 2100, "x"),
        ("cut", "a", 3901, 4100),
        ("joined", "b", 901, 1100),
        ("joined", "b", 2901, 3100),
    ]


def test_gaps_at_the_origin_and_at_the_end_of_a_line(tmp_path):
    (event,) = told(spaced("1 2 3 |", "a"), spaced("-1 2 3 |", "b"))
    assert places(event)[:2] == [("cut", "a", 1, 100), ("cut", "a", 901, 1100)]
    scenario = Scenario(distance(spaced("1 2 3 )", "a"), spaced("-1 2 3 )", "b")))
    assert ("cut", "a", 2901, 100) in places(scenario.history[0])
    scenario.write_history(tmp_path / "x.bed")
    rows = [line.split("\t") for line in (tmp_path / "x.bed").read_text().splitlines()]
    spans = ("0", "100"), ("900", "1100"), ("2900", "3000")
    assert rows == [["chr", *span, "E1:inversion"] for span in spans]


def test_without_coordinates_the_genes_left_out_go_by_their_annotated_names():
    def core(text, name):
        (own,) = parse_genome(text, name).chromosomes
        labels = ["transposase" * (family == "t") for family in own.families]
        whole = Genome(name, [replace(own, labels=tuple(labels))])
        return replace(thinned(whole, map(str.isdigit, whole.families())), source=whole)

    (event,) = told(core("u 1 t 2 3 4 5 v )", "a"), core("-1 2 3 4 5 )", "b"))
    assert {p.site.between for p in event.breakpoints} == {("transposase",), ("v", "u"), ()}


def test_a_join_between_two_steps_has_no_place_and_the_steps_are_a_group():
    pair = spaced("1 2 3 4 5 |", "a"), spaced("1 -4 -3 2 5 |", "b")
    one, other = told(*pair, prefer="inversion")
    assert one.group == other.group == "G1" and not one.certain
    assert len(places(one)) + len(places(other)) == 6


@pytest.mark.parametrize("end", "|)")
def test_every_other_reading_of_two_steps_can_be_chosen(end):
    first, offered = f"1 2 3 4 5 6 {end}", 0
    for order, signs in product(permutations("234"), product(("", "-"), repeat=3)):
        second = f"1 {' '.join(map(str.__add__, signs, order))} 5 6 {end}"
        events = told(first, second)
        if sum(event.steps for event in events) == 2 and (other := events[0].alternative):
            offered += 1
            assert {event.kind for event in told(first, second, prefer=other)} == {other}, second
    assert offered >= 8


def test_a_plastome_takes_inversions_unless_it_is_read_as_written():
    texts = {"a": "1 2 3 4 5 6 7 8 )", "b": "1 3 4 -2 5 6 7 8 )"}
    pair = [replace(parse_genome(t, name), organelle="plastid") for name, t in texts.items()]
    assert [(e.kind, e.alternative) for e in told(*pair)] == [("inversion", "transposition")] * 2
    assert [(e.kind, e.alternative) for e in told(*pair, as_written=True)] == [
        ("transposition", "inversion")
    ]


def test_just_the_orders_that_one_tdrl_makes_are_called_one():
    genes = list(range(1, 7))
    made = set()
    for origin, kept in product(range(6), product((0, 1), repeat=6)):
        row = genes[origin:] + genes[:origin]
        order = [gene for copy in (0, 1) for gene, k in zip(row, kept, strict=True) if k == copy]
        made.add(tuple(order[order.index(1) :] + order[: order.index(1)]))
    for rest in permutations(genes[1:]):
        order = (1, *rest)
        events = told(circle("a", genes), circle("b", order), prefer="tdrl")
        backward = tuple(order.index(gene) + 1 for gene in genes) in made
        wanted = "a to b" if order in made else "b to a" if backward else None
        if sum(event.steps for event in events) > 2:
            assert (events[0].direction if len(events) == 1 else None) == wanted, order


def test_a_tdrl_and_an_inversion_elsewhere_are_both_named():
    for seed in range(30):
        pair = tdrl_and_inversion(Random(seed))
        assert sorted(event.kind for event in told(*pair)) == ["inversion", "tdrl"], seed
    assert "tdrl" in {event.alternative for event in told(*pair, prefer="transposition")}


@pytest.mark.parametrize("prefer", PREFERENCES)
def test_under_every_reading_the_steps_replay_and_each_place_is_a_gap(prefer):
    kinds = dict.fromkeys(("transposition", "inversion", "insertion", "deletion"), 2)
    for seed in range(12):
        more = {} if seed % 2 else {"translocation": 1, "fusion": 1, "fission": 1}
        made = history(seed, kinds | more, 1 if seed % 2 else 3, 20, circular=not more, longest=3)
        pair = {genome.name: with_coordinates(genome, Random(seed)) for genome in made}
        check(result := distance(*pair.values()), prefer=prefer)
        events = Scenario(result, prefer=prefer).history
        assert sum(event.steps for event in events) == result.distance
        for point in (p for event in events for p in event.breakpoints if p.site):
            (own,) = (
                c for c in pair[point.site.genome].chromosomes if c.name == point.site.chromosome
            )
            spans = dict(zip(own.families, own.spans, strict=True))
            assert point.site.start == (spans[point.left[0]][1] + 1 if point.left else 1)
            assert point.site.end == (spans[point.right[0]][0] - 1 if point.right else own.length)


def test_a_whole_chromosome_that_is_lost_and_a_draft_have_events():
    (event,) = told("1 2 | 3 4 )", "1 2 |")
    assert (event.kind, event.genes, [str(p) for p in event.breakpoints]) == (
        "deletion",
        2,
        ["[4 3]"],
    )
    draft = Genome("d", [Chromosome([1, 2, 3], [1, -1, 1]), Chromosome([5], [1])], draft=True)
    assert [event.kind for event in told(draft, "1 2 3 4 5 )")] == ["inversion"]
