"""MITOS names a feature NAME_COPY-PART(ANTICODON), and lists origins of replication among genes.

Its trnL1 reads CUN and its trnS1 AGN. A feature across the origin starts after its end.
"""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import (
    EXON,
    OTHER,
    Feature,
    role_of,
)
from dcjilp.importing.annotations.producers.marks import Marks
from dcjilp.importing.annotations.trna import NUMBERED_BY_CODON
from dcjilp.importing.model import CODING, MITOCHONDRION

_NAME = re.compile(
    r"(?:gene_|transcript_)?(?P<gene>.+?)(?P<copy>_\d+)?(?P<part>-[a-z])?(?:\((?P<anti>...)\))?"
)
_NO_GENE = re.compile(r"O[HL]|gpI+|.*intron.*")
_VOCABULARY = re.compile(r"trn[A-Z][12]?|rrn[SL5]|rn[sl]|(cox|nad|atp)\d[lL]?|cob|O[HL]")
_E_VALUE = re.compile(r"\d+[.e][-+\de]+", re.IGNORECASE)
_KINDS = {"trn": "tRNA", "rrn": "rRNA", "rnl": "rRNA", "rns": "rRNA"}


def recognises(marks: Marks) -> bool:
    if marks.in_sources("mitos$|mitfi$"):
        return True
    # Its BED file is unsigned, but has E-values for scores, and anticodons in lower case.
    rows = [feature.attributes for feature in marks.features if "score" in feature.attributes]
    names = [_NAME.fullmatch(row.get("name", "")) for row in rows]
    known = sum(bool(name and _VOCABULARY.fullmatch(name["gene"])) for name in names)
    scored = any(_E_VALUE.fullmatch(row["score"]) for row in rows)
    decoded = any(name and name["anti"] and name["anti"].islower() for name in names)
    return 2 * known > len(rows) and (scored or decoded)


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        if feature.source.lower() not in ("mitos", "mitfi", ""):
            yield feature
            continue
        record, attributes = feature.record, feature.attributes
        record.organelle = record.organelle or MITOCHONDRION
        if any(start > end for start, end, _ in feature.parts):
            record.circular = True
        role = role_of(feature.type)
        written = attributes.get("name") or attributes.get("gene_id") or feature.key
        if role is OTHER or not (name := _NAME.fullmatch(written)):
            yield feature
            continue
        gene = name["gene"]
        # A gene's line already spans its exons, whose Parent is often no feature's ID.
        if role is EXON or _NO_GENE.fullmatch(gene):
            continue
        whole = f"gene_{gene}{name['copy'] or ''}"
        if name["part"]:
            feature.key = whole
        if feature.parent:
            feature.parent = whole
        anticodon = NUMBERED_BY_CODON.get(gene) or (name["anti"] or "").strip("-")
        attributes["name"] = f"{gene}({anticodon})" if anticodon else gene
        attributes["gene_biotype"] = _KINDS.get(gene[:3], CODING)
        yield feature
