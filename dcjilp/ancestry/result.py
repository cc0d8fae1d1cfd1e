"""What a search for ancestors returns."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property, partial
from itertools import chain, islice
from typing import Any

from dcjilp.ancestry import tables
from dcjilp.ancestry.history.duplications import (
    Ranges,
    changes_after_duplication,
    duplication_rows,
    lost_duplicates,
)
from dcjilp.ancestry.history.events import counts_of, events_on
from dcjilp.ancestry.history.fusions import Change, changes
from dcjilp.ancestry.history.karyotypes import Karyotypes
from dcjilp.ancestry.history.places import Numbers, folded, nodes
from dcjilp.ancestry.history.support import event_support, trust, variant_homes
from dcjilp.ancestry.history.widths import TreeWidths
from dcjilp.ancestry.search.chimeras import NoChimeras
from dcjilp.ancestry.search.stability import Comparison
from dcjilp.ancestry.search.steps import StepReport
from dcjilp.common import arguments
from dcjilp.common.messages import counted, labelled, listed, percentage
from dcjilp.distances.drafts import floor_note
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.newick import newick, write_tree
from dcjilp.formats.results import envelope, genome_json, json_line
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import count_chromosomes
from dcjilp.genomes.tree import Tree
from dcjilp.scenarios.branch import BranchEvents
from dcjilp.scenarios.counts import RepeatCounts, StepCounts, in_words
from dcjilp.scenarios.findings import finding_rows
from dcjilp.scenarios.history import Event, History
from dcjilp.scenarios.options import Prefer, Repeats
from dcjilp.scenarios.tables import write_history

# The outline of a larger tree, or a longer list of fusions, would push the score off the screen.
LEAVES_SHOWN = CHANGES_SHOWN = 24
_CAUSES = {
    "stalled": "the search stalled",
    "time": "the search stopped at its limit",
    "interrupt": "interrupted",
}


@dataclass(frozen=True, eq=False)
class AncestorsResult:
    """No ancestors on `tree`, with a most parsimonious gene content, score below `lower_bound`.

    Attributes:
        tree: The tree, with the ancestors' names.
        inferred: Whether no tree was given.
        shape: Which chromosomes an ancestor was allowed.
        branches: For each of `tree.branches`, a distance whose `genomes` are the parent and the
            child. Across a [duplication](duplications.md), the parent has each chromosome as many
            times as `multiplicities` says.
        lower_bound: The proved bound on `score`.
        stability: By an ancestor's name, the share of the `runs` that have each of its adjacencies.
            A linear chromosome has one before each gene and one at its end, and a circle one after
            each gene.
        runs: How many reconstructions were compared: this one and its variants, each with the
            alternatives of one run that cost nothing or little.
        stopped: Why the search ended: "bound", "stalled", "time" or "interrupt".
        seconds: The time taken.
        options: Those of the search.
        first: The name of the default reference: the first finished genome that was given.
        variant_scores: The score of each variant.
        no_chimeras: If the shape ruled out chimeras, its `unconstrained_score` is the least score
            seen with them allowed.
        told: The events that there was time for, as summaries, tables and pictures show them.
        inputs: The leaves as they were given, of which `genomes` may be the backbones.
        comparison: The other reconstructions, if support can be had from them.
        statistics: The seconds and the gain of each step of the search.
        backbone: If [repeats were left out](ancestors.md#repeated-genes) of `genomes`, the copies
            that moved, or were gained or lost, on each branch.
        chromosome_ranges: With duplications, by an ancestor's name, the fewest and the most
            chromosomes that it was seen to have at this `score`.
        elements: With `paint`, the elements that name and colour chromosomes.
        unsearched: The ancestors that had no run, for lack of time, and are only a first guess.
    """

    tree: Tree
    inferred: bool
    shape: str
    branches: tuple[DistanceResult, ...]
    lower_bound: int
    stability: dict[str, tuple[float, ...]]
    runs: int
    stopped: str
    seconds: float
    told: tuple[BranchEvents | None, ...] = ()
    options: Mapping[str, object] = field(default_factory=dict)
    first: str | None = None
    variant_scores: tuple[int, ...] = ()
    no_chimeras: NoChimeras | None = None
    statistics: tuple[StepReport, ...] = ()
    backbone: tuple[RepeatCounts, ...] | None = None
    inputs: tuple[Genome, ...] = ()
    comparison: Comparison | None = None
    elements: Genome | None = None
    chromosome_ranges: Ranges = field(default_factory=dict)
    unsearched: tuple[str, ...] = ()

    @property
    def model(self) -> Model:
        """The model that was asked for."""
        return self.branches[0].model

    @property
    def ancestors(self) -> tuple[Genome, ...]:
        """The genomes of the inner nodes, from the top down."""
        return self._named(self.tree.ancestors)

    @property
    def genomes(self) -> tuple[Genome, ...]:
        """The genomes of the leaves, from left to right."""
        return self._named(self.tree.leaves)

    @property
    def score(self) -> int:
        """The least summed distance found."""
        return sum(branch.distance for branch in self.branches)

    @property
    def optimal(self) -> bool:
        """Whether `score` is proved to be the least possible on this tree."""
        return self.score == self.lower_bound

    @property
    def score_range(self) -> tuple[int, int] | None:
        """The lowest and highest score of the reconstructions that `stability` compares, if any."""
        scores = (self.score, *self.variant_scores)
        return (min(scores), max(scores)) if self.variant_scores else None

    @property
    def directed(self) -> tuple[bool, ...]:
        """For each branch, whether its parent is known to be the older end."""
        return self.tree.directions

    @property
    def multiplicities(self) -> tuple[int, ...]:
        """For each branch, the copies that a duplication makes of its parent, or else 1."""
        return self.tree.branch_multiplicities

    @cached_property
    def lost_duplicates(self) -> tuple[int, ...]:
        """For each branch, the copies that it loses at no cost, as a duplication came before."""
        return lost_duplicates(self.tree, self.branches)

    @property
    def measured_tree(self) -> Tree:
        """The tree, with distances as lengths."""
        return self.tree.with_lengths([branch.distance for branch in self.branches])

    @property
    def newick(self) -> str:
        """The tree as text, with the ancestors' names and the distances."""
        return newick(self.measured_tree)

    @cached_property
    def events(self) -> tuple[StepCounts | None, ...]:
        """For each branch, the steps of one scenario by kind, or None if that is too long."""
        return counts_of(self.branches, self._all_told)

    @cached_property
    def counted(self) -> tuple[StepCounts | None, ...]:
        """The `events` that there was time for, as summaries, tables and pictures show them."""
        return counts_of(self.branches, self.told or self._all_told)

    @property
    def history(self) -> tuple[Event, ...]:
        """Every [event](history.md), with its branch, its places and its support."""
        return self._whole_history.events

    @cached_property
    def shown_history(self) -> History:
        """That of the events that there was time for."""
        return self._history(self.told or self._all_told)

    @property
    def repeats(self) -> tuple[RepeatCounts | None, ...]:
        """For each branch, the copies of repeated families, if they are counted apart."""
        return self.backbone or tuple(own.repeats if own else None for own in self.counted)

    @cached_property
    def painted(self) -> Karyotypes | None:
        """With `paint`, each node's chromosomes as pieces of the `elements`."""
        return Karyotypes(self.branches, self.elements) if self.elements else None

    @property
    def measured_stability(self) -> tables.Stability:
        """`stability`, or nothing if no runs were compared."""
        return self.stability if self.runs > 1 else {}

    def summary(self, written: bool = False, reference: str | None = None) -> str:
        """The text that `dcjilp ancestors` prints, with a hint unless they were `written`.

        Fusions and fissions are named by the chromosomes of `reference`, a leaf or an ancestor.
        """
        return _summary(self, written, self.reference_genome(reference))

    def to_json(self) -> str:
        """The text that `--json` prints, which `verify` checks."""
        return json_line(_as_json(self))

    def write_tree(self, target: Source) -> None:
        """Write `newick`."""
        write_tree(self.measured_tree, arguments.path("target", target))

    def write_events(self, target: Source) -> None:
        """Write each branch's events as a TSV table."""
        save_tsv(tables.branch_rows(self.tree, self.branches, self.counted), target)

    def write_history(self, target: Source, reference: str | None = None) -> None:
        """Write `history` as a TSV table or, if the name ends in .bed, along `reference`."""
        # Its places are in bases, which no ancestor has.
        along = self.reference_genome(self.first if reference is None else reference)
        write_history(self._whole_history, target, along)

    def write_stability(self, target: Source) -> None:
        """Write each ancestral adjacency's stability as a TSV table."""
        save_tsv(tables.adjacency_rows(self.ancestors, self.measured_stability), target)

    def write_karyotypes(self, target: Source, reference: str | None = None) -> None:
        """Write each node's chromosomes as a TSV table of pieces of those of `reference`."""
        source = self.reference_genome(reference)
        save_tsv(tables.piece_rows(self.branches, self.elements or source), target)

    def reference_genome(self, reference: str | None = None) -> Genome:
        """The leaf or ancestor of this name, or else the first finished genome that was given.

        With duplications, the default is the ancestor before the first.
        """
        before = (self.tree.names[self.tree.parents[node]] for node, _ in self.tree.duplications)
        default = next(before, self.first or self.tree.leaves[0])
        name = default if reference is None else arguments.label("reference", reference)
        if name not in (*self.tree.leaves, *self.tree.ancestors):
            raise arguments.refusal("reference", name, "the name of a leaf or an ancestor")
        return self._named((name,))[0]

    @cached_property
    def _all_told(self) -> tuple[BranchEvents | None, ...]:
        repeats = Repeats(str(self.options.get("repeats", Repeats.AUTO)))
        prefer = Prefer(str(self.options.get("prefer", Prefer.AUTO)))
        told = self.told or (None,) * len(self.branches)
        return tuple(
            own or events_on(branch, repeats, prefer)
            for branch, own in zip(self.branches, told, strict=True)
        )

    @cached_property
    def _whole_history(self) -> History:
        return self.shown_history if all(self.counted) else self._history(self._all_told)

    def _history(self, told: tuple[BranchEvents | None, ...]) -> History:
        support = partial(event_support, self.comparison) if self.comparison else None
        widths = TreeWidths(self.branches)
        return History(
            folded(self.branches), told, self.directed, self.tree.leaves, widths, support
        )

    def _named(self, names: tuple[str, ...]) -> tuple[Genome, ...]:
        return tuple(map(nodes(self.branches).__getitem__, names))


def _as_json(result: AncestorsResult) -> dict[str, Any]:
    """All that is needed to check the answer against its input later."""
    return {
        "score": result.score,
        "lower_bound": result.lower_bound,
        "optimal": result.optimal,
        "interrupted": result.stopped == "interrupt",
        "model": result.model.value,
        "shape": result.shape,
        "backbone": result.backbone is not None,
        **(result.no_chimeras.as_json() if result.no_chimeras else {}),
        "tree": result.newick.strip(),
        "inferred": result.inferred,
        "genomes": result.tree.leaves,
        "search": {
            "runs": result.runs,
            "stopped": result.stopped,
            "score_range": result.score_range,
            "unsearched": result.unsearched,
        },
        "statistics": list(map(asdict, result.statistics)),
        **envelope("ancestors", result.inputs or result.genomes, result.options, result.seconds),
        "branches": [
            {
                "parent": branch.genomes[0].name,
                "child": branch.genomes[1].name,
                "distance": branch.distance,
                "lower_bound": branch.lower_bound,
                "optimal": branch.optimal,
                "directed": directed,
                "multiplicity": times,
                "lost_duplicates": lost,
                "events": events,
                "repeats": repeats and repeats._asdict(),
                "witness": branch.witness,
            }
            for branch, directed, times, lost, events, repeats in zip(
                result.branches,
                result.directed,
                result.multiplicities,
                result.lost_duplicates,
                result.counted,
                result.repeats,
                strict=True,
            )
        ],
        "ancestors": [
            {
                **genome_json(genome),
                "chromosome_range": result.chromosome_ranges.get(genome.name),
                "stability": [
                    s if s == 1 else round(s, tables.SHARE_DIGITS)
                    for s in result.stability[genome.name]
                ],
            }
            for genome in result.ancestors
        ],
    }


def _summary(result: AncestorsResult, written: bool, reference: Genome) -> str:
    """The answer in a few lines, then the tree, if it is small, and its fusions and fissions."""
    lines = []
    if len(result.tree.leaves) <= LEAVES_SHOWN:
        lines += [
            "",
            *tables.outline(
                result.tree, result.branches, result.measured_stability, result.chromosome_ranges
            ),
        ]
    else:
        lines += ["", "The tree is too large to show; --tree-out, --events and --report give it."]
    if result.painted:
        named = result.painted.labels
        lines += ["", "Chromosomes, by the painted elements:"]
        for genome in result.ancestors[:LEAVES_SHOWN]:
            lines += [f"  {genome.name}: {', '.join(name for _, name in sorted(named(genome)))}"]
    if found := list(islice(karyotype_changes(result, reference), CHANGES_SHOWN + 1)):
        by = "painted elements" if result.elements else f"chromosomes of {reference.name}"
        lines += ["", f"Changes of karyotype, by the {by}:"]
        lines += [
            f"  {branch}: {text}" + (f"; support {percentage(support)}" if support else "")
            for branch, (text, support) in found[:CHANGES_SHOWN]
        ]
        if len(found) > CHANGES_SHOWN:
            lines += ["  and more; --report and --karyotypes give them all."]
    if not written:
        lines += ["", "--out FILE writes the ancestors."]
    return labelled(summary_rows(result)) + "".join(f"{line}\n" for line in lines)


def summary_rows(result: AncestorsResult) -> list[tuple[str, str]]:
    tree = result.tree
    size = f"{len(tree.leaves):,} leaves, {len(result.branches):,} branches"
    shapes = {count_chromosomes(genome) for genome in result.ancestors}
    made = f"{len(tree.ancestors):,}"
    if len(shapes) == 1 and len(tree.ancestors) > 1:
        made += f", each with {_chromosomes(result.ancestors[0])}"
    events = [(c, d) for c, d in zip(result.counted, result.directed, strict=True) if c]
    return [
        ("Score", f"{result.score} ({_verdict(result)})"),
        *([("Drafts", floor)] if (floor := floor_note(result.genomes)) else []),
        ("Events", in_words(events) if all(result.counted) else "not all counted"),
        *([("", others)] if (others := _other_readings(result)) else []),
        *([("Repeats", _repeats(result))] if any(result.repeats) else []),
        *duplication_rows(tree, result.branches, result.chromosome_ranges),
        *(finding_rows(result.shown_history) if all(result.counted) else []),
        ("Model", result.model.value),
        ("Shape", result.shape),
        *(result.no_chimeras.rows(result.score, tree.ancestors) if result.no_chimeras else []),
        ("Tree", f"{size}; {_origin(result)}"),
        ("Ancestors", made),
        *([("", _unsearched(result))] if result.unsearched else []),
        ("Stability", _stability(result)),
        ("Time", f"{result.seconds:.2f} s"),
    ]


def karyotype_changes(result: AncestorsResult, reference: Genome) -> Iterator[tuple[str, Change]]:
    """Each fusion, fission and translocation, after the name of its branch."""
    reference = result.elements or reference
    karyotypes = result.painted or Karyotypes(result.branches, reference)
    # A variant need not keep to the linkage groups, and so has no say on them.
    linked = result.no_chimeras.linked if result.no_chimeras else ()

    def variants(genome: Genome) -> list[Numbers]:
        known = None if genome.name in linked else result.comparison
        return variant_homes(known, genome) if known else []

    for branch, directed, times in zip(
        result.branches, result.directed, result.multiplicities, strict=True
    ):
        parent, child = (genome.name for genome in branch.genomes)
        if parent in result.unsearched or child in result.unsearched:
            continue
        name = f"{parent} to {child}" if directed else f"between {parent} and {child}"
        found = (
            changes(karyotypes, branch, directed, variants, parent in linked or child in linked)
            if times == 1
            else changes_after_duplication(result.branches, reference, branch, variants)
        )
        for text, support in found:
            if support and result.comparison:
                support *= trust(result.comparison, branch.genomes)
            yield name, Change(text, support)


def compared(result: AncestorsResult) -> str:
    """The reconstructions that stability counts, and how good they are."""
    variants = counted(result.runs - 1, "variant")
    text = f"the best reconstruction and its {variants} from separate runs"
    if result.score_range is None:
        return text
    low, high = result.score_range
    return f"{text} (all score {low})" if low == high else f"{text} (they score {low} to {high})"


def _verdict(result: AncestorsResult) -> str:
    where = " on this tree" if result.inferred else ""
    if result.optimal:
        return f"proved optimal{where}"
    cause = _CAUSES[result.stopped]
    return f"no ancestors{where} score below {result.lower_bound}; not proved optimal: {cause}"


def _other_readings(result: AncestorsResult) -> str:
    events = (event for branch in filter(None, result.told) for event in branch.rearrangements)
    others = Counter(event.alternative for event in events if event.alternative)
    return "; ".join(f"--prefer {kind} reads {n:,} otherwise" for kind, n in others.items())


def _repeats(result: AncestorsResult) -> str:
    apart = list(filter(None, result.repeats))
    total = RepeatCounts(*map(sum, zip(*apart, strict=True))).summary(directed=False)
    if result.backbone:
        return f"{total}; they are in neither the score nor the ancestors"
    return f"{total}; on {counted(len(apart), 'branch', 'branches')} they are not among the events"


def _unsearched(result: AncestorsResult) -> str:
    return (
        f"there was no time to search {listed(result.unsearched)}; a first guess has too many "
        "chromosomes, so no change of karyotype is read from it"
    )


def _stability(result: AncestorsResult) -> str:
    if result.runs < 2:
        return "not measured: the search ended before it could compare runs"
    share = tables.stable_share(chain.from_iterable(result.stability.values()))
    return f"{share} of their adjacencies are in {compared(result)}"


def _origin(result: AncestorsResult) -> str:
    origin = "inferred from these gene orders" if result.inferred else "as given"
    if outgroup := result.options.get("outgroup"):
        return f"{origin}, and rooted on {outgroup}"
    if not result.tree.directed:
        return f"{origin}, and unrooted; --outgroup gives events a direction"
    return origin if result.tree.rooted else f"{origin}, with {result.tree.names[0]} as the root"


def _chromosomes(genome: Genome) -> str:
    kinds = zip(("linear", "circular"), count_chromosomes(genome), strict=True)
    return " and ".join(counted(n, f"{kind} chromosome") for kind, n in kinds if n) or "no genes"
