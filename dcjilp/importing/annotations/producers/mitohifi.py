"""MitoHiFi passes on MitoFinder's features, or MITOS's, under the name of a rotated contig."""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers import mitofinder
from dcjilp.importing.annotations.producers.marks import Marks


def recognises(marks: Marks) -> bool:
    # Converted from MITOS, the features name their source, and MITOS's own habits apply.
    contig = marks.in_header(r"^LOCUS +(\S+_rotated|[ap]tg\d+[lc]\S*) .* UNK 01-JAN-1980")
    return contig and marks.sources == {""} and marks.in_attribute("product", "^tRNA-")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    return mitofinder.rewrite(features)
