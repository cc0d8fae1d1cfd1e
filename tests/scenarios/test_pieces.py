from random import Random

import numpy as np
import pytest

from benchmarks.many_events import KINDS, pair
from dcjilp import Scenario, distance
from dcjilp.scenarios import events, pieces
from dcjilp.scenarios.pieces import Pieces, turned


@pytest.mark.parametrize("few", [0, 100])
def test_chains_behave_as_plain_rows(monkeypatch, few):
    monkeypatch.setattr(pieces, "_FEW", few)
    random, own = Random(few), Pieces(61)
    rows = [list(range(start, 60, 3)) for start in range(3)]
    for key, row in enumerate(rows):
        own.put(key, own.chain_of(np.array(row)))
    for _ in range(300):
        one, other = random.sample(range(3), 2)
        i, j = sorted(random.choices(range(1, len(rows[one]) + 1), k=2))
        k = random.randint(0, len(rows[other]))
        assert own.part(one, i, j).tolist() == rows[one][i:j]
        (a, b, c), (d, e) = own.cut(one, i, j), own.cut(other, k)
        assert own.put(one, c, a) + own.put(other, d, turned(b), e) == len(rows[one] + rows[other])
        rows[other][k:k] = rows[one][i:j][::-1]
        rows[one] = rows[one][j:] + rows[one][:i]
        for key, row in enumerate(rows):
            assert own.row(key).tolist() == row
            assert own.place(np.array(row)).tolist() == list(range(len(row)))
            assert set(own.key(np.array(row))) == {key}
    assert own.key(60) == -1


@pytest.mark.parametrize("kind", KINDS)
def test_a_step_does_not_go_through_its_whole_chromosome(monkeypatch, kind):
    genes, touched = 2000, []

    def count(name, row_of):
        def counted(self, *arguments):
            found = method(self, *arguments)
            touched.append(len(row_of(arguments, found)))
            return found

        method = getattr(Pieces, name)
        monkeypatch.setattr(Pieces, name, counted)

    count("chain_of", lambda arguments, _: arguments[0])
    count("read", lambda _, found: found)
    count("part", lambda _, found: found)
    monkeypatch.setattr(events, "_LONG", 0)
    scenario = Scenario(distance(*pair(kind, genes)), as_written=True)
    assert sum(event.kind == kind[:-1] for event in scenario.history) >= genes / 11
    assert sum(touched) < len(scenario) * genes / 6
