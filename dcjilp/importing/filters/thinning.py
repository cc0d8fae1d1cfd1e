"""Optional ways to thin out gene orders. A filter marks the genes of one genome that stay."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import chain

from dcjilp.common.messages import listed, warn
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names, thinned
from dcjilp.importing.decisions.drafts import warn_of_drafts
from dcjilp.importing.decisions.polyploids import warn_of_polyploids
from dcjilp.importing.filters.isomers import align_isomers
from dcjilp.importing.result import Imported
from dcjilp.importing.sequence_names import name_matches
from dcjilp.importing.settings.options import ReadOptions

Mask = list[list[bool]]

NAMES_LISTED = 10


def apply_filters(imported: Sequence[Imported], options: ReadOptions, closed: set[str]) -> None:
    """Set the topologies and thin out the genomes, in the order that the manual gives.

    `closed` names the genomes whose linear sequences an option makes circles of.
    """
    include, exclude, circles = options.chromosomes, options.exclude_chromosomes, options.circular

    def genomes() -> list[Genome]:
        return [item.genome for item in imported]

    def thin(reason: str, keep: Callable[[Genome], Mask]) -> None:
        for item in imported:
            before = len(item.genome)
            item.genome = select(item.genome, keep(item.genome))
            item.dropped += Counter({reason: before - len(item.genome)})

    if patterns := [*include, *exclude, *circles]:
        _check_patterns(genomes(), patterns)
    for item in imported if options.topology or circles else ():
        topology = options.topology_of(item.genome.draft, len(item.genome.chromosomes))
        item.genome = with_topology(item.genome, topology, circles)
    if include or exclude:
        thin("on other chromosomes", lambda genome: on_chromosomes(genome, include, exclude))
    if least := options.min_genes:
        thin("on short sequences", lambda g: [[len(c) >= least] * len(c) for c in g.chromosomes])
    for item in imported:
        if item.genome.draft and all(c.circular for c in item.genome.chromosomes):
            item.genome = replace(item.genome, draft=False)
    warn_of_drafts(genomes(), closed)
    if options.align_isomers:
        for at, genome in align_isomers(genomes()).items():
            imported[at].genome = genome
            imported[at].remarks.append("its small single-copy region is turned")
    if options.collapse_tandem:
        thin("in tandem arrays", first_of_tandems)
    if options.max_copies is not None:
        large = large_families(genomes(), options.max_copies)
        thin("in large families", lambda genome: outside(genome, large))
    if options.balanced:
        uneven = unbalanced_families(genomes())
        thin("in unbalanced families", lambda genome: outside(genome, uneven))


def apply_backbone(imported: Sequence[Imported], options: ReadOptions) -> None:
    """The last filters. Signs of a misread are sought before them, among the genes."""
    if options.core or options.min_block:
        from dcjilp.importing.filters.backbone import keep_backbone

        keep_backbone(imported, options)
    else:
        warn_of_polyploids([item.genome for item in imported])


def _check_patterns(genomes: Sequence[Genome], patterns: Sequence[str]) -> None:
    names = list(dict.fromkeys(name for genome in genomes for name in chromosome_names(genome)))
    for pattern in patterns:
        if not any(name_matches(name, [pattern]) for name in names):
            warn(f"no chromosome is named {pattern!r}; the names are {listed(names, NAMES_LISTED)}")


def select(genome: Genome, mask: Mask) -> Genome:
    """The genome with only the marked genes, and without chromosomes that have none."""
    return thinned(genome, chain.from_iterable(mask))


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
    return replace(genome, chromosomes=tuple(chromosomes))
