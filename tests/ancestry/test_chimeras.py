"""No chimeras and no scraps under the inputs' shape: the native rule against plain Python."""

import json
import warnings
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from dcjilp import InputWarning, Interrupted, Model, ancestors, median
from dcjilp._ancestry import Cooling
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.formats.newick import parse_newick
from dcjilp.genomes.extremities import mates_of
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import Limits, Shape
from dcjilp.simulation import random_tree, simulate
from dcjilp.verification.check import check
from dcjilp.verification.chimeras import Synteny, check_no_chimeras
from dcjilp.verification.claims import Rejected
from dcjilp.verification.stored import Stored, parse_stored
from tests.ancestry.test_native import FOREVER, instance_of
from tests.enumeration import genome

STAR = parse_newick("(a,b,c);")


def spelled(text, name="g", draft=False):
    """A capital stands for six genes."""
    words = (" ".join(f"{w}{n}" for n in range(6)) if w.isupper() else w for w in text.split())
    return genome(" ".join(words), name, draft)


# Genes wander between the telomeres, so that fusing A and B saves an event.
TEMPTING = list(map(spelled, ("A -z | B -x y |", "-z A -y | B -x |", "-x A -z | B y |"), "abc"))


def verified(result, leaves):
    return list(check(parse_stored(result.to_json(), "result"), leaves))


def random_leaves(rng):
    """With repeats, unequal content, circles and drafts."""
    rates = {"theta": 0.08, "gamma": rng.choice((0, 0.05)), "phi": rng.choice((0, 0.05))}
    made = simulate(60, **rates, chromosomes=3, tree=random_tree(4), seed=rng.randrange(10**6))
    circles = rng.choice((0, 0.5))
    return made.tree, [
        Genome(
            leaf.name,
            tuple(replace(c, circular=rng.random() < circles) for c in leaf.chromosomes),
            draft=at > 0 and rng.random() < 0.2,
        )
        for at, leaf in enumerate(made.genomes)
    ]


def made_by(instance, solution):
    return instance.named(instance.spell(solution))[: len(instance.names)]


@pytest.mark.parametrize("model", Model)
def test_every_step_obeys_the_rule_and_both_codes_find_the_same_chimeras(model):
    rng, seen = Random(model), {"joins": 0, "has": 0}
    for seed in range(12):
        tree, leaves = random_leaves(rng)
        instance = instance_of(tree, leaves, model, Shape.INPUTS.limits(leaves))
        problem, synteny = instance.problem, Synteny(leaves)
        start = problem.start(seed, FOREVER)
        heat = rng.choice((0.6, 1, 5))
        free = problem.with_chimeras().anneal(start, [], Cooling(1, heat, heat), -1, seed, FOREVER)
        for made, count in zip(made_by(instance, free), problem.chimeras(free), strict=True):
            kinds = {fault.split()[0] for fault in synteny.faults(made)}
            assert ("joins" in kinds) == (count > 0)
            seen |= {kind: seen[kind] + 1 for kind in kinds}

        forced = problem.evaluate(
            [free.mates(node) for node in range(len(instance.names))],
            [free.fates(branch) for branch in range(len(free.distances))],
        )
        hot = problem.anneal(forced, [], Cooling(3, 2, 2), -1, seed, FOREVER)
        mixed = problem.recombine(hot, free, False, FOREVER)
        for solution in start, forced, hot, mixed:
            assert not [f for made in made_by(instance, solution) for f in synteny.faults(made)]
    assert all(seen.values())


