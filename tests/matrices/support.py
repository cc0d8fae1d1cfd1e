"""Collections to compare, and ways to watch and upset the processes that compare them."""

import csv
import os
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

import dcjilp
from dcjilp.distances.graph import number_families
from dcjilp.matrices.running.batch import Batch
from dcjilp.simulation import simulate

ROOT = Path(dcjilp.__file__).parents[1]

# Python runs this at start-up in every process that has its folder on the path.
_TAP = """
import os, signal, time
import dcjilp.matrices.running.batch as batch

def tap(a, b):
    names = {{a.name, b.name}}
    with open({log!r}, "a") as log:
        print(os.getpid(), *sorted(names), file=log)
    {before}

def distance(a, b, solve=batch.distance, **options):
    tap(a, b)
    return solve(a, b, **options)

class Collection(batch.Collection):
    def __init__(self, genomes, *settings):
        super().__init__(genomes, *settings)
        self.genomes = genomes

    def settle(self, pairs, *settings):
        found, hard = super().settle(pairs[:1], *settings)
        if not hard:
            tap(*(self.genomes[place] for place in pairs[0]))
        return found, hard

batch.distance, batch.Collection = distance, Collection
{extra}
"""


class Tap:
    """Logs each pair that any worker starts, and runs the statement `before` first."""

    def __init__(self, folder, before="pass", extra=""):
        self.folder = folder / "tap"
        self.folder.mkdir(exist_ok=True)
        self._log = self.folder / "log"
        self._log.write_text("")
        source = _TAP.format(log=str(self._log), before=before, extra=extra)
        (self.folder / "sitecustomize.py").write_text(source)
        path = os.pathsep.join(map(str, (self.folder, ROOT)))
        self.environment = os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"}

    def entries(self):
        return [line.split() for line in self._log.read_text().split("\n")[:-1]]

    def pairs(self):
        return [frozenset(names) for _, *names in self.entries()]

    def start(self, *arguments, command="matrix", **options):
        return subprocess.Popen(
            [sys.executable, "-m", "dcjilp", command, *map(str, arguments)],
            env=self.environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            **options,
        )

    def run(self, *arguments, **options):
        return finish(self.start(*arguments, **options))


def finish(process):
    """The exit status and standard error."""
    try:
        errors = process.communicate(timeout=120)[1]
    finally:
        process.kill()
    return process.returncode, errors


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return found


def collection(count):
    """Small relatives with repeats and indels, no two alike."""
    made = simulate(30, theta=0.15, gamma=0.1, phi=0.1, genomes=count, circular=True, seed=1)
    return list(made.genomes)


def batch_of(genomes, pairs, settings, seconds=600.0):
    numbered, bounds = number_families(genomes, settings.bounds)
    places = np.array(pairs, np.int32).reshape(-1, 2)
    return Batch(
        replace(settings, bounds=bounds), places, numbered, {}, np.arange(len(genomes)), seconds
    )


def hard_pair():
    """Two genomes whose distance no run proves."""
    made = simulate(1500, theta=1, families=40, seed=1)
    return [replace(genome, name=f"hard_{genome.name}") for genome in made.genomes]


def read_table(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))
