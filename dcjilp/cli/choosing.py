"""Choosing genomes from the files on a command line."""

from collections.abc import Sequence

from dcjilp.common.errors import InputError
from dcjilp.common.messages import listed, unknown_name
from dcjilp.formats.text import source_name
from dcjilp.genomes.genome import Genome


def choose_pair(
    genomes: Sequence[Genome], pair: tuple[str, str] | None, where: str
) -> tuple[Genome, Genome]:
    """The two genomes that the files held, or the two that --pair names."""
    if pair is not None:
        first, second = (find_genome(genomes, name, where) for name in pair)
    elif len(genomes) == 2:
        first, second = genomes
    elif len(genomes) == 1:
        message = f"only one genome, {genomes[0].name!r}; add a second one, or a second file"
        raise InputError(message, where)
    else:
        raise InputError(
            f"{len(genomes)} genomes ({list_names(genomes)}); choose two with --pair NAME NAME, "
            "or compare them all with 'dcjilp matrix'",
            where,
        )
    return first, second


def choose_triple(
    genomes: Sequence[Genome], names: Sequence[str] | None, where: str
) -> tuple[Genome, Genome, Genome]:
    """The three genomes that the files held, or the three that --genomes names."""
    if names is not None:
        genomes = [find_genome(genomes, name, where) for name in names]
    if len(genomes) != 3:
        remedy = "choose them with --genomes A B C" if len(genomes) > 3 else "add the others"
        message = f"a median needs three genomes, not {len(genomes)} ({list_names(genomes)})"
        raise InputError(f"{message}; {remedy}", where)
    a, b, c = genomes
    return a, b, c


def choose_content(genomes: Sequence[Genome], file: str) -> Genome:
    if len(genomes) > 1:
        message = f"--content takes one genome, not {len(genomes)} ({list_names(genomes)})"
        raise InputError(f"{message}; put the one you mean in a file of its own", source_name(file))
    return genomes[0]


def find_genome(genomes: Sequence[Genome], name: str, where: str | None = None) -> Genome:
    by_name = {genome.name: genome for genome in genomes}
    if name not in by_name:
        raise InputError(unknown_name(name, by_name), where)
    return by_name[name]


def list_names(genomes: Sequence[Genome]) -> str:
    return listed([repr(genome.name) for genome in genomes])
