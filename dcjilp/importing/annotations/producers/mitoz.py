"""MitoZ states the topology in the definition, and calls an organism it was not told "Test sp."."""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks


def recognises(marks: Marks) -> bool:
    return marks.in_header(r"^DEFINITION .*topology=|assembly-annotation-visualization")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        record = feature.record
        if re.search("topology=circular", record.description, re.IGNORECASE):
            record.circular = True
        if record.organism == "Test sp.":
            record.organism = ""
        yield feature
