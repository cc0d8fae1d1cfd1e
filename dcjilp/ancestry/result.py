"""What a search for ancestors returns."""

from dataclasses import dataclass
from functools import cached_property

from dcjilp.ancestry.events import Events, count_events
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.newick import newick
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
    # Stands in for `events`, from a caller that could not wait for them all.
    counted: tuple[Events, ...] | None = None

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
        return self.counted or tuple(count_events(self.branches))

    def _named(self, names: tuple[str, ...]) -> tuple[Genome, ...]:
        genomes = {genome.name: genome for branch in self.branches for genome in branch.genomes}
        return tuple(genomes[name] for name in names)
