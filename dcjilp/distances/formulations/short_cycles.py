"""Listing every cycle up to a length, the length being as great as a budget allows."""

from collections import deque

from dcjilp.distances.formulations.choices import Choices, Step, cross
from dcjilp.distances.formulations.linear import TooLargeError
from dcjilp.genomes.witness import UNMATCHED, VANISHED

# The search recurses once a step.
MAX_STEPS = 200
# A step of a cycle that is kept burdens the solver, so it counts as this many steps tried.
COLUMN_COST = 5


def short_cycles(choices: Choices, budget: int) -> tuple[list[list[Step]], int | None]:
    """Some cycles, and the fewest pair steps that any other has, or None if there is no other.

    `budget` limits the steps tried and kept for any one length.
    """
    cycles: list[list[Step]] = []
    length = 0
    while True:
        search = _CycleSearch(choices, budget)
        try:
            for extremity, link in enumerate(choices.link):
                if link > extremity:
                    search.search(extremity, length)
        except TooLargeError:
            return cycles, length
        cycles = search.cycles
        if search.complete:
            return cycles, None
        length += 1


class _CycleSearch:
    """Finds each cycle once, from its least extremity. No cycle gives a copy two fates."""

    def __init__(self, choices: Choices, budget: int) -> None:
        self.cycles: list[list[Step]] = []
        self.complete = True
        self._choices = choices
        self._budget = budget
        self._steps: list[Step] = []
        self._fates: dict[int, int] = {}
        self._family = [k for k, f in enumerate(choices.families) for _ in range(f[0], f[2])]
        self._room = [most for *_, most in choices.families]

    def search(self, first: int, length: int) -> None:
        self._first = first
        self._look_back((length + 1) // 2)
        self._extend(first, length)

    def _spend(self, steps: int) -> None:
        self._budget -= steps
        if self._budget < 0 or len(self._steps) > MAX_STEPS:
            raise TooLargeError
        self._choices.program.check()

    def _look_back(self, depth: int) -> None:
        """Find how many pair steps at least lead home from each extremity that is near."""
        link, options = self._choices.link, self._choices.options
        self._home: dict[int, int] = {}
        self._far: int | None = None  # from any other extremity, if there is a way at all
        queue = deque([(self._first, 0)])
        while queue:
            extremity, steps = queue.popleft()
            if extremity in self._home or min(extremity, link[extremity]) < self._first:
                continue
            if steps >= depth:
                self._far = steps
                return
            self._home[extremity] = steps
            out = link[extremity]
            self._spend(len(options[out >> 1]))
            for fate in options[out >> 1]:
                if fate == VANISHED:
                    queue.appendleft((out ^ 1, steps))
                elif fate != UNMATCHED:
                    queue.append((cross(out, fate), steps + 1))

    def _extend(self, extremity: int, pair_steps: int) -> None:
        choices, fates, copy = self._choices, self._fates, extremity >> 1
        family, is_open = self._family[copy], copy not in fates
        options = choices.options[copy] if is_open else (fates[copy],)
        self._spend(len(options))
        for fate in options:
            new_pair = is_open and fate >= 0
            if fate == UNMATCHED or (new_pair and (fate in fates or not self._room[family])):
                continue
            out = cross(extremity, fate)
            onward, left = choices.link[out], pair_steps - (fate >= 0)
            needed = self._home.get(onward, self._far)
            if needed is None or min(out, onward) < self._first:
                continue
            if needed > left:
                self.complete = False
                continue
            self._steps.append((extremity, fate))
            if onward == self._first:
                self.cycles.append(self._steps.copy())
                self._spend(COLUMN_COST * len(self._steps))
            else:
                fates[copy] = fate
                if new_pair:
                    fates[fate] = copy
                self._room[family] -= new_pair
                self._extend(onward, left)
                self._room[family] += new_pair
                if new_pair:
                    del fates[fate]
                if is_open:
                    del fates[copy]
            self._steps.pop()
