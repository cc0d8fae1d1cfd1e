import csv
import subprocess
import sys

import pytest

from dcjilp import Backend, distance, read_genomes, write_genomes
from dcjilp.distances import solve
from dcjilp.distances.relabelling import relabel


def answers(shared, genome_file, table):
    """Yield (first, second, model, distance) for each cell of a table of reference answers."""
    named = {genome.name: genome for genome in read_genomes(shared / "data" / genome_file)}
    with (shared / "data" / table).open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            a, b = named[row.pop("genome_1")], named[row.pop("genome_2")]
            yield from ((a, b, model, int(value)) for model, value in row.items())


@pytest.mark.parametrize("backend", Backend)
@pytest.mark.parametrize(
    ("genome_file", "table", "cells"),
    [
        ("small/pairs.unimog", "small/pairs.tsv", 240),
        ("plasmids/pairs.unimog", "plasmids/pairs.tsv", 88),
        ("plastomes/geraniales.unimog", "plastomes/geraniales.tsv", 28),
    ],
)
def test_published_distances(shared, genome_file, table, cells, backend):
    rows = list(answers(shared, genome_file, table))
    assert len(rows) == cells
    for a, b, model, expected in rows:
        result = solve.distance(a, b, model=model, backend=backend)
        assert (result.lower_bound, result.distance) == (expected, expected), (a.name, model)


@pytest.mark.parametrize(("ending", "expected"), [("dcj", 818), ("all", 2105)])
def test_human_against_mouse_is_proved_and_the_referee_agrees(shared, tmp_path, ending, expected):
    (human,), (mouse,) = (
        read_genomes(shared / "data" / "gredo" / f"{name}.{ending}") for name in ("human", "mouse")
    )
    result = distance(human, mouse, time_limit=float("inf"))
    assert (result.lower_bound, result.distance) == (expected, expected)
    write_genomes(relabel(result), tmp_path / "pair.unimog")
    referee = [sys.executable, shared / "tools" / "referee.py", tmp_path / "pair.unimog"]
    assert int(subprocess.check_output(referee)) == expected
