"""ApE repeats a feature's label as its locus tag, so that the label would pass for an id."""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks


def recognises(marks: Marks) -> bool:
    return any(key.startswith("apeinfo") for key in marks.keys)


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        attributes = feature.attributes
        if "locus_tag" in attributes and attributes["locus_tag"] == attributes.get("label"):
            del attributes["locus_tag"]
        yield feature
