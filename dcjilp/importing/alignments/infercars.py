"""Synteny blocks as inferCARs lists them: ">block", then "species.chromosome:start-end strand"."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from dcjilp.errors import InputError
from dcjilp.formats.genes import check_gene_count
from dcjilp.formats.text import LINE_COST, Text, check_filler
from dcjilp.importing.annotations.features import Document, Feature, Records
from dcjilp.messages import excerpt

_PLACE = re.compile(r"(\S+\.\S+):(\d{1,18})-(\d{1,18})\s+([-+])(?:\s.*)?")


class _Place(NamedTuple):
    block: str
    sequence: str
    start: int
    end: int
    forward: bool
    line: int


def read_infercars(text: Text) -> Iterator[tuple[str, Document]]:
    """Each species with its blocks."""
    places = list(_places(text))
    names = _split_names(places)
    records: defaultdict[str, Records] = defaultdict(Records)
    features = defaultdict(list)
    for block, sequence, start, end, forward, line in places:
        species, chromosome = names[sequence]
        # The first base counts from 0, as in the alignment nets that the blocks are made from.
        parts = [(min(start + 1, end), end, forward)]
        record = records[species][chromosome]
        features[species].append(Feature(record, "gene", parts, {"id": block}, line, family=block))
        check_gene_count(len(features[species]), text.name, line)
    return ((name, Document(records[name], iter(features[name]))) for name in records)


def _places(text: Text) -> Iterator[_Place]:
    block, filler = "", 0
    for number, raw in text.lines():
        line = raw.strip()
        filler += len(raw) + LINE_COST
        check_filler(filler, text.name, number)
        if line.startswith(">"):
            block = "".join(line[1:].split()[:1])
        elif block and (place := _PLACE.fullmatch(line)):
            start, end = sorted((int(place[2]), int(place[3])))
            filler = 0
            yield _Place(block, place[1], start, end, place[4] == "+", number)
        elif block and line and not line.startswith("#"):
            message = f"{excerpt(line)} is not 'species.chromosome:start-end strand'; correct it"
            raise InputError(message, text.name, number)


def _split_names(places: list[_Place]) -> dict[str, tuple[str, str]]:
    """Both halves may hold dots. Take the dot by which most blocks are in most species."""
    words = {place.sequence: place.sequence.split(".") for place in places}

    def split(dot: int) -> dict[str, tuple[str, str]]:
        return {name: (".".join(w[:dot]), ".".join(w[dot:])) for name, w in words.items()}

    def fit(names: dict[str, tuple[str, str]]) -> float:
        held = {(place.block, names[place.sequence][0]) for place in places}
        return len(held) ** 2 / len({species for species, _ in names.values()})

    fewest = min(map(len, words.values()))
    return max(map(split, [*range(1, fewest), -1]), key=fit)
