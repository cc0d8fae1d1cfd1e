"""MitoFinder numbers a second tRNA by position, so that tRNA-Ser2 may be either serine's.

It writes the exons of a gene as COX1_1 and COX1_2, and a further copy as COX1@2.
"""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import (
    GENE,
    Feature,
    role_of,
)
from dcjilp.importing.annotations.producers.marks import NAME_KEYS, Marks
from dcjilp.importing.model import MITOCHONDRION

_NUMBER = re.compile(r"(?:(?<=tRNA-[A-Za-z]{3})\d+|[@_]\d+)(?= |$)")
_EXON = re.compile(r"([^\s@]+?)(?:_\d+)?(?: gene)?")


def recognises(marks: Marks) -> bool:
    draft = marks.in_header(r"^LOCUS +\S*(_draft|mtDNA_contig)") and marks.in_header(
        r"^ +ORGANISM +\. \.$"
    )
    return draft or marks.in_sources("mitofinder")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        if feature.source.lower() not in ("mitofinder", ""):
            yield feature
            continue
        attributes = feature.attributes
        feature.record.organelle = MITOCHONDRION
        name = attributes.get("gene") or attributes.get("name", "")
        if role_of(feature.type) is GENE and (exon := _EXON.fullmatch(name)):
            feature.key = feature.key or ("" if name.startswith("tRNA") else exon[1])
        for key in attributes.keys() & NAME_KEYS:
            attributes[key] = _NUMBER.sub("", attributes[key])
        yield feature
