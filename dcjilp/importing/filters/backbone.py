"""The filters `core` and `min_block`, and the account of how much of each genome they leave."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted, listed, tell, warn
from dcjilp.genomes.coordinates import sizes
from dcjilp.genomes.genome import Genome, isomers_of, thinned
from dcjilp.importing.blocks.synteny import find_blocks
from dcjilp.importing.result import Imported
from dcjilp.importing.settings.block_size import block_size
from dcjilp.importing.settings.options import ReadOptions, as_flags

# With less, a count says more about what was left out than about the genomes.
LITTLE = 1 / 3
GENOMES_LISTED = 6


class Left(NamedTuple):
    share: float
    name: str

    def __str__(self) -> str:
        return f"{self.share:.1%} of {self.name}"


def keep_backbone(imported: Sequence[Imported], options: ReadOptions) -> None:
    if not imported:
        return
    whole = [item.genome for item in imported]
    if options.core:
        _keep_core(imported)
    kept = [len(item.genome) for item in imported]
    totals, unit, blocks = list(map(len, whole)), "genes", ""
    if options.min_block is not None:
        size = block_size("min_block", options.min_block)
        genomes = [item.genome for item in imported]
        found = find_blocks(genomes, size, all(item.stranded for item in imported))
        for item, own in zip(imported, found, strict=True):
            item.dropped += Counter({"outside blocks": len(item.genome) - len(own.genes)})
            item.genome, item.blocks = own.genome, own
        kept = [len(own.genes) for own in found]
        if size.in_bases:
            # Aligners give a few long blocks and many tiny ones, so their number says little.
            lengths = [_lengths(own.source) for own in found]
            kept = [
                sum(map(lengths[at].__getitem__, f.genes.tolist())) for at, f in enumerate(found)
            ]
            totals, unit = [sum(_lengths(genome)) for genome in whole], "the genes' length"
        names = {name for own in found for name in own.genome.families()}
        blocks = f"{counted(len(names), 'block')} with "
    for item, genome in zip(imported, whole, strict=True):
        isomer = item.genome.isomer and replace(item.genome.isomer, source=genome.isomer)
        item.genome = replace(item.genome, isomer=isomer, source=genome)
    left = [Left(k / total, g.name) for k, total, g in zip(kept, totals, whole, strict=True)]
    _account(sorted(left), options, blocks, unit)


def _keep_core(imported: Sequence[Imported]) -> None:
    once = [{f for f, copies in item.genome.content().items() if copies == 1} for item in imported]
    core = set.intersection(*once)
    for item in imported:
        before = len(item.genome)
        own, *other = (
            thinned(g, map(core.__contains__, g.families())) for g in isomers_of(item.genome)
        )
        item.genome = replace(own, isomer=other[0] if other else None)
        item.dropped += Counter({"outside the core": before - len(item.genome)})
    if not core:
        fewest = min(zip(map(len, once), (item.genome.name for item in imported), strict=True))
        raise InputError(
            f"no family is in every genome exactly once ({fewest[1]} has {fewest[0]:,} single "
            "genes); check that the families match, or use --min-block in place of --core"
        )


def _lengths(genome: Genome) -> list[int]:
    return [bases for chromosome in genome.chromosomes for bases in sizes(chromosome)]


def _account(left: Sequence[Left], options: ReadOptions, blocks: str, unit: str) -> None:
    """One line for the run, with the genomes that lost most first."""
    flags = as_flags({k: v for k, v in options.given().items() if k in ("core", "min_block")})
    if options.core:
        remedy = "use --min-block without --core, as it allows for genes that some genomes lack"
    else:
        remedy = "try a smaller size"
    remedy += ", or leave out genomes that are distant or have most genes twice"
    if empty := [one.name for one in left if not one.share]:
        raise InputError(f"{flags} leaves nothing of {listed(empty, GENOMES_LISTED)}; {remedy}")
    shares = ", ".join(map(str, left[:GENOMES_LISTED]))
    if rest := left[GENOMES_LISTED:]:
        span = " to ".join(dict.fromkeys(f"{one.share:.1%}" for one in (rest[0], rest[-1])))
        shares += f", and {span} of {len(rest):,} more"
    message = f"{flags} leaves {blocks}{shares} (by {unit})"
    if left[0].share < LITTLE:
        warn(f"{message}; with under a third left, the counts miss most of a genome: {remedy}")
    else:
        tell(message)
