import json
from itertools import product
from pathlib import Path
from random import Random

import numpy as np
import pytest

from dcjilp import InputError, read_genomes
from dcjilp.formats import text as reading
from dcjilp.formats.newick import parse_newick
from dcjilp.verification.check import check
from dcjilp.verification.claims import Rejected
from dcjilp.verification.content import fewest_changes
from dcjilp.verification.stored import Stored, read_stored

STORED = Path(__file__).resolve().parents[1] / "stored"


def verify(change):
    stored = json.loads((STORED / "ancestors-1.json").read_text())
    change(stored)
    return list(check(Stored(stored, "result"), read_genomes(STORED / "leaves.unimog")))


def add(part, key, amount):
    part[key] += amount


def shift(events, source, target):
    add(events, source, -1)
    add(events, target, 1)


def first_chromosome(result):
    return result["ancestors"][0]["chromosomes"][0]


def flip(result):
    forward = first_chromosome(result)["forward"]
    forward[1] = not forward[1]


@pytest.mark.parametrize(
    "change, fault",
    [
        (lambda r: r["digests"].reverse(), "input"),
        (lambda r: add(r, "score", -1), "score"),
        (lambda r: add(r, "lower_bound", 99), "lower bound"),
        (lambda r: r.update(optimal=not r["optimal"]), "lower bound"),
        (lambda r: add(r["branches"][0], "lower_bound", 1), "lower bound"),
        (lambda r: add(r["branches"][0], "distance", -1), "distance of"),
        (lambda r: r["branches"][1]["witness"]["first"].reverse(), "pairing of"),
        (lambda r: r.update(model="exemplar-indel"), "pairing of"),
        (lambda r: r["branches"].pop(), "tree: its branches"),
        (lambda r: r["branches"][1].update(child="d"), "tree: its branches"),
        (lambda r: r["ancestors"].pop(), "tree: its inner nodes"),
        (lambda r: r["ancestors"].append(r["ancestors"][0]), "tree: its inner nodes"),
        (lambda r: r.update(tree=r["tree"].replace("a:", "z:")), "tree: its leaves"),
        (lambda r: r.update(tree=r["tree"].replace("a:", "a:1")), "tree: its lengths"),
        (lambda r: first_chromosome(r)["families"].__setitem__(0, "new"), "content"),
        (lambda r: first_chromosome(r).update(circular=True), "shape"),
        (lambda r: r.update(shape="circular"), "shape"),
        (flip, "distance of"),
        (lambda r: add(r["branches"][0]["events"], "fusion", 1), "events of"),
        (lambda r: shift(r["branches"][0]["events"], "fusion", "inversion"), "events of"),
        (lambda r: shift(r["branches"][0]["events"], "inversion", "insertion"), "events of"),
        (lambda r: r["ancestors"][0]["stability"].pop(), "stability"),
        (lambda r: add(r["ancestors"][0]["stability"], 0, 1), "stability"),
    ],
)
def test_a_changed_result_is_rejected(change, fault):
    with pytest.raises(Rejected, match=f"^{fault}"):
        verify(change)


@pytest.mark.parametrize("key", ["tree", "shape", "ancestors", "genomes", "digests", "branches"])
def test_a_damaged_field_is_bad_input(key):
    with pytest.raises(InputError, match=f"'{key}' is missing or malformed"):
        verify(lambda result: result.update({key: "("}))


@pytest.mark.parametrize("text", ["((a,b),(c,d,e));", "(a,b,c,(d,e,f,g));", "(((a,b),c),d,e);"])
def test_the_fewest_changes_are_those_of_enumeration(text):
    tree, rng = parse_newick(text), Random(0)
    for _ in range(50):
        leaves = {name: rng.randrange(4) for name in tree.leaves}
        choices = (
            leaves | dict(zip(tree.ancestors, counts, strict=True))
            for counts in product(range(4), repeat=len(tree.ancestors))
        )
        least = min(sum(abs(c[a] - c[b]) for a, b in tree.branches) for c in choices)
        assert fewest_changes(
            tree, {k: np.array([n, 1]) for k, n in leaves.items()}.get
        ).tolist() == [least, 0]


def test_a_result_may_be_longer_than_a_line_of_other_files(monkeypatch):
    monkeypatch.setattr(reading, "MAX_LINE", 100)
    monkeypatch.setattr(reading, "BLOCK_BYTES", 64)
    assert read_stored(STORED / "ancestors-1.json").kind == "ancestors"
