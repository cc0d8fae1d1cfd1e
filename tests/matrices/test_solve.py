import pickle
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import dcjilp
from dcjilp.distances.corrections import correct
from dcjilp.genomes.genome import MAX_COPIES
from dcjilp.matrices import pairs
from dcjilp.matrices.running.batch import solve_batch
from dcjilp.matrices.settings import Settings
from dcjilp.simulation import simulate
from tests.enumeration import enumerated_distance, genome
from tests.matrices.support import Tap, batch_of, collection, hard_pair

SETTINGS = Settings(dcjilp.Model.MATCHING, dcjilp.Backend.AUTO, 600.0, 0, None, None)


@pytest.mark.parametrize("model", list(dcjilp.Model))
def test_every_pair_has_its_enumerated_distance(model):
    orders = ["1 2 |", "1 -2 -1 2 |", "-2 2 1 -2 |", "2 1 -2 |", "3 1 ) 2 4 |", "1 -2 -1 2 |"]
    genomes = [replace(genome(order), name=f"g{at}") for at, order in enumerate(orders)]
    rows = list(dcjilp.matrix(genomes, model=model, threads=1))
    assert [row[:4] for row in rows] == [
        (a.name, b.name, *[enumerated_distance(a, b, model)] * 2)
        for a, b in combinations(genomes, 2)
    ]
    assert {row.status for row in rows} == {"optimal"}


def test_listed_pairs_keep_their_order_and_equal_contents_are_solved_once(tmp_path, monkeypatch):
    tap = Tap(tmp_path)
    monkeypatch.syspath_prepend(tap.folder)
    a, b, c, unused = collection(4)
    twin = replace(a, name="twin")
    listed = [(c, a), (a, b), (b, a), (twin, b), (b, b)]
    calls = []
    result = dcjilp.matrix(
        [a, unused, b, c, twin],
        pairs=[(x.name, y.name) for x, y in listed],
        threads=2,
        progress=lambda *counts: calls.append(counts),
    )
    assert [row[:3] for row in result] == [
        (x.name, y.name, dcjilp.distance(x, y).distance) for x, y in listed
    ]
    assert len(tap.pairs()) == 3
    assert result.names == ("G1", "G2", "G3", "twin")
    assert np.isnan(result.square()).sum() == 6
    assert (calls[0], calls[-1]) == ((0, 5), (5, 5))


def test_a_threshold_gives_sides_and_no_bound_as_a_distance():
    genomes = collection(10)
    true = [dcjilp.distance(a, b).distance for a, b in combinations(genomes, 2)]
    threshold = int(np.median(true))
    rows = list(dcjilp.matrix(genomes, threshold=threshold, threads=1))
    assert [row.within_threshold for row in rows] == [value <= threshold for value in true]
    for row, value in zip(rows, true, strict=True):
        assert row.lower_bound <= value <= row.upper_bound
        assert row.distance == (value if row.status == "optimal" else None)


def test_a_threshold_ends_a_hopeless_search():
    (row,) = dcjilp.matrix(hard_pair(), threshold=5000, time_limit=float("inf"))
    assert (row.within_threshold, row.distance, row.status) == (True, None, "interval")


def test_corrections_are_those_of_single_pairs_and_saturation_is_flagged():
    near = simulate(200, theta=0.2, seed=1).genomes
    far = replace(simulate(200, theta=10, seed=2).genomes[0], name="far")
    result = dcjilp.matrix([*near, far], correction="iebp", threads=1)
    expected = correct(dcjilp.distance(*near), "iebp").distance
    assert [row.saturated for row in result] == [False, True, True]
    assert next(iter(result)).corrected == result.square()[0, 1] == expected


def test_a_refused_pair_does_not_stop_the_others():
    copies = MAX_COPIES + 1
    huge = dcjilp.Genome("huge", (dcjilp.Chromosome(("1",) * copies, (True,) * copies),))
    rows = list(dcjilp.matrix([*collection(2), huge], threads=1))
    assert [row.status for row in rows] == ["optimal", "failed", "failed"]
    assert rows[1].distance is None
    assert "huge has 20,001 copies" in rows[1].error


def test_a_pair_that_kills_its_worker_is_singled_out(tmp_path, monkeypatch):
    tap = Tap(tmp_path, "if names == {'G2', 'G5'}: os.kill(os.getpid(), signal.SIGKILL)")
    monkeypatch.syspath_prepend(tap.folder)
    result = dcjilp.matrix(collection(6), threads=1)
    (failed,) = (row for row in result if row.status != "optimal")
    assert (failed.genome_1, failed.genome_2, failed.status) == ("G2", "G5", "failed")
    assert "died" in failed.error


def test_finished_pairs_do_not_wait_behind_a_long_one():
    genomes = [*collection(2), *hard_pair()]
    outcome = solve_batch(batch_of(genomes, [(0, 1), (2, 3), (1, 0)], SETTINGS, seconds=0.05))
    assert (outcome.finished, len(outcome.answers), outcome.failures) == (1, 1, [])


def test_a_worker_of_another_version_refuses():
    batch = batch_of([], [], replace(SETTINGS, version="0.0.0"))
    with pytest.raises(dcjilp.InputError, match=r"install 0\.0\.0") as refusal:
        solve_batch(batch)
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)


