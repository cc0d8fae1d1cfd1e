"""Reading pling's batches: UniMoG in which A~B:A goes with A~B:B.

pling numbers the blocks of each pair anew, so a plasmid has another order in each of its pairs.
"""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, permutations
from typing import Any

import numpy as np

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, warn
from dcjilp.formats.text import Source, file_stem, open_text, source_name
from dcjilp.formats.unimog import read_unimog
from dcjilp.genomes.genome import Genome
from dcjilp.importing.detection.detect import detect
from dcjilp.importing.detection.format import Format
from dcjilp.importing.settings.options import ReadOptions, takes_reading_options
from dcjilp.matrices.pairs import Selection

_BATCHES = "give --pling the files batch_N_align.unimog from pling's folder unimogs"


class Batches(Selection):
    """Pairs that pling chose, having weighed what each shares in bases."""


@takes_reading_options
def read_pling(*sources: Source, threads: int | None = None, **options: Any) -> Batches:  # noqa: ANN401
    """The pairs of all batches, for `matrix`. A batch is empty if pling kept none of its pairs.

    `sources` are pling's UniMoG files. `threads` and `options` are those of `read_genomes`.
    """
    sources = tuple(arguments.path("each of sources", source) for source in sources)
    arguments.threads("threads", threads)
    refuse_beside_pling(**ReadOptions.of(options).given())
    genomes: list[Genome] = []
    seen: set[frozenset[str]] = set()
    repeated = False
    for source in {os.path.realpath(source): source for source in sources}.values():
        for a, b in _all_paired(_read(source), source_name(source)):
            if (pair := frozenset((a.name, b.name))) in seen and not repeated:
                message = f"the pair {a.name}~{b.name} comes again, and gets a row each time"
                warn(f"{message}; check that the batches are of one run", source_name(source))
                repeated = True
            seen.add(pair)
            genomes += a, b
    places: defaultdict[str, int] = defaultdict(count().__next__)
    named = np.array([places[genome.name] for genome in genomes], np.int32)
    own = np.arange(len(genomes), dtype=np.int32)
    return Batches(tuple(places), (named[::2], named[1::2]), genomes, (own[::2], own[1::2]))


def refuse_beside_pling(**given: object) -> None:
    for name, value in given.items():
        if value is not None:
            raise InputError(
                f"--{name.replace('_', '-')} does not go with --pling, whose batches fix the pairs "
                "and their blocks, and whose table holds plain distances; drop it"
            )


def warn_if_batches(genomes: Sequence[Genome]) -> None:
    """For a run of all pairs, which would take block numbers from one pair into another."""
    if len(genomes) > 2 and any(_pairs(genomes[:2])):
        message = (
            f"{genomes[0].name} is named as by pling, whose block numbers hold within one pair"
        )
        warn(f"{message}, so the distances between its pairs mean nothing; add --pling")


def _read(source: Source) -> list[Genome]:
    with open_text(source, may_be_empty=True) as text:
        if not text.head:
            return []
        try:
            unimog = detect(text) is Format.UNIMOG
        except InputError:
            unimog = False
        if not unimog:
            raise InputError(f"this is not UniMoG; {_BATCHES}", text.name, text.first_line)
        return read_unimog(text, file_stem(source))


def _all_paired(genomes: Sequence[Genome], source: str) -> Iterator[tuple[Genome, Genome]]:
    """The pairs, with each genome under its plasmid's name."""
    paired: set[str] = set()
    for pair in _pairs(genomes):
        paired.update(genome.name for genome in pair.values())
        a, b = (replace(genome, name=plasmid) for plasmid, genome in pair.items())
        yield a, b
    if name := next((genome.name for genome in genomes if genome.name not in paired), None):
        like_one = "~" in name and ":" in name
        remedy = "check that the batch is whole" if like_one else f"{_BATCHES}, or drop --pling"
        message = f"{excerpt(name, 100)} has no partner, as A~B:A has in A~B:B"
        raise InputError(f"{message}; {remedy}", source)


def _pairs(genomes: Sequence[Genome]) -> Iterator[dict[str, Genome]]:
    """The two genomes of each pair by their plasmids' names, which may themselves hold ~ or :."""
    members: defaultdict[str, dict[str, Genome]] = defaultdict(dict)
    for genome in genomes:
        for at, character in enumerate(genome.name):
            if character == ":":
                members[genome.name[:at]][genome.name[at + 1 :]] = genome
    for pair, plasmids in members.items():
        for a, b in permutations(plasmids) if len(plasmids) == 2 else ():
            # Batches that were joined into one file may have their folder before each pair.
            if f"/{pair}".endswith(f"/{a}~{b}"):
                yield {a: plasmids[a], b: plasmids[b]}
                break
