from random import Random

import numpy as np
import pytest

from benchmarks.many_events import KINDS, pair
from dcjilp import Scenario, distance
from dcjilp._core import Pieces
from dcjilp.scenarios import events, layout


@pytest.mark.parametrize("size", [30, 300])  # Only in the longer rows are pieces ever merged.
def test_chains_behave_as_plain_rows(size):
    random, own = Random(size), Pieces(size + 1)
    rows = [list(range(start, size, 3)) for start in range(3)]
    for key, row in enumerate(rows):
        own.put(key, own.chain_of(np.array(row)))
    for _ in range(300):
        one, other = random.sample(range(3), 2)
        i, j = sorted(random.choices(range(1, len(rows[one]) + 1), k=2))
        k = random.randint(0, len(rows[other]))
        assert own.part(one, i, j).tolist() == rows[one][i:j]
        (a, b, c), (d, e) = own.cut(one, (i, j)), own.cut(other, (k,))
        assert own.read(b.turned(), a).tolist() == rows[one][i:j][::-1] + rows[one][:i]
        assert own.put(one, c, a) + own.put(other, d, b.turned(), e) == len(rows[one] + rows[other])
        rows[other][k:k] = rows[one][i:j][::-1]
        rows[one] = rows[one][j:] + rows[one][:i]
        for key, row in enumerate(rows):
            assert own.part(key, 0, len(row)).tolist() == row
            assert own.place(np.array(row)).tolist() == list(range(len(row)))
            assert set(own.key(np.array(row))) == {key}
    assert own.key(size) == -1


@pytest.mark.parametrize("kind", KINDS)
def test_a_step_does_not_go_through_its_whole_chromosome(monkeypatch, kind):
    genes, made = 2000, []
    monkeypatch.setattr(layout, "Pieces", lambda size: made.append(Pieces(size)) or made[-1])
    monkeypatch.setattr(events, "_LONG", 0)
    scenario = Scenario(distance(*pair(kind, genes)), as_written=True)
    assert sum(event.kind == kind[:-1] for event in scenario.history) >= genes / 11
    assert 0 < sum(pieces.work for pieces in made) < len(scenario) * genes / 6
