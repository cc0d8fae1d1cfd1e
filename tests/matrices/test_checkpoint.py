import json
import os
import resource
import signal
import warnings
from contextlib import closing
from dataclasses import replace
from itertools import combinations

import psutil
import pytest

import dcjilp
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.formats.digest import genome_digest
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.pairs import select
from dcjilp.matrices.running.batch import Outcome
from dcjilp.matrices.running.checkpoint import Checkpoint
from dcjilp.matrices.settings import Settings
from tests.matrices.support import ROOT, Tap, collection, finish, hard_pair, read_table, wait_for

STORED = ROOT / "tests" / "stored"
GENOMES = collection(20)
PAIRS = {frozenset((a.name, b.name)) for a, b in combinations(GENOMES, 2)}
SETTINGS = Settings(dcjilp.Model.MATCHING, dcjilp.Backend.AUTO, 10.0, 0, None, None)

DIE_IN_CHECKPOINT = """
write, writes = os.write, []
def torn_write(descriptor, data):
    writes.append(data)
    if len(writes) == {}:
        write(descriptor, data[: len(data) // 2])
        os.kill(os.getpid(), signal.SIGKILL)
    return write(descriptor, data)
os.write = torn_write
"""
DIE_IN_TABLE = """
import dcjilp.matrices.tables as tables
def torn_table(file, rows):
    file.write("genome_1")
    file.flush()
    os.kill(os.getpid(), signal.SIGKILL)
tables.write_tsv = torn_table
"""


def ledger(genomes=GENOMES[:3], **changes):
    return Ledger(select(genomes, None), replace(SETTINGS, **changes))


def still_open(path, genomes=GENOMES[:3], **changes):
    Checkpoint(path, fresh := ledger(genomes, **changes), {}).close()
    return list(map(tuple, fresh.pairs(fresh.open_entries()).tolist()))


def store(path, *answers, **changes):
    with closing(Checkpoint(path, ledger(**changes), {})) as checkpoint:
        for answer in answers:
            checkpoint.append(Outcome([answer]))


def stored_pairs(path):
    """The pairs on a checkpoint's whole lines, read without the product."""
    names = {genome_digest(genome): genome.name for genome in GENOMES}
    pairs = []
    for line in path.read_text().split("\n")[1:-1]:
        record = json.loads(line[9:])
        if "genomes" in record:
            numbered = [names[digest] for digest in record["genomes"]]
        pairs += [frozenset((numbered[a], numbered[b])) for a, b, *_ in record.get("answers", ())]
    return pairs


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    path = tmp_path_factory.mktemp("expected") / "table.tsv"
    dcjilp.write_matrix(dcjilp.matrix(GENOMES, threads=1), path)
    return path.read_text()


class Job:
    """One command line, and a check that running it again does exactly the rest."""

    def __init__(self, folder, expected):
        self.folder, self.expected = folder, expected
        self.out, self.checkpoint = folder / "out.tsv", folder / "out.tsv.checkpoint"
        dcjilp.write_genomes(GENOMES, folder / "in.unimog")
        self.arguments = folder / "in.unimog", "--out", self.out, "--threads", 1

    def check_resumption(self):
        before = set(stored_pairs(self.checkpoint))
        tap = Tap(self.folder)
        assert tap.run(*self.arguments)[0] == 0
        assert self.out.read_text() == self.expected
        assert set(tap.pairs()) == PAIRS - before
        assert len(stored_pairs(self.checkpoint)) == len(PAIRS)
        return len(before)


@pytest.fixture
def job(tmp_path, expected):
    return Job(tmp_path, expected)


def test_a_run_killed_again_and_again_resumes_and_leaves_no_worker(job):
    kept = []
    for started in (1, 40, 70):
        tap = Tap(job.folder, "time.sleep(0.01)")
        process = tap.start(*job.arguments)
        wait_for(lambda tap=tap, started=started: len(tap.pairs()) >= started)
        workers = psutil.Process(process.pid).children()
        process.kill()
        # The workers share its standard error, so this returns only once they are gone too.
        assert finish(process) == (-signal.SIGKILL, "")
        assert len(workers) == 1
        assert set(tap.pairs()).isdisjoint(kept)
        kept, before = stored_pairs(job.checkpoint), kept
        assert kept[: len(before)] == before
    assert 0 < job.check_resumption() < len(PAIRS)


