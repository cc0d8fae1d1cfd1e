"""Geneious exports a type that GenBank lacks as misc_feature, with the true type in a note."""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks

_TYPE = re.compile(r"Geneious type: *([^,;]+)")


def recognises(marks: Marks) -> bool:
    edited = not marks.keys.isdisjoint(("created_by", "modified_by", "transferred_from"))
    return edited or marks.in_attribute("note", _TYPE.pattern)


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        if true_type := _TYPE.search(feature.attributes.get("note", "")):
            feature.type = true_type[1].strip()
        yield feature
