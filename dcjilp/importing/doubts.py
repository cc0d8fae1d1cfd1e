"""Signs that an annotation was misread. They know no producer, and so catch the next one."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

from dcjilp.genome import Chromosome, Genome
from dcjilp.importing.annotations.loci import sprawling
from dcjilp.importing.annotations.naming import UNNAMED, Namer
from dcjilp.importing.annotations.organelle import standard_name
from dcjilp.importing.model import Annotation
from dcjilp.importing.result import Imported
from dcjilp.importing.sequences.fasta import is_assembly
from dcjilp.messages import excerpt, listed, warn

_ALTERNATE = re.compile(r"CHR_|^LRG_|_PATCH$|^HSCHR|_alt$|_fix$|_hap\d+$")
_NUMBERED = re.compile(r"(.*[^\W_])([-_.]copy[-_]?|[-_.~:])(?:[1-9]?\d)", re.IGNORECASE)
_GENERIC = re.compile(r"orf|gp|gene|cds|peg|hp|hyp\w*|block", re.IGNORECASE)
_GENOMES_LISTED = 3
# A share of fewer genes than this says little.
_FEW = 8
# Real genomes stay well below these shares of their genes.
_NUMBERED_SHARE, _STACKED_SHARE, _ONE_FAMILY_SHARE, _STRANGE_SHARE = 0.01, 0.4, 0.25, 0.2
# Two sequences this alike are one molecule twice. Sister chromosomes of old polyploids are not.
_TWIN_SHARE, _LARGEST = 0.8, 20
# Some phages and mitochondria have all their genes on one strand, but no genome of this size.
_BOTH_STRANDS = 400

_Adjacency = frozenset[tuple[str, bool]]


@dataclass(frozen=True)
class _Case:
    """One annotation, and the genome that came of it."""

    annotation: Annotation
    genome: Genome
    dropped: Counter[str]
    by_name: bool
    named: bool

    @cached_property
    def content(self) -> Counter[str]:
        return self.genome.content()

    @property
    def lone(self) -> Chromosome | None:
        return self.genome.chromosomes[0] if len(self.genome.chromosomes) == 1 else None

    @property
    def topology_stated(self) -> bool:
        return all(s.topology_stated for s in self.annotation.sequences if s.genes)

    @property
    def is_organelle(self) -> bool:
        return all(s.organelle for s in self.annotation.sequences if s.genes)


class _Run:
    """All the genomes of a run, for the signs that show only side by side."""

    def __init__(self, cases: list[_Case]) -> None:
        self.cases = cases

    @cached_property
    def holders(self) -> Counter[str]:
        return Counter(family for case in self.cases for family in case.content)

    @cached_property
    def joined_ends(self) -> dict[_Adjacency, str]:
        """The genome in which the two ends of another's lone chromosome are neighbours."""
        open_ends = {_closing(c.lone) for c in self.cases if c.lone and not c.topology_stated}
        families = {family for ends in open_ends for family, _ in ends}
        return {
            adjacency: case.genome.name
            for case in self.cases
            if families and case.lone
            for adjacency in _adjacencies(case.lone, families)
            if adjacency in open_ends
        }


_Check = Callable[[_Case, _Run], str | None]


def warn_of_doubts(
    inputs: Iterable[Genome | Annotation],
    imported: Iterable[Imported],
    namer: Namer,
    topology_given: bool = False,
) -> None:
    """Point out what may make a distance wrong, and that only the user can settle."""
    cases = [
        _Case(item, result.genome, result.dropped, result.by_name, result.named)
        for item, result in zip(inputs, imported, strict=True)
        if isinstance(item, Annotation) and not is_assembly(item)
    ]
    run = _Run(cases)
    for check in _CHECKS if topology_given else (*_CHECKS, *_TOPOLOGY_CHECKS):
        signs = {case.genome.name: sign for case in cases if (sign := check(case, run))}
        if signs:
            first, *others = signs
            warn(f"{first}: {signs[first]}" + (f" (likewise {_listed(others)})" if others else ""))
    _warn_of_trnas(namer)
    _warn_of_letter_case([case for case in cases if case.named])


def _listed(names: list[str]) -> str:
    return listed(names, _GENOMES_LISTED)


def _nameless(case: _Case, run: _Run) -> str | None:
    remedy = "give --families or --cluster"
    if case.by_name and not case.named:
        return f"no gene has a name to match it by; {remedy}"
    nameless, named = case.dropped[UNNAMED], len(case.genome)
    if nameless > named:
        return f"{nameless:,} of {nameless + named:,} genes have no name and are left out; {remedy}"
    return None


