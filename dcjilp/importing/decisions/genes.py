"""Whether the rows of a file are its genes: one each, under one name, and with their strands."""

from collections.abc import Mapping
from itertools import pairwise

from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted, excerpt
from dcjilp.genomes.genome import Genome
from dcjilp.importing.annotations.gene_lists import is_list
from dcjilp.importing.annotations.organelle import SMALL_GENOME, standard_name
from dcjilp.importing.decisions.decision import FEW, Decision, some
from dcjilp.importing.decisions.relatives import Relatives, single_in_both
from dcjilp.importing.filters import names
from dcjilp.importing.model import MITOCHONDRION
from dcjilp.importing.run import Run

# Real genomes stay well below these shares of their genes.
_NUMBERED_SHARE, _STACKED_SHARE, _REPEATED_SHARE = 0.01, 0.4, 1 / 3
# Of two neighbours that a relative has too, one is seldom turned alone. Where strands were lost it
# seems so in half of the pairs. Where both genomes lost them, it does only within inversions.
_TURNED_SHARE = 0.2
# The usual size of a synteny block. It has a direction of its own, which its genes need not have.
_BLOCK = 5


def organelle_lists(run: Run) -> Decision | None:
    if run.options.organelle_lists is not None:
        return None
    found = []
    for genome in (item for item in run.inputs if isinstance(item, Genome)):
        if genome.name not in run.spared and is_list(genome):
            organelle = genome.organelle
            unmarked = any(chromosome.assumed for chromosome in genome.chromosomes)
            misspelt = (standard_name(name, organelle) != name for name in genome.families())
            if run.options.types or unmarked or (organelle == MITOCHONDRION and any(misspelt)):
                found.append(genome.name)
    if not found:
        return None
    line = f"read as lists of an organelle's genes, under their standard names: {some(found)}"
    return Decision({"organelle_lists": True}, f"{line}; --no-organelle-lists keeps theirs", True)


def transcripts(run: Run) -> Decision | None:
    for genome in (g for g in run.genomes if g.name in run.annotations and not g.draft):
        alone = sum(len(chromosome) == 1 for chromosome in genome.chromosomes)
        if alone >= FEW and 2 * alone > len(genome) and not genome.finished:
            raise InputError(
                f"{alone:,} of its {len(genome):,} genes are alone on their sequence, and so have "
                "no order; give the annotation of an assembly, not of transcripts or proteins, or "
                "--draft if it is one",
                run.annotations[genome.name].source,
            )
    return None


def letter_case(run: Run) -> Decision | None:
    if run.options.ignore_case is not None or not (found := names.by_case(run.subjects)):
        return None
    line = f"merged names that differ only in letter case ({_examples(found)})"
    return Decision({"ignore_case": True}, f"{line}; --no-ignore-case keeps them apart")


def numbered_copies(run: Run) -> Decision | None:
    if run.options.merge_copies is not None or not any(item.by_name for item in run.imported):
        return None
    found = names.by_stem(run.imported)
    if len(found) < _NUMBERED_SHARE * min(map(len, run.genomes)):
        found = {}
    if not (found := names.by_amino_acid(run.imported) | found):
        return None
    line = f"took numbered names for copies of one gene ({_examples(found)})"
    return Decision({"merge_copies": True}, f"{line}; --no-merge-copies keeps them apart")


def isoforms(run: Run) -> Decision | None:
    """The nested genes of a virus are in its relatives too."""
    found = []
    for genome in _annotated(run) if run.options.merge_isoforms is None else ():
        stacked = [
            [c.families[at] for at in stack]
            for c in genome.chromosomes
            for stack in names.stacks(c)
            if len(stack) > 1
        ]
        if sum(map(len, stacked)) >= max(FEW, _STACKED_SHARE * len(genome)):
            own = sum(any(run.holders[family] == 1 for family in stack) for stack in stacked)
            if len(genome) > SMALL_GENOME or (run.genomes[1:] and 2 * own > len(stacked)):
                found.append(genome.name)
    if not found:
        return None
    line = f"kept one gene at each place, as {some(found)} has several, like isoforms"
    return Decision({"merge_isoforms": True}, f"{line}; --no-merge-isoforms keeps all")


