"""Which genomes are in contigs. Names never suffice, as finished genomes keep an assembler's."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from statistics import fmean, pstdev

from dcjilp.genomes.coordinates import extent
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.genomes.topology import CHROMOSOME_BASES, bases
from dcjilp.importing.decisions.decision import FEW, Decision, some
from dcjilp.importing.decisions.relatives import (
    Relatives,
    ends,
    is_dense,
    neighbours,
    single_in_both,
)
from dcjilp.importing.model import Annotation
from dcjilp.importing.run import Run
from dcjilp.importing.sequence_names import is_piece, is_replicon
from dcjilp.importing.sequences.fasta import is_assembly
from dcjilp.importing.settings.selection import Address

# A scrap has at most this share of the genes of a typical sequence.
SCRAP_SHARE = 0.02
# Borrelia has 22 replicons, and hardly any plasmid is under 1,000 bases.
MOST_REPLICONS, SMALLEST_PLASMID = 25, 1000
# Random breaks give sizes that vary as much as their mean. Most karyotypes stay far below that.
UNEVEN = 0.7
# Fewer sequences than these are a karyotype: uneven ones (birds have about 40), and any (a
# butterfly has over 200).
MANY_UNEVEN, MANY = 50, 300
# Relatives seldom differ by these factors in their number of chromosomes: uneven ones with the
# names of contigs, uneven ones, and any.
MORE_NAMED, MORE_UNEVEN, MORE = 2, 5, 12
# With fewer genes, a mobile element could put two plasmids end to end.
FEWEST_JOINED = 3


def assemblies(run: Run) -> Decision | None:
    """FASTA, before its genes are called, as a circle has some across its origin."""
    settled = run.selection.drafts | run.selection.finished
    found = [
        name
        for name, annotation in run.annotations.items()
        if is_assembly(annotation) and name not in settled and _is_unclosed(annotation, run)
    ]
    return _decision(found, run)


def contigs(run: Run) -> Decision | None:
    genomes = (item.genome for item in run.subjects)
    suspects = [g for g in genomes if g.chromosomes[1:] and not (g.draft or g.finished)]
    if not suspects:
        return None
    relatives = Relatives(run.genomes)
    found = [genome.name for genome in suspects if _is_broken(genome, run, relatives)]
    closed = any(is_assembly(run.annotations.get(name)) for name in found)
    return _decision(found, run, anew=closed)


def unclaimed(genome: Genome, run: Run) -> list[Chromosome]:
    """The sequences whose names do not say that they are whole chromosomes or plasmids."""
    annotation = run.annotations.get(genome.name)
    titles = {s.name: s.description for s in annotation.sequences} if annotation else {}
    names = [(c.ids and c.name) or "" for c in genome.chromosomes]
    # The numbers of contigs run on where those of chromosomes stop.
    numerals = not is_dense(genome) and "100" not in names
    return [
        c
        for c, name in zip(genome.chromosomes, names, strict=True)
        if not is_replicon(f"{name} {titles.get(name, '')}".strip(), numerals)
    ]


def n50(genome: Genome) -> int:
    """The genes of the sequence that holds the middle gene, if they are sorted by size."""
    sizes, half = sorted(map(len, genome.chromosomes)), len(genome) / 2
    return next((n for n, sum_ in zip(sizes, accumulate(sizes), strict=True) if sum_ >= half), 0)


def _decision(names: list[str], run: Run, anew: bool = False) -> Decision | None:
    if not names:
        return None
    which = some(f"{name} ({len(run.contents[name]):,} sequences)" for name in names)
    line = f"read as drafts, whose breaks cost nothing: {which}; --finished NAMES counts the breaks"
    return Decision({"draft": names}, line, anew)


def _is_named(at: Address, run: Run) -> bool:
    """Whether the user has given its topology, which no contig has."""
    return at in run.given.circles or at in run.given.lines


def _is_unclosed(annotation: Annotation, run: Run) -> bool:
    sequences = annotation.sequences
    loose = [
        s
        for s in sequences
        if not (s.topology_stated or _is_named((annotation.name, s.name), run))
        and not is_replicon(f"{s.name} {s.description}")
    ]
    # An assembler that marks the circles would have marked these too.
    if loose and any(s.circular for s in sequences) and run.options.topology is None:
        return True
    return _are_too_many([s.length for s in loose], [s.length for s in sequences])


def _are_too_many(loose: Sequence[int], every: Sequence[int]) -> bool:
    """Whether sequences of these lengths cannot be a prokaryote's chromosomes and plasmids."""
    if len(loose) > MOST_REPLICONS or (len(loose) > 2 and min(loose) < SMALLEST_PLASMID):
        return True
    return len(loose) >= FEW and 2 * max(every) < sum(every)


