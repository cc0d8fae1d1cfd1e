"""SnapGene gives all constructs one made-up organism, though each is a molecule of its own.

It marks the tags and sites within a protein as short CDS features.
"""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks

_ORGANISMS = ("synthetic dna construct", "natural dna sequence")
_NO_GENE = ("affinity tag", "epitope tag", "cleavage site", "localization signal")


def recognises(marks: Marks) -> bool:
    return marks.in_header(r"^LOCUS +Exported|SnapGene|^ +ORGANISM +synthetic DNA construct")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        record = feature.record
        if record.organism.lower() in _ORGANISMS:
            record.organism, record.specimen = "", (f"line {record.line}",)
        product = feature.attributes.get("product", "").lower()
        if "gene" in feature.attributes or not any(words in product for words in _NO_GENE):
            yield feature
