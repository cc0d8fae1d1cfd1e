import json
import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcjilp import Chromosome, Genome, Model, Scenario, distance
from dcjilp.ancestry.history.events import events_on
from dcjilp.simulation import simulate
from tests.enumeration import genome
from tests.scenarios.drafts import as_drafts, draft_formula, shattered
from tests.scenarios.test_scenario import adjacencies, check
from tests.strategies import genomes, seeded

DRAFTS = [(True, False), (False, True), (True, True)]


def check_finishing(result):
    scenario, given = Scenario(result, repeats="paired"), result.relabelled()
    assumed = iter(scenario.assumed)
    for own, other, done in zip(given, given[::-1], (scenario.start, scenario.end), strict=True):
        if not own.draft:
            assert done == own
            continue
        said, others = next(assumed), other.content()
        kept = [c for c in own.chromosomes if c.circular or others.keys() & set(c.families)]
        kept = Genome("kept", kept)
        filled = [gene.removeprefix("-") for run in said.filled for gene in run]
        assert not done.draft and set(filled) <= others.keys() - own.content().keys()
        assert sorted(done.families()) == sorted([*kept.families(), *filled])
        inner = {pair for pair in adjacencies(kept) if None not in next(iter(pair))}
        assert inner <= adjacencies(done)
        joined = adjacencies(done, without=set(filled)) - inner
        assert len(said.joins) == sum(None not in next(iter(pair)) for pair in joined)
    assert draft_formula(scenario.start, scenario.end) == result.distance
    check(result)
    return scenario


@seeded(200)
@given(genomes(), genomes("12346"), st.sampled_from(DRAFTS), st.sampled_from(Model))
def test_the_finished_genomes_attain_the_distance_under_every_model(a, b, drafts, model):
    check_finishing(as_drafts(a, b, drafts, model=model, backend="bnb"))


def scattered(rng, own):
    names = rng.sample(f"123456{own}", rng.randint(1, 12))
    chromosomes = []
    while names:
        size = rng.randint(1, 5)
        row, names = names[:size], names[size:]
        chromosomes.append(Chromosome(row, [rng.random() < 0.5 for _ in row], rng.random() < 0.25))
    return Genome(own, chromosomes)


@pytest.mark.parametrize("drafts", DRAFTS)
def test_many_contigs_and_unmatched_genes(drafts):
    rng = random.Random(1)
    for _ in range(150):
        result = as_drafts(scattered(rng, "abcdef"), scattered(rng, "uvwxyz"), drafts)
        scenario = check_finishing(result)
        if len(scenario.start):
            assert distance(scenario.start, scenario.end).distance == result.distance


@pytest.mark.parametrize("circular", [False, True])
def test_a_draft_of_the_same_strain_becomes_that_strain(circular):
    whole = simulate(300, chromosomes=3, circular=circular, seed=1).genomes[0]
    result = as_drafts(whole, shattered(whole, 20, random.Random(1), lost=1), (False, True))
    scenario = check_finishing(result)
    assert len(scenario) == 0
    assert [c.families for c in scenario.end.chromosomes] == [
        c.families for c in scenario.start.chromosomes
    ]


@pytest.mark.parametrize(
    ("draft", "other", "shapes"),
    [
        ("1 2 x | y 3 4 |", "1 2 3 4 )", [True]),
        # By their neighbours alone, each of these contigs would close on itself.
        ("1 2 4 5 x | 3 y |", "1 2 3 4 5 )", [True]),
        ("1 2 x | 3 4 y |", "1 2 ) 3 4 )", [True, True]),
        ("1 2 x | y 3 4 |", "1 2 3 4 |", [False]),
        # One circle would cost a step more.
        ("1 2 4 5 | 3 |", "1 2 3 4 5 )", [True, True]),
    ],
)
def test_a_draft_takes_the_shape_of_the_other_genome_where_that_is_free(draft, other, shapes):
    scenario = check_finishing(as_drafts(genome(draft), genome(other), (True, False)))
    assert [c.circular for c in scenario.start.chromosomes] == shapes


def test_genes_that_are_missing_within_a_contig_are_inserted():
    result = as_drafts(genome("1 x 2 3 y 4 |"), genome("1 2 3 | 4 |"), (False, True))
    assert [(step.operation, step.genes) for step in check(result)] == [("deletion", ("x_1",))]
    events = events_on(result, "paired", "auto").counts
    assert events["deletion"] == sum(events.values()) == 1


def test_what_was_assumed_is_told():
    draft = replace(genome("-4 -3 | z | 1 2 |"), name="D")
    scenario = Scenario(as_drafts(draft, genome("1 2 x 3 4 y |"), (True, False)))
    assert scenario.summary().splitlines()[2:6] == [
        "D is a draft. To finish it, this assumes 1 join, 2 genes filled in and 1 contig left out.",
        "  join       3 (+) to 1 (-), with x_1 between",
        "  fill in    y_1, in no gap between contigs",
        "  leave out  2, without a paired gene",
    ]
    join = {"left": "3", "left_strand": 1, "right": "1", "right_strand": -1, "between": ["x_1"]}
    assert json.loads(scenario.to_json())["assumed"] == [
        {"genome": "D", "joins": [join], "filled": [["x_1"], ["y_1"]], "left_out": ["2"]}
    ]


def test_finished_genomes_assume_nothing():
    scenario = Scenario(distance(genome("1 | 2 |"), genome("1 2 |")))
    assert scenario.assumed == () and "assumed" not in json.loads(scenario.to_json())