@pytest.mark.parametrize(
    ("count", "options", "complaint"),
    [
        (1, {}, "two genomes or more"),
        (5, {}, "10 pairs, over the limit of 9"),
        (2, {"pairs": [("G1", "G2")] * 10}, "over 9 pairs"),
        (2, {"pairs": []}, "no pair"),
        (2, {"pairs": [("G1", "g2")]}, "did you mean 'G2'"),
        (2, {"threshold": -1}, "threshold must be a number from 0"),
        (2, {"pairs": ("G1", "G2")}, "each of pairs must be two genomes' names"),
        (2, {"pairs": [("G1", "G2", "G1")]}, "each of pairs must be two"),
        (2, {"pairs": [("G1", None)]}, "each name in pairs must be"),
        (2, {"seed": "x"}, "seed must be"),
        (2, {"threads": 1.5}, "threads must be"),
        (2, {"time_limit": float("nan")}, "time_limit must be"),
        (2, {"model": "exemplars"}, "model must be one of"),
        (2, {"checkpoint": 1}, "checkpoint must be the path"),
        (2, {"progress": True}, "progress must be a function"),
        (2, {"min_shared": 25}, "min_shared must be a share"),
        (2, {"model": "exemplar", "pair_range": (0.5, 1)}, "choose exemplar-indel"),
        (2, {"copy_bounds": {"absent": (1, 1)}}, "no genome has it"),
        (2, {"threshold": 3, "correction": "ede"}, "drop one"),
    ],
)
def test_bad_requests(count, options, complaint, monkeypatch):
    monkeypatch.setattr(pairs, "MAX_PAIRS", 9)
    with pytest.raises(dcjilp.InputError, match=complaint):
        dcjilp.matrix(collection(count), **options)


def test_numpy_values_are_taken_and_the_result_survives_pickle(tmp_path):
    genomes = [
        dcjilp.Genome(name, [dcjilp.Chromosome(np.arange(3), np.array(forward), np.False_)])
        for name, forward in enumerate([[True] * 3, [True, False, True]])
    ]
    options = {
        "seed": np.int64(3),
        "threshold": np.int32(1),
        "threads": np.int8(1),
        "min_shared": 0,
    }
    result = dcjilp.matrix(genomes, pairs=np.array([[0, 1]]), checkpoint=tmp_path / "c", **options)
    (row,) = pickle.loads(pickle.dumps(result))
    assert (*row[:3], row.within_threshold) == ("0", "1", 1, True)
    assert pickle.loads(pickle.dumps(row)) == row


def test_a_gap_ends_a_hopeless_search_with_an_interval():
    result = dcjilp.matrix(hard_pair(), gap="90%", time_limit=float("inf"))
    (row,) = result
    assert (row.status, result.counts()["within_gap"]) == ("interval", 1)
    assert row.lower_bound >= 0.1 * row.distance


@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
def test_bounds_reach_the_workers_and_a_checkpoint_keeps_them_apart(tmp_path):
    orders = ["1 2 2 1 3 |", "2 -1 3 2 -1 |", "3 -2 1 1 -2 |"]
    genomes = [replace(genome(order), name=f"g{at}") for at, order in enumerate(orders)]
    choices = [{}, {"pair_range": (0, "1/2")}, {"copy_bounds": {"1": (0, 0), "2": (0, 1)}}]
    tables = set()
    for resumed in (0, 3):
        for bounds in choices:
            result = dcjilp.matrix(genomes, checkpoint=tmp_path / "log", threads=1, **bounds)
            single = [dcjilp.distance(a, b, **bounds).distance for a, b in combinations(genomes, 2)]
            assert (result.resumed, [row.distance for row in result]) == (resumed, single)
            tables.add(tuple(single))
    assert len(tables) > 1


def test_names_must_differ():
    with pytest.raises(dcjilp.InputError, match="two genomes are named 'G1'"):
        dcjilp.matrix(collection(2) + collection(1))


@pytest.mark.parametrize("options", [{}, {"backend": "ilp"}, {"correction": "ede"}])
def test_plastomes_get_the_least_distance_of_their_isomers(options, tmp_path):
    def plastome(name, large, small):
        one, other = (genome(f"{large} r s {part} -s -r )") for part in small)
        return replace(one, name=name, isomer=other)

    genomes = [
        plastome("a", "1 2 3 4", ["x y z", "-z -y -x"]),
        plastome("b", "1 2 3 4", ["-z -y -x", "x y z"]),
        plastome("c", "1 -2 3 4", ["-z y -x", "x -y z"]),
        replace(genome("1 2 3 4 r s -z -y -x )"), name="no repeat"),
    ]
    least = [
        min(enumerated_distance(x, y) for x in (a, a.isomer or a) for y in (b, b.isomer or b))
        for a, b in combinations(genomes, 2)
    ]
    options = options | {"checkpoint": tmp_path / "log", "threads": 1}
    plain = dcjilp.matrix([replace(one, isomer=None) for one in genomes], **options)
    assert [row.distance for row in plain] != least
    for resumed in (0, 6):
        result = dcjilp.matrix(genomes, **options)
        assert (result.resumed, [row.distance for row in result]) == (resumed, least)
