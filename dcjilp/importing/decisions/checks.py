"""Warning of all doubts, and the signs that show in the genes of an annotation."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise

from dcjilp.common.messages import excerpt, listed, warn
from dcjilp.genomes.genome import Genome
from dcjilp.importing.annotations.loci import sprawling
from dcjilp.importing.annotations.naming import UNNAMED, Namer
from dcjilp.importing.annotations.organelle import standard_name
from dcjilp.importing.decisions import records, topology
from dcjilp.importing.decisions.cases import FEW, Case, Check, Run
from dcjilp.importing.model import Annotation
from dcjilp.importing.result import Imported
from dcjilp.importing.sequences.fasta import is_assembly
from dcjilp.importing.settings.options import ReadOptions

_ALTERNATE = re.compile(r"CHR_|^LRG_|_PATCH$|^HSCHR|_alt$|_fix$|_hap\d+$")
_NUMBERED = re.compile(r"(.*[^\W_])([-_.]copy[-_]?|[-_.~:])(?:[1-9]?\d)", re.IGNORECASE)
_GENERIC = re.compile(r"orf|gp|gene|cds|peg|hp|hyp\w*|block", re.IGNORECASE)
_GENOMES_LISTED = 3
# Real genomes stay well below these shares of their genes.
_NUMBERED_SHARE, _STACKED_SHARE, _ONE_FAMILY_SHARE, _STRANGE_SHARE = 0.01, 0.4, 0.25, 0.2
# Some phages and mitochondria have all their genes on one strand, but no genome of this size.
_BOTH_STRANDS = 400


def warn_of_doubts(
    inputs: Iterable[Genome | Annotation],
    imported: Iterable[Imported],
    namer: Namer,
    options: ReadOptions,
) -> None:
    """Point out what may make a distance wrong, and that only the user can settle."""
    cases = [
        Case(item, result.genome, result.dropped, result.by_name, result.named)
        for item, result in zip(inputs, imported, strict=True)
        if isinstance(item, Annotation)
    ]
    annotated = Run([case for case in cases if not is_assembly(case.annotation)])
    everyone = Run(cases)
    checks = [(check, annotated) for check in _CHECKS]
    if options.records == "auto":
        checks.append((records.several_genomes, everyone))
    if options.topology is None:
        # A contig closes into a circle at no cost, so a draft's topology needs no guess.
        finished = Run([case for case in annotated.cases if not case.genome.draft])
        checks += [(check, finished) for check in topology.ORGANELLE_CHECKS]
        checks.append((topology.Rotations(cases).check, everyone))
    for check, run in checks:
        signs = {case.genome.name: sign for case in run.cases if (sign := check(case, run))}
        if signs:
            first, *others = signs
            warn(f"{first}: {signs[first]}" + (f" (likewise {_listed(others)})" if others else ""))
    _warn_of_trnas(namer)
    _warn_of_letter_case([case for case in cases if case.named])


def _listed(names: list[str]) -> str:
    return listed(names, _GENOMES_LISTED)


def _nameless(case: Case, run: Run) -> str | None:
    remedy = "give --families or --cluster"
    if case.by_name and not case.named:
        return f"no gene has a name to match it by; {remedy}"
    nameless, named = case.dropped[UNNAMED], len(case.genome)
    if nameless > named:
        return f"{nameless:,} of {nameless + named:,} genes have no name and are left out; {remedy}"
    return None


def _numbered_copies(case: Case, run: Run) -> str | None:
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


def _stacked(case: Case, run: Run) -> str | None:
    stacked = [
        (chromosome, at)
        for chromosome in case.genome.chromosomes
        for at, (one, other) in enumerate(pairwise(chromosome.spans or ()))
        if other[0] < one[1] and _coincide(one, other)
        if chromosome.forward[at] == chromosome.forward[at + 1]
    ]
    if 2 * len(stacked) < max(FEW, _STACKED_SHARE * len(case.genome)):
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


def _tandem_rows(case: Case, run: Run) -> str | None:
    repeats = sum(
        one == other for c in case.genome.chromosomes for one, other in pairwise(c.families)
    )
    if repeats < FEW or 3 * repeats < len(case.genome):
        return None
    return (
        f"{repeats:,} of {len(case.genome):,} genes repeat the one before them; if they are exons "
        "or parts, give a row for each gene, or use --collapse-tandem"
    )


def _one_name(case: Case, run: Run) -> str | None:
    if not case.named or not case.content:
        return None
    [(name, copies)] = case.content.most_common(1)
    if copies < max(FEW, _ONE_FAMILY_SHARE * len(case.genome)):
        return None
    return f"{copies:,} genes are all named {excerpt(name)}; if that is no name, give --families"


def _strange_names(case: Case, run: Run) -> str | None:
    if not (case.named and case.is_organelle and run.cases[1:]):
        return None
    organelles = {sequence.organelle for sequence in case.annotation.sequences} - {""}
    strange = [
        name
        for name in case.content
        if run.holders[name] == 1 and not any(standard_name(name, one) for one in organelles)
    ]
    if len(strange) < max(FEW / 2, _STRANGE_SHARE * len(case.content)):
        return None
    return (
        f"{len(strange):,} names, such as {excerpt(strange[0])}, are neither standard for an "
        "organelle nor in another genome; rename them, or use --synonyms"
    )


def _scattered(case: Case, run: Run) -> str | None:
    alone = sum(len(chromosome) == 1 for chromosome in case.genome.chromosomes)
    if alone < FEW or 2 * alone <= len(case.genome):
        return None
    return (
        f"{alone:,} of {len(case.genome):,} genes are alone on their sequence, and so have no "
        "order; give the annotation of an assembly, not of transcripts or proteins"
    )


def _one_strand(case: Case, run: Run) -> str | None:
    if len(case.strands) > 1 or len(case.genome) < _BOTH_STRANDS or not case.annotation.stranded:
        return None
    # An aligner turns all blocks as its first genome has them, and the others show the strands.
    source = case.annotation.source
    if any(len(other.strands) > 1 for other in run.cases if other.annotation.source == source):
        return None
    return f"all {len(case.genome):,} genes are on one strand; check that the file kept the strands"


def _sprawl(case: Case, run: Run) -> str | None:
    gene = next(filter(None, map(sprawling, case.annotation.sequences)), None)
    if gene is None:
        return None
    return (
        f"{excerpt(gene.name or gene.id)} spans {gene.bases:,} bases and many other genes, so it "
        "may be misplaced; if it is trans-spliced, give its exons"
    )


def _patch(case: Case, run: Run) -> str | None:
    names = sorted(str(c.name) for c in case.genome.chromosomes if not c.circular)
    patch = next(filter(_ALTERNATE.search, names), None)
    return patch and (
        f"{excerpt(patch)} looks like a patch or another haplotype, whose genes count twice; "
        "use --exclude-chromosomes"
    )


_CHECKS: tuple[Check, ...] = (
    _nameless,
    _numbered_copies,
    _one_name,
    _strange_names,
    _stacked,
    _tandem_rows,
    _scattered,
    _one_strand,
    _sprawl,
    _patch,
)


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


def _warn_of_letter_case(cases: list[Case]) -> None:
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
