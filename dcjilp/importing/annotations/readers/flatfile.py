"""GenBank and EMBL records, which share the INSDC feature table."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require
from dcjilp.formats.genes import check_gene_count
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.features import (
    OTHER,
    Document,
    Feature,
    Record,
    Records,
    role_of,
)
from dcjilp.importing.model import Part, organelle_in

if TYPE_CHECKING:
    from Bio.SeqFeature import SeqFeature

_SPECIMEN = ("strain", "isolate", "cultivar", "specimen_voucher", "ecotype", "haplotype")
_FIRST_LINE = re.compile(r"(?i:LOCUS\s|ID   )")
# Prodigal's own flavour has no LOCUS line.
_HEADLESS = "DEFINITION  seqnum="
_FAULTS = ValueError, AssertionError, IndexError
_NOT_BASES = re.compile(r"[^A-Z]+")


@dataclass
class _Entry:
    """The lines of one record."""

    line: int
    header: list[str]
    table: list[str] = field(default_factory=list)
    bases: list[str] = field(default_factory=list)
    genes: int = 0


def read_flatfile(text: Text, sequences: bool = False) -> Iterator[Document]:
    """Each record, with its bases if `sequences`."""
    return (_parse(entry, text.name) for entry in _split(text, sequences))


def _split(text: Text, sequences: bool) -> Iterator[_Entry]:
    entry = None
    number = 0
    in_table = in_protein = in_bases = False
    for number, line in text.lines():
        if in_bases and entry and line[:1] == " " and not line.isspace():
            if sequences:
                entry.bases.append(line)
            continue
        if in_table and entry and line.startswith("     ") and not line.isspace():
            # The middle lines of translations are half of a table, and slow to parse.
            in_protein = '/translation="' in line or (in_protein and line.lstrip().isalpha())
            if in_protein and not sequences and "/" not in line:
                continue
            entry.table.append(line.rstrip().expandtabs())
            if line.startswith("     gene  "):
                entry.genes += 1
                check_gene_count(entry.genes, text.name, number)
            continue
        line = line.rstrip().expandtabs()
        if _FIRST_LINE.match(line) or (not entry and line.startswith(_HEADLESS)):
            if entry:
                break
            entry, in_table, in_bases = _Entry(number, [line]), False, False
        elif not entry or not line:
            continue
        elif line.strip() == "//":
            yield entry
            entry = None
        elif line.startswith("FT   ") or (in_table and line[0] == " "):
            entry.table.append(f"  {line[2:]}")
            entry.genes += line.startswith("FT   gene  ")
            check_gene_count(entry.genes, text.name, number)
        else:
            keyword = line[:8].upper()
            in_table, in_bases = keyword == "FEATURES", keyword.startswith(("ORIGIN", "SQ "))
            entry.header.append(line)
    if entry:
        message = f"the file is truncated: the record from line {entry.line} has no closing '//'"
        raise InputError(f"{message}; fetch or copy it again", text.name, number)


def _parse(entry: _Entry, source: str) -> Document:
    header, first_line = "\n".join(entry.header), entry.header[0]

    def stated(*keys: str) -> str:
        pattern = rf"^ {{0,3}}(?:{'|'.join(keys)}) +(\S.*)"
        found = re.search(pattern, header, re.MULTILINE | re.IGNORECASE)
        return found[1] if found else ""

    if re.search(r"\d\s+aa\b", first_line, re.IGNORECASE):
        raise InputError("this record is a protein; give the genome's record", source, entry.line)
    words = re.split(r"[\s;]+", first_line.lower())[2:]
    wrapped = re.search(r"^DEFINITION +(.*(\n {12}.*)*)", header, re.MULTILINE)
    record = Record(
        name=_accession(first_line, stated("VERSION", "SV")) or f"line_{entry.line}",
        length=_length(f"{first_line} {stated('SQ')}", entry.table),
        circular=True if "circular" in words else False if "linear" in words else None,
        line=entry.line,
        description=" ".join(wrapped[1].split()) if wrapped else stated("DE"),
        constructed=any(re.match(r"(CONTIG|CO|WGS|WGS_SCAFLD)  ", line) for line in entry.header),
        dna=_NOT_BASES.sub("", "".join(entry.bases).upper()),
    )
    parsed = _usable_features(entry, record.length, source)
    features = [_feature(one, record, entry.line) for one in parsed]
    about = next((one.attributes for one in features if one.type.lower() == "source"), {})
    record.organelle = organelle_in(about.get("organelle") or stated("OG", "DEFINITION", "DE"))
    record.organism = about.get("organism", stated("ORGANISM", "OS"))
    assembly = re.findall(r"Assembly: *(\S+)", header)
    record.specimen = (*assembly, *(about.get(key, "") for key in _SPECIMEN))
    for feature in features:
        beyond = [start for start, _, _ in feature.parts if start > record.length > 0]
        if beyond and role_of(feature.type) is not OTHER:
            message = f"a {feature.type} starts at {beyond[0]:,}, past the {record.length:,} bases"
            raise InputError(f"{message} of this record; correct its length", source, entry.line)
    return Document(Records({record.name: record}), iter(features), header)


def _length(first_line: str, table: list[str]) -> int:
    if stated := re.search(r"\s(\d{1,11})\s+bp\b", first_line, re.IGNORECASE):
        return int(stated[1])
    # A long contig name can run into the length on the LOCUS line.
    spans = (re.match(r" +source +<?1\.\.>?(\d{1,11})", line) for line in table)
    return next((int(span[1]) for span in spans if span), 0)


def _accession(first_line: str, version: str) -> str:
    if re.match(r"\S+\.\d+\b", version):
        return version.split()[0]
    name = "".join(first_line.replace(";", " ").split()[1:2])
    embl_version = re.search(r"; SV (\d+);", first_line)
    return f"{name}.{embl_version[1]}" if embl_version else name


def _usable_features(entry: _Entry, length: int, source: str) -> list["SeqFeature"]:
    """A fault in a feature that is no gene's does no harm."""
    require("Bio")
    with suppress(*_FAULTS):
        return _parse_table(entry.table, length)
    parsed = []
    for lines in re.split(r"\n(?= {0,20}\S)", "\n".join(entry.table)):
        try:
            parsed += _parse_table(lines.split("\n"), length)
        except _FAULTS as error:
            if role_of(lines.split()[0]) is not OTHER:
                reason = f"{' '.join(lines.split()[:2])}: {' '.join(str(error).split())}"[:100]
                message = f"this record's feature table is damaged ({reason})"
                raise InputError(
                    f"{message}; correct it, or export it again", source, entry.line
                ) from None
    return parsed


