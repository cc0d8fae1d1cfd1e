"""Sequences that are no chromosomes to compare: haplotypes, scaffolds, and what others omit."""

from collections.abc import Iterator

from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names
from dcjilp.genomes.topology import PROKARYOTE_BASES, bases
from dcjilp.importing.annotations.organelle import organelle_named
from dcjilp.importing.decisions.decision import FEW, Decision, some
from dcjilp.importing.decisions.drafts import SCRAP_SHARE, n50, unclaimed
from dcjilp.importing.decisions.relatives import Relatives, is_dense, sample
from dcjilp.importing.filters.sequences import stranded
from dcjilp.importing.run import Run
from dcjilp.importing.sequence_names import (
    is_alternate,
    is_piece,
    is_sex_limited,
    is_unplaced,
)
from dcjilp.importing.settings.selection import Address, spelled_out

# A bird's least chromosome may be a scrap too, so a tail takes several: fewer if they are named so.
FEWEST_NAMED = 3
# A tail's longest scaffolds have up to this share of the genes of a typical chromosome.
TAIL_SHARE = 0.05
# Taking more than this share of the genes from every genome would leave too little to compare.
MOST_STRANDED = 0.25
# A relative with less of a chromosome's genes has no homologue of it.
TRACE = 0.1


def haplotypes(run: Run) -> Decision | None:
    if run.options.chromosomes:
        return None
    found: dict[Address, None] = {}
    for genome in _open_to_doubt(run, drafts=True):
        others = [c for c in genome.chromosomes if not c.circular and is_alternate(c.name or "")]
        if others:
            rest = (c for c in genome.chromosomes if not is_alternate(c.name or ""))
            # A file of the second haplotype alone has no gene twice.
            if 2 * sum(map(len, rest)) >= sum(map(len, others)):
                found |= dict.fromkeys((genome.name, c.name or "") for c in others)
    if not found:
        return None
    line = f"left out patches and second haplotypes, whose genes would count twice: {_which(found)}"
    values = {"exclude_chromosomes": spelled_out(found, run.contents)}
    return Decision(values, f"{line}; --chromosomes '*' keeps them")


def unplaced(run: Run) -> Decision | None:
    found = {(g.name, name): None for g in _open_to_doubt(run) for name in _scaffolds(g, run)}
    if not found:
        return None
    names, genomes = spelled_out(found, run.contents), run.genomes
    line = f"left out unplaced scaffolds: {_which(found)}"
    alone = Decision({"exclude_chromosomes": names}, f"{line}; --finished NAMES keeps them")
    if run.files.unordered:
        return alone
    families = stranded(genomes, set(found))
    if all(
        sum(map(families.__contains__, g.families())) <= MOST_STRANDED * len(g) for g in genomes
    ):
        also = f", and their {counted(len(families), 'family', 'families')} from every genome"
        line += f"{also if families else ''}; --finished NAMES counts them as chromosomes"
        return Decision({"unplaced": names}, line)
    if run.options.core or run.options.min_block:  # Neither counts a few missing genes as lost.
        return alone
    raise InputError(
        f"over a quarter of the genes are on an unplaced scaffold somewhere ({_which(found)}); "
        "compare blocks with --min-block 5, or say what these genomes are: --draft or --finished"
    )


def omitted(run: Run) -> Decision | None:
    """A Y or W chromosome, an organelle or a whole chromosome that a relative's assembly lacks."""
    if run.options.chromosomes or run.files.unordered or not run.genomes[1:]:
        return None
    relatives, found = Relatives(run.genomes), dict[Address, None]()
    all_have_y = all(any(is_sex_limited(c.name or "") for c in g.chromosomes) for g in run.genomes)
    for genome in _open_to_doubt(run):
        # Y shares genes with X, so the lack of a homologue would not show it.
        lacked = [c for c in genome.chromosomes if is_sex_limited(c.name or "") and not all_have_y]
        eukaryote, organelles = bases(genome) > PROKARYOTE_BASES, _organelles(genome, run)
        optional = [c for c in genome.chromosomes if eukaryote or c.name in organelles]
        for other in relatives.of(genome, None) if optional else ():
            shares = ((c, relatives.share(sample(c.families), other)) for c in optional)
            lacked += [c for c, share in shares if share < TRACE and not other.draft]
        names = dict.fromkeys(c.name or "" for c in lacked)
        if len(names) < len(genome.chromosomes):
            found |= dict.fromkeys((genome.name, name) for name in names)
    if not found:
        return None
    which = some(name for _, name in found)
    line = f"left out {which}, which some assemblies lack, and the genes there from every genome"
    values = {"unplaced": spelled_out(found, run.contents)}
    return Decision(values, f"{line}; --chromosomes '*' keeps them")


def _open_to_doubt(run: Run, drafts: bool = False) -> Iterator[Genome]:
    genomes = (item.genome for item in run.subjects)
    return (g for g in genomes if g.chromosomes[1:] and not g.finished and (drafts or not g.draft))


def _which(found: dict[Address, None]) -> str:
    by_genome: dict[str, list[str]] = {}
    for genome, name in found:
        by_genome.setdefault(genome, []).append(name)
    return some(f"{len(own):,} of {genome}" for genome, own in by_genome.items())


def _organelles(genome: Genome, run: Run) -> set[str]:
    if annotation := run.annotations.get(genome.name):
        return {sequence.name for sequence in annotation.sequences if sequence.organelle}
    return set(filter(organelle_named, chromosome_names(genome)))


def _scaffolds(genome: Genome, run: Run) -> list[str]:
    named = zip(chromosome_names(genome), genome.chromosomes, strict=True)
    linear = {name: c for name, c in named if not c.circular}
    found = [name for name in linear if is_unplaced(name)]
    whole = [c for c in genome.chromosomes if not is_piece(c.name or "")]
    by_name = 2 * sum(map(len, whole)) > len(genome)
    # The small sequences beside a prokaryote's one chromosome are its plasmids.
    dense = is_dense(genome)
    if by_name and not (dense and len(whole) < 2):
        found += [name for name in linear if is_piece(name)]
    if not dense:
        loose = set(map(id, unclaimed(genome, run))) - {id(linear[name]) for name in found}
        found += _tail({n: c for n, c in linear.items() if id(c) in loose}, n50(genome))
    found = list(dict.fromkeys(found))
    return found if 2 * sum(len(linear[name]) for name in found) < len(genome) else []


def _tail(loose: dict[str, Chromosome], typical: int) -> list[str]:
    scraps = [name for name, c in loose.items() if len(c) <= SCRAP_SHARE * typical]
    if len(scraps) < FEW and sum(map(is_piece, scraps)) < FEWEST_NAMED:
        return []
    return [name for name, c in loose.items() if len(c) <= TAIL_SHARE * typical]
