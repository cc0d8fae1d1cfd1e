"""Ancestors for a person, as JSON, and as tables."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from dcjilp.ancestry.history.events import OPPOSITES, named_steps
from dcjilp.ancestry.history.fusions import changes
from dcjilp.ancestry.history.karyotypes import COLUMNS, Karyotypes
from dcjilp.ancestry.search.stability import Side, adjacencies
from dcjilp.common.messages import counted, labelled
from dcjilp.distances.drafts import floor_note
from dcjilp.formats.results import envelope, genome_json
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import count_chromosomes
from dcjilp.genomes.tree import Tree
from dcjilp.scenarios.events import Events
from dcjilp.scenarios.layout import Operation

if TYPE_CHECKING:
    from dcjilp.ancestry.result import AncestorsResult

# The outline of a larger tree, or a longer list of fusions, would push the score off the screen.
LEAVES_SHOWN = CHANGES_SHOWN = 24
SHARE_DIGITS = 4
_CAUSES = {
    "stalled": "the search stalled",
    "time": "the search stopped at its limit",
    "interrupt": "interrupted",
}


def as_json(result: "AncestorsResult") -> dict[str, Any]:
    """All that is needed to check the answer against its input later."""
    return {
        "score": result.score,
        "lower_bound": result.lower_bound,
        "optimal": result.optimal,
        "interrupted": result.stopped == "interrupt",
        "model": result.model.value,
        "shape": result.shape,
        **(result.no_chimeras.as_json() if result.no_chimeras else {}),
        "tree": result.newick.strip(),
        "inferred": result.inferred,
        "genomes": result.tree.leaves,
        "search": {
            "runs": result.runs,
            "stopped": result.stopped,
            "score_range": result.score_range,
        },
        **envelope("ancestors", result.genomes, result.options, result.seconds),
        "branches": [
            {
                "parent": branch.genomes[0].name,
                "child": branch.genomes[1].name,
                "distance": branch.distance,
                "lower_bound": branch.lower_bound,
                "optimal": branch.optimal,
                "directed": directed,
                "events": events,
                "witness": branch.witness,
            }
            for branch, events, directed in zip(
                result.branches, result.shown_events, result.directed, strict=True
            )
        ],
        "ancestors": [
            {
                **genome_json(genome),
                "stability": [
                    s if s == 1 else round(s, SHARE_DIGITS) for s in result.stability[genome.name]
                ],
            }
            for genome in result.ancestors
        ],
    }


def summary(result: "AncestorsResult", written: bool, reference: Genome) -> str:
    """The answer in a few lines, then the tree, if it is small, and its fusions and fissions."""
    lines = []
    if len(result.tree.leaves) <= LEAVES_SHOWN:
        lines += ["", *_outline(result)]
    else:
        lines += ["", "The tree is too large to show; --tree-out, --events and --report give it."]
    if found := list(islice(karyotype_changes(result, reference), CHANGES_SHOWN + 1)):
        lines += ["", f"Changes of karyotype, by the chromosomes of {reference.name}:"]
        lines += [f"  {branch}: {change}" for branch, change in found[:CHANGES_SHOWN]]
        if len(found) > CHANGES_SHOWN:
            lines += ["  and more; --report and --karyotypes give them all."]
    if not written:
        lines += ["", "--out FILE writes the ancestors."]
    return labelled(summary_rows(result)) + "".join(f"{line}\n" for line in lines)


def summary_rows(result: "AncestorsResult") -> list[tuple[str, str]]:
    tree = result.tree
    size = f"{len(tree.leaves):,} leaves, {len(result.branches):,} branches"
    shapes = {count_chromosomes(genome) for genome in result.ancestors}
    made = f"{len(tree.ancestors):,}"
    if len(shapes) == 1 and len(tree.ancestors) > 1:
        made += f", each with {_chromosomes(result.ancestors[0])}"
    return [
        ("Score", f"{result.score} ({_verdict(result)})"),
        *([("Drafts", floor)] if (floor := floor_note(result.genomes)) else []),
        ("Events", _events(result)),
        ("Model", result.model.value),
        ("Shape", result.shape),
        *([result.no_chimeras.row(result.score)] if result.no_chimeras else []),
        ("Tree", f"{size}; {_origin(result)}"),
        ("Ancestors", made),
        ("Stability", _stability(result)),
        ("Time", f"{result.seconds:.2f} s"),
    ]


def _stable_share(shares: Iterable[float]) -> str:
    """The adjacencies that all runs have, rounded down so that 100% means every one."""
    stable = [share == 1 for share in shares]
    return f"{1000 * sum(stable) // len(stable) / 10:g}%" if stable else "100%"


def branch_rows(result: "AncestorsResult") -> Iterator[list[object]]:
    """A header, then each branch."""
    yield ["parent", "child", "distance", "lower_bound", *(f"{kind}s" for kind in Operation)]
    for branch, events in zip(result.branches, result.shown_events, strict=True):
        names = (genome.name for genome in branch.genomes)
        counts = (events and events[kind] for kind in Operation)
        yield [*names, branch.distance, branch.lower_bound, *counts]


def branch_names(result: "AncestorsResult") -> Iterator[str]:
    for (parent, child), directed in zip(result.tree.branches, result.directed, strict=True):
        yield f"{parent} to {child}" if directed else f"between {parent} and {child}"


def karyotype_changes(result: "AncestorsResult", reference: Genome) -> Iterator[tuple[str, str]]:
    """Each fusion, fission and translocation, after the name of its branch."""
    karyotypes = Karyotypes(result.branches, reference)
    branches = zip(branch_names(result), result.branches, result.directed, strict=True)
    for name, branch, directed in branches:
        yield from ((name, change) for change in changes(karyotypes, branch, directed))


def piece_rows(result: "AncestorsResult", reference: Genome) -> Iterator[list[object]]:
    """A header, then each piece of each chromosome, with the nodes from the top down."""
    karyotypes = Karyotypes(result.branches, reference)
    yield list(COLUMNS)
    for genome in {g.name: g for branch in result.branches for g in branch.genomes}.values():
        yield from karyotypes.rows(genome)


def ancestor_rows(result: "AncestorsResult") -> Iterator[list[object]]:
    """A header, then each ancestor, with two leaves whose last common ancestor it is."""
    tree = result.tree
    ends: dict[int, tuple[str, str]] = {}
    for node, below in reversed(list(enumerate(tree.children))):
        name = tree.names[node]
        ends[node] = (ends[below[0]][0], ends[below[-1]][1]) if below else (name, name)
    nodes = {name: node for node, name in enumerate(tree.names)}
    yield ["ancestor", "joins", "genes", "linear", "circular", "stable"]
    for genome in result.ancestors:
        leaves = " and ".join(ends[nodes[genome.name]])
        yield [
            genome.name,
            leaves,
            len(genome),
            *count_chromosomes(genome),
            _stable(result, genome.name),
        ]


def adjacency_rows(result: "AncestorsResult") -> Iterator[list[object]]:
    """A header, then each adjacency of each ancestor. `position` counts the genes before it."""
    sides = ("left_family", "left_strand", "right_family", "right_strand")
    yield ["ancestor", "chromosome", "position", *sides, "stability"]
    for genome in result.ancestors:
        shares = iter(result.stability[genome.name])
        for number, chromosome in enumerate(genome.chromosomes, 1):
            for at, (left, right) in enumerate(adjacencies(chromosome), int(chromosome.circular)):
                share = round(next(shares), SHARE_DIGITS) if result.runs > 1 else None
                yield [genome.name, number, at, *_cells(left), *_cells(right), share]


def _cells(side: Side) -> tuple[str | None, int | None]:
    return (None, None) if side is None else (side[0], 1 if side[1] else -1)


def _verdict(result: "AncestorsResult") -> str:
    where = " on this tree" if result.inferred else ""
    if result.optimal:
        return f"proved optimal{where}"
    cause = _CAUSES[result.stopped]
    return f"no ancestors{where} score below {result.lower_bound}; not proved optimal: {cause}"


def _stability(result: "AncestorsResult") -> str:
    if result.runs < 2:
        return "not measured: the search ended before it could compare runs"
    share = _stable_share(chain.from_iterable(result.stability.values()))
    return f"{share} of their adjacencies are in {compared(result)}"


def compared(result: "AncestorsResult") -> str:
    """The reconstructions that stability counts, and how good they are."""
    variants = counted(result.runs - 1, "variant")
    text = f"the best reconstruction and its {variants} from separate runs"
    if result.score_range is None:
        return text
    low, high = result.score_range
    return f"{text} (all score {low})" if low == high else f"{text} (they score {low} to {high})"


def _origin(result: "AncestorsResult") -> str:
    origin = "inferred from these gene orders" if result.inferred else "as given"
    if outgroup := result.options.get("outgroup"):
        return f"{origin}, and rooted on {outgroup}"
    if result.tree.rooted:
        return origin
    if result.inferred:
        return f"{origin}, and unrooted; --outgroup gives events a direction"
    return f"{origin}, with {result.tree.names[0]} taken as the oldest; --outgroup roots it"


def _stable(result: "AncestorsResult", name: str) -> str:
    measured = name in result.stability and result.runs > 1
    return _stable_share(result.stability[name]) if measured else ""


def _events(result: "AncestorsResult") -> str:
    total = Counter[str]()
    for events, directed in zip(result.shown_events, result.directed, strict=True):
        if events is None:
            return "not all counted"
        total.update(named_steps(events, directed))
    return steps_in_words(total)


def steps_in_words(steps: Counter[str]) -> str:
    """Such as "3 inversions, 1 fusion, 2 fusions or fissions", for `named_steps`."""
    words = [Events(steps).summary()]
    for one, other in OPPOSITES:
        if count := steps[kind := f"{one} or {other}"]:
            words.append(counted(count, kind, f"{one}s or {other}s"))
    return ", ".join(filter(None, words)) or "none"


def _chromosomes(genome: Genome) -> str:
    kinds = zip(("linear", "circular"), count_chromosomes(genome), strict=True)
    return " and ".join(counted(n, f"{kind} chromosome") for kind, n in kinds if n) or "no genes"


def _outline(result: "AncestorsResult") -> Iterator[str]:
    """A row for each node, with the branch above it."""
    tree = result.tree
    genomes = {genome.name: genome for genome in (*result.genomes, *result.ancestors)}
    rows = [["", "distance", "genes", "linear", "circular", "stable"]]
    for node, (name, twig) in enumerate(zip(tree.names, _twigs(tree), strict=True)):
        if name not in genomes:
            rows.append(["(root)", f"{result.branches[0].distance:,}*", "", "", "", ""])
            continue
        distance = ""
        if node:
            joined = tree.rooted and tree.parents[node] == 0
            distance = "*" if joined else f"{result.branches[tree.branch_above[node]].distance:,}"
        counts = (f"{n:,}" for n in (len(genomes[name]), *count_chromosomes(genomes[name])))
        rows.append([twig + name, distance, *counts, _stable(result, name)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *cells in rows:
        yield "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
    if tree.rooted:
        yield "* The root has no genome, so its two branches count as one, without a direction."


def _twigs(tree: Tree) -> Iterator[str]:
    """The lines that lead to each node."""
    yield ""
    indents = [""]
    for node, parent in enumerate(tree.parents[1:], 1):
        last = node == tree.children[parent][-1]
        yield indents[parent] + ("`- " if last else "|- ")
        indents.append(indents[parent] + ("   " if last else "|  "))
