"""A scenario for a person and as JSON, a step at a time, since the whole can be large."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from dcjilp.common.messages import counted, listed
from dcjilp.distances.result import DistanceResult, as_json, describe_model, verdict
from dcjilp.scenarios.assumptions import Assumptions
from dcjilp.scenarios.counts import INDELS, TDRL, RepeatCounts
from dcjilp.scenarios.findings import finding_rows
from dcjilp.scenarios.history import Event, History
from dcjilp.scenarios.layout import Operation
from dcjilp.scenarios.options import Prefer
from dcjilp.scenarios.steps import Adjacency, Step
from dcjilp.scenarios.tables import place, spoken_size

GENES_SHOWN = 8
# What a step does in words, and how many genes it names.
Described = tuple[str, int]
_AT_BREAKPOINTS = (Operation.TRANSLOCATION, Operation.FUSION, Operation.FISSION)


def text_lines(
    result: DistanceResult,
    assumed: Sequence[Assumptions],
    history: History,
    steps: Sequence[Described],
) -> Iterator[str]:
    """`steps` has what `describe` says of each."""
    first, second = (genome.name for genome in result.genomes)
    model = describe_model(result) if result.bounds else f"model {result.model}"
    yield f"From {first} to {second}, {model}: {verdict(result)}"
    if vanished := sum(result.witness.counts()["vanished"]):
        yield f"The model leaves out {counted(vanished, 'copy', 'copies')} at no cost."
    for draft in assumed:
        yield from _assumed_lines(draft)
    yield ""
    if not steps:
        yield "No step is needed."
        return
    (told,), width, done = history.told, len(str(len(steps))), 0
    for event in history.events:
        group = f" (group {event.group})" if event.group and history.shared(event.group) else ""
        for step, _ in steps[done : done + event.steps]:
            yield f"{(done := done + 1):>{width}}  {step}{group}"
        yield from (f"{'':>{width}}    {note}" for note in _notes(event, steps[done - 1][1]))
    yield ""
    yield told.counts.summary() if told.counts.events else "Only repeats differ."
    if repeats := told.counts.repeats:
        yield f"Repeats, counted apart: {repeats.summary()}"
    yield from (f"{label}: {text}" for label, text in finding_rows(history))
    if any(map(history.shared, history.groups.values())):
        yield "The steps of a group share breakpoints, and are one way to read them."
    yield _caveat(result, bool(repeats))


def json_pieces(
    result: DistanceResult,
    assumed: Sequence[Assumptions],
    steps: Iterable[Step],
    repeats: RepeatCounts | None,
    prefer: Prefer,
) -> Iterator[str]:
    """The stored distance with the steps, how they were read, and what was assumed of drafts."""
    stored = as_json(result) | {"repeats": repeats and repeats._asdict(), "prefer": prefer.value}
    if assumed:
        stored["assumed"] = list(map(asdict, assumed))
    yield json.dumps(stored).removesuffix("}") + ', "steps": ['
    for at, step in enumerate(steps):
        fields = {key: value for key, value in vars(step).items() if value is not False}
        yield ("," if at else "") + "\n" + json.dumps(fields)
    yield "\n]}\n"


def _assumed_lines(assumed: Assumptions) -> Iterator[str]:
    yield ""
    yield (
        f"{assumed.genome} is a draft. To finish it, this assumes "
        f"{counted(len(assumed.joins), 'join')}, "
        f"{counted(sum(map(len, assumed.filled)), 'gene')} filled in "
        f"and {counted(len(assumed.left_out), 'contig')} left out."
    )
    for join in assumed.joins:
        sides = (join.left, join.left_strand), (join.right, join.right_strand)
        left, right = (f"{name} ({'+' if strand > 0 else '-'})" for name, strand in sides)
        between = f", with {_segment(join.between)} between" if join.between else ""
        yield f"  join       {left} to {right}{between}"
    in_gaps = {join.between for join in assumed.joins}
    for run in assumed.filled:
        if run not in in_gaps:
            yield f"  fill in    {_segment(run)}, in no gap between contigs"
    if assumed.left_out:
        yield f"  leave out  {listed(assumed.left_out, GENES_SHOWN)}, without a paired gene"


def _caveat(result: DistanceResult, apart: bool) -> str:
    if apart:
        return "This is one of many scenarios with the fewest rearrangements of single-copy genes."
    if result.optimal:
        return "This is one of many optimal scenarios, and need not be what happened."
    return "This is one of many scenarios of this length. A shorter one may exist."


def _notes(event: Event, named: int) -> Iterator[str]:
    """What the steps alone do not show."""
    if event.kind == TDRL:
        yield f"these {event.steps} steps are one TDRL, from {event.direction}"
    if event.bases is not None:
        beside = event.kind != TDRL and event.genes != named
        yield (
            f"size       {spoken_size(event.bases)}"
            + ", if the genes beside these moved instead" * beside
        )
    # A rearrangement is shown where it cuts, and an indel where its genes are.
    roles = ["joined", "cut"] if event.kind == Operation.INSERTION else ["cut", "joined"]
    for role in roles[: 1 if event.kind in INDELS else 2]:
        for join in event.breakpoints:
            site = join.site
            if join.role == role and site and (site.start is not None or site.between):
                yield f"{role:<9}  {place(site)}"
    if other := event.alternative:
        reading = "part of a TDRL" if other == TDRL else f"{other}s"
        reading = "one transposition with its group" if event.steps == 1 else reading
        yield f"or {reading}: --prefer {other}"


def describe(step: Step) -> Described:
    return f"{step.operation:<13}  {_what(step)}{' (repeats)' * step.repeats}", len(step.genes)


def _what(step: Step) -> str:
    if step.operation in _AT_BREAKPOINTS:
        return f"{_adjacencies(step.cut)} -> {_adjacencies(step.joined)}"
    if step.operation is Operation.INSERTION:
        return _segment(step.genes) + _site(step.cut)
    if step.operation is Operation.DELETION:
        return _segment(step.genes) + _site(step.joined)
    if step.transposition:
        leaving = step.operation is Operation.EXCISION
        # The adjacency that closes the circle says nothing of where it is.
        tips = {step.genes[0], step.genes[-1]}
        tips |= {gene[1:] if gene[0] == "-" else f"-{gene}" for gene in tips}
        site = [pair for pair in (step.joined if leaving else step.cut) if pair[0] not in tips]
        note = " (a transposition, with the next step)" if leaving else ""
        return _segment(step.genes) + _site(site) + note
    return _segment(step.genes)


def _segment(genes: Sequence[str]) -> str:
    if len(genes) <= GENES_SHOWN:
        return " ".join(genes)
    return f"{' '.join(genes[:2])} ... {' '.join(genes[-2:])} ({len(genes):,} genes)"


def _site(adjacencies: Sequence[Adjacency]) -> str:
    return f" at {_adjacencies(adjacencies)}" if adjacencies else " (a whole chromosome)"


def _adjacencies(adjacencies: Sequence[Adjacency]) -> str:
    return " ".join(f"[{left or '|'} {right or '|'}]" for left, right in adjacencies)
