from concurrent.futures import Future
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import numpy as np
import pytest

from dcjilp import Backend, Model
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.corrections import correct
from dcjilp.distances.graph import number_families
from dcjilp.distances.options import Correction, within_gap
from dcjilp.distances.solve import distance
from dcjilp.matrices.content import Content, copy_numbers
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.pairs import select
from dcjilp.matrices.running import batch, dispatch
from dcjilp.matrices.settings import Settings
from dcjilp.simulation import simulate
from tests.distances.test_collection import relatives
from tests.enumeration import genome
from tests.matrices.support import batch_of, collection

SETTINGS = Settings(Model.MATCHING, Backend.AUTO, 60.0, 5, None, None)
VARIANTS = {
    "plain": {},
    "bnb": {"backend": Backend.BNB},
    "range": {"bounds": CopyBounds((Fraction(1, 2), Fraction(1)))},
    "range from 0": {"bounds": CopyBounds((Fraction(0), Fraction(1, 2)), {"3": (1, 2)})},
    "table": {"bounds": CopyBounds(None, {"1": (0, 0), "2": (0, 1), "5": (2, 9), "x": (1, 1)})},
    "threshold": {"threshold": 4},
    "gap": {"gap": 0.3},
    "ede": {"correction": Correction.EDE},
    "iebp": {"correction": Correction.IEBP},
}


@pytest.mark.parametrize(
    ("model", "variant"),
    [(m, v) for m in Model for v in VARIANTS if m != "exemplar" or "bounds" not in VARIANTS[v]],
)
def test_a_batch_answers_as_distance_does(model, variant):
    rng = Random(f"{model} {variant}")
    settings = replace(SETTINGS, model=model, **VARIANTS[variant])
    options = {name: getattr(settings, name) for name in ("model", "backend", "seed", "gap")}
    options |= {"threshold": settings.threshold, "copy_bounds": settings.bounds, "threads": 1}
    for families in (25, 60, 200):
        genomes = relatives(rng, 4, genes=30, families=families)
        pairs = list(permutations(range(4), 2))
        outcome = batch.solve_batch(batch_of(genomes, pairs, settings))
        assert [answer[:2] for answer in outcome.answers] == pairs
        for a, b, upper, lower, complete, *corrected in outcome.answers:
            single = distance(genomes[a], genomes[b], **options)
            assert complete == 1
            if variant in ("threshold", "gap"):  # How far the bounds come may differ.
                true = distance(genomes[a], genomes[b], model=model, threads=1).distance
                assert lower <= true <= upper
                if variant == "gap":
                    assert within_gap(lower, upper, settings.gap)
                else:
                    assert (upper <= 4, lower > 4) == (single.distance <= 4, single.distance > 4)
            else:
                assert (upper, lower) == (single.distance, single.lower_bound)
            if settings.correction:
                expected = correct(single, settings.correction)
                assert corrected == [expected.distance, expected.saturated]


def test_only_a_pair_that_needs_a_search_reaches_python(monkeypatch):
    monkeypatch.delattr(batch, "distance")
    outcome = batch.solve_batch(batch_of(collection(8), list(combinations(range(8), 2)), SETTINGS))
    assert (len(outcome.answers), outcome.failures) == (28, [])


@pytest.mark.parametrize("name", ["plain", "table"])
def test_easy_pairs_and_hard_ones_keep_their_order_in_a_batch(name):
    hard = simulate(60, theta=0.05, families=4, seed=1).genomes
    genomes, settings = [genome("x y z |"), *hard], replace(SETTINGS, **VARIANTS[name])
    pairs = [(0, 1), (1, 2), (2, 1), (0, 0), (1, 2)]
    options = {"copy_bounds": settings.bounds, "seed": settings.seed}
    results = [distance(genomes[a], genomes[b], threads=1, **options) for a, b in pairs]
    assert results[1].components[0].copies > 40
    outcome = batch.solve_batch(batch_of(genomes, pairs, settings))
    assert outcome.answers == [
        (*pair, result.distance, result.lower_bound, 1)
        for pair, result in zip(pairs, results, strict=True)
    ]


def test_shared_content_counts_the_pairs_of_matching():
    genomes = [*relatives(Random(1), 4, 300, 90), genome(""), genome("x x 1 |")]
    pairs = list(combinations(range(6), 2))
    content = Content(copy_numbers(number_families(genomes)[0]))
    found = content.shared(np.array([6 * a + b for a, b in pairs]))
    for (a, b), share in zip(combinations(genomes, 2), found, strict=True):
        smaller = min(len(a), len(b))
        assert share == ((a.content() & b.content()).total() / smaller if smaller else 0)


class Inline:
    """Workers that solve each batch as it comes, and remember it."""

    def __init__(self):
        self.batches = []

    def slots(self):
        return 1

    in_flight = slots

    def submit(self, work):
        self.batches.append(work)
        (future := Future()).set_result(batch.solve_batch(work))
        return future

    def outcome(self, future):
        return future.result()


def test_batches_are_tiles_that_cover_each_pair_once_within_their_bytes(monkeypatch):
    ledger = Ledger(select(collection(40), None), SETTINGS)
    sizes = [numbered.genes.nbytes for numbered in ledger.genomes]
    monkeypatch.setattr(dispatch, "MAX_BATCH_BYTES", 16 * max(sizes))
    monkeypatch.setattr(dispatch, "BATCH_SECONDS", 600)
    workers, solved = Inline(), []

    def record(outcome, entries):
        assert [list(answer[:2]) for answer in outcome.answers] == ledger.pairs(entries).tolist()
        solved.extend(entries)

    dispatch.Dispatcher(ledger, workers, record).run(ledger.open_entries())
    assert sorted(solved) == list(range(780))
    carried = [sum(g.genes.nbytes for g in work.genomes) for work in workers.batches]
    assert max(carried) <= 18 * max(sizes)
    assert max(len(work.pairs) / len(work.genomes) for work in workers.batches) > 3
