"""One name for each plastid and mitochondrial gene, however a record spells it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path

from dcjilp.genomes.genome import Genome
from dcjilp.importing.annotations.trna import Trna, parse_trna
from dcjilp.importing.model import MITOCHONDRION, PLASTID, Gene, Sequence

# No cell gets by on so few genes, so such a genome is an organelle's or a virus's.
SMALL_GENOME = 400
# Standard genes other than these: enough to show an organelle, and enough for a whole one.
# Animals have 15 at most, and nematodes and flatworms 14. Green plants have about 60.
_COMMON = ("trn", "rps", "rpl")
_EVIDENT = 10
# About as many kinds as an organelle has.
_TRNAS = 30
_COMPLETE = {MITOCHONDRION: 13, PLASTID: 45}

_DECORATION = re.compile(
    r"^(?:[35]'[-_ ]?|mt[-:]|\u03c8|gene[-_:]|putative )"
    r"|(?:'|\*+|[-_ (]+(?:gene|cds|fragment|pseudo(?:gene)?|partial|"
    r"(?:exon|copy|part)[-_ ]?\d|[35]'?[-_ ]?end|ir[ab])\)?)$",
    re.IGNORECASE,
)
COPY_NUMBER = re.compile(r"(?<=\w\w\w)[-_@#]\d(?=(\(...\))?$)|(?<=\))[-_]\d$")
# These would otherwise pass for trnA.
_ANY_TRNA = re.compile(r"tRNA([-_.]?\d+)?|trna[-_.]?\d+")
_NUMERALS = {"i": "1", "ii": "2", "iii": "3", "iv": "4", "ivl": "4l", "v": "5", "vi": "6"}
_SUBUNIT = r"(?:subunit|chain|polypeptide|protein)?"
# Products after folding. Each group is named for the start of the name that it completes.
_PRODUCTS = re.compile(
    rf"cytochromec?oxidasec?{_SUBUNIT}(?P<cox>\d|i+)"
    rf"|nadh?(?:dehydrogenase|ubiquinoneoxidoreductase)?{_SUBUNIT}(?P<nad>\dl?|[iv]+l?)"
    rf"|atp(?:ase|synth(?:et)?ase)(?:f[0o1])?{_SUBUNIT}(?P<atp>\d)"
    r"|(?:30s|smallsubunit)?ribosomalproteins(?P<rps>\d+)"
    r"|(?:50s|largesubunit)?ribosomalproteinl(?P<rpl>\d+)"
    r"|photosystemii(?:reactioncenter)?protein(?P<psb>[h-ntz])"
    r"|nadhplastoquinoneoxidoreductasesubunit(?P<ndh>[a-k])"
)
_NO_GENE = re.compile(
    r"(putative)?(dloop|controlregion|a?trichregion|noncodingregion|n?cr|o[hl]|reporigin"
    r"|originof.*replication|lsc|ssc|ir[ab]?|invertedrepeat[ab]?)\d?[a-z]?"
)


def fold(name: str) -> str:
    """A name without case or punctuation, and with one spelling of "ribosomal RNA"."""
    return re.sub("ribosomalrna|rdna", "rrna", "".join(filter(str.isalnum, name)).casefold())


@cache
def _standard(organelle: str) -> dict[str, str]:
    """The standard name for each folded spelling."""
    names: dict[str, str] = {}
    for line in Path(__file__).with_name("organelle_names.tsv").read_text("utf-8").splitlines():
        if line.startswith(organelle):
            _, standard, *synonyms = line.split("\t")
            names |= {fold(name): name for name in standard.split()}
            names |= {fold(synonym): standard for synonym in synonyms}
    return names


@cache
def _anticodons(organelle: str) -> dict[str, list[str]]:
    """The usual anticodons of each amino acid."""
    anticodons = defaultdict(list)
    for spelling in _standard(organelle):
        if found := re.fullmatch(r"trn(fm|[a-z])([acgu]{3})", spelling):
            anticodons[found[1]].append(found[2].upper())
    return anticodons


@lru_cache(maxsize=4096)
def identify(name: str, organelle: str, decoding: str = "") -> str | Trna | None:
    """The known gene of this organelle that a text names, if any."""
    if _ANY_TRNA.fullmatch(name):
        return None
    known = _standard(organelle)
    plain = _DECORATION.sub("", name)
    # Without its copy number first, or rpl2_2 would fold to rpl22.
    for spelling in dict.fromkeys((COPY_NUMBER.sub("", plain), name, plain)):
        if trna := parse_trna(spelling, _anticodons(organelle), decoding):
            return trna
        if standard := known.get(folded := fold(spelling)):
            return standard
        if product := _PRODUCTS.fullmatch(folded):
            number = product[product.lastgroup or 0]
            return known.get(f"{product.lastgroup}{_NUMERALS.get(number, number)}")
    if len(parts := re.split(r"\s*[;/|]\s*", name)) > 1:
        names = {identify(part, organelle, decoding) for part in parts}
        # A bare trnE beside trnE-UUC says nothing else.
        names -= {Trna(one.letter) for one in names if isinstance(one, Trna) and one.anticodon}
        return names.pop() if len(names) == 1 else None
    return None


def spell(gene: str | Trna, organelle: str) -> str:
    """The standard name of a known gene."""
    return _standard(organelle).get(fold(str(gene)), str(gene))


def standard_name(name: str, organelle: str, decoding: str = "") -> str | None:
    """The standard name of a gene, or None if it is not a known gene of this organelle."""
    if known := identify(name, organelle, decoding):
        return spell(known, organelle)
    return name.lower() if re.fullmatch(r"(orf|ycf)\d+", name, re.IGNORECASE) else None


def identities(gene: Gene, organelle: str) -> Iterator[str | Trna]:
    """The known genes that a gene's name, product and hints stand for, in that order."""
    for text in filter(None, (gene.name, gene.product, *gene.hints)):
        # Where the feature is a tRNA, "L1" and "Leu" are enough.
        spellings = (text, f"trn{text}", f"tRNA-{text}") if gene.kind == "tRNA" else (text,)
        found = (identify(spelling, organelle, gene.decoding) for spelling in spellings)
        if known := next(filter(None, found), None):
            yield known


