"""Pharokka annotates phages, often many in one file, and names no organism.

It calls every contig linear. Told that each is a phage of its own, it names genes after the contig.
"""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks


def recognises(marks: Marks) -> bool:
    return "phrog" in marks.keys


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        record = feature.record
        record.circular = record.circular or None
        if record.description.rstrip(".") in ("", record.name):
            record.description = "phage"
        if feature.attributes.get("locus_tag", feature.key).startswith(f"{record.name}_CDS_"):
            record.specimen = (record.name,)
        yield feature
