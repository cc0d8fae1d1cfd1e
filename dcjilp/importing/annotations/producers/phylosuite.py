"""PhyloSuite renames tRNAs to their letters, with L1 for CUN and S1 for AGN, and numbers copies."""

from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks, without_copy_numbers
from dcjilp.importing.annotations.trna import NUMBERED_BY_CODON


def recognises(marks: Marks) -> bool:
    return "user_note" in marks.keys


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in without_copy_numbers(features, r"_copy\d+"):
        attributes = feature.attributes
        letter = attributes.get("product", "").partition("_copy")[0]
        if feature.type == "tRNA" and (anticodon := NUMBERED_BY_CODON.get(f"trn{letter}")):
            attributes["product"] = f"trn{letter}({anticodon})"
        yield feature
