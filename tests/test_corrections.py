from random import Random
from statistics import mean

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.pairs import Pair
from dcjilp.distances.corrections import correct, invert_ede
from dcjilp.distances.options import Model
from dcjilp.distances.relabelling import relabel
from dcjilp.distances.result import DistanceResult
from dcjilp.distances.solve import distance
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.genomes.witness import UNMATCHED, Witness
from dcjilp.simulation import simulate
from tests.enumeration import resolved_distance
from tests.strategies import genomes, seeded

METHODS = ["ede", "iebp"]


def genome(*orders, circular=False):
    rows = ((tuple(str(abs(g)) for g in o), tuple(g > 0 for g in o)) for o in orders)
    return Genome("g", tuple(Chromosome(*row, circular) for row in rows))


def paired(a, b, distance=0):
    def partners(mine, other):
        place = {family: index for index, family in enumerate(other.families())}
        return np.array([place.get(family, UNMATCHED) for family in mine.families()], np.int32)

    witness = Witness(partners(a, b), partners(b, a))
    return DistanceResult(distance, distance, Model.MATCHING, (a, b), witness, (), 0.0)


@pytest.mark.parametrize("x", [0, 0.05, 0.3, 0.5, 1, 2, 4])
def test_ede_inverts_its_curve(x):
    assert invert_ede(
        min(x, (x * x + 0.5956 * x) / (x * x + 0.4577 * x + 0.5956))
    ) == pytest.approx(x)


@pytest.mark.parametrize("method", METHODS)
def test_indels_are_added_back_uncorrected(method):
    a, b = simulate(200, theta=0.6).genomes
    plain = correct(paired(a, b), method)
    extra = Genome("g", (*b.chromosomes, *genome([901, 902]).chromosomes))
    corrected = correct(paired(a, extra, plain.rearrangements + 1), method)
    assert corrected.corrected_rearrangements == plain.corrected_rearrangements
    assert corrected.corrected_rearrangements > corrected.rearrangements
    assert corrected.distance == pytest.approx(corrected.corrected_rearrangements + 1)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize("genes", [1, 2, 3, 50])
def test_equal_genomes_are_at_zero(method, circular, genes):
    same = genome(range(1, genes + 1), circular=circular)
    corrected = correct(paired(same, same), method)
    assert (corrected.distance, corrected.saturated) == (0, False)


@pytest.mark.parametrize("method", METHODS)
def test_genomes_with_nothing_in_common_are_saturated(method):
    corrected = correct(paired(genome([1, 2]), genome([3]), 2), method)
    assert (corrected.distance, corrected.saturated) == (2, True)


# After one inversion per gene the expected DCJ distance is 0.838 per gene (Berestycki and Durrett),
# which EDE's curve takes for 1.18 inversions.
@pytest.mark.parametrize(("method", "expected"), [("ede", 590), ("iebp", 500)])
@pytest.mark.parametrize("shape", [{}, {"circular": True}, {"chromosomes": 5}])
def test_the_estimate_finds_the_inversions_that_the_distance_misses(method, expected, shape):
    pairs = (simulate(500, theta=0.5, seed=seed, **shape).genomes for seed in range(8))
    estimates = [correct(paired(*pair), method) for pair in pairs]
    assert mean(e.rearrangements for e in estimates) == pytest.approx(419, rel=0.04)
    assert mean(e.corrected_rearrangements for e in estimates) == pytest.approx(expected, rel=0.06)
    assert not any(e.saturated for e in estimates)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("chromosomes", "circular"), [(1, True), (1, False), (20, False)])
def test_unrelated_orders_are_flagged(method, chromosomes, circular):
    rng = Random(1)

    def shuffled():
        order = [gene * rng.choice((1, -1)) for gene in rng.sample(range(1, 201), 200)]
        return genome(*(order[k::chromosomes] for k in range(chromosomes)), circular=circular)

    assert sum(correct(paired(shuffled(), shuffled()), method).saturated for _ in range(100)) >= 95


@seeded(150)
@given(genomes(), genomes(), st.sampled_from(Model), st.sampled_from(METHODS))
def test_the_rearrangement_part_is_the_distance_of_the_paired_genes(a, b, model, method):
    result = distance(a, b, model=model, backend="bnb", threads=1)
    corrected = correct(result, method)
    assert result.distance <= corrected.distance < float("inf")
    if result.witness.pairs:
        shared = Pair("p", relabel(result)).balanced_copy().genomes
        assert corrected.rearrangements == resolved_distance(*shared) <= result.distance
