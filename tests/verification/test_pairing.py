import subprocess
import sys
from itertools import product

import pytest
from hypothesis import given

from dcjilp.verification import pairing
from tests.enumeration import enumerated_distance, genome, resolved_distance
from tests.strategies import genomes, seeded


def every_pairing(a, b):
    """All lists of fates in which partners agree, whatever their families."""
    for first in product(range(-2, len(b)), repeat=len(a)):
        fates = [[first.index(gene)] if gene in first else [-1, -2] for gene in range(len(b))]
        yield from ((first, second) for second in product(*fates))


@seeded(25)
@given(genomes("123", max_genes=3), genomes("124", max_genes=4))
def test_the_best_accepted_pairing_has_the_true_distance(a, b):
    for model in pairing.MODELS:
        accepted = (p for p in every_pairing(a, b) if not any(pairing.faults((a, b), p, model)))
        best = min(pairing.distance((a, b), p) for p in accepted)
        assert best == enumerated_distance(a, b, model)


@seeded(150)
@given(*(genomes(f"12345{own}", max_genes=9, max_copies=1) for own in ("abc", "xyz")))
def test_the_formula(a, b):
    rows = [list(a.families()), list(b.families())]
    fates = [
        [other.index(f) if f in other else -1 for f in own] for own, other in (rows, rows[::-1])
    ]
    assert pairing.distance((a, b), fates) == resolved_distance(a, b)


@pytest.mark.parametrize(
    ("first", "second", "models"),
    [
        ([0, 1, -1, -1], [0, 1], {"matching", "intermediate"}),
        ([0, -1, -1, -1], [0, -1], {"exemplar-indel", "intermediate"}),
        ([0, -2, -1, -2], [0, -2], {"exemplar"}),
        ([0, -2, -1, -1], [0, -2], set()),
        ([0, -2, -2, -2], [0, -2], set()),
        ([0, -2, -1, -2], [0, -1], set()),
        ([-1, -1, -1, -1], [-1, -1], set()),
        ([0, -1, 1, -1], [0, 2], set()),
        ([0, 1, -1, -1], [1, 0], set()),
        ([0, 2, -1, -1], [0, 1], set()),
        ([0, 1, -3, -1], [0, 1], set()),
        ([0, 1, -1], [0, 1], set()),
    ],
)
def test_which_models_allow_a_pairing(first, second, models):
    pair = genome("1 1 2 2 |"), genome("1 1 |")
    allowed = {m for m in pairing.MODELS if not any(pairing.faults(pair, (first, second), m))}
    assert allowed == models


def test_no_solver_code_is_loaded():
    code = "import sys, dcjilp.verification.check; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    ours = {name.split(".")[1] for name in loaded if name.startswith("dcjilp.")}
    assert ours == {"_version", "common", "formats", "genomes", "verification"}
    assert "numpy" not in loaded
