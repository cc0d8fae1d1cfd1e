"""NCBI's five-column feature table (.tbl), in which annotations are submitted."""

import re
from collections.abc import Iterator

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.features import Document, Feature, Record, Records

_INTERVAL = re.compile(r"\s*([<>]?)(\d{1,18})(\^?)\s+([<>]?)(\d{1,18})(?:\s+(\S+))?\s*")
_QUALIFIER = re.compile(r"\s+([A-Za-z]\S*)\s*(.*)")
_OFFSET = re.compile(r"\[offset=(-?\d{1,18})\]", re.IGNORECASE)


def read_tbl(text: Text) -> Document:
    records = Records()
    return Document(records, _features(text, records))


def _features(text: Text, records: Records) -> Iterator[Feature]:
    record: Record | None = None
    feature: Feature | None = None
    offset = 0
    for number, line in text.limit_genes(lambda block: block.count("\tgene\n")).lines():
        if line.lstrip().startswith(">"):
            record, offset = records[_name(line)], 0
        elif record is None or not line.strip() or line.startswith("#"):
            continue
        elif shift := _OFFSET.match(line):
            offset = int(shift[1])
        elif (interval := _INTERVAL.fullmatch(line)) and (interval[6] or feature):
            if interval[6]:
                if feature:
                    yield feature
                feature = Feature(record, interval[6], [], {}, number)
            assert feature
            # The reverse strand shows as a start that is past the end.
            start, end = int(interval[2]) + offset, int(interval[5]) + offset
            if not interval[3]:
                feature.parts.append((min(start, end), max(start, end), start <= end))
            if interval[1] or interval[4]:
                feature.attributes["partial"] = "true"
        elif qualifier := _QUALIFIER.match(line):
            if feature:
                feature.attributes.setdefault(qualifier[1].lower(), qualifier[2].strip())
        else:
            message = f"{excerpt(line)} is neither an interval nor a qualifier; correct the line"
            raise InputError(message, text.name, number)
    if feature:
        yield feature


def _name(line: str) -> str:
    """The sequence of ">Feature ref|NC_001416.1| table"."""
    label = "".join(line.lstrip("> \t").split()[1:2])
    return label.split("|")[1] if re.match(r"(ref|gb|emb|dbj|lcl)\|", label) else label
