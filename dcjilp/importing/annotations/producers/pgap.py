"""GFF3 from PGAP, and from NCBI at large, whose Name is an accession where there is no symbol.

It marks only circles, so any other sequence is linear, as its GenBank record says.
"""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks


def recognises(marks: Marks) -> bool:
    return marks.in_header("NCBI annotwriter") or marks.in_attribute("gbkey", "^Src$")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        attributes = feature.attributes
        gbkey = attributes.get("gbkey")
        if gbkey == "Src":
            attributes.setdefault("is_circular", "false")
        elif gbkey not in (None, "Gene"):
            attributes.pop("name", None)
        yield feature
