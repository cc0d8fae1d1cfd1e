"""Drafts: the formula against its definition, and each solver against the formula."""

import json
from collections import Counter
from dataclasses import replace
from itertools import combinations, product
from random import Random

import pyscipopt
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcjilp import Backend, InputError, Model, correct, distance, matrix, verify
from tests.enumeration import enumerated_distance, genome, resolved_distance
from tests.medians.enumeration import assemble, matchings, shuffled
from tests.strategies import bounded_pairs, genomes, seeded, with_drafts

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")

SOLVERS = [{"backend": backend} for backend in Backend]
SOLVERS += [{"backend": backend, "unaided": True} for backend in (Backend.ILP, Backend.CPSAT)]
every_solver = pytest.mark.parametrize(
    "solver", SOLVERS, ids=lambda solver: "-".join(map(str, solver.values()))
)

# The first is a draft.
KNOWN = [
    pytest.param("-4 -3 | 1 2 |", "1 2 3 4 )", "matching", 0, id="contigs close into a circle"),
    pytest.param("1 2 | 5 |", "1 2 3 4 5 |", "matching", 0, id="genes lost in a gap"),
    pytest.param("1 2 |", "1 2 | 3 ) 4 |", "matching", 0, id="chromosomes lost"),
    pytest.param("1 2 | 7 8 |", "1 2 |", "matching", 0, id="contig without a pair"),
    pytest.param("1 2 | 7 8 )", "1 2 |", "matching", 1, id="circle without a pair"),
    pytest.param("1 3 |", "1 2 3 |", "matching", 1, id="gene lost within a contig"),
    pytest.param("1 2 |", "1 | 2 |", "matching", 1, id="contig proves a fusion"),
    pytest.param("1 2 )", "1 2 | 3 |", "matching", 1, id="draft without a contig"),
    pytest.param("1 -2 3 | 2 | 2 |", "1 2 3 |", "exemplar", 1, id="contigs vanish"),
    pytest.param("1 -2 3 | 1 | 3 |", "1 2 3 ) 1 ) 3 )", "exemplar", 0, id="circles vanish"),
    pytest.param("1 -2 3 | 7 | 7 |", "1 2 3 |", "exemplar", 1, id="private contigs"),
    pytest.param("1 -2 3 |", "1 2 3 | 7 ) 7 )", "exemplar", 1, id="private circles"),
]


def finishings(draft, other):
    """The contigs, less any without a pair, and any of the other's own genes, joined in any way."""
    if not draft.draft:
        yield draft
        return
    own, theirs = draft.content(), other.content()
    optional = [c for c in draft.chromosomes if not c.circular and not theirs.keys() & c.families]
    needed = [c for c in draft.chromosomes if c not in optional]
    optional += [genome(f"{family} |").chromosomes[0] for family in theirs if family not in own]
    for chosen in product((False, True), repeat=len(optional)):
        families, joined, free = [], [], []
        for piece in needed + [c for c, taken in zip(optional, chosen, strict=True) if taken]:
            ends = [
                2 * gene + head
                for gene, forward in enumerate(piece.forward, len(families))
                for head in (not forward, forward)
            ]
            families += piece.families
            joined += zip(ends[1::2], ends[2::2] + ends[:1] * piece.circular, strict=False)
            free += [] if piece.circular else [ends[0], ends[-1]]
        for joins in matchings(free):
            yield assemble(families, joined + joins)


def test_the_formula_is_the_least_over_all_ways_to_finish():
    rng, found = Random(1), Counter()
    while found.total() < 150:
        drafts = rng.choice([(True, False), (False, True), (True, True)])
        a, b = (replace(shuffled(rng.sample("123456", 5), rng), draft=draft) for draft in drafts)
        if sum(not c.circular for g in (a, b) if g.draft for c in g.chromosomes) > 2:
            continue
        ways = product(finishings(a, b), finishings(b, a))
        least = min(resolved_distance(*way) for way in ways)
        assert resolved_distance(a, b) == least
        found[least] += 1
    assert len(found) > 4


@every_solver
@pytest.mark.parametrize(("first", "second", "model", "expected"), KNOWN)
def test_known_cases(first, second, model, expected, solver):
    a, b = genome(first, "a", draft=True), genome(second, "b")
    assert enumerated_distance(a, b, model) == expected
    for pair in (a, b), (b, a):
        result = distance(*pair, model=model, threads=1, **solver)
        assert (result.lower_bound, result.distance) == (expected, expected)


def assert_solved(a, b, expected, **options):
    a, b = replace(a, name="a"), replace(b, name="b")
    result = distance(a, b, threads=1, **options)
    assert (result.lower_bound, result.distance) == (expected, expected)
    assert verify(result, a, b)


