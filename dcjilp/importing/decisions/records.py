"""Signs that the sequences of one genome are really several genomes."""

import re
from itertools import combinations

from dcjilp.importing.decisions.cases import FEW, Case, Run
from dcjilp.importing.model import CHROMOSOME_BASES, Sequence
from dcjilp.importing.sequence_names import is_whole_genome

# Two sequences this alike are one molecule twice. Sister chromosomes of old polyploids are not,
# but where no sequence has the size of a chromosome, less is enough.
_TWIN_SHARE, _SMALL_TWIN_SHARE, _LARGEST = 0.8, 0.5, 20
# A draft has contigs shorter than this, which is about the size of the smallest plasmids.
_SCRAP_BASES = 1000
# Two molecules are often a chromosome and its plasmid.
_SEVERAL = 3
_ELEMENT = re.compile(r"phage|virus|plasmid", re.IGNORECASE)
_COMPLETE = re.compile(r"complete (genome|sequence)", re.IGNORECASE)
# How assemblers and archives name the parts of one genome. Unicycler only numbers them.
_PART = re.compile(
    r"tig|[cpu]tg|scaf|node|edge|chr|shotgun|segment|^k\d+_\d|^\d+ |^(NZ_)?[A-Z]{4,6}\d{8}",
    re.IGNORECASE,
)


def several_genomes(case: Case, run: Run) -> str | None:
    if not case.genome.chromosomes[1:]:
        return None
    sequences = case.annotation.sequences
    expected = case.annotation.has_families or case.genome.draft
    small = not expected and all(s.extent < CHROMOSOME_BASES for s in sequences)
    if twins := _twins(case, _SMALL_TWIN_SHARE if small else _TWIN_SHARE):
        return (
            f"its sequences {twins} have nearly the same genes; if they are two genomes or "
            "haplotypes, give each a file, or use --records genomes or --exclude-chromosomes"
        )
    kept = {chromosome.name for chromosome in case.genome.chromosomes}
    nuclear = [s for s in sequences if not s.organelle and (s.name in kept or not s.genes)]
    sign = nuclear[1:] and (_described_apart(nuclear) or (small and _without_chromosome(nuclear)))
    if not sign:
        return None
    return (
        f"its {len(sequences):,} sequences are read as one genome, but {sign}; if each is a "
        "genome, use --records genomes, and if not, --records chromosomes"
    )


def _twins(case: Case, share: float) -> str | None:
    largest = sorted(case.genome.chromosomes, key=len)[-_LARGEST:]
    contents = [(c, families) for c in largest if len(families := set(c.families)) >= FEW]
    for (one, small), (other, big) in combinations(contents, 2):
        if len(small & big) > share * max(len(small), len(big)):
            return f"{one.name} and {other.name}"
    return None


def _described_apart(sequences: list[Sequence]) -> str | None:
    if sum(is_whole_genome(sequence.description) for sequence in sequences) > 1:
        return "several are called a complete genome"
    complete = (s.description for s in sequences if _COMPLETE.search(s.description))
    species = {tuple(text.split()[:2]) for text in complete if re.match("[A-Z][a-z]+ [a-z]", text)}
    return "they are of several species" if len(species) > 1 else None


def _without_chromosome(sequences: list[Sequence]) -> str | None:
    """For sequences that are all too small to be one."""
    titles = [f"{sequence.name} {sequence.description}" for sequence in sequences]
    if all(map(_ELEMENT.search, titles)):
        return "each is a plasmid or a virus"
    if len(sequences) < _SEVERAL:
        return None
    if 2 * sum(sequence.circular for sequence in sequences) > len(sequences):
        return "they are mostly circles, and none has the size of a chromosome"
    # A eukaryote's scaffolds have much more room between their genes.
    dense = 2 * sum(g.bases for s in sequences for g in s.genes) > sum(s.length for s in sequences)
    if (
        dense
        and min(s.length for s in sequences) >= _SCRAP_BASES
        and not any(map(_PART.search, titles))
    ):
        return "none has the size of a chromosome or the name of a contig"
    return None
