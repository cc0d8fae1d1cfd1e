import csv
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcjilp import InputError, Model, Scenario, distance, read_genomes
from dcjilp.scenarios.course import MAX_STEPS
from dcjilp.simulation import simulate
from tests.enumeration import genome
from tests.strategies import genomes, seeded


def flip(gene):
    return gene and (gene[1:] if gene[0] == "-" else f"-{gene}")


def adjacency(left, right):
    return frozenset([(left, right), (flip(right), flip(left))])


def adjacencies(g, without=()):
    """The adjacencies and telomeres that are left when some genes are taken out."""
    found = set()
    for chromosome in g.chromosomes:
        genes = zip(chromosome.families, chromosome.forward, strict=True)
        row = [name if forward else flip(name) for name, forward in genes if name not in without]
        if row:
            row = row + row[:1] if chromosome.circular else [None, *row, None]
            found |= {adjacency(*pair) for pair in pairwise(row)}
    return found


def holds(g, genes):
    """Whether these genes stand side by side."""
    return {adjacency(*pair) for pair in pairwise(genes)} <= adjacencies(g)


def check_step(before, step, after):
    old, new = adjacencies(before), adjacencies(after)
    cut, joined = ({adjacency(*pair) for pair in pairs} for pairs in (step.cut, step.joined))
    names = Counter(gene.removeprefix("-") for gene in step.genes)
    if step.operation in ("insertion", "deletion"):
        less, more = (before, after) if step.operation == "insertion" else (after, before)
        assert more.content() == less.content() + names
        assert holds(more, step.genes)
        assert adjacencies(more, without=names) == adjacencies(less)
        assert cut <= old - new and joined <= new - old
        return
    assert before.content() == after.content()
    assert (cut, joined) == (old - new, new - old)
    assert 1 <= len(cut) <= 2 and 1 <= len(joined) <= 2
    linear, circular = (
        sum(c.circular == shape for c in after.chromosomes)
        - sum(c.circular == shape for c in before.chromosomes)
        for shape in (False, True)
    )
    assert (linear, circular) in {
        "inversion": [(0, 0)],
        "translocation": [(0, 0)],
        "fusion": [(-1, 0), (-1, 1)],
        "fission": [(1, 0), (1, -1)],
        "excision": [(0, 1)],
        "integration": [(0, -1)],
    }[step.operation]
    touched = [c for c in before.chromosomes if names.keys() & set(c.families)]
    if step.operation == "translocation":
        assert len(touched) == 2
    elif step.operation in ("inversion", "excision", "integration"):
        assert len(touched) == 1 and holds(before, step.genes) and holds(after, step.genes)
        assert adjacencies(before, without=names) == adjacencies(after, without=names)


def check(result, **options):
    """Check every step from the genomes on either side of it, and return the steps."""
    scenario = Scenario(result, **{"repeats": "paired"} | options)
    steps, stages = list(scenario.steps()), list(scenario.genomes())
    assert len(steps) == len(scenario)
    assert scenario.repeats or len(steps) == result.distance
    assert stages[0] == scenario.start
    assert adjacencies(stages[-1]) == adjacencies(scenario.end)
    lasting = scenario.start.content() & scenario.end.content()
    for step, (before, after) in zip(steps, pairwise(stages), strict=True):
        check_step(before, step, after)
        assert lasting <= after.content()
        assert len(after) > 0 or not len(scenario.end)
    moved = [step for step in steps if step.transposition]
    for out, back in zip(moved[::2], moved[1::2], strict=True):
        assert (out.operation, back.operation) == ("excision", "integration")
        assert steps[steps.index(out) + 1] is back
        assert {g.removeprefix("-") for g in out.genes} == {g.removeprefix("-") for g in back.genes}
    return steps


@seeded(300)
@given(genomes(), genomes(), st.sampled_from(Model))
def test_each_step_is_one_operation_under_every_model(a, b, model):
    check(distance(a, b, model=model, backend="bnb"))


@seeded(300)
@given(*(genomes(f"12345{own}", max_genes=12, max_copies=1) for own in ("abcdef", "uvwxyz")))
def test_runs_of_unmatched_genes(a, b):
    check(distance(a, b))


def test_the_reference_pairs(shared):
    named = {g.name: g for g in read_genomes(shared / "data/small/pairs.unimog")}
    with (shared / "data/small/pairs.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(rows) == 60
    for row in rows:
        for model in Model:
            result = distance(
                named[row["genome_1"]], named[row["genome_2"]], model=model, ilp_up_to=0
            )
            assert len(check(result)) == int(row[model])


def test_a_witness_that_is_not_proved_has_a_scenario_too():
    made = simulate(80, theta=0.3, gamma=0.1, phi=0.2, chromosomes=3, seed=1)
    result = distance(*made.genomes, time_limit=0)
    assert len(check(result)) == result.distance > 40


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("1 2 3 4 |", "1 -3 -2 4 |", ["inversion 2_1 3_1"]),
        ("1 2 3 4 5 )", "-1 2 3 4 -5 )", ["inversion 5_1", "inversion 1_1"]),
        ("1 2 | 3 4 |", "1 4 | 3 2 |", ["translocation 1_1 2_1 3_1 4_1"]),
        ("1 | 2 |", "1 2 |", ["fusion 1_1 2_1"]),
        ("1 2 )", "1 2 |", ["fission 1_1 2_1"]),
        ("1 2 3 |", "1 3 | 2 )", ["excision 2_1"]),
        ("1 3 | 2 )", "1 2 3 |", ["integration 2_1"]),
        ("1 a b 2 |", "1 x 2 |", ["insertion x_1", "deletion a_1 b_1"]),
        ("1 )", "2 )", ["insertion 2_1", "deletion 1_1"]),
        ("1 |", "1 | 2 | 3 |", ["insertion 2_1", "insertion 3_1"]),
        ("1 2 |", "-2 -1 |", []),
    ],
)
def test_names(first, second, expected):
    steps = check(distance(genome(first), genome(second)))
    told = [" ".join([step.operation, *sorted(step.genes)]) for step in steps]
    assert sorted(told) == sorted(expected)


def test_more_joins_than_a_step_looks_at(monkeypatch):
    monkeypatch.setattr("dcjilp.scenarios.sorting._CANDIDATES", 3)
    made = simulate(60, theta=0.2, gamma=0.2, chromosomes=2, seed=2)
    assert len(check(distance(*made.genomes))) > 20


def test_an_excised_circle_returns_at_once():
    steps = check(distance(genome("1 3 2 4 6 5 7 |"), genome("1 2 3 4 5 6 7 |")))
    assert [step.operation for step in steps] == ["excision", "integration"] * 2


@pytest.mark.parametrize("seed", range(5))
def test_inversions_are_explained_by_inversions(seed):
    # Among fewer genes two would share a breakpoint, and equal an inverted transposition.
    made = simulate(1500, theta=0.006, circular=True, seed=seed)
    assert {step.operation for step in check(distance(*made.genomes))} == {"inversion"}


def test_too_many_steps_are_refused():
    result = replace(distance(genome("1 |"), genome("1 |")), distance=MAX_STEPS + 1)
    with pytest.raises(InputError, match="over the limit of 50,000"):
        Scenario(result)
