"""TOGA names a projection after the reference's transcript and a chain: ENST1.ABC.7, ENST1#ABC#7.

A gene that it pieced together from several chains has a line for each piece.
"""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks

_NAME = re.compile(r"(.+)[.#](-1|\d+(?:,\d+)*)(?:#paralog|#retro|\$\d+)*")
_WITH_SYMBOL = re.compile(r"(?:ENS[A-Z]*T|[NX]M_)\d+(?:\.\d+)?[.#]([A-Za-z][^#]+)")
# For intact, partly intact, uncertain, lost, missing and paralogous genes.
_COLOURS = ("0,0,200", "0,200,255", "255,160,120", "255,50,50", "130,130,130", "159,129,112")


def recognises(marks: Marks) -> bool:
    names = [name for feature in marks.features if (name := _projection(feature))]
    signed = marks.in_sources("toga") or marks.in_attribute("colour", "|".join(_COLOURS))
    fitting = [name for name in names if signed or _WITH_SYMBOL.fullmatch(name[1])]
    return 2 * len(fitting) > len(marks.features)


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    pieces: dict[tuple[str, ...], list[Feature]] = {}
    for feature in features:
        if name := _projection(feature):
            symbol = _WITH_SYMBOL.fullmatch(name[1])
            feature.origins = (name[1], symbol[1]) if symbol else (name[1],)
            if name[0] in map(feature.attributes.get, ("name", "gene_name")):
                feature.attributes["gene"] = name[1]
            if "colour" in feature.attributes and not name[2].isdecimal():
                pieces.setdefault(name.groups(), []).append(feature)
                continue
        yield feature
    for group in pieces.values():
        yield max(group, key=lambda piece: sum(end - start for start, end, _ in piece.parts))


def _projection(feature: Feature) -> re.Match[str] | None:
    get = feature.attributes.get
    return _NAME.fullmatch(get("transcript_id") or get("id", ""))