def _numbered_copies(case: _Case, run: _Run) -> str | None:
    if not case.named:
        return None
    series = defaultdict(list)
    for family in case.content:
        if family[-1].isdecimal() and (numbered := _NUMBERED.fullmatch(family)):
            series[numbered[1], numbered[2]].append(family)
    # One long series, such as orf_1 to orf_90, is a way of naming. So is a hyphen in KRTAP4-1.
    likely = []
    for (stem, mark), names in series.items():
        elsewhere = run.holders[stem] > 0 and stem not in case.content and len(names) > 1
        naming = 2 * len(names) > len(case.content) or _GENERIC.fullmatch(stem) or mark in "-."
        if elsewhere or (not naming and len(names) + (stem in case.content) > 1):
            likely.append(names if names[1:] else [stem, *names])
    count = sum(map(len, likely))
    if likely and count >= _NUMBERED_SHARE * len(case.genome):
        one, other = map(excerpt, sorted(likely[0])[:2])
        return (
            f"{count:,} names differ only in a numbered suffix, such as {one} and {other}, and "
            "count as different genes; if they are copies, give --families or "
            "--synonyms"
        )
    return None


def _stacked(case: _Case, run: _Run) -> str | None:
    stacked = [
        (chromosome, at)
        for chromosome in case.genome.chromosomes
        for at, (one, other) in enumerate(pairwise(chromosome.spans or ()))
        if other[0] < one[1] and _coincide(one, other)
        if chromosome.forward[at] == chromosome.forward[at + 1]
    ]
    if 2 * len(stacked) < max(_FEW, _STACKED_SHARE * len(case.genome)):
        return None
    chromosome, at = stacked[0]
    one, other = map(excerpt, (chromosome.ids or chromosome.families)[at : at + 2])
    return (
        f"{len(stacked):,} places have two genes each, such as {one} and {other}; if they are "
        "isoforms or two annotations of one gene, keep one, or give a file that links them"
    )


def _coincide(one: tuple[int, int], other: tuple[int, int]) -> bool:
    """Whether each of two spans covers most of the other, as a gene and one nested in it do not."""
    shared = min(one[1], other[1]) - max(one[0], other[0])
    return 2 * shared > max(one[1] - one[0], other[1] - other[0]) > 0


def _tandem_rows(case: _Case, run: _Run) -> str | None:
    repeats = sum(
        one == other for c in case.genome.chromosomes for one, other in pairwise(c.families)
    )
    if repeats < _FEW or 3 * repeats < len(case.genome):
        return None
    return (
        f"{repeats:,} of {len(case.genome):,} genes repeat the one before them; if they are exons "
        "or parts, give a row for each gene, or use --collapse-tandem"
    )


def _one_name(case: _Case, run: _Run) -> str | None:
    if not case.named or not case.content:
        return None
    [(name, copies)] = case.content.most_common(1)
    if copies < max(_FEW, _ONE_FAMILY_SHARE * len(case.genome)):
        return None
    return f"{copies:,} genes are all named {excerpt(name)}; if that is no name, give --families"


def _strange_names(case: _Case, run: _Run) -> str | None:
    if not (case.named and case.is_organelle and run.cases[1:]):
        return None
    organelles = {sequence.organelle for sequence in case.annotation.sequences} - {""}
    strange = [
        name
        for name in case.content
        if run.holders[name] == 1 and not any(standard_name(name, one) for one in organelles)
    ]
    if len(strange) < max(_FEW / 2, _STRANGE_SHARE * len(case.content)):
        return None
    return (
        f"{len(strange):,} names, such as {excerpt(strange[0])}, are neither standard for an "
        "organelle nor in another genome; rename them, or use --synonyms"
    )


def _fused(case: _Case, run: _Run) -> str | None:
    largest = sorted(case.genome.chromosomes, key=len)[-_LARGEST:]
    contents = [(c, families) for c in largest if len(families := set(c.families)) >= _FEW]
    for (one, small), (other, big) in combinations(contents, 2):
        if len(small & big) > _TWIN_SHARE * max(len(small), len(big)):
            return (
                f"its sequences {one.name} and {other.name} have nearly the same genes; if they "
                "are two genomes or haplotypes, give each a file, or use --records genomes "
                "or --exclude-chromosomes"
            )
    return None


def _scattered(case: _Case, run: _Run) -> str | None:
    alone = sum(len(chromosome) == 1 for chromosome in case.genome.chromosomes)
    if alone < _FEW or 2 * alone <= len(case.genome):
        return None
    return (
        f"{alone:,} of {len(case.genome):,} genes are alone on their sequence, and so have no "
        "order; give the annotation of an assembly, not of transcripts or proteins"
    )