def _is_broken(genome: Genome, run: Run, relatives: Relatives) -> bool:
    dense = is_dense(genome)
    annotation = run.annotations.get(genome.name)
    loose = [
        c
        for c in unclaimed(genome, run)
        if (c.assumed or not c.circular) and not _is_named((genome.name, c.name or ""), run)
    ]
    if len(loose) < 2:
        return False
    called = is_assembly(annotation)
    if dense and not called and _is_uneven(loose):
        lengths = [extent(c) for c in loose]
        if _are_too_many(lengths, [extent(c) for c in genome.chromosomes]):
            return True
    prokaryote = called or (dense and bases(genome) >= CHROMOSOME_BASES)
    # A few bare chromosomes beside a circle are a textbook's example, and meant as they stand.
    plausible = len(loose) >= FEW or loose[0].ids is not None
    witnesses = list(relatives.of(genome))
    for other in witnesses:
        hosts = [c for c in other.chromosomes if prokaryote or (c.circular and plausible)]
        if hosts and _are_joined(genome, loose, other, hosts):
            return True
    return not prokaryote and _is_no_karyotype(genome, loose, witnesses or run.genomes)


def _is_no_karyotype(genome: Genome, loose: list[Chromosome], others: list[Genome]) -> bool:
    """Scraps are left out of account: beside whole chromosomes they are unplaced scaffolds."""
    pieces = _without_scraps(genome, loose)
    sizes, count = list(map(len, pieces)), len(pieces)
    if count < FEW or not 2 * max(sizes) <= len(genome) <= 2 * sum(sizes):
        return False
    best = min(filter(len, others), key=lambda g: len(_without_scraps(g, g.chromosomes)))
    fewest = len(_without_scraps(best, best.chromosomes))
    if count >= min(MANY, MORE * fewest):
        return True
    named = 2 * sum(is_piece(c.name or "") for c in pieces) > count
    more = MORE_NAMED if named else MORE_UNEVEN
    return _is_uneven(pieces) and count >= min(MANY_UNEVEN, more * fewest)


def _without_scraps(genome: Genome, sequences: Sequence[Chromosome]) -> list[Chromosome]:
    largest_scrap = SCRAP_SHARE * n50(genome)
    return [c for c in sequences if len(c) > largest_scrap]


def _is_uneven(sequences: Sequence[Chromosome]) -> bool:
    sizes = list(map(len, sequences))
    return pstdev(sizes) > UNEVEN * fmean(sizes)


def _are_joined(
    genome: Genome, pieces: list[Chromosome], other: Genome, hosts: Sequence[Chromosome]
) -> bool:
    """Whether the other genome has two of these pieces end to end, with most of their genes."""
    shared = single_in_both(genome.content(), other.content())
    home = {family: at for at, c in enumerate(hosts) for family in c.families if family in shared}
    owner, least = {}, FEWEST_JOINED if len(pieces) < FEW else 1
    for at, piece in enumerate(pieces):
        row = ends(piece, shared)
        held = Counter(home.get(family) for family, _ in row[::2])
        for end in row[:1] + row[-1:]:
            there = held[home.get(end[0])]
            if there >= least and 2 * there > len(piece):
                owner[end] = at
    return any(
        owner[one] != owner[two]
        for host in hosts
        for one, two in neighbours(host, shared)
        if one in owner and two in owner
    )
