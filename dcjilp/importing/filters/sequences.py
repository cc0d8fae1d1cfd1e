"""The first options to apply: which sequences stay, their topology, and which names are one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from dcjilp.genomes.genome import Genome, chromosome_names
from dcjilp.importing.filters.thinning import drop, outside
from dcjilp.importing.result import (
    ISOFORMS,
    OTHER_CHROMOSOMES,
    SHORT_SEQUENCES,
    SPRAWLING,
    UNPLACED,
    Imported,
)
from dcjilp.importing.settings.options import ReadOptions
from dcjilp.importing.settings.selection import Address, Selection


def settle(
    built: Sequence[Imported], options: ReadOptions, selection: Selection, closing: bool = True
) -> list[Imported]:
    """New accounts, so that the same genomes can be settled again under other options."""
    imported = [replace(item, remarks=[*item.remarks]) for item in built]
    if options.topology or options.names_something or options.min_genes:
        for item in imported:
            item.genome = _shaped(item.genome, selection, closing)
            _keep_sequences(item, selection, options.min_genes or 1)
            if item.genome.draft and all(c.circular for c in item.genome.chromosomes):
                item.genome = replace(item.genome, draft=False)
    if options.ignore_case or options.merge_copies or options.merge_isoforms:
        from dcjilp.importing.filters import names

        if options.ignore_case:
            names.rename(imported, names.by_case(imported))
        if options.merge_copies:
            names.rename(imported, names.by_stem(imported) | names.by_amino_acid(imported))
        if options.merge_isoforms:
            held = Counter(family for item in imported for family in item.genome.content())
            drop(imported, ISOFORMS, lambda genome: names.one_at_each_place(genome, held))
    if options.sprawling is False:
        sprawling = {family for item in imported for family in item.sprawling}
        drop(imported, SPRAWLING, lambda genome: outside(genome, sprawling))
    if selection.unplaced:
        _drop_unplaced(imported, selection.unplaced)
    return imported


def stranded(genomes: Sequence[Genome], unplaced: set[Address]) -> set[str]:
    """The families that would seem lost if these sequences left only their own genomes."""
    fewest: dict[str, int] = {}
    for genome in genomes:
        loose = [c for c in genome.chromosomes if (genome.name, c.name) in unplaced]
        content = genome.content() if loose else Counter()
        for family, copies in Genome("", tuple(loose)).content().items():
            placed = content[family] - copies
            fewest[family] = min(placed, fewest.get(family, placed))
    found = set()
    for genome in genomes:
        rest = tuple(c for c in genome.chromosomes if (genome.name, c.name) not in unplaced)
        found |= {f for f, n in Genome("", rest).content().items() if n > fewest.get(f, n)}
    return found


def _shaped(genome: Genome, selection: Selection, closing: bool) -> Genome:
    """Each chromosome gets its name, as its number may change."""
    finished = genome.name in selection.finished
    draft = (genome.draft or genome.name in selection.drafts) and not finished
    chromosomes = []
    for name, c in zip(chromosome_names(genome), genome.chromosomes, strict=True):
        circular = selection.circular((genome.name, name), c.circular, draft, closing)
        assumed = c.assumed and (genome.name, name) not in selection.lines and not selection.opens
        same = (circular, name, assumed) == (c.circular, c.name, c.assumed)
        chromosomes.append(c if same else replace(c, circular=circular, name=name, assumed=assumed))
    finished |= genome.finished and not draft
    return replace(genome, chromosomes=tuple(chromosomes), draft=draft, finished=finished)


def _keep_sequences(item: Imported, selection: Selection, least: int) -> None:
    name = item.genome.name
    _keep(item, OTHER_CHROMOSOMES, [selection.keeps((name, c)) for c in _names(item)])
    _keep(item, SHORT_SEQUENCES, [len(c) >= least for c in item.genome.chromosomes])


def _drop_unplaced(imported: Sequence[Imported], unplaced: set[Address]) -> None:
    families = stranded([item.genome for item in imported], unplaced)
    for item in imported:
        _keep(item, UNPLACED, [(item.genome.name, c) not in unplaced for c in _names(item)])
    drop(imported, UNPLACED, lambda genome: outside(genome, families))


def _names(item: Imported) -> list[str]:
    return chromosome_names(item.genome)


def _keep(item: Imported, reason: str, stays: list[bool]) -> None:
    if not all(stays):
        kept = tuple(c for c, stay in zip(item.genome.chromosomes, stays, strict=True) if stay)
        item.keep(replace(item.genome, chromosomes=kept), reason)