@every_solver
@pytest.mark.parametrize("model", Model)
@seeded(15)
@given(with_drafts(st.tuples(genomes("1234"), genomes("2345"))))
def test_distance_is_the_least_over_all_choices(model, solver, pair):
    assert_solved(*pair, enumerated_distance(*pair, model), model=model, **solver)


@every_solver
@seeded(15)
@given(with_drafts(bounded_pairs()))
def test_distance_is_the_least_within_any_bounds(solver, problem):
    a, b, bounds = problem
    expected = enumerated_distance(a, b, bounds=bounds)
    assert_solved(a, b, expected, copy_bounds=bounds or None, **solver)


def collection(rng, count):
    return [
        replace(shuffled(rng.choices("1234", k=6), rng, f"g{number}"), draft=number % 3 > 0)
        for number in range(count)
    ]


@pytest.mark.parametrize("model", Model)
def test_the_written_model_has_the_distance_as_its_optimum(tmp_path, model):
    for a, b in combinations(collection(Random(model), 4), 2):
        distance(a, b, model=model, write_model=tmp_path / "m.lp")
        program = pyscipopt.Model()
        program.hideOutput()
        program.readProblem(str(tmp_path / "m.lp"))
        program.optimize()
        assert round(program.getObjVal()) == enumerated_distance(a, b, model)


@pytest.mark.parametrize(("model", "backend"), [*product(Model, ["auto"]), ("matching", "ilp")])
def test_a_matrix_has_each_distance(model, backend):
    made = collection(Random(model), 6)
    made.append(replace(made[1], name="finished", draft=False))
    result = matrix(made, model=model, backend=backend, threads=1)
    expected = [enumerated_distance(*pair, model) for pair in combinations(made, 2)]
    assert [row.distance for row in result] == expected


DRAFT, OTHER = genome("1 2 r | 3 | r -4 |", "x", draft=True), genome("1 2 r 3 r 4 )", "y")


def test_summaries_say_that_the_number_is_a_floor():
    def summaries(*pair, **options):
        return distance(*pair, **options).summary(), matrix(pair, threads=1, **options).summary()

    for summary in summaries(DRAFT, OTHER):
        assert "may be too low: events at the 6 contig ends of 1 draft" in summary
        assert "intermediate" not in summary
    both = DRAFT, genome("1 2 r | 3 r 4 |", "y", draft=True)
    for summary in summaries(*both):
        assert "10 contig ends of 2 drafts" in summary
        assert "different copies" in summary
    assert not any("different copies" in s for s in summaries(*both, model="intermediate"))
    assert not any("may be too low" in s for s in summaries(replace(DRAFT, draft=False), OTHER))


def test_a_correction_is_refused_before_any_work(tmp_path):
    for refused in (
        lambda: distance(OTHER, DRAFT, correction="ede", write_model=tmp_path / "m.lp"),
        lambda: matrix([OTHER, DRAFT], correction="iebp", checkpoint=tmp_path / "log"),
        lambda: correct(distance(OTHER, DRAFT), "ede"),
    ):
        with pytest.raises(InputError, match="x is a draft"):
            refused()
    assert not list(tmp_path.iterdir())


def test_a_result_records_the_mark_and_verify_applies_it():
    finished = replace(DRAFT, draft=False)
    plain, stored = (json.loads(distance(g, OTHER).to_json()) for g in (finished, DRAFT))
    assert (plain["format_version"], plain["drafts"]) == (3, [False, False])
    assert (stored["format_version"], stored["drafts"]) == (3, [True, False])
    for name, other in ("x", "y"), ("new", "newer"):
        inputs = replace(finished, name=name), replace(OTHER, name=other)
        verdict = verify(json.dumps(stored), *inputs)
        assert verdict
        assert f"whose breaks cost nothing: {name}" in verdict.summary()
    assert verify(distance(DRAFT, finished), finished)
    assert verify(json.dumps(plain), DRAFT, OTHER).fault.startswith("input")
    for inputs in (DRAFT, OTHER), (finished, OTHER):
        hidden = json.dumps(stored | {"drafts": [False, False]})
        assert verify(hidden, *inputs).fault.startswith("input")
    with pytest.raises(InputError, match="'drafts'"):
        verify(json.dumps(stored | {"format_version": 1}), DRAFT, OTHER)


def test_a_checkpoint_tells_a_draft_from_the_same_sequences_as_chromosomes(tmp_path):
    log, finished = tmp_path / "log", replace(DRAFT, draft=False)
    for first, resumed in (finished, 0), (DRAFT, 0), (DRAFT, 1), (finished, 1):
        result = matrix([first, OTHER], checkpoint=log, threads=1)
        assert result.resumed == resumed
        assert [row.distance for row in result] == [enumerated_distance(first, OTHER)]
