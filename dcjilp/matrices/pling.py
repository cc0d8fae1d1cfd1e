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
from dcjilp.common.messages import excerpt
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
    refuse_beside_pling(**ReadOptions.of(options).without(["as_written"]).given())
    genomes: list[Genome] = []
    for source in {os.path.realpath(source): source for source in sources}.values():
        for pair in _all_paired(_read(source), source_name(source)):
            genomes += (replace(genome, name=plasmid) for plasmid, genome in pair.items())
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


def partners(genomes: Sequence[Genome]) -> list[list[str]]:
    """The names of the genomes that go together, if these are pling's batches, read as any file."""
    if not any(_pairs(genomes)):
        return []
    return [[genome.name for genome in pair.values()] for pair in _all_paired(genomes)]


def refuse_mixing(selection: Selection, partners: Sequence[Sequence[str]]) -> None:
    """For listed pairs, which might take block numbers from one of pling's pairs into another."""
    pair_of = {name: number for number, pair in enumerate(partners) for name in pair}
    numbers, (first, second) = np.array([pair_of[n] for n in selection.names]), selection.named
    for at in np.flatnonzero(numbers[first] != numbers[second])[:1]:
        raise InputError(
            f"{selection.names[first[at]]} and {selection.names[second[at]]} are of two pairs of "
            "pling, whose block numbers hold within one; give --pling instead of --pairs, or "
            "--as-written"
        )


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


def _all_paired(genomes: Sequence[Genome], source: str | None = None) -> list[dict[str, Genome]]:
    pairs = list(_pairs(genomes))
    paired = {genome.name for pair in pairs for genome in pair.values()}
    if name := next((genome.name for genome in genomes if genome.name not in paired), None):
        like_one = "~" in name and ":" in name
        remedy = "check that the batch is whole" if like_one else f"{_BATCHES}, or drop --pling"
        if source is None:
            remedy = "give --pling whole batches and no other genomes, or give --as-written"
        message = f"{excerpt(name, 100)} has no partner, as A~B:A has in A~B:B"
        raise InputError(f"{message}; {remedy}", source)
    return pairs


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
