"""The filters `core` and `min_block`, and the account of how much of each genome they leave."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from dcjilp.common.errors import InputError
from dcjilp.common.messages import NAMES_LISTED, counted, listed, tell, warn
from dcjilp.genomes.coordinates import sizes
from dcjilp.genomes.genome import Genome
from dcjilp.importing.blocks.copies import find_repeated_blocks
from dcjilp.importing.blocks.synteny import are_blocks, find_blocks
from dcjilp.importing.filters.thinning import drop
from dcjilp.importing.result import Imported
from dcjilp.importing.settings.block_size import BlockSize, block_size
from dcjilp.importing.settings.options import ReadOptions, as_flags
from dcjilp.importing.settings.ploidy import copies_by_name

# With less, a count says more about what was left out than about the genomes.
LITTLE = 1 / 3


class Left(NamedTuple):
    share: float
    name: str

    def __str__(self) -> str:
        return f"{self.share:.1%} of {self.name}"


def keep_backbone(imported: list[Imported], options: ReadOptions) -> None:
    """A genome of which nothing is left is taken out of `imported`, as it has no true distance."""
    if not imported:
        return
    # Ancestors that were written as blocks may be read beside the genomes that they came from.
    of_genes = [item for item in imported if not (options.min_block and are_blocks(item.genome))]
    items = of_genes or list(imported)
    whole = [item.genome for item in items]
    copies = copies_by_name(options.ploidy)
    ploidies = [copies.get(genome.name, 1) for genome in whole]
    if options.core:
        _keep_core(items, ploidies)
    in_bases, blocks = False, ""
    if options.min_block is not None:
        size = block_size("min_block", options.min_block)
        names = _keep_blocks(items, ploidies, size)
        in_bases, blocks = size.in_bases, f"{counted(len(names), 'block')} with "
        if strange := [
            i.genome.name for i in imported if not names.issuperset(i.genome.families())
        ]:
            raise InputError(
                f"{strange[0]} is made of the blocks of another run; give all the genomes and the "
                "options of that run"
            )
    left = []
    for item, genome in zip(items, whole, strict=True):
        left.append(Left(_share(item, genome, in_bases), genome.name))
        isomer = item.genome.isomer and replace(item.genome.isomer, source=genome.isomer)
        item.genome = replace(item.genome, isomer=isomer, source=genome)
    _account(sorted(left), options, blocks, "the genes' length" if in_bases else "genes")
    imported[:] = [item for item in imported if len(item.genome)]


def _keep_blocks(imported: Sequence[Imported], ploidies: list[int], size: BlockSize) -> set[str]:
    """Returns the blocks' names."""
    stranded = all(item.stranded for item in imported)
    genomes = [item.genome for item in imported]
    if max(ploidies) > 1:
        found = find_repeated_blocks(genomes, ploidies, size, stranded)
    else:
        found = find_blocks(genomes, size, stranded)
    for item, own in zip(imported, found, strict=True):
        item.dropped += Counter({"outside blocks": len(item.genome) - len(own.genes)})
        item.genome, item.blocks = own.genome, own
    return {name for own in found for name in own.genome.families()}


def _keep_core(imported: Sequence[Imported], ploidies: list[int]) -> None:
    """A polyploid may have lost any copy but the last."""
    once = [
        {family for family, copies in item.genome.content().items() if copies <= ploidy}
        for item, ploidy in zip(imported, ploidies, strict=True)
    ]
    core = set.intersection(*once)
    drop(imported, "outside the core", lambda genome: map(core.__contains__, genome.families()))
    if not core:
        fewest = min(zip(map(len, once), (item.genome.name for item in imported), strict=True))
        raise InputError(
            f"no family is in every genome exactly once ({fewest[1]} has {fewest[0]:,} single "
            "genes); check that the families match, or use --min-block in place of --core"
        )


def _share(item: Imported, whole: Genome, in_bases: bool) -> float:
    if item.blocks is None or not in_bases:
        return len(item.blocks.genes if item.blocks else item.genome) / max(len(whole), 1)
    # Aligners give a few long blocks and many tiny ones, so their number says little.
    own, every = ([n for c in g.chromosomes for n in sizes(c)] for g in (item.blocks.source, whole))
    return sum(own[gene] for gene in item.blocks.genes.tolist()) / max(sum(every), 1)


def _account(left: Sequence[Left], options: ReadOptions, blocks: str, unit: str) -> None:
    """One line for the run, with the genomes that lost most first."""
    flags = as_flags({k: v for k, v in options.given().items() if k in ("core", "min_block")})
    if options.core:
        remedy = "use --min-block without --core, as it allows for genes that some genomes lack"
    else:
        remedy = "try a smaller size"
    remedy += ", leave out distant genomes, or name polyploids with --ploidy"
    if empty := [one.name for one in left if not one.share]:
        nothing = f"{flags} leaves nothing of {listed(empty)}"
        if len(left := left[len(empty) :]) < 2:
            raise InputError(f"{nothing}; {remedy}")
        verb = "is" if len(empty) == 1 else "are"
        warn(f"{nothing}, which {verb} left out; a smaller size may keep more")
    shares = ", ".join(map(str, left[:NAMES_LISTED]))
    if rest := left[NAMES_LISTED:]:
        span = " to ".join(dict.fromkeys(f"{one.share:.1%}" for one in (rest[0], rest[-1])))
        shares += f", and {span} of {len(rest):,} more"
    message = f"{flags} leaves {blocks}{shares} (by {unit})"
    if left[0].share < LITTLE:
        warn(f"{message}; with under a third left, the counts miss most of a genome: {remedy}")
    else:
        tell(message)
