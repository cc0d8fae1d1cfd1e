"""The distance formula, rewritten so that walks only ever earn rewards."""

from collections import defaultdict

from dcjilp import _core
from dcjilp.distances.formulations.choices import Choices
from dcjilp.distances.formulations.linear import Terms, times
from dcjilp.genomes.witness import UNMATCHED, VANISHED

# Paths end at a telomere (A, B) or at an unmatched gene (a, b). A link to an end is -1 - end.
ENDS = "ABab"
A, B, a, b = range(4)
PathEnds = tuple[int, int]
CYCLE = (-1, -1)
MIXED = ((A, a), (B, a), (A, b), (B, b))


class Formula:
    """Collects the variables that count each kind of walk, and bounds the distance by them."""

    def __init__(self, choices: Choices) -> None:
        self._choices = choices
        links = [-1 - link for link in choices.link if link < 0]
        self.ends = set(links) | {
            a + side
            for side, options in zip(choices.side, choices.options, strict=True)
            if UNMATCHED in options
        }
        self._coupled = bool(self.ends & {A, B} and self.ends & {a, b})
        if self._coupled:
            self._rewards = {CYCLE: 2, (A, B): 2, (A, A): 1, (B, B): 1, (a, a): 1, (b, b): 1}
            self._charge = len(links) // 2
        else:
            self._rewards = {CYCLE: 2, (A, B): 1, (a, a): 1, (b, b): 1}
            self._charge = sum(end >= a for end in links) // 2
        self._counts: defaultdict[PathEnds, list[int]] = defaultdict(list)

    def rewards(self, kind: PathEnds) -> bool:
        """Whether this kind of walk, with its ends in order, can occur and is worth counting."""
        return kind == CYCLE or (
            self.ends.issuperset(kind) and (kind in self._rewards or kind in MIXED)
        )

    def count(self, kind: PathEnds, variable: int) -> None:
        self._counts[kind].append(variable)

    def finish(self) -> None:
        """Add the component's distance to the objective."""
        choices, program = self._choices, self._choices.program
        choices.limit_uses()
        fixed, *mixed = choices.graph.fixed
        constant = fixed + self._charge + self._kept_copies() + sum(mixed)
        terms = times(2, self._unpaired_circles())
        for kind, reward in self._rewards.items():
            terms += times(-reward, self._counts[kind])
        for end, paths in ((a, mixed[:2]), (b, mixed[2:])):
            if self._coupled:
                terms.append((self._lesser(end, paths), -1))
            else:
                constant -= min(paths)

        # No walk earns more than 2, and there are no more walks than extremities.
        reach = 2 * len(choices.link) + sum(mixed)
        distance = program.variable(
            f"distance_{choices.names[0]}",
            -(-(constant + program.at_start(terms)) // 2),
            lower=(constant - reach) // 2,
            upper=constant // 2 + 1 + choices.graph.circles,
        )
        program.require(f"formula_{choices.names[0]}", [*terms, (distance, -2)], "<=", -constant)
        program.objective.append((distance, 1))

    def _kept_copies(self) -> int:
        """A copy costs half a unit whether it is paired or, through its two ends, unmatched."""
        choices = self._choices
        if choices.graph.model != _core.Model.EXEMPLAR:
            return choices.graph.copies
        return sum(
            least * ((begin < middle) + (middle < end))
            for begin, middle, end, least, _ in choices.families
        )

    def _lesser(self, end: int, fixed: list[int]) -> int:
        """A variable for the smaller of the numbers of paths from A and from B to `end`."""
        choices, program = self._choices, self._choices.program
        paths = [times(1, self._counts[telomere, end]) for telomere in (A, B)]
        name = f"{ENDS[end]}_{choices.names[0]}"
        lesser = program.variable(
            f"min{name}",
            min(fixed[telomere] + program.at_start(paths[telomere]) for telomere in (A, B)),
            upper=min(fixed[telomere] + choices.link.count(-1 - telomere) for telomere in (A, B)),
        )
        for telomere in (A, B):
            terms = [(lesser, 1), *times(-1, self._counts[telomere, end])]
            program.require(f"paths_{ENDS[telomere]}{name}", terms, "<=", fixed[telomere])
        return lesser

    def _unpaired_circles(self) -> list[int]:
        choices, program = self._choices, self._choices.program
        circles = defaultdict(list)
        for copy, circle in enumerate(choices.graph.circle.tolist()):
            if circle >= 0:
                circles[circle].append(copy)
        unpaired, spared = [], choices.graph.spared.tolist()
        for number, copies in circles.items():
            alone: Terms = [
                (variable, 1)
                for copy in copies
                for fate in ((VANISHED,) if spared[number] else (UNMATCHED, VANISHED))
                if (variable := choices.options[copy].get(fate)) is not None
            ]
            if len(alone) >= len(copies):
                name = choices.names[copies[0]]
                circle = program.variable(f"circle_{name}", program.at_start(alone) == len(copies))
                program.require(f"unpaired_{name}", [*alone, (circle, -1)], "<=", len(copies) - 1)
                unpaired.append(circle)
        return unpaired
