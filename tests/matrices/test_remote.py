"""A real scheduler and two worker processes, all on loopback and without a dashboard."""

import json
import logging
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress
from dataclasses import replace
from logging.handlers import BufferingHandler
from unittest import mock

import psutil
import pytest

import dcjilp
from dcjilp.matrices.running import remote
from dcjilp.matrices.running.remote import DaskWorkers
from tests.matrices.support import Tap, collection, finish, hard_pair, read_table, wait_for

pytest.importorskip("distributed")

GENOMES = collection(25)
# Dask serves health checks over HTTP even without a dashboard, by default on every interface.
LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


class Cluster:
    def __init__(self, folder, stack):
        self.tap = Tap(folder, "time.sleep(0.01)")
        self._folder, self._stack = folder, stack
        self._card = folder / "scheduler.json"
        self.scheduler = self._dask("scheduler", "--port", 0, "--scheduler-file", self._card)
        self.address = wait_for(self._address)
        options = "--nthreads", 1, "--no-nanny", "--local-directory", folder
        self.workers = [self._dask("worker", self.address, *options) for _ in range(2)]
        wait_for(lambda: (folder / "dask.log").read_text().count("Registered to") == 2)

    def _dask(self, command, *arguments):
        with open(self._folder / "dask.log", "a") as log:
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", command, *LOOPBACK, *map(str, arguments)],
                env=self.tap.environment,
                stdout=log,
                stderr=log,
            )
        self._stack.callback(process.wait)
        self._stack.callback(process.kill)
        return process

    def _address(self):
        with suppress(FileNotFoundError, ValueError):
            return json.loads(self._card.read_text())["address"]


def check_that_workers_stop(dask, folder):
    """One worker thread is left, so each run starts only if the one before has let go of it."""
    dcjilp.write_genomes(hard_pair(), source := folder / "hard")
    options = "--scheduler", dask.address, "--time-limit", "inf", "--no-checkpoint"
    for stop, status in ((signal.SIGKILL, -signal.SIGKILL), (signal.SIGINT, 130)):
        started = len(dask.tap.pairs())
        process = dask.tap.start(source, *options, "--out", folder / "out")
        try:
            wait_for(lambda started=started: len(dask.tap.pairs()) > started)
        finally:
            process.send_signal(stop)
        assert finish(process)[0] == status
    assert [row["status"] for row in read_table(folder / "out")] == ["interval"]


def test_a_cluster_gives_the_local_table_whatever_dies(tmp_path, monkeypatch):
    local = dcjilp.matrix(GENOMES, threads=2)
    with ExitStack() as stack:
        dask = Cluster(tmp_path, stack)
        for process in (dask.scheduler, *dask.workers):
            sockets = psutil.Process(process.pid).net_connections()
            assert {connection.laddr.ip for connection in sockets} == {"127.0.0.1"}

        futures, in_flight, submit = [], [], DaskWorkers.submit

        def counting(self, batch):
            futures.append(submit(self, batch))
            in_flight.append(sum(not future.done() for future in futures))
            return futures[-1]

        monkeypatch.setattr(DaskWorkers, "submit", counting)
        assert list(dcjilp.matrix(GENOMES, scheduler=dask.address)) == list(local)
        assert {int(pid) for pid, *_ in dask.tap.entries()} == {w.pid for w in dask.workers}
        assert max(in_flight) <= 4 < len(futures)

        typed = dcjilp.cluster(GENOMES[:6], threshold=30, scheduler=dask.address)
        assert list(typed.links()) == list(dcjilp.cluster(GENOMES[:6], threshold=30).links()) != []
        turned = [GENOMES[0], replace(GENOMES[1], isomer=GENOMES[0])]
        assert [row.distance for row in dcjilp.matrix(turned, scheduler=dask.address)] == [0]

        def kill_a_worker(done, total):
            if done > total / 3:
                dask.workers[0].kill()

        survived = dcjilp.matrix(GENOMES, scheduler=dask.address, progress=kill_a_worker)
        assert dask.workers[0].poll() is not None
        assert list(survived) == list(local)

        check_that_workers_stop(dask, tmp_path)

        source, log = tmp_path / "in.unimog", tmp_path / "log"
        dcjilp.write_genomes(GENOMES, source)
        process = dask.tap.start(source, "--scheduler", dask.address, "--checkpoint", log)
        wait_for(lambda: log.exists() and '"answers"' in log.read_text())
        dask.scheduler.kill()
        status, errors = finish(process)
        assert (status, errors.count("\n")) == (2, 1), errors
        assert "scheduler went away" in errors

    resumed = dcjilp.matrix(GENOMES, checkpoint=log, threads=1)
    assert 0 < resumed.resumed < len(resumed)
    assert list(resumed) == list(local)


def test_an_unreachable_scheduler_keeps_the_finished_pairs(tmp_path, monkeypatch):
    monkeypatch.setattr(remote, "CONNECT_SECONDS", 0.3)
    dcjilp.matrix(GENOMES[:3], checkpoint=(log := tmp_path / "log"), threads=1)
    before = log.read_bytes()
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))  # Ours, and closed, as it never listens.
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(dcjilp.InputError, match=f"{address}: cannot reach a Dask scheduler"):
            dcjilp.matrix(GENOMES[:4], checkpoint=log, scheduler=address)
    assert log.read_bytes() == before


def test_no_dask_module_logs_while_we_are_connected(monkeypatch):
    monkeypatch.setattr("distributed.Client", mock.Mock())
    handler = BufferingHandler(10)
    monkeypatch.setattr(logging.getLogger("distributed"), "handlers", [handler])
    workers = DaskWorkers("unused", None)
    logging.getLogger("distributed.batched").error("during")
    workers.close()
    logging.getLogger("distributed.batched").error("after")
    assert [record.msg for record in handler.buffer] == ["after"]


def test_without_dask_the_error_names_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(dcjilp.InputError, match=r"pip install 'dask\[distributed\]'"):
        dcjilp.matrix(GENOMES[:2], scheduler="unused")
