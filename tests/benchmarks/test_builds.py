import json
from dataclasses import replace

import pytest

from benchmarks.bench import Bench, Options
from benchmarks.builds import compare_builds
from benchmarks.jobs import Job, solved
from dcjilp import parse_genome

PAIR = parse_genome("1 2 3 4 |", "A"), parse_genome("1 -2 3 -4 |", "B")


def beside(tmp_path, script, limit=None, **caps):
    """Compare this build, whose distance is 2, with one that is a shell script."""
    (other := tmp_path / "python").write_text(f"#!/bin/sh\n{script}\n")
    other.chmod(0o755)
    bench = Bench("part", Options(out=tmp_path, baseline=other, repeats=1, **caps))
    compare_builds(bench, [Job.of(bench, "pair", "distance", PAIR, limit=limit)])
    return bench


def answering(lower, upper):
    return f"echo '{json.dumps({'lower_bound': lower, 'distance': upper})}'"


@pytest.mark.parametrize(
    ("interval", "verdict", "failures"),
    [((2, 2), "met", 0), ((1, 3), "met", 0), ((1, 1), "MISSED", 1), ((3, 3), "met", 1)],
)
def test_results_are_compared_and_bounds_checked(tmp_path, interval, verdict, failures):
    bench = beside(tmp_path, answering(*interval))
    assert [(row["lower_bound"], row["result"]) for row in bench.rows] == [(2, 2), interval]
    assert bench.targets[0].startswith(f"- **{verdict}**: no result above")
    assert len(bench.failures) == failures


def test_a_build_gets_no_option_that_it_lacks(tmp_path):
    bench = beside(tmp_path, f'case "$*" in *--as-written*) exit 2;; esac; {answering(2, 2)}')
    assert (len(bench.rows), bench.failures) == (2, [])


def test_the_other_build_has_the_peers_time_limit(tmp_path):
    script = f'case "$*" in *"--time-limit 30.0"*) {answering(2, 2)};; esac'
    assert beside(tmp_path, script, limit=5, cap=20, peer_cap=120).failures == []


def test_a_crash_fails_the_run(tmp_path):
    bench = beside(tmp_path, "echo broken >&2; exit 1")
    assert bench.failures == [f"- **FAILED**: pair: broken (under {tmp_path}/python)"]


def test_a_job_keeps_its_drafts_and_is_taken_as_written(tmp_path):
    bench = Bench("part", Options(out=tmp_path))
    draft = replace(parse_genome("3 4 | -2 -1 |", "pieces"), draft=True)
    job = Job.of(bench, "draft", "distance", [PAIR[0], draft])
    [(_, answer)] = solved(bench, [job], verify=True)
    assert answer.interval == (0, 0)
    assert answer.summary["reading"]["as_written"]


def test_the_result_of_a_matrix_is_its_sum(tmp_path):
    bench = Bench("part", Options(out=tmp_path, threads=1))
    job = Job.of(bench, "three", "matrix", [*PAIR, parse_genome("1 -2 3 4 |", "C")])
    [(_, answer)] = solved(bench, [job])
    assert answer.summary == {"pairs": 3, "lower_bound": 4, "distance": 4}
