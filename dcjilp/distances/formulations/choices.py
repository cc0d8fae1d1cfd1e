"""The binaries that give each copy its fate, which every formulation shares."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import product

import numpy as np
from numpy.typing import NDArray

from dcjilp import _core
from dcjilp.distances.formulations.linear import Program, Sense, times
from dcjilp.genomes.witness import UNMATCHED, VANISHED

# An extremity and the fate of its copy.
Step = tuple[int, int]


def cross(extremity: int, fate: int) -> int:
    """Where a walk comes out of a copy that is paired or vanishes."""
    return extremity ^ 1 if fate == VANISHED else 2 * fate + (extremity & 1)


def canonical(extremity: int, fate: int) -> Step:
    """The same step for both of its directions."""
    if fate == VANISHED:
        return extremity & ~1, fate
    if 0 <= fate < extremity >> 1:
        return cross(extremity, fate), extremity >> 1
    return extremity, fate


class Choices:
    """One binary for each fate of each copy, and the rows that let one walk at most rely on it.

    With `pairs`, only those have a binary. Other copies may still be paired, as spares.
    """

    def __init__(
        self,
        program: Program,
        graph: _core.Graph,
        start: Sequence[int],
        names: Sequence[str] | None = None,
        pairs: Iterable[tuple[int, int]] | None = None,
    ) -> None:
        self.program = program
        self.graph = graph
        self.families = graph.families
        self.link: list[int] = graph.link.tolist()
        self.start = start
        self.names = names or [str(copy) for copy in range(graph.copies)]
        self.side = [int(i >= f[1]) for f in self.families for i in range(f[0], f[2])]
        self.options: list[dict[int, int]] = [{} for _ in self.side]  # by copy: fate -> binary
        self._spare: dict[int, int] = {}
        self._users: defaultdict[Step, list[int]] = defaultdict(list)

        if pairs is None:
            program.check(2 * count_pairs(graph))
            pairs = (
                pair
                for begin, middle, end, _, _ in self.families
                for pair in product(range(begin, middle), range(middle, end))
            )
        for one, other in pairs:
            name = f"pair_{self.names[one]}_{self.names[other]}"
            variable = program.variable(name, start[one] == other)
            self.options[one][other] = self.options[other][one] = variable
        for family in self.families:
            self._add_family(*family)

    def _add_family(self, begin: int, middle: int, end: int, least: int, most: int) -> None:
        program, names = self.program, self.names
        exemplar = self.graph.model == _core.Model.EXEMPLAR
        leftover = VANISHED if exemplar else UNMATCHED
        sides = range(begin, middle), range(middle, end)
        for own, others in (sides, sides[::-1]):
            for copy in own:
                options, fate = self.options[copy], self.start[copy]
                spare = []
                if len(options) < len(others):
                    unlisted = fate >= 0 and fate not in options
                    self._spare[copy] = program.variable(f"spare_{names[copy]}", unlisted)
                    spare.append(self._spare[copy])
                if exemplar and not others:
                    options[UNMATCHED] = program.variable(f"keep_{names[copy]}", fate == UNMATCHED)
                if len(own) > least:
                    options[leftover] = program.variable(f"out_{names[copy]}", fate == leftover)
                program.require(
                    f"fate_{names[copy]}", times(1, [*options.values(), *spare]), "=", 1
                )

        first, second = ([self._spare[i] for i in own if i in self._spare] for own in sides)
        program.require(f"spares_{names[begin]}", times(1, first) + times(-1, second), "=", 0)
        fewer = min((own for own in sides if own), key=len)
        if len(fewer) > least:
            out = times(1, (self.options[copy][leftover] for copy in fewer))
            sense: Sense = "=" if least == most else "<="
            program.require(f"family_{names[begin]}", out, sense, len(fewer) - least)
            if least < most < len(fewer):
                program.require(f"most_{names[begin]}", out, ">=", len(fewer) - most)

    def name(self, extremity: int) -> str:
        return self.names[extremity >> 1] + "th"[extremity & 1]

    def use(self, extremity: int, fate: int, variable: int) -> None:
        """Record that `variable` takes this step, which needs this fate."""
        self._users[canonical(extremity, fate)].append(variable)

    def limit_uses(self) -> None:
        for (extremity, fate), users in sorted(self._users.items()):
            target = self.names[fate] if fate >= 0 else "end" if fate == UNMATCHED else "gone"
            terms = [*times(1, users), (self.options[extremity >> 1][fate], -1)]
            self.program.require(f"step_{self.name(extremity)}_{target}", terms, "<=", 0)

    def fates(self, value: Callable[[int], float]) -> NDArray[np.int32]:
        """The fates in a solution, given each variable's value. Spares pair up in order."""
        fates = np.empty(len(self.options), np.int32)
        for begin, _, end, _, _ in self.families:
            spares = []
            for copy in range(begin, end):
                fate = next((f for f, v in self.options[copy].items() if value(v) > 0.5), None)
                if fate is None:
                    spares.append(copy)
                else:
                    fates[copy] = fate
            fates[spares] = spares[len(spares) // 2 :] + spares[: len(spares) // 2]
        return fates


def count_pairs(graph: _core.Graph) -> int:
    return sum((middle - begin) * (end - middle) for begin, middle, end, _, _ in graph.families)
