"""The label ILP of Shao, Lin and Moret (2015): python -m benchmarks.baselines.gredo PAIR SECONDS.

Telomeres are capped, so that the adjacency graph of any pairing falls into cycles. Every adjacency
has a label that is at most its own index and the same along a cycle, so each cycle has at most one
adjacency whose label reaches its index. The ILP maximises their number. It shares no code with the
solver, and needs the same number of copies of each family in both genomes.
"""

import sys
import time
from collections import defaultdict
from itertools import count, product

from pyscipopt import Model, quicksum

from benchmarks.baselines.scip import finish, solve
from dcjilp.genomes.genome import Genome
from dcjilp.importing.reading import read_genomes

Copy = tuple[int, ...]  # A gene's tail and head, or a cap's one extremity.
CAPS = None


class Graph:
    """The capped adjacency graph, less the pairs that need no search."""

    def __init__(self, first: Genome, second: Genome) -> None:
        if first.content() != second.content():
            raise ValueError("the label ILP needs equal copy numbers in both genomes")
        self.link: dict[int, int] = {}
        self.families: dict[str | None, tuple[set[Copy], set[Copy]]]
        self.families = defaultdict(lambda: (set(), set()))
        self._owner: dict[int, tuple[str | None, int, Copy]] = {}
        self._numbers = count()
        linear = [sum(not c.circular for c in genome.chromosomes) for genome in (first, second)]
        for side, genome in enumerate((first, second)):
            self._add_genome(genome, side, padding=max(linear) - linear[side])
        self.most = len(first) + max(linear)  # The distance, if no further cycle were to close.
        self._presolve()

    def _add_copy(self, family: str | None, side: int) -> Copy:
        copy = tuple(next(self._numbers) for _ in range(1 if family is CAPS else 2))
        self.families[family][side].add(copy)
        self._owner.update(dict.fromkeys(copy, (family, side, copy)))
        return copy

    def _join(self, u: int, v: int) -> None:
        self.link[u], self.link[v] = v, u

    def _add_genome(self, genome: Genome, side: int, padding: int) -> None:
        for chromosome in genome.chromosomes:
            ends: list[int] = []
            for family, forward in zip(chromosome.families, chromosome.forward, strict=True):
                ends += self._add_copy(family, side)[:: 1 if forward else -1]
            if chromosome.circular:
                ends = ends[1:] + ends[:1]
            else:
                ends = [*self._add_copy(CAPS, side), *ends, *self._add_copy(CAPS, side)]
            for u, v in zip(ends[::2], ends[1::2], strict=True):
                self._join(u, v)
        for _ in range(padding):
            self._join(*self._add_copy(CAPS, side), *self._add_copy(CAPS, side))

    def _presolve(self) -> None:
        """Pair the last copies of a family, and those that close a cycle through fixed pairs."""
        pending = list(self.link)
        while pending:
            if (u := pending.pop()) not in self.link:
                continue
            family, side, copy = self._owner[u]
            mine, theirs = self.families[family][side], self.families[family][1 - side]
            other = self._owner[self.link[u]][2]
            if len(theirs) == 1:
                (other,) = theirs
            elif other not in theirs or other.index(self.link[u]) != copy.index(u):
                continue
            mine.remove(copy)
            theirs.remove(other)
            for a, b in zip(copy, other, strict=True):
                left, right = self.link.pop(a), self.link.pop(b)
                if left == b:
                    self.most -= 1
                else:
                    self._join(left, right)
                    pending.append(left)
            if len(mine) == 1:
                pending.append(min(mine)[0])


def label_model(graph: Graph) -> Model:
    model = Model()
    model.hideOutput()
    index: dict[int, int] = {}
    label, counted = {}, []
    for i, u in enumerate(sorted(u for u, v in graph.link.items() if u < v), 1):
        index[u] = index[graph.link[u]] = i
        label[i] = model.addVar(ub=i)
        counted.append(model.addVar(vtype="B"))
        model.addCons(i * counted[-1] <= label[i])
    for family in graph.families.values():
        firsts, seconds = map(sorted, family)
        paired = {pair: model.addVar(vtype="B") for pair in product(firsts, seconds)}
        for a in firsts:
            model.addCons(quicksum(paired[a, b] for b in seconds) == 1)
        for b in seconds:
            model.addCons(quicksum(paired[a, b] for a in firsts) == 1)
        for (a, b), chosen in paired.items():
            for u, v in zip(a, b, strict=True):
                for i, j in (index[u], index[v]), (index[v], index[u]):
                    if i != j:
                        model.addCons(label[i] <= label[j] + i * (1 - chosen))
    model.setObjective(graph.most - quicksum(counted))
    return model


def main(pair: str, seconds: str) -> None:
    deadline = time.monotonic() + float(seconds)
    model = label_model(Graph(*read_genomes(pair, as_written=True)))
    finish(solve(model, deadline))


if __name__ == "__main__":
    main(*sys.argv[1:])
