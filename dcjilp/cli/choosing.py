"""Choosing genomes from the files on a command line."""

import difflib
from collections.abc import Sequence

from dcjilp.errors import InputError
from dcjilp.formats.text import source_name
from dcjilp.genome import Genome
from dcjilp.messages import listed
from dcjilp.sharing import warn_if_little_is_shared

NAMES_LISTED = 20


def choose_pair(
    genomes: Sequence[Genome], files: Sequence[str], pair: tuple[str, str] | None
) -> tuple[Genome, Genome]:
    """The two genomes that the files held, or the two that --pair names."""
    where = describe_files(files)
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
    warn_if_little_is_shared(first, second)
    return first, second


def find_genome(genomes: Sequence[Genome], name: str, where: str | None = None) -> Genome:
    """The genome of this name, or an error that lists the names that exist."""
    by_name = {genome.name: genome for genome in genomes}
    if name in by_name:
        return by_name[name]
    if len(genomes) > NAMES_LISTED:
        close = difflib.get_close_matches(name, by_name, NAMES_LISTED)
        genomes = [by_name[other] for other in dict.fromkeys([*close, *by_name])]
    raise InputError(f"no genome is named {name!r}; choose from {list_names(genomes)}", where)


def list_names(genomes: Sequence[Genome]) -> str:
    return listed([repr(genome.name) for genome in genomes], NAMES_LISTED)


def describe_files(files: Sequence[str]) -> str:
    names = [source_name(file) for file in dict.fromkeys(files)]
    return " and ".join(names) if len(names) <= 2 else f"{listed(names, 1)} files"
