"""What a search for ancestors returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from dcjilp import arguments
from dcjilp.ancestry import output
from dcjilp.ancestry.events import Events, count_events
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.newick import newick, write_tree
from dcjilp.formats.results import json_line
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genome import Genome
from dcjilp.tree import Tree


@dataclass(frozen=True, eq=False)
class AncestorsResult:
    """No ancestors on `tree`, with a most parsimonious gene content, score below `lower_bound`.

    `branches` holds the distance from parent to child for each of `tree.branches`. `stability`
    holds, by an ancestor's name, a share for each of its adjacencies in order: that of the `runs`
    equally good reconstructions which have it. `stopped` is "bound", "stalled", "time" or
    "interrupt".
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
    # The genome that was given first, by which pictures are painted.
    first: str | None = None

    @property
    def model(self) -> Model:
        return self.branches[0].model

    @property
    def ancestors(self) -> tuple[Genome, ...]:
        """The genomes of `tree.ancestors`."""
        return self._named(self.tree.ancestors)

    @property
    def genomes(self) -> tuple[Genome, ...]:
        """The genomes of `tree.leaves`."""
        return self._named(self.tree.leaves)

    @property
    def score(self) -> int:
        return sum(branch.distance for branch in self.branches)

    @property
    def optimal(self) -> bool:
        """Whether `score` is proved to be the least possible on this tree."""
        return self.score == self.lower_bound

    @property
    def measured_tree(self) -> Tree:
        """The tree, with distances as lengths."""
        return self.tree.with_lengths([branch.distance for branch in self.branches])

    @property
    def newick(self) -> str:
        return newick(self.measured_tree)

    @cached_property
    def events(self) -> tuple[Events, ...]:
        """For each branch, the steps of one scenario by kind, or None if that is too long."""
        known = self.counted or (None,) * len(self.branches)
        late = count_events(b for b, events in zip(self.branches, known, strict=True) if not events)
        return tuple(events or next(late) for events in known)

    @property
    def shown_events(self) -> tuple[Events, ...]:
        return self.counted or self.events

    def summary(self, written: bool = False) -> str:
        """The text that `dcjilp ancestors` prints, with a hint unless they were `written`."""
        return output.summary(self, written)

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

    def _named(self, names: tuple[str, ...]) -> tuple[Genome, ...]:
        genomes = {genome.name: genome for branch in self.branches for genome in branch.genomes}
        return tuple(genomes[name] for name in names)
