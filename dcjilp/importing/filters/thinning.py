"""Optional ways to thin out gene orders. A filter marks the genes of one genome that stay."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import chain

from dcjilp.genomes.genome import Chromosome, Genome, isomers_of, thinned
from dcjilp.importing.result import Imported
from dcjilp.importing.settings.options import ReadOptions

Filter = Callable[[Genome], Iterable[bool]]


def thin_out(imported: Sequence[Imported], options: ReadOptions) -> None:
    """In the order that the manual gives."""

    def genomes() -> list[Genome]:
        return [item.genome for item in imported]

    if options.align_isomers:
        from dcjilp.importing.filters.isomers import align_isomers, other_isomer

        for at, genome in align_isomers(genomes()).items():
            imported[at].genome = genome
            imported[at].remarks.append("its small single-copy region is turned")
        for item in imported:
            item.genome = replace(item.genome, isomer=other_isomer(item.genome))
    if options.collapse_tandem:
        drop(imported, "in tandem arrays", first_of_tandems)
    if options.max_copies is not None:
        large = large_families(genomes(), options.max_copies)
        drop(imported, "in large families", lambda genome: outside(genome, large))
    if options.balanced:
        uneven = unbalanced_families(genomes())
        drop(imported, "in unbalanced families", lambda genome: outside(genome, uneven))


def drop(imported: Sequence[Imported], reason: str, stays: Filter) -> None:
    for item in imported:
        own, *other = (thinned(genome, stays(genome)) for genome in isomers_of(item.genome))
        item.keep(replace(own, isomer=other[0]) if other else own, reason)


def first_of_tandems(genome: Genome) -> Iterable[bool]:
    """One gene of each run of copies that lie side by side on one strand."""
    return chain.from_iterable(map(_first_of_runs, genome.chromosomes))


def _first_of_runs(chromosome: Chromosome) -> list[bool]:
    genes = list(zip(chromosome.families, chromosome.forward, strict=True))
    keep = [gene != genes[at - 1] for at, gene in enumerate(genes)]
    keep[0] |= not chromosome.circular or not any(keep)
    return keep


def outside(genome: Genome, families: set[str]) -> Iterable[bool]:
    return (family not in families for family in genome.families())


def large_families(genomes: Iterable[Genome], most: int) -> set[str]:
    """The families with more than `most` copies in any genome."""
    return {f for genome in genomes for f, copies in genome.content().items() if copies > most}


def unbalanced_families(genomes: Sequence[Genome]) -> set[str]:
    """The families that do not have the same number of copies in every genome."""
    counts = Counter(entry for genome in genomes for entry in genome.content().items())
    return {family for (family, _), holders in counts.items() if holders < len(genomes)}
