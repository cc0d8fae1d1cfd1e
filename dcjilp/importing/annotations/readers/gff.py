"""GFF3 and GTF."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import unquote

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt
from dcjilp.formats.delimited import position, unquoted
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.features import (
    CDS,
    EXON,
    GENE,
    OTHER,
    TRANSCRIPT,
    Document,
    Feature,
    Record,
    Records,
    Role,
    role_of,
)
from dcjilp.importing.endings import CUT_OFF, whole_blocks
from dcjilp.importing.model import Part

_ACCESSIONS = {
    "SO:0000704": "gene",
    "SO:0001217": "protein_coding_gene",
    "SO:0000336": "pseudogene",
    "SO:0000673": "transcript",
    "SO:0000234": "mRNA",
    "SO:0000253": "tRNA",
    "SO:0000252": "rRNA",
    "SO:0000316": "CDS",
    "SO:0000147": "exon",
}
_LANDMARKS = {"region", "source", "chromosome", "contig", "operon"}
_STRANDS: dict[str, bool | None] = {"+": True, "-": False, "\u2212": False, "1": True, "-1": False}
_STRANDS |= dict.fromkeys((".", "?", ""))
_TYPED_BY_HAND = 100
_IN_NO_LINE = "\n"
_TAG = re.compile(r"[A-Za-z][\w-]*")
_PARENT = re.compile(r'(?:Parent=|transcript_id ")([^;,"]*)')
_GTF_PAIR = re.compile(r'([^\s;"]+) +(?:"([^"]*)"|([^\s;]*))')
_GTF_COMMENT = re.compile(r'^((?:[^"#]|"[^"]*")*+)#.*')
_GTF_KEY = re.compile(r'[\s"](gene_id|transcript_id|transcriptId) +\S', re.IGNORECASE)
_GFF3_KEY = re.compile(r"\t(ID|Parent)=", re.IGNORECASE)
_FASTA = re.compile("^>", re.MULTILINE)
_AFTER_FASTA = re.compile(r"^(##|[^>\n][^\t\n]*+\t)", re.MULTILINE)
_PRODIGAL = re.compile(r'# Sequence Data: seqnum=\d+;seqlen=(\d{1,18});seqhdr="(\S+) ?(.*)"')
_COMMENT = re.compile(r"^#(?!#).*", re.MULTILINE)


def read_gff(text: Text, sequences: bool = False) -> Document:
    """Read a GFF3 or GTF file, with every CDS line and its ##FASTA part if `sequences`."""
    reader = _Reader(text, sequences)
    return Document(reader.records, reader.features(), "\n".join(_COMMENT.findall(text.head)))


def is_gtf(lines: str) -> bool:
    return bool(_GTF_KEY.search(lines)) and not _GFF3_KEY.search(lines)


def describe(feature: Feature, column: str, gtf: bool) -> Feature:
    """Give a feature the attributes of a ninth column, and its key and parent."""
    if gtf:
        pairs = _GTF_PAIR.findall(_GTF_COMMENT.sub(r"\1", column) if "#" in column else column)
        found = feature.attributes = {key.lower(): quoted or bare for key, quoted, bare in pairs}
        # The JGI's older files tie the lines of a gene together by name.
        gene = found.get("gene_id") or found.get("transcript_id") or found.get("name", "")
        if role_of(feature.type) is GENE:
            feature.key = gene
        else:
            feature.parent = gene
        return feature
    found = _pairs(column.rstrip("; "))
    if '"' in column:
        found = {key: unquoted(value) for key, value in found.items()}
    feature.key, feature.parent = found.get("id", ""), found.get("parent", "").partition(",")[0]
    if "%" in column:
        for key, value in found.items():
            if "%" in value:
                found[key] = unquote(value)
        feature.key, feature.parent = found.get("id", ""), unquote(feature.parent)
    feature.attributes = found
    return feature


def _pairs(column: str) -> dict[str, str]:
    words = column.replace("=", ";").split(";")
    # Most lines are plain, and have the same tags as many before them.
    tags = _plain_tags(*words[::2])
    if tags and column.count("=") == len(tags) == len(words) / 2 and "= " not in column:
        return dict(zip(tags, words[1::2]))  # noqa: B905 (a keyword would slow the call)
    pairs = (pair.partition("=") for pair in column.split(";"))
    return {tag.strip().lower(): value.strip() for tag, _, value in pairs}