def is_no_gene(name: str) -> bool:
    """Whether a name is that of a region of an organelle's genome, such as the D-loop."""
    return bool(_NO_GENE.fullmatch(fold(name)))


@lru_cache(maxsize=16)
def organelle_named(sequence_name: str) -> str:
    """The organelle that a sequence's name, such as chrM or Pt, stands for, if any."""
    if re.fullmatch(r"(chr)?(m|mt|mito\w*)", sequence_name, re.IGNORECASE):
        return MITOCHONDRION
    plastid = re.fullmatch(r"(chr)?(pt|pltd|chloroplast|plastid)", sequence_name, re.IGNORECASE)
    return PLASTID if plastid else ""


def evident_organelle(features: list[Gene], genes: int, genome_size: int) -> str:
    """The organelle whose names a third of a sequence's genes bear, or in a large genome half."""
    if not _EVIDENT <= genes <= SMALL_GENOME:
        return ""
    organelle, known = _likelier(features)
    others = genes - sum(feature.kind == "tRNA" for feature in features)
    return (
        organelle
        if known >= max(_EVIDENT, others / (3 if genome_size <= SMALL_GENOME else 2))
        else ""
    )


def organelle_with(genome: Genome) -> str:
    """The organelle whose names a gene order has, without the cost of all their spellings."""
    if len(genome) > SMALL_GENOME:
        return ""
    names = {family.casefold().removeprefix("mt-") for family in genome.families()}
    for organelle in MITOCHONDRION, PLASTID:
        known = filter(None, map(_standard(organelle).get, names))
        own = sum(not name.startswith(_COMMON) for name in known)
        if own >= max(_EVIDENT, (len(names) - _TRNAS) / 3):
            return organelle
    return ""


def organelle_of(sequence: Sequence, genome_size: int) -> str:
    """Whose names apply. On a nuclear chromosome none do: COX1 and PBF1 are other genes there."""
    if sequence.organelle or genome_size > SMALL_GENOME:
        return sequence.organelle
    return _likelier(sequence.genes)[0]


def is_complete(genes: Iterable[Gene], organelle: str) -> bool:
    """Whether these are about all the genes that such an organelle has."""
    return bool(organelle) and len(_known(genes, organelle)) >= _COMPLETE[organelle]


def _likelier(genes: list[Gene]) -> tuple[str, int]:
    known = {organelle: len(_known(genes, organelle)) for organelle in (PLASTID, MITOCHONDRION)}
    return max(known.items(), key=lambda entry: entry[1])


def _known(genes: Iterable[Gene], organelle: str) -> set[str]:
    """Its names that these genes bear, apart from those that any bacterium's contig may have."""
    found = (
        identify(gene.name, organelle) if gene.name else next(identities(gene, organelle), None)
        for gene in genes
    )
    return {name for name in found if isinstance(name, str) and not name.startswith(_COMMON)}
