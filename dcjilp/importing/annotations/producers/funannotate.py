"""Funannotate numbers the genes that share a name: ACT1_1, ACT1_2."""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks, without_copy_numbers


def recognises(marks: Marks) -> bool:
    return marks.in_sources("funannotate") or marks.in_header("Annotated using funannotate")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    return without_copy_numbers(features, r"_[1-9]\d*")
