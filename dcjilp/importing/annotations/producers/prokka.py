"""Prokka numbers the copies of a gene by position (tufA_1, tufA_2), and leaves a lone one bare.

It calls every contig linear, whatever it is.
"""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks, without_copy_numbers


def recognises(marks: Marks) -> bool:
    # Its spelling of Prodigal's version survives conversion, and submission to an archive.
    signed = (
        marks.in_header(r"\bprokka\b")
        or marks.in_sources(r"prokka|prodigal:\d")
        or marks.in_attribute("inference", r"\bProdigal:\d")
    )
    return signed and not marks.in_header("Annotated with Bakta")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in without_copy_numbers(features, r"_[1-9]\d*"):
        feature.record.circular = feature.record.circular or None
        yield feature