def _one_strand(case: _Case, run: _Run) -> str | None:
    strands = {strand for c in case.genome.chromosomes for strand in set(c.forward)}
    if len(strands) > 1 or len(case.genome) < _BOTH_STRANDS:
        return None
    return f"all {len(case.genome):,} genes are on one strand; check that the file kept the strands"


def _sprawl(case: _Case, run: _Run) -> str | None:
    gene = next(filter(None, map(sprawling, case.annotation.sequences)), None)
    if gene is None:
        return None
    return (
        f"{excerpt(gene.name or gene.id)} spans {gene.bases:,} bases and many other genes, so it "
        "may be misplaced; if it is trans-spliced, give its exons"
    )


def _patch(case: _Case, run: _Run) -> str | None:
    names = sorted(str(c.name) for c in case.genome.chromosomes if not c.circular)
    patch = next(filter(_ALTERNATE.search, names), None)
    return patch and (
        f"{excerpt(patch)} looks like a patch or another haplotype, whose genes count twice; "
        "use --exclude-chromosomes"
    )


def _linear_organelle(case: _Case, run: _Run) -> str | None:
    if not case.lone or case.lone.circular or not case.is_organelle:
        return None
    cause = "is marked linear" if case.topology_stated else "has no topology, so is read as linear"
    return (
        f"{case.lone.name} is an organelle's genome that {cause}; if it is a circle, use "
        "--topology circular"
    )


def _assumed_circle(case: _Case, run: _Run) -> str | None:
    if not case.lone or not case.lone.circular or case.topology_stated:
        return None
    return (
        f"{case.lone.name} has all the genes of an organelle and no stated topology, so it is read "
        "as circular; if it is linear, use --topology linear"
    )


def _rotated(case: _Case, run: _Run) -> str | None:
    if not case.lone or case.lone.circular or case.topology_stated or case.is_organelle:
        return None
    other = run.joined_ends.get(_closing(case.lone), case.genome.name)
    if other == case.genome.name or len(case.lone) < _FEW / 2:
        return None
    return (
        f"it states no topology and is read as linear, but its first and last genes are neighbours "
        f"in {other}; if it is a circle, use --topology circular"
    )


def _adjacency(chromosome: Chromosome, left: int, right: int) -> _Adjacency:
    """Two gene ends, each a family and whether it is the head."""
    families, forward = chromosome.families, chromosome.forward
    return frozenset({(families[left], forward[left]), (families[right], not forward[right])})


def _closing(chromosome: Chromosome) -> _Adjacency:
    return _adjacency(chromosome, -1, 0)


def _adjacencies(chromosome: Chromosome, families: set[str]) -> Iterator[_Adjacency]:
    for at in range(not chromosome.circular, len(chromosome)):
        if chromosome.families[at] in families:
            yield _adjacency(chromosome, at - 1, at)


_CHECKS: tuple[_Check, ...] = (
    _nameless,
    _numbered_copies,
    _one_name,
    _strange_names,
    _stacked,
    _tandem_rows,
    _fused,
    _scattered,
    _one_strand,
    _sprawl,
    _patch,
)
_TOPOLOGY_CHECKS: tuple[_Check, ...] = (_linear_organelle, _assumed_circle, _rotated)


def _warn_of_trnas(namer: Namer) -> None:
    if namer.pooled:
        warn(
            f"{_listed(sorted(set[str]().union(*namer.pooled.values())))}: the copies of "
            f"{', '.join(sorted(namer.pooled))} are not all told apart, so each is one family in "
            "every genome, and the matching pairs its copies; name them in full to keep them apart"
        )
    if len(namer.numbered) > 1:
        warn(
            f"{_listed(sorted(namer.numbered))}: tRNAs such as trnL1 are matched by a number that "
            "annotators use in opposite ways; if these come from several, add anticodons"
        )


def _warn_of_letter_case(cases: list[_Case]) -> None:
    """A genome that has two spellings, as flies do, tells them apart."""
    if len(cases) < 2:
        return
    spellings: defaultdict[str, dict[str, str]] = defaultdict(dict)
    distinct: set[str] = set()
    for case in cases:
        folded = Counter(map(str.casefold, case.content))
        distinct.update(name for name, count in folded.items() if count > 1)
        for family in case.content:
            spellings[family.casefold()].setdefault(family, case.genome.name)
    clashes = [
        names for name, names in spellings.items() if len(names) > 1 and name not in distinct
    ]
    if clashes:
        (one, first), (other, second), *_ = sorted(clashes[0].items())
        warn(
            f"{first} and {second}: {len(clashes):,} name(s) differ between genomes only in letter "
            f"case, such as {excerpt(one)} and {excerpt(other)}, and count as different genes; "
            "give --families or --synonyms"
        )
