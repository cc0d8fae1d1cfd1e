"""Bakta puts the product in Name, and a gene's symbol, where it has one, in gene."""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks


def recognises(marks: Marks) -> bool:
    return marks.in_header("Annotated with Bakta") or marks.in_sources("bakta")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        attributes = feature.attributes
        if name := attributes.pop("name", ""):
            attributes.setdefault("product", name)
        # Its table has a type of its own for short reading frames.
        if attributes.get("gene_biotype") == "sorf":
            attributes["gene_biotype"] = "protein_coding"
        yield feature
