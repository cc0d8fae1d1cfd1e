"""How many copies of a gene `core` and `min_block` are to expect in each genome."""

from collections.abc import Sequence
from statistics import median_low

from dcjilp.common.errors import InputError
from dcjilp.common.messages import settled, unknown_name
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.ploidy import Ploidies, find_ploidies
from dcjilp.importing.blocks.synteny import are_blocks
from dcjilp.importing.genome_names import pair_names
from dcjilp.importing.run import Run
from dcjilp.importing.settings.options import ReadOptions
from dcjilp.importing.settings.ploidy import copies_by_name


def settle_ploidy(run: Run, genomes: Sequence[Genome]) -> ReadOptions:
    """The options, with a `ploidy` for these genomes, as the other filters have left them."""
    copies = given = _given(run, genomes)
    of_genes = [genome for genome in genomes if len(genome) and not are_blocks(genome)]
    if of_genes and not run.options.as_written:
        copies = _with_shared(given or find_ploidies(of_genes).polyploids, of_genes)
    if copies != given:
        found = Ploidies(copies)
        settled(f"several copies of a gene are kept in {found}; --ploidy NAME:K overrides this")
    return run.options.plus({"ploidy": [f"{name}:{copies[name]}" for name in sorted(copies)]})


def _with_shared(copies: dict[str, int], genomes: Sequence[Genome]) -> dict[str, int]:
    """Times the duplications that all genomes share, if most families still have those copies."""
    if max(copies.values(), default=1) == 1:
        return copies
    own = {genome.name: copies.get(genome.name, 1) for genome in genomes}
    shared = min(median_low(genome.content().values()) // own[genome.name] for genome in genomes)
    return {name: times * shared for name, times in own.items()} if shared > 1 else copies


def _given(run: Run, genomes: Sequence[Genome]) -> dict[str, int]:
    """By the genomes' own names. They may be called as a tree's leaves may."""
    given, names = copies_by_name(run.options.ploidy), {g.name: g.aliases for g in genomes}
    everyone = dict.fromkeys(names, given.pop("*")) if "*" in given else {}
    meant = pair_names(given, names)
    if run.strict and (unknown := [name for name in given if name not in meant]):
        raise InputError(f"of the polyploids, {unknown_name(unknown[0], names)}")
    return everyone | {meant[name]: given[name] for name in meant}
