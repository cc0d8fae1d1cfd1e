"""What an import returns: genomes, and an account of what became of their genes."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted
from dcjilp.formats.genomes import OutputFormat, write_genomes
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genomes.genome import Genome

if TYPE_CHECKING:
    from dcjilp.importing.blocks.synteny import Blocks

# Relatives have most of their genes in common.
LEAST_SHARED = 0.5
NO_BLOCKS = "there are no blocks to list; add --min-block with a size, such as 5 (genes) or 300kb"
# Reasons for leaving a gene out that surprise nobody, or that a decision has told of.
EXPECTED = (
    (ISOFORMS := "as further isoforms"),
    (OTHER_TYPES := "of other types"),
    (PSEUDOGENES := "as pseudogenes"),
    (OTHER_CHROMOSOMES := "on other chromosomes"),
    (SHORT_SEQUENCES := "on short sequences"),
    (UNPLACED := "as unplaced in some genome"),
    (SPRAWLING := "as spanning many others"),
)


@dataclass
class Imported:
    """A gene order, and an account of the genes that did not get into it as they were."""

    genome: Genome
    dropped: Counter[str] = field(default_factory=Counter)
    remarks: list[str] = field(default_factory=list)
    # Whether an annotation's families were to come from gene names, and whether they are names.
    by_name: bool = False
    named: bool = False
    # False if the file gave no strands, so that only blocks have a direction.
    stranded: bool = True
    # The genes behind the genome, where that is one of synteny blocks.
    blocks: "Blocks | None" = None
    # The families of genes that span many others.
    sprawling: tuple[str, ...] = ()

    @classmethod
    def of_order(cls, genome: Genome) -> "Imported":
        return cls(genome, named=True)

    def keep(self, genome: Genome, reason: str) -> None:
        """Take what a filter has left of the genome."""
        self.dropped = self.dropped + Counter({reason: len(self.genome) - len(genome)})
        self.genome = genome

    @property
    def reasons(self) -> str:
        return ", ".join(f"{count:,} {reason}" for reason, count in self.dropped.items())


@dataclass(frozen=True, eq=False)
class ImportResult:
    """What `import_genomes` returns.

    `merges` has, for each name that others were unified to, the genes of each spelling.
    """

    imported: Sequence[Imported]
    merges: Mapping[str, Mapping[str, int]]
    sources: Sequence[Source]

    @property
    def genomes(self) -> list[Genome]:
        """As `read_genomes` returns them."""
        return [item.genome for item in self.imported]

    @cached_property
    def shared(self) -> list[float]:
        """For each genome, the share of its genes whose family another genome has."""
        seen: set[str] = set()
        shared: set[str] = set()
        genes = [item.blocks.source if item.blocks else item.genome for item in self.imported]
        for genome in genes if self.imported[1:] else ():
            families = set(genome.families())
            shared |= seen & families
            seen |= families
        return [sum(map(shared.__contains__, g.families())) / max(len(g), 1) for g in genes]

    def summary(self) -> str:
        """Each merge of names, then a line for each genome."""
        return "".join(f"{line}\n" for line in self._lines())

    def write(self, target: Source, format: OutputFormat = "unimog") -> None:
        """Write the genomes. For "gredo", `target` is a folder, and families become numbers."""
        if format != "gredo":
            return write_genomes(self._saved(format), target, format)
        from dcjilp.formats.gredo_folder import write_gredo_folder

        write_gredo_folder(self.genomes, str(arguments.path("target", target)), self.sources)

    def write_blocks(self, target: Source) -> None:
        """Write the genes of each block that `min_block` made, as a TSV table."""
        found = [item.blocks for item in self.imported if item.blocks is not None]
        if not found:
            raise InputError(NO_BLOCKS)
        from dcjilp.importing.blocks.listing import block_rows

        save_tsv(block_rows(found), target)

    def _saved(self, format: OutputFormat) -> list[Genome]:
        """Other programs take a remark in UniMoG for part of the name. So a topology is not called
        unknown there if a relative could have shown a circle, and did not."""
        return [
            replace(g, chromosomes=tuple(replace(c, assumed=False) for c in g.chromosomes))
            if format == "unimog"
            and share >= LEAST_SHARED
            and any(c.assumed for c in g.chromosomes)
            else g
            for g, share in zip(self.genomes, self.shared, strict=True)
        ]

    def _lines(self) -> Iterator[str]:
        for name, spellings in sorted(self.merges.items()):
            merged = ", ".join(f"{spelling} ({count:,})" for spelling, count in spellings.items())
            yield f"merged into {name}: {merged}"
        for item, share in zip(self.imported, self.shared, strict=True):
            genome = item.genome
            circles = sum(chromosome.circular for chromosome in genome.chromosomes)
            noun = "contig" if genome.draft else "chromosome"
            kept = f"{counted(len(item.blocks.genes if item.blocks else genome), 'gene')} kept"
            facts = [
                f"{counted(len(genome.chromosomes), noun)} ({circles:,} circular)",
                f"{kept} in {counted(len(genome), 'block')}" if item.blocks else kept,
                f"{item.dropped.total():,} dropped"
                + (f" ({item.reasons})" if item.dropped else ""),
            ]
            if self.imported[1:]:
                facts.append(f"{share:.1%} in a family with another genome")
            yield f"{genome.name}: {'; '.join([', '.join(facts), *item.remarks])}"
