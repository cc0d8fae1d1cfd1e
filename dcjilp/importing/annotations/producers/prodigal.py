"""Prodigal says ID=2_3 for the third gene of the second contig, and calls its protein CONTIG_3."""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature
from dcjilp.importing.annotations.producers.marks import Marks

_ID = re.compile(r"(?:ID=)?(\d+_(\d+))(?:;.*)?")
_CONTIG = re.compile(r'seqnum=\d+;seqlen=(\d+);seqhdr="([^\s"]+) ?([^"]*)')


def recognises(marks: Marks) -> bool:
    return marks.in_sources("(py|p)rodigal_v") or marks.in_header("version=(py|P)rodigal")


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        record, attributes = feature.record, feature.attributes
        # Its GenBank flavour has the contig in the definition, and the attributes in a note.
        if contig := _CONTIG.match(record.description):
            record.length, record.name, record.description = int(contig[1]), contig[2], contig[3]
        if numbers := _ID.fullmatch(feature.key or attributes.get("note", "")):
            feature.key = attributes["id"] = f"{record.name}_{numbers[2]}"
            # Where contigs are named by number, the old id could be another gene's new one.
            if not record.name.isdecimal():
                attributes["protein_id"] = numbers[1]
        yield feature