@lru_cache(maxsize=1024)
def _plain_tags(*tags: str) -> tuple[str, ...]:
    return tuple(map(str.lower, tags)) if all(map(_TAG.fullmatch, tags)) else ()


def _count_genes(block: str) -> int:
    """Gene lines, or else CDS lines if each stands alone."""
    if genes := block.count("\tgene\t"):
        return genes
    return 0 if "Parent=" in block or "_id " in block else block.count("\tCDS\t")


class _Reader:
    def __init__(self, text: Text, sequences: bool) -> None:
        self.text, self.source, self.sequences = text, text.name, sequences
        self.gtf = is_gtf(text.head)
        self.records = Records()
        self.started = False
        # Nine in ten of a mammal's lines tell nothing new. For each sequence: whether the exons of
        # a transcript that has a line of its own are spared, and how a spared CDS starts and ends.
        self.spared: defaultdict[str, dict[str, bool]] = defaultdict(dict)
        self.spared_cds = _IN_NO_LINE, _IN_NO_LINE
        self.bases: dict[Record, list[str]] = {}
        self.open_bases: list[str] = []

    def features(self) -> Iterator[Feature]:
        """Files that were joined have features after their bases."""
        in_fasta, number, last = False, 1, ""
        for number, block in whole_blocks(
            self.text.limit_genes(_count_genes), _type_of, _TYPED_BY_HAND
        ):
            while block:
                mark, hints = (_AFTER_FASTA, "#\t") if in_fasta else (_FASTA, ">")
                turn = mark.search(block) if any(hint in block for hint in hints) else None
                part = block[: turn.start()] if turn else block
                if in_fasta:
                    self._read_fasta(part)
                    last, number = "", number + part.count("\n")
                else:
                    lines = part.split("\n")[:-1]
                    yield from self._features(lines, number)
                    last, number = "".join(lines[-1:]), number + len(lines)
                block = block[len(part) :]
                in_fasta ^= bool(turn)
        if self.text.unterminated and not last.startswith("#"):
            self._check_last_line("".join(self._cells(last, number - 1)[8:]), number - 1)
        for record, runs in self.bases.items() if self.sequences else ():
            record.dna = "".join("".join(runs).split()).upper()
            if len(record.dna) < record.length:
                doubt(f"{excerpt(record.name)} lacks some of its bases; {CUT_OFF}", self.source)
            record.length = record.length or len(record.dna)

    def _features(self, lines: list[str], first: int) -> Iterator[Feature]:
        # The next lines are most often like the last ones spared, which shows without splitting.
        exon = parent = inner = _IN_NO_LINE
        cds, attributes = self.spared_cds
        for number, line in enumerate(lines, first):
            if line.startswith(exon) and (inner in line or line.endswith(parent)):
                continue
            if line.endswith(attributes) and line.startswith(cds):
                continue
            cells = line.split("\t")
            if len(cells) == 9 and cells[2] == "exon":
                found = _PARENT.search(cells[8])
                if found and self.spared[cells[0]].get(found[1]):
                    exon, parent = _start_of(cells), found[0]
                    inner = parent + ('"' if self.gtf else ";")
                    continue
            if not (_is_plain(cells) or (cells := self._cells(line, number))):
                continue
            if feature := self._feature(cells, role := role_of(cells[2]), number):
                yield feature
                self._spare(feature, role, cells)
                cds, attributes = self.spared_cds
                exon = exon if feature.spares else _IN_NO_LINE

    def _spare(self, feature: Feature, role: Role, cells: list[str]) -> None:
        spared = self.spared[cells[0]]
        transcript = feature.key if role is TRANSCRIPT else feature.parent
        transcript = feature.attributes.get("transcript_id", "") if self.gtf else transcript
        if role is CDS:
            if feature.spares and transcript in spared:
                self.spared_cds = _start_of(cells), f"\t{cells[8]}"
        elif transcript in spared or (transcript and role is TRANSCRIPT and feature.parts):
            spared[transcript] = feature.spares

    def _feature(self, cells: list[str], role: Role, number: int) -> Feature | None:
        kind, column = cells[2], cells[8]
        if role is OTHER and (
            self.gtf or not (kind.lower() in _LANDMARKS or "circular" in column.lower())
        ):
            return None
        self.started = True
        record = self.records.get(cells[0]) or self.records[unquote(cells[0].strip())]
        feature = Feature(record, kind, self._parts(cells, number), {}, number, "", "", cells[1])
        describe(feature, column, self.gtf)
        if self.sequences and role is CDS:
            feature.attributes["phase"] = cells[7].strip()
        return None if self.gtf and not (feature.key or feature.parent) else feature

    def _cells(self, line: str, number: int) -> list[str]:
        """The nine cells of a line that is not plain, or none if it holds no feature."""
        line = line.strip()
        if line.startswith("###"):
            return []
        if line[:17].lower() == "##sequence-region":
            _, *words = line.split()
            if len(words) == 3 and words[2].isdecimal():
                record, length = self.records[unquote(words[0])], int(words[2])
                if words[1] == "1" and record.length not in (0, length):
                    self._doubt_name(record, number)
                record.length = length
        elif contig := _PRODIGAL.match(line):
            record = self.records[contig[2]]
            record.length, record.description = int(contig[1]), contig[3]
        if not line or line.lstrip('"').startswith(("#", "track ", "browser ")):
            return []
        cells = line.split("\t") if line.count("\t") >= 7 else line.split(maxsplit=8)
        if any(cell.startswith('"') for cell in cells[:9]) and len(line) < csv.field_size_limit():
            cells = next(csv.reader([line], delimiter="\t"))
        if len(cells) == 8 and role_of(cells[2]) in (OTHER, EXON):
            cells.append("")
        if len(cells) >= 9 and (self.started or cells[3].strip()[:1].isdecimal()):
            cells = [cell.strip() for cell in cells[:9]]
            return [*cells[:2], _ACCESSIONS.get(cells[2], cells[2]), *cells[3:]]
        if not self.started and not any(cell.isdecimal() for cell in cells[3:5]):
            return []
        message = f"found {len(cells)} of the 9 columns; the file is truncated or damaged"
        raise InputError(f"{message}, so fetch or export it again", self.source, number)

    def _parts(self, cells: list[str], number: int) -> list[Part]:
        try:
            start, end = int(cells[3]), int(cells[4])
            forward = _STRANDS[cells[6]]
        except (ValueError, KeyError):
            if role_of(cells[2]) is OTHER:
                return []
            start = end = -1
        if start < 0 or end < 0:
            try:
                start, end = position(cells[3].strip()), position(cells[4].strip())
                forward = _STRANDS[cells[6].strip()]
            except ValueError as error:
                raise InputError(str(error), self.source, number) from None
            except KeyError:
                message = f"the strand is {excerpt(cells[6])}; write + or -"
                raise InputError(message, self.source, number) from None
        if forward is None:
            return [(start, end, True)] if role_of(cells[2]) is OTHER else []
        return [(start, end, forward)]

    def _read_fasta(self, part: str) -> None:
        rest, *entries = f"\n{part}".split("\n>")
        self.open_bases.append(rest * self.sequences)
        for entry in entries:
            title, _, bases = entry.partition("\n")
            name, *description = title.split(maxsplit=1) or [""]
            self.open_bases = [bases * self.sequences]
            if record := self.records.get(name):
                if record in self.bases:
                    self._doubt_name(record)
                self.bases[record] = self.open_bases
                record.description = "".join(description).strip() or record.description

    def _doubt_name(self, record: Record, line: int | None = None) -> None:
        message = f"two sequences are named {excerpt(record.name)}, as in joined GFF or FASTA files"
        doubt(f"{message}; give each genome a file, or rename one sequence", self.source, line)

    def _check_last_line(self, attributes: str, number: int) -> None:
        """The format has no end mark, so a cut shows only as a last line that was not finished."""
        if self.gtf:
            attributes = _GTF_COMMENT.sub(r"\1", attributes).rstrip()
        last = attributes.rstrip(";").rpartition(";")[2].strip()
        whole = r'\S+ +("[^"]*"|\w+)' if self.gtf else ".+=.+"
        if last not in ("", ".") and not re.fullmatch(whole, last):
            raise InputError(f"the last line breaks off; {CUT_OFF}", self.source, number)


def _is_plain(cells: list[str]) -> bool:
    """Whether these are nine cells with no quotes, padding, comment or accession to see to."""
    return (
        len(cells) == 9
        and not cells[0].startswith(("#", '"', " "))
        and cells[8][:1] != '"'
        and " " not in cells[2]
        and ":" not in cells[2]
    )


def _start_of(cells: list[str]) -> str:
    return f"{cells[0]}\t{cells[1]}\t{cells[2]}\t"


def _type_of(line: str) -> str:
    return "".join(line.split("\t", 3)[2:3])