@pytest.mark.parametrize("write", [1, 2, 6])
def test_a_kill_in_the_middle_of_a_checkpoint_write(job, write):
    status, _ = Tap(job.folder, extra=DIE_IN_CHECKPOINT.format(write)).run(*job.arguments)
    assert status == -signal.SIGKILL
    assert not job.checkpoint.read_text().endswith("\n")
    assert (job.check_resumption() > 0) == (write > 2)


def test_a_kill_in_the_middle_of_the_table(job):
    assert Tap(job.folder, extra=DIE_IN_TABLE).run(*job.arguments)[0] == -signal.SIGKILL
    assert not job.out.exists()
    assert job.check_resumption() == len(PAIRS)


def test_a_full_disk_is_reported_and_keeps_the_finished_pairs(job):
    def cap_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3500, 3500))

    status, errors = Tap(job.folder).run(*job.arguments, preexec_fn=cap_files)
    assert (status, errors.count("\n")) == (2, 1)
    assert "cannot write the checkpoint" in errors
    assert 0 < job.check_resumption() < len(PAIRS)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_keeps_finished_pairs_and_the_running_pair_s_interval(tmp_path, stop):
    source, pairs, out = (tmp_path / name for name in ("in", "pairs", "out"))
    dcjilp.write_genomes([*GENOMES, *hard_pair()], source)
    pairs.write_text("G1 G2\nhard_G1 hard_G2\n")
    tap = Tap(tmp_path)
    options = "--pairs", pairs, "--out", out, "--time-limit", 600, "--threads", 2
    process = tap.start(source, *options, process_group=0)
    checkpoint = tmp_path / "out.checkpoint"
    wait_for(lambda: len(tap.pairs()) == 2 and '"answers"' in checkpoint.read_text())
    for worker in psutil.Process(process.pid).children() if stop == signal.SIGTERM else ():
        worker.terminate()
    os.killpg(process.pid, stop)
    status, errors = finish(process)
    assert status == 130
    assert "Traceback" not in errors
    assert [row["status"] for row in read_table(out)] == ["optimal", "interval"]


def test_a_cut_at_any_byte_keeps_exactly_the_whole_lines(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)
    store(path := tmp_path / "log", (0, 1, 5, 5, 1), (0, 2, 6, 6, 1), (1, 2, 7, 7, 1))
    whole = path.read_bytes()
    for size in range(len(whole) + 1):
        path.write_bytes(whole[:size])
        assert len(still_open(path)) == 3 - max(0, whole[:size].count(b"\n") - 2)
        assert path.read_bytes().endswith(b"\n")


def test_a_damaged_line_is_solved_again(tmp_path):
    store(path := tmp_path / "log", (0, 1, 5, 5, 1), (0, 2, 6, 6, 1), (1, 2, 7, 7, 1))
    path.write_bytes(path.read_bytes().replace(b"6,6", b"4,4"))
    with pytest.warns(dcjilp.InputWarning, match="line 4: damaged"):
        assert still_open(path) == [(0, 2)]


@pytest.mark.parametrize(
    ("changes", "retried"),
    [
        ({}, [(1, 2)]),
        ({"time_limit": 5.0}, [(1, 2)]),
        ({"time_limit": float("inf")}, [(0, 2), (1, 2)]),
        ({"seed": 1}, [(0, 2), (1, 2)]),
        ({"backend": "ilp"}, [(0, 2), (1, 2)]),
        ({"threshold": 7}, [(0, 2)]),
        ({"threshold": 9}, []),
        ({"gap": 0.4, "seed": 1}, [(1, 2)]),
        ({"gap": 0.5, "seed": 1}, []),
        ({"bounds": CopyBounds(families={"1": (1, 1)})}, [(0, 1), (0, 2), (1, 2)]),
        ({"model": "exemplar"}, [(0, 1), (0, 2), (1, 2)]),
        ({"correction": "ede"}, [(0, 1), (0, 2), (1, 2)]),
    ],
)
def test_which_options_retry_which_pairs(tmp_path, changes, retried):
    proved, timed_out, interrupted = (0, 1, 5, 5, 1), (0, 2, 9, 6, 1), (1, 2, 4, 2, 0)
    store(path := tmp_path / "log", proved, timed_out, interrupted)
    assert still_open(path, **changes) == retried


