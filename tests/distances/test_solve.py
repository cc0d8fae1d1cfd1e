import _thread
import dataclasses
import pickle

import numpy as np
import pytest

from dcjilp import Chromosome, Genome, InputError, Interrupted, Model, Scenario, _core, distance
from dcjilp.distances.corrections import correct
from dcjilp.distances.graph import build_graph
from dcjilp.distances.relabelling import relabel
from dcjilp.formats.unimog import parse_genome
from dcjilp.genomes.genome import MAX_COPIES
from dcjilp.simulation import simulate
from tests.enumeration import genome, resolved_distance


@pytest.fixture(scope="module")
def hopeless():
    """So scrambled and repetitive that no search ends."""
    return simulate(600, theta=2, families=100, seed=1).genomes


def assert_honest_interval(result):
    assert not result.optimal
    assert 0 < result.lower_bound < result.distance == resolved_distance(*relabel(result))
    assert sum(c.gap for c in result.components) == result.distance - result.lower_bound


@pytest.mark.parametrize("backend", ["auto", "bnb", "ilp", "cpsat"])
@pytest.mark.parametrize("time_limit", [0, 0.3])
def test_the_time_limit_leaves_an_interval(hopeless, backend, time_limit):
    assert_honest_interval(distance(*hopeless, backend=backend, time_limit=time_limit))


def test_ctrl_c_keeps_the_best_result(hopeless):
    seen = []

    def progress(lower, upper):
        seen.append((lower, upper))
        if len(seen) == 5:
            _thread.interrupt_main()

    with pytest.raises(Interrupted) as caught:
        distance(*hopeless, time_limit=float("inf"), progress=progress)
    result = caught.value.result
    assert_honest_interval(result)
    assert all(low <= result.lower_bound and result.distance <= high for low, high in seen)


def test_a_threshold_ends_the_search_on_either_side(hopeless):
    first = distance(*hopeless, time_limit=0)
    below = distance(*hopeless, time_limit=float("inf"), threshold=first.distance - 1)
    above = distance(*hopeless, time_limit=float("inf"), threshold=first.lower_bound)
    assert below.distance < first.distance
    assert above.lower_bound > first.lower_bound


def test_one_thread_and_one_seed_give_one_witness():
    pair = simulate(70, theta=0.4, families=28, seed=3).genomes
    runs = [distance(*pair, backend="bnb", threads=1, seed=7) for _ in range(2)]
    assert runs[0].optimal
    assert np.array_equal(runs[0].witness.first, runs[1].witness.first)


@pytest.mark.parametrize("model", Model)
@pytest.mark.parametrize("seed", range(6))
def test_the_relaxation_agrees_with_plain_branching(model, seed):
    """On components too large to enumerate, and without heuristics to hide a wrong prune."""
    pair = simulate(
        24, theta=0.3, gamma=0.1, phi=0.25, chromosomes=1 + seed % 3, tandem=0.3, seed=seed
    ).genomes
    graph = build_graph(*pair, model)
    plain = _core.Search(graph, seed, relax_from=1000, heuristics=False)
    bounded = _core.Search(graph, seed, relax_from=0, heuristics=False)
    for search in plain, bounded:
        search.run(_core.Stop(float("inf")), 2, 2**60)
    assert plain.lower == plain.upper == bounded.lower == bounded.upper


def test_many_components_are_shared_among_threads():
    pair = simulate(5000, theta=0.05, gamma=0.05, phi=0.1, chromosomes=40, seed=1).genomes
    alone, together = (distance(*pair, threads=threads) for threads in (1, 3))
    assert len(alone.components) > 40
    assert alone.lower_bound == alone.distance == together.lower_bound == together.distance


def test_a_family_past_the_limit_is_refused():
    copies = MAX_COPIES + 1
    crowded = Genome("crowded", (Chromosome(("x",) * copies, (True,) * copies),))
    with pytest.raises(InputError, match="crowded has 20,001 copies of x"):
        distance(genome("x |"), crowded)


@pytest.mark.parametrize(
    "option", [{"time_limit": -1}, {"time_limit": float("nan")}, {"threads": 0}, {"model": "best"}]
)
def test_bad_options_are_refused(option):
    with pytest.raises(ValueError, match=r"time_limit|threads|best"):
        distance(genome("1 |"), genome("1 |"), **option)


def test_fates_that_pair_two_families_get_no_score():
    graph = build_graph(genome("1 2 |"), genome("1 2 |"), Model.MATCHING)
    assert graph.score(np.array([1, 0, 3, 2], np.int32)) == 0
    with pytest.raises(ValueError, match="does not obey"):
        graph.score(np.array([3, 2, 1, 0], np.int32))


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("a", "1 2 |"),
        ("time_limit", None),
        ("threads", 1.5),
        ("seed", "x"),
        ("threshold", float("nan")),
        ("progress", True),
        ("gap", 2),
        ("ilp_up_to", -1),
        ("unaided", "no"),
    ],
)
def test_a_bad_argument_is_refused_by_name(name, value):
    with pytest.raises(InputError, match=f"^{name} must be"):
        distance(**{"a": genome("1 |"), "b": genome("1 |"), name: value})


def test_what_takes_a_result_refuses_anything_else():
    result = distance(genome("1 |"), genome("1 |"))
    for call in (lambda: Scenario(3), lambda: correct(3, "ede")):
        with pytest.raises(InputError, match="result must be a DistanceResult"):
            call()
    with pytest.raises(InputError, match="method must be one of 'ede', 'iebp'"):
        correct(result, "best")


def test_numpy_scalars_are_plain_values():
    pair = simulate(40, theta=0.3, phi=0.3, seed=1).genomes
    given = {"seed": np.uint8(7), "threads": np.int64(1), "time_limit": np.float32(60)}
    assert distance(*pair, backend="ILP", **given).lower_bound == distance(*pair).distance


def test_results_survive_pickle():
    result = distance(*simulate(40, theta=0.3, phi=0.3, seed=1).genomes)
    made = Interrupted(result), Scenario(result), correct(result, "ede")
    interrupted, scenario, corrected = pickle.loads(pickle.dumps(made))
    assert relabel(interrupted.result) == relabel(result)
    assert (list(scenario.steps()), corrected) == (list(made[1].steps()), made[2])


def test_a_gap_ends_the_search_with_an_honest_interval(hopeless):
    allowed = distance(*hopeless, time_limit=0).gap - 0.01
    result = distance(*hopeless, time_limit=float("inf"), gap=allowed)
    assert_honest_interval(result)
    assert result.gap <= allowed


def test_a_witness_is_a_frozen_record_of_numpy_arrays():
    witness = distance(parse_genome("1 2 x |"), parse_genome("2 1 |")).witness
    changed = pickle.loads(pickle.dumps(dataclasses.replace(witness, second=witness.second[::-1])))
    assert (changed.first.dtype, changed.first.tolist()) == ("int32", [1, 0, -1])
    assert (changed.pairs, changed.as_json()["second"]) == (2, [0, 1])
    with pytest.raises(dataclasses.FrozenInstanceError):
        witness.first = witness.second
