"""MFannot's converters, among others, give a gene's symbol as its locus tag."""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks

_SYMBOL = re.compile(r"([a-z]{3})([A-Z]\d?|\d{0,2}[A-Z]?)($|[-_(])")
# True locus tags are a series with one prefix, or a few. Symbols start in many ways.
_FEWEST_STARTS = 5


def recognises(marks: Marks) -> bool:
    tags = {feature.attributes.get("locus_tag", "") for feature in marks.features} - {""}
    starts = [symbol[1] for tag in tags if (symbol := _SYMBOL.match(tag))]
    return 2 * len(starts) > len(tags) and len(set(starts)) >= _FEWEST_STARTS


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        if tag := feature.attributes.get("locus_tag"):
            feature.attributes.setdefault("gene", re.sub(r"_\d$", "", tag))
        yield feature