def test_a_pair_that_stopped_at_a_gap_is_retried_under_a_narrower_one(tmp_path):
    store(path := tmp_path / "log", (0, 1, 10, 8, 1), gap=0.2)
    assert [(0, 1) in still_open(path, gap=gap) for gap in (0, 0.1, 0.2)] == [True, True, False]


@pytest.mark.parametrize("version", [1, 2, 3])
def test_a_stored_file_is_upgraded_by_the_first_run_that_writes(tmp_path, version):
    before = (STORED / f"matrix-{version}.checkpoint").read_text()
    (path := tmp_path / "log").write_text(before)
    store(path, (0, 1, 5, 5, 1))
    assert path.read_text().startswith(before.replace(f"version {version}", "version 3"))
    run = json.loads(path.read_text().splitlines()[-2][9:])
    assert (run["drafts"], run["settings"]["gap"]) == ([False] * 3, 0)
    assert still_open(path) == [(0, 2), (1, 2)]


@pytest.mark.parametrize("version", [1, 2])
def test_an_old_run_answers_for_the_genomes_that_are_read_as_they_were(tmp_path, version):
    (path := tmp_path / "log").write_bytes((STORED / f"matrix-{version}.checkpoint").read_bytes())
    written = dcjilp.read_genomes(STORED / "genomes.unimog", as_written=True)
    reading = {"draft": [f"contigs{number}" for number in range(99)]}
    decided = [replace(g, draft=g.name == "b", reading=reading) for g in written]
    with pytest.warns(dcjilp.InputWarning, match="94 more. .* anew; --as-written resumes"):
        assert dcjilp.matrix(decided, checkpoint=path, threads=1).resumed == 1
    with warnings.catch_warnings(action="error"):
        for genomes in (written, decided):
            assert dcjilp.matrix(genomes, checkpoint=path, threads=1).resumed == 3


def test_no_folder_is_stored(tmp_path):
    (tmp_path / "synonyms.tsv").write_text("1\t2\n")
    dcjilp.write_genomes(GENOMES[:2], tmp_path / "in")
    genomes = dcjilp.read_genomes(tmp_path / "in", synonyms=tmp_path / "synonyms.tsv")
    dcjilp.matrix(genomes, checkpoint=tmp_path / "log")
    assert '"synonyms":"synonyms.tsv"' in (tmp_path / "log").read_text()


def test_intervals_of_several_runs_combine(tmp_path):
    store(path := tmp_path / "log", (0, 1, 9, 6, 1))
    store(path, (0, 1, 6, 4, 1), seed=1)
    assert (0, 1) not in still_open(path, seed=2)


def test_a_longer_limit_and_changed_input_solve_only_what_they_must(tmp_path):
    options = {"checkpoint": tmp_path / "log", "threads": 1}
    hasty = dcjilp.matrix(GENOMES[:8], time_limit=0, **options).counts()
    assert hasty["optimal"] and hasty["interval"]
    patient = dcjilp.matrix(GENOMES[:8], **options)
    assert (patient.resumed, patient.counts()["optimal"]) == (hasty["optimal"], 28)

    edited = [replace(GENOMES[9], name="G1"), replace(GENOMES[1], name="new"), *GENOMES[7:1:-1]]
    result = dcjilp.matrix(edited, **options)
    assert result.resumed == 21
    assert [row.distance for row in result] == [
        dcjilp.distance(a, b).distance for a, b in combinations(edited, 2)
    ]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [("precious", "not a dcjilp checkpoint"), ("dcjilp matrix checkpoint, version 4\n", "version")],
)
def test_other_files_are_left_alone(tmp_path, content, complaint):
    (path := tmp_path / "log").write_text(content)
    with pytest.raises(dcjilp.InputError, match=complaint):
        still_open(path)
    assert path.read_text() == content


def test_two_runs_cannot_share_a_checkpoint(tmp_path):
    with (
        closing(Checkpoint(tmp_path / "log", ledger(), {})),
        pytest.raises(dcjilp.InputError, match="another run"),
    ):
        still_open(tmp_path / "log")
