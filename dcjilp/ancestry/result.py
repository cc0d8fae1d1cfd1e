"""What a search for ancestors returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from dcjilp.ancestry import output
from dcjilp.ancestry.history.events import Events, count_events
from dcjilp.ancestry.search.chimeras import NoChimeras
from dcjilp.common import arguments
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.newick import newick, write_tree
from dcjilp.formats.results import json_line
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.tree import Tree


@dataclass(frozen=True, eq=False)
class AncestorsResult:
    """No ancestors on `tree`, with a most parsimonious gene content, score below `lower_bound`.

    Attributes:
        tree: The tree, with the ancestors' names.
        inferred: Whether no tree was given.
        shape: Which chromosomes an ancestor was allowed.
        branches: For each of `tree.branches`, a distance whose `genomes` are the parent and the
            child.
        lower_bound: The proved bound on `score`.
        stability: By an ancestor's name, the share of the `runs` that have each of its adjacencies.
            A linear chromosome has one before each gene and one at its end, and a circle one after
            each gene.
        runs: How many reconstructions were compared: this one and its variants, each with the
            alternatives of one run that cost nothing or little.
        stopped: Why the search ended: "bound", "stalled", "time" or "interrupt".
        seconds: The time taken.
        counted: The `events` that there was time for.
        options: Those of the search.
        first: The name of the default reference.
        variant_scores: The score of each variant.
        no_chimeras: If the shape ruled out chimeras, its `unconstrained_score` is the least score
            seen with them allowed.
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
    # The `events` that there was time for, which are those of summaries, tables and pictures.
    counted: tuple[Events, ...] | None = None
    options: Mapping[str, object] = field(default_factory=dict)
    # The default reference: the first finished genome that was given.
    first: str | None = None
    variant_scores: tuple[int, ...] = ()
    # What it cost to rule out chimeras, if the shape did so.
    no_chimeras: NoChimeras | None = None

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

    @cached_property
    def directed(self) -> tuple[bool, ...]:
        """For each branch, whether its parent is known to be the older end."""
        if self.tree.rooted:
            return (False,) + (True,) * (len(self.branches) - 1)
        return (not self.inferred,) * len(self.branches)

    @property
    def measured_tree(self) -> Tree:
        """The tree, with distances as lengths."""
        return self.tree.with_lengths([branch.distance for branch in self.branches])

    @property
    def newick(self) -> str:
        """The tree as text, with the ancestors' names and the distances."""
        return newick(self.measured_tree)

    @cached_property
    def events(self) -> tuple[Events, ...]:
        """For each branch, the steps of one scenario by kind, or None if that is too long."""
        known = self.counted or (None,) * len(self.branches)
        late = count_events(b for b, events in zip(self.branches, known, strict=True) if not events)
        return tuple(events or next(late) for events in known)

    @property
    def shown_events(self) -> tuple[Events, ...]:
        """The `events` as summaries, tables and pictures show them."""
        return self.counted or self.events

    def summary(self, written: bool = False, reference: str | None = None) -> str:
        """The text that `dcjilp ancestors` prints, with a hint unless they were `written`.

        Fusions and fissions are named by the chromosomes of `reference`, a leaf or an ancestor.
        """
        return output.summary(self, written, self.reference_genome(reference))

    def to_json(self) -> str:
        """The text that `--json` prints, which `verify` checks."""
        return json_line(output.as_json(self))

    def write_tree(self, target: Source) -> None:
        """Write `newick`."""
        write_tree(self.measured_tree, arguments.path("target", target))

    def write_events(self, target: Source) -> None:
        """Write each branch's events as a TSV table."""
        save_tsv(output.branch_rows(self), target)

    def write_stability(self, target: Source) -> None:
        """Write each ancestral adjacency's stability as a TSV table."""
        save_tsv(output.adjacency_rows(self), target)

    def write_karyotypes(self, target: Source, reference: str | None = None) -> None:
        """Write each node's chromosomes as a TSV table of pieces of those of `reference`."""
        save_tsv(output.piece_rows(self, self.reference_genome(reference)), target)

    def reference_genome(self, reference: str | None = None) -> Genome:
        """The leaf or ancestor of this name, or else the first finished genome that was given."""
        default = self.first or self.tree.leaves[0]
        name = default if reference is None else arguments.label("reference", reference)
        if name not in (*self.tree.leaves, *self.tree.ancestors):
            raise arguments.refusal("reference", name, "the name of a leaf or an ancestor")
        return self._named((name,))[0]

    def _named(self, names: tuple[str, ...]) -> tuple[Genome, ...]:
        genomes = {genome.name: genome for branch in self.branches for genome in branch.genomes}
        return tuple(genomes[name] for name in names)