def _parse_table(table: list[str], length: int) -> list["SeqFeature"]:
    """Parse a feature table. It gets a plain header, as real ones often break Biopython's rules."""
    from Bio.GenBank import FeatureParser  # Bio.SeqIO would load every format, and NumPy

    lines = [
        f"LOCUS       record {length:>21} bp    DNA     circular UNK 01-JAN-1980",
        "FEATURES             Location/Qualifiers",
        *table,
        "ORIGIN",
        "//\n",
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        record = FeatureParser().parse(io.StringIO("\n".join(lines)))  # type: ignore[no-untyped-call]
    return list(record.features)


def _feature(parsed: "SeqFeature", record: Record, line: int) -> Feature:
    """Repeated qualifiers give their first value, but notes and old tags are joined."""
    attributes = {}
    for qualifier, values in parsed.qualifiers.items():
        key = qualifier.lower()
        joined = key in ("note", "old_locus_tag")
        attributes[key] = (",".join(values) if joined else str(values[0])).strip()
    if any(mark in str(parsed.location) for mark in "<>"):
        attributes["partial"] = "true"
    # A record that was converted from GFF3 keeps its links as qualifiers.
    key, parent, source = (attributes.get(tag, "") for tag in ("id", "parent", "source"))
    return Feature(record, parsed.type, _parts(parsed), attributes, line, key, parent, source)


def _parts(feature: "SeqFeature") -> list[Part]:
    """The spans of a feature, without those in other records or between two bases (7^8)."""
    try:
        local = [part for part in getattr(feature.location, "parts", ()) if not part.ref]
        return [(int(p.start) + 1, int(p.end), p.strand != -1) for p in local if len(p)]
    except (TypeError, OverflowError):  # An unknown position, "?", or an absurd one.
        return []
