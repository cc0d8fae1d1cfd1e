"""GeSeq may keep the hit of each annotator, so that a tRNA is there twice under two names.

Where it merges hits, it lists their names with the best first: "trnfM-CAU | trnM". It appends
-fragment to the name of an incomplete gene.
"""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks

# Predictors go by the anticodon, so they take trnI-CAU and trnfM-CAU for trnM. References do not.
_RANKS = {"chlo": 0, "blat": 1, "trnascan": 2, "aragorn": 3, "arwen": 4}
_ANNOTATOR = re.compile("|".join(_RANKS), re.IGNORECASE)
# Annotators differ by a few bases on where a tRNA starts, and no two tRNAs start so close.
_SLACK = 20


def recognises(marks: Marks) -> bool:
    return "annotator" in marks.keys or marks.in_sources("geseq|blat[xn]$")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    kept = list(features)
    for feature in kept:
        if "gene" in feature.attributes:
            best_name = feature.attributes["gene"].partition("|")[0].strip()
            feature.attributes["gene"] = best_name.removesuffix("-fragment")
    trnas = [f for f in kept if f.parts and f.attributes.get("gene", "").startswith("trn")]
    # Hits that take the name of the best one at their place are then one gene, annotated twice.
    best: dict[tuple[str, bool, int], str] = {}
    for feature in sorted(trnas, key=_rank):
        if feature.type in ("gene", "tRNA"):
            start, _, forward = min(feature.parts)
            name = best.get((feature.record.name, forward, start), feature.attributes["gene"])
            feature.attributes["gene"] = name
            for near in range(start - _SLACK, start + _SLACK + 1):
                best.setdefault((feature.record.name, forward, near), name)
    yield from kept


def _rank(feature: Feature) -> int:
    found = _ANNOTATOR.findall(feature.attributes.get("annotator") or feature.source)
    return min((_RANKS[name.lower()] for name in found), default=0)