@pytest.mark.parametrize(
    ("leaves", "made", "fault"),
    [
        (["A | B |"] * 3, "A B |", "joins"),
        (["A | B |"] * 3, "A B )", "joins"),
        (["A | B |", "A | B |", "A C B |"], "A B |", None),
        (["A | B |", "A | B |", "A | B B0 A0 |"], "A B |", "joins"),  # A stray copy is no home.
        (["A | B |", "A | B |", "draft A B |"], "A B |", None),
        (["C | D |", "draft A | B |", "draft A | B |"], "A B |", None),
        (["A | C |", "B | C |", "C | D |"], "A B | C |", None),  # No leaf has them apart.
        (["A x | B |"] * 3, "A | x | B |", "has a scrap"),
        (["A x | B |", "A x | B |", "A | x | B |"], "A | x | B |", "has a scrap"),
        (["A x | B |", "A | x | B |", "A | x | B |"], "A | x | B |", None),
        (["A x | B |", "A | x | B |", "draft A | x | B |"], "A | x | B |", "has a scrap"),
        (["A x ) B )"] * 3, "A ) x ) B )", "has a scrap"),
        (["A ) x P )", "A ) x Q )", "A ) x R )"], "A ) x )", None),  # All that the plasmids share.
        (["A x |"] * 3, "A | x |", None),
    ],
)
def test_what_the_rule_forbids(leaves, made, fault):
    leaves = [
        spelled(text.removeprefix("draft"), name, text.startswith("draft"))
        for text, name in zip(leaves, "abc", strict=True)
    ]
    made, claim = spelled(made), Stored({"no_chimeras": {}}, "result")
    if fault:
        with pytest.raises(Rejected, match=f"chimeras: g {fault}"):
            list(check_no_chimeras(claim, [made], leaves))
    else:
        assert list(check_no_chimeras(claim, [made], leaves))

    limits = Limits(9, syntenic=True)
    star = Instance(leaves, NumberedTree.star(3), ["g"], Model.MATCHING, limits, made.content())
    kept = star.problem.evaluate([mates_of(made)], [np.zeros(0, np.int32)] * 3)
    assert (kept.mates(0).tolist() != mates_of(made).tolist()) == bool(fault)


def solved(command, leaves, **options):
    if command == "median":
        return median(*leaves, threads=1, **options)
    return ancestors(leaves, STAR, threads=1, **options)


@pytest.mark.parametrize("command", ["ancestors", "median"])
def test_the_rule_has_a_price_and_other_shapes_warn(command):
    with pytest.warns(InputWarning, match="no input has on one chromosome"):
        free = solved(command, TEMPTING, shape="linear")
    with warnings.catch_warnings(action="error"):
        ruled = solved(command, TEMPTING, shape="inputs")
    assert free.no_chimeras is None and "no_chimeras" not in json.loads(free.to_json())
    assert ruled.lower_bound <= free.score == ruled.no_chimeras.unconstrained_score < ruled.score
    assert not ruled.optimal
    cost = f"for {ruled.score - free.score} more than the best seen with them ({free.score})"
    assert cost in ruled.summary()
    assert "no chromosome joins" in " ".join(verified(ruled, TEMPTING))

    # Without the claim, as from an earlier release, chimeras pass.
    fields = json.loads(free.to_json()) | {"shape": "inputs"}
    assert list(check(Stored(fields, "result"), TEMPTING))
    with pytest.raises(Rejected, match=r"chimeras: .* joins"):
        list(check(Stored(fields | {"no_chimeras": {}}, "result"), TEMPTING))
    fields = json.loads(ruled.to_json()) | {"no_chimeras": {"unconstrained_score": ruled.score + 1}}
    with pytest.raises(Rejected, match="outside the interval"):
        list(check(Stored(fields, "result"), TEMPTING))


@pytest.mark.parametrize("command", ["ancestors", "median"])
def test_the_rule_holds_without_time_and_after_ctrl_c(command):
    made = simulate(300, theta=0.4, phi=0.02, chromosomes=8, tree=STAR)
    rule = {"shape": "inputs", "as_written": True}  # Else linkage groups would take its place.
    late = solved(command, made.genomes, time_limit=1e-3, **rule)
    calls = iter([True])

    def progress(*_):
        if next(calls, False):
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stop:
        solved(command, made.genomes, progress=progress, **rule)
    for result in late, stop.value.result:
        assert "no chromosome joins" in " ".join(verified(result, made.genomes))
        assert "before it could see what that costs" in result.summary()


def test_leaves_of_one_chromosome_bring_no_rule():
    leaves = [spelled("A B |", "a"), spelled("B A |", "b"), spelled("A | B |", "c", draft=True)]
    assert not instance_of(STAR, leaves, limits=Shape.INPUTS.limits(leaves)).problem.syntenic
    assert ancestors(leaves, STAR, threads=1).no_chimeras is None
