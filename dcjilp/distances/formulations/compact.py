"""The compact formulation: paths are flows, short cycles are columns, long cycles carry labels."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from dcjilp import _core
from dcjilp.distances.formulations.choices import Choices, Step, count_pairs, cross
from dcjilp.distances.formulations.formula import CYCLE, ENDS, Formula, a
from dcjilp.distances.formulations.linear import Program, Terms, times
from dcjilp.distances.formulations.packing import Walk, add_walk
from dcjilp.distances.formulations.short_cycles import short_cycles
from dcjilp.genomes.witness import UNMATCHED

# Steps that the search for short cycles may try, for each possible pair and each copy, and in all.
EFFORT, MAX_EFFORT = 1000, 2_000_000
# Coefficients that a possible pair brings, roughly, for the labels and for each flow.
LABEL_SIZE, FLOW_SIZE = 24, 12


def add_compact(
    program: Program,
    graph: _core.Graph,
    start: Sequence[int],
    names: Sequence[str] | None = None,
    effort: int = EFFORT,
) -> Choices:
    """Add a component, in a size linear in its possible pairs. Exact whatever the `effort`."""
    pairs = count_pairs(graph)
    program.check(LABEL_SIZE * pairs)
    choices = Choices(program, graph, start, names)
    formula = Formula(choices)
    sources = [s for s in range(4) if any(formula.rewards((s, end)) for end in range(s, 4))]
    size = (LABEL_SIZE + FLOW_SIZE * len(sources)) * pairs
    program.check(size)
    budget = min(effort * (pairs + graph.copies), MAX_EFFORT, program.room - size)

    walks = list(_starting_walks(choices))
    for source in sources:
        paths = [
            s for s, *ends in walks if ends[0] == source and formula.rewards((source, ends[1]))
        ]
        _add_flow(choices, formula, source, paths)
    cycles, shortest = short_cycles(choices, budget)
    for steps in cycles:
        add_walk(choices, formula, (steps, *CYCLE))
    if shortest is not None:
        long = [s for s, end, _ in walks if end < 0 and sum(f >= 0 for _, f in s) >= shortest]
        _add_long_cycles(choices, formula, shortest, long)
    formula.finish()
    return choices


def _starting_walks(choices: Choices) -> Iterator[Walk]:
    """The walks of the starting solution, each path from its lesser end."""
    link, fates = choices.link, choices.start
    seen = set()

    def follow(steps: list[Step], extremity: int) -> int:
        while extremity >= 0 and extremity not in seen:
            fate = fates[extremity >> 1]
            steps.append((extremity, fate))
            seen.add(extremity)
            if fate == UNMATCHED:
                return a + choices.side[extremity >> 1]
            seen.add(cross(extremity, fate))
            extremity = link[cross(extremity, fate)]
        return -1 - extremity if extremity < 0 else -1

    for end in range(4):
        for e in range(len(link)):
            if e in seen:
                continue
            if link[e] == -1 - end:
                steps: list[Step] = []
                yield steps, end, follow(steps, e)
            elif fates[e >> 1] == UNMATCHED and a + choices.side[e >> 1] == end:
                seen.add(e)
                steps = [(e, UNMATCHED)]
                yield steps, end, follow(steps, link[e])
    for e in range(len(link)):
        if e not in seen:
            steps = []
            yield steps, -1, follow(steps, e)


def _add_flow(choices: Choices, formula: Formula, source: int, paths: list[list[Step]]) -> None:
    """A flow from the ends of kind `source`, which takes links and fates by turns."""
    program, link = choices.program, choices.link
    started = {steps[0][0] for steps in paths if _starts_unmatched(steps[0], link, source)}
    entered = {extremity for steps in paths for extremity, _ in steps} - started
    entering: defaultdict[int, list[int]] = defaultdict(list)
    leaving: defaultdict[int, list[int]] = defaultdict(list)

    def may_leave(extremity: int) -> bool:
        return link[extremity] >= 0 or formula.rewards((source, -1 - link[extremity]))

    def add(name: str, extremity: int, fate: int, start: bool) -> int:
        flow = program.variable(f"flow{ENDS[source]}_{name}", start, integer=False)
        choices.use(extremity, fate, flow)
        return flow

    for e in range(len(link)):
        own, may_enter = a + choices.side[e >> 1], link[e] >= 0 or link[e] == -1 - source
        for fate in choices.options[e >> 1]:
            taken = e in entered and choices.start[e >> 1] == fate
            if fate == UNMATCHED:
                if may_enter and formula.rewards((source, own)):
                    entering[e].append(add(f"{choices.name(e)}_end", e, fate, taken))
                    formula.count((source, own), entering[e][-1])
                if own == source and may_leave(e):
                    leaving[e].append(add(f"start_{choices.name(e)}", e, fate, e in started))
            elif may_enter and may_leave(out := cross(e, fate)):
                entering[e].append(add(f"{choices.name(e)}_{choices.name(out)}", e, fate, taken))
                leaving[out].append(entering[e][-1])

    for e, onward in enumerate(link):
        if onward >= 0:
            terms = times(1, leaving[e]) + times(-1, entering[onward])
            program.require(f"link{ENDS[source]}_{choices.name(e)}", terms, "=", 0)
        else:
            for flow in leaving[e]:
                formula.count((source, -1 - onward), flow)


def _starts_unmatched(first: Step, link: list[int], source: int) -> bool:
    return first[1] == UNMATCHED and link[first[0]] != -1 - source


def _add_long_cycles(
    choices: Choices, formula: Formula, shortest: int, cycles: list[list[Step]]
) -> None:
    """Count the cycles of `shortest` pair steps or more, each at its link of least number."""
    program, link = choices.program, choices.link
    links = [e for e, other in enumerate(link) if other > e]
    number = {end: k for k, e in enumerate(links, 1) for end in (e, link[e])}
    least = {}
    for steps in cycles:
        lowest = min(number[e] for e, _ in steps)
        least.update({number[e]: lowest for e, _ in steps})
    label = {
        k: program.variable(f"label_{choices.name(e)}", least.get(k, 0), upper=k, integer=False)
        for k, e in enumerate(links, 1)
    }

    through: defaultdict[int, list[int]] = defaultdict(list)
    length: Terms = []
    for e in number:
        for fate, choice in choices.options[e >> 1].items():
            if fate == UNMATCHED or (out := cross(e, fate)) not in number:
                continue
            name, k = f"{choices.name(e)}_{choices.name(out)}", number[e]
            if k != number[out]:
                terms = [(label[k], 1), (label[number[out]], -1), (choice, k)]
                program.require(f"same_{name}", terms, "<=", k)
            if e < out:
                taken = k in least and choices.start[e >> 1] == fate
                step = program.variable(f"long_{name}", taken, integer=False)
                choices.use(e, fate, step)
                through[e].append(step)
                through[out].append(step)
                length.append((step, -(fate >= 0)))

    for k, e in enumerate(links, 1):
        name = choices.name(e)
        root = program.variable(f"root_{name}", least.get(k) == k)
        program.require(f"round_{name}", times(1, through[e]) + times(-1, through[link[e]]), "=", 0)
        program.require(f"on_{name}", [(root, 1), *times(-1, through[e])], "<=", 0)
        program.require(f"least_{name}", [(root, k), (label[k], -1)], "<=", 0)
        formula.count(CYCLE, root)
        length.append((root, shortest))
    program.require(f"length_{choices.names[0]}", length, "<=", 0)
