"""Searching a large tree a window at a time, so that time and memory follow the events."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from dcjilp import _core
from dcjilp._ancestry import Solution
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.runs import Runs, search_briefly
from dcjilp.ancestry.search.stability import Variant, variants_of, written_numbers
from dcjilp.ancestry.search.steps import Timer
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.ancestry.search.window import Patchwork, Window
from dcjilp.common.messages import PLEASE_REPORT

Choose = Callable[[TreeSearch, int], None]
# Whether the search of a window stalled, its runs, and its best solution with the ties of each.
WindowOutcome = tuple[bool, list[Solution], list[Solution]]
Work = Callable[[TreeSearch], WindowOutcome]


def tiles(tree: NumberedTree, events: Sequence[int]) -> list[list[int]]:
    """Connected sets that hold each ancestor once, from the tips up. `events` are by ancestor."""
    below, held = [[node] for node in range(tree.ancestors)], list(events)
    found = []
    for parent, child in reversed(tree.descent):
        if child >= tree.ancestors:
            continue
        if len(below[child]) >= tuning.TILE and held[child] >= tuning.TILE_EVENTS:
            found.append(below[child])
        else:
            below[parent] += below[child]
            held[parent] += held[child]
    return [*found, below[0]]


def with_margin(tree: NumberedTree, tile: Sequence[int], events: Sequence[int]) -> list[int]:
    nodes, inside, held = list(tile), set(tile), 0
    for at, node in enumerate(nodes):
        for other in tree.neighbours[node]:
            wanted = at < len(tile) or held < tuning.MARGIN_EVENTS
            if wanted and other < tree.ancestors and other not in inside:
                nodes.append(other)
                inside.add(other)
                held += events[other]
    return nodes


class Tiling:
    """Improves a search's best solution, and learns how stable its ancestors are on the way."""

    def __init__(self, search: TreeSearch) -> None:
        self._search, tree = search, search.instance.tree
        events = [0] * tree.ancestors
        for (parent, _), length in zip(tree.ends, search.best.distances, strict=True):
            events[parent] += length
        parts = tiles(tree, events)
        self._windows = [with_margin(tree, tile, events) for tile in parts]
        self._tile_of = {node: at for at, tile in enumerate(parts) for node in tile}
        self._patchwork = self._handed = Patchwork.of(search.instance, search.best)
        self._variants: list[list[Variant]] = [[] for _ in range(tree.ancestors)]
        self._rises: list[list[int]] = [[] for _ in range(tree.ancestors)]
        self._waiting = set(range(len(self._windows)))
        self._savings: dict[int, int] = {}

    def score(self) -> int:
        return self._patchwork.score

    @property
    def saving(self) -> int | None:
        """The most that chimeras saved in one window, once every window was tried with them."""
        return max(self._savings.values()) if len(self._savings) == len(self._windows) else None

    @property
    def rises(self) -> list[int]:
        """For each run that every ancestor was compared with: the most it costs in one window."""
        return list(map(max, zip(*self._rises, strict=False)))

    def variants(self) -> list[list[Variant]]:
        """By ancestor. A window's runs agree on what its fixed ancestors tell them, right or not.

        So where they had no time to stall, what is in doubt in those is in doubt in the tile.
        """
        tree, found = self._search.instance.tree, list(map(list, self._variants))
        for at in self._waiting:
            window = self._windows[at]
            fixed = {far for near in window for far in tree.neighbours[near]}.difference(window)
            doubts = [self._variants[node] for node in fixed if node < tree.ancestors]
            for node in (node for node in window if self._tile_of[node] == at):
                own = written_numbers(self._patchwork.genomes[node])
                for run, variant in enumerate(found[node]):
                    lost = [theirs[run].lost for theirs in doubts if run < len(theirs)]
                    found[node][run] = variant.lacking(
                        np.intersect1d(own, np.concatenate([own[:0], *lost]))
                    )
        return found

    def sketch(self, stop: _core.Stop) -> None:
        """One round in each window, so that the thorough search has good nodes to hold fixed."""

        def one_round(search: TreeSearch) -> WindowOutcome:
            Runs(search, tuning.WINDOW_SWEEPS).round(search.timer.allot(tuning.SEARCHING))
            return False, [], []

        for at, own in _in_turn(range(len(self._windows)), stop):
            self._visit(at, one_round, own)

    def search(self, choose: Choose, stop: _core.Stop) -> str:
        """Each window until it stalls, and again if its surroundings gain. Returns why it ended.

        `choose` is for the ties of a window.
        """

        def thorough(search: TreeSearch) -> WindowOutcome:
            runs = Runs(search, tuning.WINDOW_SWEEPS, tuning.FEWEST_RUNS)
            for _ in runs.rounds(search.timer.allot(tuning.SEARCHING)):
                pass
            choose(search, tuning.WINDOW_SWEEPS)
            return runs.finished, list(runs.latest), runs.equals()

        waiting = self._waiting
        while True:
            started, count = time.perf_counter(), len(waiting)
            for at, own in _in_turn(sorted(waiting), stop):
                before = self._patchwork
                stalled = self._visit(at, thorough, own)
                if self._patchwork.score < before.score:
                    waiting |= self._touched(before) - {at}
                if stalled:
                    waiting.remove(at)
            if not waiting:
                return "stalled"
            # A hastier visit than the last would find nothing, and compare fewer runs.
            if stop.remaining / len(waiting) <= (time.perf_counter() - started) / count:
                return "time"

    def search_briefly(self, stop: _core.Stop) -> None:
        """The windows that there was no time for."""

        def briefly(search: TreeSearch) -> WindowOutcome:
            search_briefly(search, stop)
            return False, [], []

        for at in sorted({self._tile_of[node] for node in self._search.unsearched}):
            if not stop.reached:
                self._visit(at, briefly, stop)

    def hand_over(self) -> None:
        """Make the result the search's best solution."""
        search, patchwork = self._search, self._patchwork
        if patchwork is not self._handed:
            search.best, self._handed = patchwork.solution(search.instance), patchwork
            if search.best.distances != patchwork.distances:
                raise RuntimeError(f"a window contradicts its tree; {PLEASE_REPORT}")

    def _visit(self, at: int, work: Work, stop: _core.Stop) -> bool:
        """In blocks and, if that breaks the rule, in genes. Returns whether it stalled."""
        if not self._search.instance.groups.keys().isdisjoint(self._windows[at]):
            return self._try(at, work, True, stop)[1] is not False
        first = Timer(stop).allot(tuning.IN_BLOCKS) if self._search.problem.syntenic else stop
        free, stalled = self._try(at, work, False, first)
        if stalled is None:
            _, stalled = self._try(at, work, True, stop)
        self._savings[at] = max(0, self._patchwork.score - free)
        return stalled is not False

    def _try(self, at: int, work: Work, strict: bool, stop: _core.Stop) -> tuple[int, bool | None]:
        """The score of the tree, and whether the work stalled, or None if it broke the rule.

        The window's best solution is put back even after Ctrl-C.
        """
        whole, before, ancestors = self._search, self._patchwork, self._windows[at]
        window = Window(whole.instance, before, ancestors, strict)
        start = window.start()
        search = TreeSearch(
            window.instance,
            whole.threads,
            whole.draw(),
            lambda *_: whole.show(before.score),
            Timer(stop),
            start,
        )
        try:
            stalled, runs, equals = work(search)
        finally:
            # Blocks can pair worse than their genes did, and then the window stays as it was.
            best = search.best if search.best.score <= window.score else start
            changed = best is not start or best.score < window.score
            after = window.put_back(best) if changed else before
            if kept := all(whole.instance.keeps_rule(n, after.genomes[n]) for n in ancestors):
                self._patchwork = after
        if not kept:
            return after.score, None
        if not search.unsearched:
            whole.unsearched.difference_update(ancestors)
        for place, node in enumerate(ancestors):
            against = partial(window.variant, place, best.mates(place))
            if self._tile_of[node] == at:
                self._variants[node] = variants_of(place, against, runs, equals)
                self._rises[node] = [solution.score - best.score for solution in equals]
            elif len((change := against(start.mates(place))).lost):
                # Beside fixed nodes these runs would agree too well, so its own tile's still judge.
                self._variants[node] = [variant.after(change) for variant in self._variants[node]]
        whole.show(after.score)
        return after.score, stalled

    def _touched(self, before: Patchwork) -> set[int]:
        """The tiles with a branch whose length has changed."""
        edges = self._search.instance.tree.ends
        branches = zip(edges, before.distances, self._patchwork.distances, strict=True)
        ends = (node for edge, old, new in branches if old != new for node in edge)
        return {self._tile_of[node] for node in ends if node in self._tile_of}


def _in_turn(windows: Sequence[int], stop: _core.Stop) -> Iterator[tuple[int, _core.Stop]]:
    """Each with an equal share of the time that is left, while there is any."""
    for done, at in enumerate(windows):
        if not stop.reached:
            yield at, _core.Stop(stop.remaining / (len(windows) - done))