def exon_rows(run: Run) -> Decision | None:
    found = []
    for genome in _annotated(run) if run.options.collapse_tandem is None else ():
        rows = (zip(c.families, c.forward, strict=True) for c in genome.chromosomes)
        repeats = sum(one == other for row in rows for one, other in pairwise(row))
        if repeats >= max(FEW, _REPEATED_SHARE * len(genome)):
            found.append(genome.name)
    if not found:
        return None
    line = f"took each run of one name for one gene, as {some(found)} has a row for each exon"
    return Decision({"collapse_tandem": True}, f"{line}; --no-collapse-tandem keeps all")


def no_strands(run: Run) -> Decision | None:
    bare = [name for name, annotation in run.annotations.items() if not annotation.stranded]
    if not (bare and run.files.unstranded) or run.options.min_block is not None:
        return None
    line = f"made blocks of {_BLOCK} genes, as there are no strands in {some(bare)}"
    return Decision({"min_block": _BLOCK}, f"{line}; --min-block sets their size")


def lost_strands(run: Run) -> Decision | None:
    """Some viruses have one strand, and an aligner turns all blocks as its first genome has."""
    relatives = Relatives(run.genomes)
    for item in () if run.files.unordered else run.imported:
        genome = item.genome
        if len(genome) < SMALL_GENOME or not item.stranded or genome.name not in run.annotations:
            continue
        if not _has_one_strand(genome):
            continue
        source = run.annotations[genome.name].source
        beside = (g for g in _annotated(run) if run.annotations[g.name].source == source)
        for other in relatives.of(genome) if all(map(_has_one_strand, beside)) else ():
            turned, pairs = _turned_alone(genome, other)
            if turned >= max(FEW, 0 if _has_one_strand(other) else _TURNED_SHARE * pairs):
                raise InputError(
                    f"all its {len(genome):,} genes are on one strand, which does not fit their "
                    f"order in {other.name}; give a file that kept the strands",
                    source,
                )
    return None


def sprawling(run: Run) -> Decision | None:
    found = [family for item in run.imported for family in item.sprawling]
    if run.options.sprawling is not None or not found or not run.genomes[1:]:
        return None
    line = f"left out {some(found)} everywhere, as a gene that spans many others has no one place"
    return Decision({"sprawling": False}, f"{line}; --sprawling keeps such genes")


def _annotated(run: Run) -> list[Genome]:
    return [genome for genome in run.genomes if genome.name in run.annotations]


def _examples(found: Mapping[str, str]) -> str:
    written, name = next(iter(found.items()))
    return f"{counted(len(found), 'name')}, such as {excerpt(written)} into {excerpt(name)}"


def _has_one_strand(genome: Genome) -> bool:
    return len({strand for c in genome.chromosomes for strand in set(c.forward)}) == 1


def _turned_alone(genome: Genome, other: Genome) -> tuple[int, int]:
    """Of the neighbours that both have: those whose strands do not fit, and all."""
    shared = single_in_both(genome.content(), other.content())

    def pairs(genome: Genome) -> dict[tuple[str, str], tuple[bool, bool]]:
        found = {}
        for c in genome.chromosomes:
            genes = (gene for gene in zip(c.families, c.forward, strict=True) if gene[0] in shared)
            for (one, first), (two, second) in pairwise(genes):
                found[one, two], found[two, one] = (first, second), (not second, not first)
        return found

    own, theirs = pairs(genome), pairs(other)
    both = own.keys() & theirs.keys()
    return sum(own[pair] != theirs[pair] for pair in both) // 2, len(both) // 2
