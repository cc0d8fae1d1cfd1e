"""Optional ways to thin out gene orders. A filter marks the genes of one genome that stay."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from itertools import chain

from dcjilp.genome import Chromosome, Genome, chromosome_names, thinned

Mask = list[list[bool]]


def select(genome: Genome, mask: Mask) -> Genome:
    """The genome with only the marked genes, and without chromosomes that have none."""
    return thinned(genome, chain.from_iterable(mask))


def name_matches(name: str, patterns: Iterable[str]) -> bool:
    """Match with wildcards. The prefix "chr" and an accession's version may be left out."""
    forms = {name, name.removeprefix("chr"), f"chr{name}", name.rpartition(".")[0] or name}
    return any(pattern == name or fnmatchcase(f, pattern) for pattern in patterns for f in forms)


def on_chromosomes(genome: Genome, include: Sequence[str], exclude: Sequence[str]) -> Mask:
    return [
        [(not include or name_matches(name, include)) and not name_matches(name, exclude)] * len(c)
        for name, c in zip(chromosome_names(genome), genome.chromosomes, strict=True)
    ]


def first_of_tandems(genome: Genome) -> Mask:
    """One gene of each run of copies that lie side by side on one strand."""
    return [_first_of_runs(chromosome) for chromosome in genome.chromosomes]


def _first_of_runs(chromosome: Chromosome) -> list[bool]:
    genes = list(zip(chromosome.families, chromosome.forward, strict=True))
    keep = [gene != genes[at - 1] for at, gene in enumerate(genes)]
    keep[0] |= not chromosome.circular or not any(keep)
    return keep


def outside(genome: Genome, families: set[str]) -> Mask:
    return [[family not in families for family in c.families] for c in genome.chromosomes]


def large_families(genomes: Iterable[Genome], most: int) -> set[str]:
    """The families with more than `most` copies in any genome."""
    return {f for genome in genomes for f, copies in genome.content().items() if copies > most}


def unbalanced_families(genomes: Sequence[Genome]) -> set[str]:
    """The families that do not have the same number of copies in every genome."""
    counts = Counter(entry for genome in genomes for entry in genome.content().items())
    return {family for (family, _), holders in counts.items() if holders < len(genomes)}


def with_topology(genome: Genome, topology: str | None, circles: Sequence[str]) -> Genome:
    """Make every chromosome "linear" or "circular" if asked, and then the named ones circular."""
    chromosomes = []
    for name, chromosome in zip(chromosome_names(genome), genome.chromosomes, strict=True):
        circular = chromosome.circular if topology is None else topology == "circular"
        chromosomes.append(replace(chromosome, circular=circular or name_matches(name, circles)))
    return Genome(genome.name, tuple(chromosomes))
