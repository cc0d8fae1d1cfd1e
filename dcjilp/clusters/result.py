"""What a run of `cluster` returns."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from dcjilp.clusters.links import Link, Pairs
from dcjilp.clusters.naming import Changes
from dcjilp.clusters.rules import Rules
from dcjilp.common.messages import NAMES_LISTED, counted, labelled, listed, percent
from dcjilp.formats.text import Source
from dcjilp.matrices.settings import UNKNOWN

# What is new since the last run is the finding, so more of it is named than in other messages.
CHANGES_LISTED = 100


class Plasmid(NamedTuple):
    """A row of [the table](cluster.md#the-table): `genome`, `community`, `type` and `hub`.

    The type of a hub is None.
    """

    genome: str
    community: str
    type: str | None
    hub: bool


@dataclass(frozen=True, eq=False)
class ClusterResult:
    """What `cluster` returns. It yields a `Plasmid` for each genome, in their order.

    Attributes:
        plasmids: The same, as a list.
        rules: The `min_shared`, `threshold` and other numbers that were used.
        changes: With `previous`, what became of its types.
        errors: Why pairs failed, if any did. They count as undecided.
        resumed: How many pairs of gene orders came from the checkpoint.
        seconds: The time taken.
        pairs: What `links` and `undecided` are read from.
        checkpoint: The file that keeps the finished pairs, if any.
        notes: What the summary says of drafts, and of plasmids without genes.
    """

    plasmids: list[Plasmid] = field(repr=False)
    rules: Rules
    changes: Changes | None
    errors: list[str]
    resumed: int
    seconds: float
    pairs: Pairs = field(repr=False)
    checkpoint: Source | None = None
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.plasmids)

    def __iter__(self) -> Iterator[Plasmid]:
        return iter(self.plasmids)

    def links(self) -> Iterator[Link]:
        """A `Link` for each pair that is linked or undecided, in the order of the input."""
        return self.pairs.links(self.pairs.linked | self.pairs.undecided, identical=True)

    def undecided(self) -> Iterator[Link]:
        """The pairs that may be within the threshold. The types were made without them."""
        return self.pairs.links(self.pairs.undecided, identical=False)

    def summary(self) -> str:
        """The text that `dcjilp cluster` ends with."""
        return labelled(self.summary_rows())

    def summary_rows(self) -> Iterator[tuple[str, str]]:
        """The same as labels and texts."""
        pairs, rules = self.pairs, self.rules
        types = Counter(plasmid.type for plasmid in self if plasmid.type)
        communities = counted(len({p.community for p in self}), "community", "communities")
        largest, single = max(types.values(), default=0), list(types.values()).count(1)
        sizes = f"the largest has {counted(largest, 'plasmid')}"
        sizes += f", and {single:,} only one" if single and largest > 1 else ""
        yield "Plasmids", f"{len(self):,} in {communities}"
        yield "Types", f"{len(types):,}; {sizes}"
        hubs = sorted(plasmid.genome for plasmid in self if plasmid.hub)
        yield "Hubs", f"{len(hubs):,}, without a type: {listed(hubs)}" if hubs else "none"
        related = pairs.count(np.ones_like(pairs.linked)) + pairs.identical()
        linked = pairs.count(pairs.linked) + pairs.identical()
        yield (
            "Pairs",
            f"{related:,} share {percent(rules.min_shared)} of the smaller one's genes; "
            f"{linked:,} of them are within {counted(rules.threshold, 'event')}",
        )
        if self.changes is not None:
            yield from _changes(self.changes)
        yield from self._doubts()
        resumed = f" ({self.resumed:,} from {self.checkpoint})" if self.resumed else ""
        yield "Time", f"{self.seconds:.1f} s, with {counted(len(pairs.first), 'distance')}{resumed}"

    def _doubts(self) -> Iterator[tuple[str, str]]:
        pairs = self.pairs
        if count := pairs.count(pairs.undecided):
            some = [f"{a} and {b}" for a, b, *_ in islice(self.undecided(), NAMES_LISTED)]
            remedy = "A longer --time-limit may settle them"
            if (pairs.upper == UNKNOWN).any():
                remedy = "Run the same command again"
            yield (
                "Undecided",
                f"{counted(count, 'pair')} may be linked, and the types were made without: "
                f"{listed(some, total=count)}. {remedy}",
            )
        yield from (("Error", error) for error in self.errors[:NAMES_LISTED])
        yield from (("Note", note) for note in self.notes)


def _changes(changes: Changes) -> Iterator[tuple[str, str]]:
    yield "Kept", f"the names of {counted(len(changes.kept), 'type')}"
    kinds = {
        "New": changes.new,
        "Merged": [f"{old} into {now}" for old, now in changes.merged.items()],
        "Split": [f"{now} from {old}" for now, old in changes.split.items()],
        "Gone": changes.gone,
        "Moved": changes.moved,
    }
    for label, names in kinds.items():
        if names:
            yield label, listed(names, CHANGES_LISTED)
