"""The steps from one genome to another."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain

import numpy as np

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted, tell
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.genomes import write_genomes
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Chromosome, Genome, read_as_written
from dcjilp.scenarios import output
from dcjilp.scenarios.assumptions import Assumptions, assumptions
from dcjilp.scenarios.branch import BranchEvents
from dcjilp.scenarios.counts import TDRL, TRANSPOSITION, RepeatCounts
from dcjilp.scenarios.course import MAX_STEPS, Course
from dcjilp.scenarios.history import Event, History
from dcjilp.scenarios.layout import Row
from dcjilp.scenarios.options import Prefer, Repeats
from dcjilp.scenarios.repeats import repeat_counts
from dcjilp.scenarios.sites import located, widths
from dcjilp.scenarios.sorting import Move, Sorter
from dcjilp.scenarios.steps import Labels, Step
from dcjilp.scenarios.tables import write_history

MAX_GENES_WRITTEN = 1_000_000_000


class Scenario:
    """One shortest series of operations under a result's witness. There are usually many.

    It has `len()` steps from `start` to `end`, the two genomes of `result` with their genes
    labelled FAMILY_K. A draft is finished there in a way that attains the distance, and `assumed`
    says how, for each draft.

    Args:
        result: Of `distance`.
        repeats: "apart" takes the rearrangements from [the backbone](scenario.md#repeated-genes),
            so that the steps need not number the distance, and "paired" from all pairs. "auto"
            takes the former where copies would cause most of them.
        prefer: "inversion", "transposition" or "tdrl", where [several readings](history.md) take
            as many steps. "auto" takes the one that fits the genomes.
        as_written: Decide nothing.
        quiet: Do not say what was decided.
    """

    def __init__(
        self,
        result: DistanceResult,
        *,
        repeats: Repeats | str = Repeats.AUTO,
        prefer: Prefer | str = Prefer.AUTO,
        as_written: bool = False,
        quiet: bool = False,
    ) -> None:
        result = arguments.instance("result", result, DistanceResult)
        repeats = arguments.choice("repeats", repeats, Repeats)
        prefer = arguments.choice("prefer", prefer, Prefer)
        as_written = arguments.boolean("as_written", as_written) or read_as_written(result.genomes)
        quiet = arguments.boolean("quiet", quiet)
        if result.distance > MAX_STEPS:
            raise InputError(
                f"the scenario has {result.distance:,} steps, over the limit of {MAX_STEPS:,}; "
                "compare fewer chromosomes, or synteny blocks"
            )
        if as_written:
            repeats = Repeats.PAIRED if repeats == Repeats.AUTO else repeats
        else:
            prefer = prefer.fitted(result.genomes)
        self._result, self._course = result, Course.of(result, repeats, prefer)
        if self._course.apart and repeats == Repeats.AUTO and not quiet:
            tell(
                "copies of repeated families would cause most of the rearrangements, so these come "
                f"from the single-copy genes, which need {counted(result.core_distance, 'step')}, "
                "and the repeats are counted apart; --repeats paired overrides this"
            )

    @property
    def start(self) -> Genome:
        """The first genome, with each gene labelled."""
        return self._ends[0]

    @property
    def end(self) -> Genome:
        """The second genome, with the same labels."""
        return self._ends[1]

    @cached_property
    def assumed(self) -> tuple[Assumptions, ...]:
        """For each draft, how it was finished."""
        return tuple(
            assumptions(self._result.genomes[side], scaffolds, self._labels)
            for side, scaffolds in self._course.finished.items()
        )

    @cached_property
    def repeats(self) -> RepeatCounts | None:
        """The copies that `moved`, or were `gained` or `lost`, if they are counted apart."""
        return repeat_counts(self._course.result) if self._course.apart else None

    @cached_property
    def history(self) -> tuple[Event, ...]:
        """The same steps as events, with their places."""
        return self._history().events

    def __len__(self) -> int:
        return self._length

    def steps(self) -> Iterator[Step]:
        """The operations, in order."""
        return (self._labels.step(move) for move, _ in self._course.moves())

    def kinds(self) -> Iterator[str]:
        """The kind of event that each step belongs to, but for those counted apart."""
        moves = (move for move, _ in self._course.moves() if not move.repeats)
        return (
            TDRL if m.tdrl else TRANSPOSITION if m.transposition else m.operation.value
            for m in moves
        )

    def genomes(self) -> Iterator[Genome]:
        """`start`, then the genome after each step. The last has the chromosomes of `end`."""
        yield self.start
        # Rows are never changed in place, so one that is still there need not be read again.
        known: dict[tuple[int, bool], tuple[Row, Chromosome]] = {}
        for number, (move, sorter) in enumerate(self._course.moves(), 1):
            known = {
                (key := (id(row), circular)): known.get(key)
                or (row, self._labels.chromosome(row[::2], circular))
                for row, circular in sorter.chromosomes()
            }
            chromosomes = tuple(chromosome for _, chromosome in known.values())
            name = f"step_{number}_{move.operation}"
            yield Genome(name, chromosomes if number < len(self) else self.end.chromosomes)

    def summary(self) -> str:
        """The text that `dcjilp scenario` prints."""
        return "".join(self.summary_lines())

    def summary_lines(self) -> Iterator[str]:
        """The same a line at a time, since the whole can be large."""
        described = []

        def noted() -> Iterator[tuple[Move, Sorter]]:
            for move, sorter in self._course.moves():
                described.append(output.describe(self._labels.step(move)))
                yield move, sorter

        history = self._history(noted())
        lines = output.text_lines(self._result, self.assumed, history, described)
        return (f"{line}\n" for line in lines)

    def to_json(self) -> str:
        """The text that `--json` prints."""
        return "".join(self.json_pieces())

    def json_pieces(self) -> Iterator[str]:
        """The same a step at a time."""
        return output.json_pieces(
            self._result, self.assumed, self.steps(), self.repeats, self._course.prefer
        )

    def write_genomes(self, target: Source) -> None:
        """Write `genomes()` as UniMoG."""
        if (genes := len(self) * max(len(self.start), len(self.end))) > MAX_GENES_WRITTEN:
            message = f"it would hold {genes:,} genes, over the limit of {MAX_GENES_WRITTEN:,}"
            raise InputError(f"{message}; use --json for the steps alone", str(target))
        write_genomes(self.genomes(), target)

    def write_history(self, target: Source) -> None:
        """Write `history` as a TSV table or, if the name ends in .bed, along the first genome."""
        write_history(self._history(), target, max(self._result.genomes, key=located))

    def _history(self, moves: Iterator[tuple[Move, Sorter]] | None = None) -> History:
        told = BranchEvents(self._course, moves or self._course.moves())
        names = [genome.name for genome in told.genomes]
        return History([told.result], [told], [True], names, widths)

    @cached_property
    def _length(self) -> int:
        return sum(1 for _ in self._course.moves()) if self._course.apart else self._result.distance

    # Labels take most of a short scenario's time, and counting its steps needs none.
    @cached_property
    def _relabelled(self) -> tuple[Genome, Genome]:
        return self._course.result.relabelled()

    @cached_property
    def _labels(self) -> Labels:
        return Labels(list(dict.fromkeys(chain(*(g.families() for g in self._relabelled)))))

    @cached_property
    def _ends(self) -> list[Genome]:
        ends = list(self._relabelled)
        for side, scaffolds in self._course.finished.items():
            read = (self._labels.chromosome(np.array(s.entries()), s.circular) for s in scaffolds)
            ends[side] = Genome(ends[side].name, tuple(read))
        return ends
