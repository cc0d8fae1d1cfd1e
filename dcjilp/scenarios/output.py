"""A scenario for a person and as JSON, a step at a time, since the whole can be large."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from dcjilp.distances.output import as_json, describe_model, verdict
from dcjilp.distances.result import DistanceResult
from dcjilp.messages import counted
from dcjilp.scenarios.layout import Operation

if TYPE_CHECKING:
    from dcjilp.scenarios.scenario import Adjacency, Scenario, Step

GENES_SHOWN = 8
_AT_BREAKPOINTS = (Operation.TRANSLOCATION, Operation.FUSION, Operation.FISSION)


def text_lines(result: DistanceResult, scenario: "Scenario") -> Iterator[str]:
    first, second = (genome.name for genome in result.genomes)
    model = describe_model(result) if result.bounds else f"model {result.model}"
    yield f"From {first} to {second}, {model}: {verdict(result)}"
    if vanished := sum(result.witness.counts()["vanished"]):
        yield f"The model leaves out {counted(vanished, 'copy', 'copies')} at no cost."
    yield ""
    width = len(str(len(scenario)))
    totals: Counter[str] = Counter()
    for number, step in enumerate(scenario.steps(), 1):
        totals[step.operation] += 1
        yield f"{number:>{width}}  {step.operation:<13}  {_describe(step)}"
    if not totals:
        yield "No step is needed."
        return
    yield ""
    yield ", ".join(counted(totals[kind], kind) for kind in Operation if kind in totals)
    yield _caveat(result)


def json_pieces(result: DistanceResult, scenario: "Scenario") -> Iterator[str]:
    """The stored distance with one more key, "steps"."""
    yield json.dumps(as_json(result)).removesuffix("}") + ', "steps": ['
    for at, step in enumerate(scenario.steps()):
        yield ("," if at else "") + "\n" + json.dumps(vars(step))
    yield "\n]}\n"


def _caveat(result: DistanceResult) -> str:
    if result.optimal:
        return "This is one of many optimal scenarios, and need not be what happened."
    return "This is one of many scenarios of this length. A shorter one may exist."


def _describe(step: "Step") -> str:
    if step.operation in _AT_BREAKPOINTS:
        return f"{_adjacencies(step.cut)} -> {_adjacencies(step.joined)}"
    if step.operation is Operation.INSERTION:
        return _segment(step.genes) + _site(step.cut)
    if step.operation is Operation.DELETION:
        return _segment(step.genes) + _site(step.joined)
    return _segment(step.genes)


def _segment(genes: Sequence[str]) -> str:
    if len(genes) <= GENES_SHOWN:
        return " ".join(genes)
    return f"{' '.join(genes[:2])} ... {' '.join(genes[-2:])} ({len(genes):,} genes)"


def _site(adjacencies: Sequence["Adjacency"]) -> str:
    return f" at {_adjacencies(adjacencies)}" if adjacencies else " (a whole chromosome)"


def _adjacencies(adjacencies: Sequence["Adjacency"]) -> str:
    return " ".join(f"[{left or '|'} {right or '|'}]" for left, right in adjacencies)
