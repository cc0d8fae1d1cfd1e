"""Marking the genomes that are drafts, and noticing those that should have been marked."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from itertools import accumulate

import numpy as np

from dcjilp.common.errors import InputError
from dcjilp.common.messages import listed, unknown_name, warn
from dcjilp.genomes.genome import Chromosome, Genome

# What assemblers call their pieces, and the accessions of whole-genome shotgun projects.
_CONTIG = re.compile(
    r"contig|(?<![a-z])(node|edge|ctg|tig|[pu]tg|k\d+)_?\d|^(NZ_)?[A-Z]{4}([A-Z]{2})?\d{8}", re.I
)
_SCAFFOLD = re.compile(r"scaf|^chrUn|^Un|_random$|unloc|unplaced|^N[TW]_\d", re.I)
# Finished replicons: by accession in RefSeq and GenBank, or by word.
_REPLICON = re.compile(r"^(NC_|(NZ_)?(C[MP]|A[EP]))\d{6}|^(chr|LG)|chromosome|plasmid", re.I)
# Chromosomes of eukaryotes go by these too, but so do the contigs of some assemblers.
_NUMERAL = re.compile(r"\d\d?[A-Z]?|[IVX]+|[WYZ]", re.I)

# A scrap has at most this share of the genes of a typical sequence. A bird's least chromosome,
# or a small linear plasmid, may be one too, so a tail takes several: fewer if their names say so.
SCRAP_SHARE, FEWEST_SCRAPS, FEWEST_NAMED = 0.02, 8, 3
# Beside a sequence with this share of the genes, the others are plasmids or scraps.
NEARLY_WHOLE = 0.9
# Random breaks give sizes that vary as much as their mean. Most karyotypes stay far below that.
UNEVEN = 0.7
# Fewer sequences than these are a karyotype: uneven ones beside further evidence, uneven ones
# alone (birds have about 40), and any (a butterfly has over 200).
FEW, MANY_UNEVEN, MANY = 8, 50, 300
# Relatives seldom differ by these factors in their number of chromosomes.
MORE_UNEVEN, MORE = 5, 12
# Prokaryotes have a gene every 1,000 bases or so, and even yeasts only every 2,000.
DENSE_BASES = 1500
# As many as a warning can list, and as one would type.
GENOMES_NAMED, NAMES_TYPED = 20, 3


def named_drafts(names: Collection[str], patterns: Sequence[str]) -> set[str]:
    """The genomes that --draft names."""
    found = set()
    for pattern in patterns:
        wild = pattern.replace("[", "[[]")
        matching = [pattern] if pattern in names else [n for n in names if fnmatchcase(n, wild)]
        if not matching:
            raise InputError(unknown_name(pattern, names), "--draft")
        found.update(matching)
    return found


def warn_of_drafts(genomes: Sequence[Genome], closed: Collection[str] = ()) -> None:
    """One warning for each sign. An option has made circles of the `closed` genomes' sequences."""
    suspects = [g for g in genomes if len(g.chromosomes) >= FEWEST_NAMED and not g.draft]
    if not suspects:
        return
    bodies = [_body(genome) for genome in genomes if len(genome)]
    fewest = min(map(len, bodies))
    beside_circle = any(all(c.circular for c in b) and len(b) < FEW for b in bodies)
    drafts: dict[bool, list[Genome]] = {False: [], True: []}
    tails = {}
    for genome in filter(len, suspects):
        pieces = _Pieces.of(genome, genome.name in closed)
        if pieces.are_contigs(fewest, beside_circle):
            drafts[genome.name in closed].append(genome)
        elif pieces.have_tail:
            tails[genome.name] = pieces.scraps
    for circles, found in drafts.items():
        if found:
            _warn_of_contigs(found, circles)
    if tails:
        which = [f"{name} ({len(scraps):,})" for name, scraps in tails.items()]
        least = 1 + max(len(scrap) for scraps in tails.values() for scrap in scraps)
        effect = "is made a circle" if tails.keys() & {*closed} else "counts as a chromosome"
        warn(
            f"{listed(which, GENOMES_NAMED)}: very short sequences look like unplaced scaffolds or "
            f"contigs, and each {effect}; leave them out with --min-genes {least}, or if the long "
            "ones are contigs too, give --draft"
        )


def _warn_of_contigs(genomes: Sequence[Genome], circles: bool) -> None:
    which = [f"{genome.name} ({len(genome.chromosomes):,} sequences)" for genome in genomes]
    effect = (
        "--topology circular makes a circle of each contig"
        if circles
        else "each break between contigs counts as a rearrangement"
    )
    names = ",".join(g.name for g in genomes) if len(genomes) <= NAMES_TYPED else "NAMES (or '*')"
    look = "look like drafts" if which[1:] else "looks like a draft"
    warn(
        f"{listed(which, GENOMES_NAMED)} {look}, and {effect}; to count only what the contigs "
        f"prove, give --draft {names}"
    )


def _body(genome: Genome) -> list[Chromosome]:
    """The sequences that are no scraps. The typical one holds the middle gene, as for an N50."""
    sizes = sorted(map(len, genome.chromosomes))
    half = sum(sizes) / 2
    typical = next(
        size for size, sum_ in zip(sizes, accumulate(sizes), strict=True) if sum_ >= half
    )
    return [c for c in genome.chromosomes if len(c) > SCRAP_SHARE * typical]


@dataclass(frozen=True)
class _Pieces:
    """The sequences of a genome that nothing shows to be finished."""

    large: list[Chromosome]
    scraps: list[Chromosome]
    genes: int
    dense: bool

    @classmethod
    def of(cls, genome: Genome, closed: bool) -> "_Pieces":
        body = _body(genome)
        bases = sum(max(map(max, c.spans or ()), default=0) for c in body)
        dense = 0 < bases < DENSE_BASES * sum(map(len, body))

        def is_open(sequence: Chromosome) -> bool:
            name = sequence.name or ""
            finished = _REPLICON.search(name) or (not dense and _NUMERAL.fullmatch(name))
            return (closed or not sequence.circular) and not (finished and not _is_piece(name))

        least = min(map(len, body))
        pieces = [c for c in genome.chromosomes if c and is_open(c)]
        large, scraps = ([c for c in pieces if (len(c) >= least) == big] for big in (True, False))
        return cls(large, scraps, len(genome), dense)

    def are_contigs(self, fewest: int, beside_circle: bool) -> bool:
        """`fewest` is the least number of chromosomes in the run."""
        sizes = list(map(len, self.large))
        count = len(sizes)
        if 2 * sum(sizes) < self.genes or max(sizes) > NEARLY_WHOLE * self.genes:
            return False
        named = sum(bool(_CONTIG.search(c.name or "")) for c in self.large)
        if 2 * named > count >= FEWEST_NAMED:
            return True
        if count < FEW or 2 * max(sizes) > self.genes:
            return False
        if beside_circle or count >= min(MANY, MORE * fewest):
            return True
        uneven = bool(np.std(sizes) > UNEVEN * np.mean(sizes))
        return uneven and (self.dense or count >= min(MANY_UNEVEN, MORE_UNEVEN * fewest))

    @property
    def have_tail(self) -> bool:
        named = sum(_is_piece(scrap.name or "") for scrap in self.scraps)
        return len(self.scraps) >= FEWEST_SCRAPS or named >= FEWEST_NAMED


def _is_piece(name: str) -> bool:
    return bool(_CONTIG.search(name) or _SCAFFOLD.search(name))
