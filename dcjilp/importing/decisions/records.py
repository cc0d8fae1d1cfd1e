"""Whether the sequences of one file are one genome, or several."""

import re
from itertools import combinations

from dcjilp.common.errors import InputError
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.topology import CHROMOSOME_BASES
from dcjilp.importing.decisions.decision import FEW, Decision, some
from dcjilp.importing.decisions.drafts import MOST_REPLICONS, SMALLEST_PLASMID
from dcjilp.importing.model import Annotation, Sequence
from dcjilp.importing.run import Run
from dcjilp.importing.sequence_names import is_piece, is_whole_genome
from dcjilp.importing.sequences.fasta import is_assembly

# Two sequences this alike are one molecule twice. Sister chromosomes of old polyploids are not,
# but where no sequence has the size of a chromosome, less is enough.
_TWIN_SHARE, _SMALL_TWIN_SHARE, _LARGEST = 0.8, 0.5, 20
# With less of a genome on such sequences, they are a repeat, or two similar plasmids.
_DOUBLED_SHARE = 0.25
# Two molecules are often a chromosome and its plasmid.
_SEVERAL = 3
_VIRUS = re.compile(r"phage|virus", re.IGNORECASE)
# Unicycler only numbers its contigs.
_PART = re.compile(r"chr|segment|^\d+ ", re.IGNORECASE)
_SPECIES = re.compile(r"([A-Z][a-z]+ [a-z]+).*complete (genome|sequence)")
_CHOICES = "give --records genomes if each is a genome, or --records chromosomes if not"


def collections(run: Run) -> Decision | None:
    several = [a for a in run.annotations.values() if len(_nuclear(a)) > 1 and not a.draft]
    if run.options.records != "auto" or not several:
        return None
    alone = len(run.inputs) == 1
    signs = {
        a.source: "each is a plasmid" if run.plasmids else _sign(a, alone)
        for a in several
        if a.name not in run.selection.drafts | run.selection.finished
    }
    found = {source: sign for source, sign in signs.items() if sign}
    if not found:
        return None
    source, sign = next(iter(found.items()))
    if len(found) < len(several):
        message = f"its sequences seem to be genomes, as {sign}, and those of other files do not"
        raise InputError(f"{message}; give each genome a file, or {_CHOICES[5:]}", source)
    which = some(a.name for a in several)
    line = f"each sequence of {which} is read as a genome, as {sign}"
    return Decision({"records": "genomes"}, f"{line}; --records chromosomes makes them one", True)


def twins(run: Run) -> Decision | None:
    if run.options.records != "auto":
        return None
    for genome in run.genomes:
        annotation = run.annotations.get(genome.name)
        if not annotation or genome.finished or not genome.chromosomes[1:]:
            continue
        # An isolate's plasmids often share half of their genes, so beside others it takes more.
        small = len(run.inputs) == 1 and not (annotation.has_families or genome.draft)
        small = small and all(s.extent < CHROMOSOME_BASES for s in annotation.sequences)
        if pair := _twins(genome, _SMALL_TWIN_SHARE if small else _TWIN_SHARE):
            raise InputError(
                f"the sequences {pair} have nearly the same genes; {_CHOICES}, or drop a second "
                "haplotype with --exclude-chromosomes",
                annotation.source,
            )
    return None


def _twins(genome: Genome, share: float) -> str | None:
    largest = sorted(genome.chromosomes, key=len)[-_LARGEST:]
    contents = [(c, families) for c in largest if len(families := set(c.families)) >= FEW]
    pairs = [
        (one, other)
        for (one, small), (other, big) in combinations(contents, 2)
        if len(small & big) > share * max(len(small), len(big))
    ]
    doubled = {id(c): len(c) for pair in pairs for c in pair}
    if sum(doubled.values()) <= _DOUBLED_SHARE * sum(map(len, largest)):
        return None
    return f"{pairs[-1][0].name} and {pairs[-1][1].name}"


def _nuclear(annotation: Annotation) -> list[Sequence]:
    called = is_assembly(annotation)
    return [s for s in annotation.sequences if not s.organelle and (called or s.genes)]


def _sign(annotation: Annotation, alone: bool) -> str | None:
    sequences = _nuclear(annotation)
    if sum(is_whole_genome(s.description) for s in sequences) > 1:
        return "several are called a complete genome"
    if len({found[1] for s in sequences if (found := _SPECIES.match(s.description))}) > 1:
        return "they are of several species"
    if annotation.has_families or any(s.extent >= CHROMOSOME_BASES for s in sequences):
        return None
    titles = [f"{sequence.name} {sequence.description}" for sequence in sequences]
    if all(map(_VIRUS.search, titles)) and not any(is_piece(t) or _PART.search(t) for t in titles):
        return "each is a virus"
    # Files with a few plasmids each are the isolates that the user means to compare.
    if not alone and len(sequences) <= MOST_REPLICONS:
        return None
    if all("plasmid" in title.lower() and not is_piece(title) for title in titles):
        return "each is a plasmid"
    # An annotation groups its records by their specimen, which FASTA cannot.
    if len(sequences) < _SEVERAL or not (is_assembly(annotation) or sequences[MOST_REPLICONS:]):
        return None
    if 2 * sum(sequence.circular for sequence in sequences) > len(sequences):
        return "they are circles, and none has the size of a chromosome"
    parts = any(is_piece(title) or _PART.search(title) for title in titles)
    scraps = min(sequence.length for sequence in sequences) < SMALLEST_PLASMID
    if alone and is_assembly(annotation) and not (parts or scraps):
        message = f"none of its {len(sequences):,} sequences has the size of a chromosome or the"
        raise InputError(f"{message} name of a contig; {_CHOICES}", annotation.source)
    return None
