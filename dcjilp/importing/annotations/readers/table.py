"""Tables of genes, such as BioMart's exports. A header names the columns, or a layout does."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import dropwhile

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt
from dcjilp.formats.delimited import (
    Row,
    heading,
    is_forward,
    line_rows,
    position,
    quoted_rows,
    separator,
)
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.features import (
    EXON,
    OTHER,
    Document,
    Feature,
    Record,
    Records,
    role_of,
)
from dcjilp.importing.detection.columns import REQUIRED, find_columns, is_header
from dcjilp.importing.detection.layouts import AS_BLOCKS, TableLayout, passed
from dcjilp.importing.endings import whole_lines

_ATTRIBUTES = ("gene_name", "gene_biotype", "locus_tag", "product", "transcript_id", "protein_id")
_STRANDS = ("1", "-1", "+", "-")
_UNUSED = ("", "score", "source", "phase", "frame", "length", "rank", "note", "description")
# Such as "at1", "Nor2L" or "Nor_Chr01". The numbers of accessions are longer.
_SPECIES = re.compile(
    r"([A-Za-z]{2,}?)[-_.]?(?i:chr|scaf+(?:old)?|contig|ctg|lg|un)*_?\d{1,4}(?!\d)"
)
_NO_SPECIES = re.compile(r"chr|scaf|contig|[cpu]tg|tig|super|lg$|un$|node|group", re.IGNORECASE)
_MOST_SPECIES = 1000
_CUT_SHORT = "the row is cut short; the file may be truncated, so export it again"
_MISSING = {"", "NA", "N/A", "#N/A", "nan", "NaN", "NULL", "None", ".", "-"}
# Rows of these types are left out. Any other type that is no gene's is taken for a biotype.
_NOT_GENES = re.compile(
    r"region|repeat|crispr|ori[cvt]|origin|gap|utr|intron|codon|peptide|operon|source|chromosome"
    r"|contig|misc_feature|d.loop|promoter|terminator|regulatory|riboswitch|mobile|site",
    re.IGNORECASE,
)


def read_table(text: Text, layout: TableLayout | None = None, stranded: bool = True) -> Document:
    """A gene may have many rows: one for each transcript, exon, protein or annotation term."""
    records = Records()
    return Document(records, _features(text, records, layout, stranded), text.head[:1000])


def _features(
    text: Text, records: Records, layout: TableLayout | None, stranded: bool
) -> Iterator[Feature]:
    required = [role for role in REQUIRED if stranded or role != "strand"]
    delimiter = separator(text.head)
    lines = whole_lines(text.limit_genes(_gene_counter(text.head, delimiter, layout)))
    # Tabs need no quotes, and in such tables a product may begin with one.
    table = (
        line_rows(lines, "\t") if delimiter == "\t" else quoted_rows(lines, delimiter, text.name)
    )
    if layout:
        number, header = 0, list(layout.columns)
        columns = _named_columns(layout, required, text.name)
        table = dropwhile(lambda row: not any(passed(row[1], columns)), table)
    else:
        number, header = next(((n, cells) for n, cells in table if is_header(cells)), (1, []))
        columns = find_columns(header)
    if missing := [role for role in required if role not in columns]:
        message = f"the table has no {' or '.join(missing)} column; export it again with gene id,"
        remedy = "chromosome, gene start and strand, or name its columns with --columns"
        raise InputError(f"{message} {remedy}{_or_blocks(missing)}", text.name, number)
    shift = 1 - layout.first_base if layout else 0
    of = heading(header[columns["start"]])
    level = "exon" if "exon" in of else "transcript" if of.startswith("t") else "gene"
    first = number
    # Some tables give each gene from its 5' end. In the others, such a gene crosses the origin.
    backward: list[Feature] = []
    upright = False
    for number, cells in _data_rows(table, header, text, may_be_numbered=not layout):
        if layout and layout.listing and len(cells) > (at := columns["gene"]):
            cells[at] = cells[at].partition(" ")[0]
        try:
            feature = _feature(cells, columns, level, records, number)
        except ValueError as error:
            raise InputError(str(error), text.name, number) from None
        if shift:
            feature.parts = [(start + shift, end, sign) for start, end, sign in feature.parts]
        if any(start > end for start, end, _ in feature.parts):
            backward.append(feature)
        else:
            upright |= any(start < end and not forward for start, end, forward in feature.parts)
            yield feature
    for feature in backward:
        [(last, beginning, forward)] = feature.parts
        if forward or upright:
            feature.record.circular = True
        else:
            feature.parts = [(beginning, last, forward)]
        yield feature
    for record in records.values():
        record.stranded = "strand" in columns
    if layout and layout.prefixed:
        _name_species(records)
    if number == first and layout:
        message = "no row has a position or a strand where --columns says; correct the list"
        raise InputError(message, text.name, text.first_line)
    if number == first:
        raise InputError("the table has a header but no genes; export it again", text.name, number)


def _or_blocks(missing: list[str]) -> str:
    return f", {AS_BLOCKS}" if missing == ["strand"] else ""


def _name_species(records: Records) -> None:
    """MCScanX's "at1" and "vv1" are chromosomes of two species."""
    species = {found[1] for r in records.values() if (found := _SPECIES.match(r.name))}
    owners = {
        record: max(filter(record.name.startswith, species), key=len, default="")
        for record in (records.values() if 1 < len(species) <= _MOST_SPECIES else ())
    }
    if all(owners.values()) and not any(map(_NO_SPECIES.match, species)):
        for record, owner in owners.items():
            record.organism = owner


def _named_columns(layout: TableLayout, required: list[str], source: str) -> dict[str, int]:
    """The places of a layout's columns, which a user may have named."""
    columns = find_columns(list(layout.columns))
    if "family" in columns:
        columns.setdefault("gene", columns["family"])
    if missing := [role for role in required if role not in columns]:
        message = f"--columns names no {' or '.join(missing)}; list the columns in order, as in"
        example = "chromosome,start,end,strand,-,gene"
        raise InputError(f"{message} {example}{_or_blocks(missing)}", source)
    for at, name in enumerate(layout.columns):
        if at not in columns.values() and heading(name) not in _UNUSED:
            doubt(f"the column {excerpt(name)} is not read; correct it in --columns, or write '-'")
    return columns


def _gene_counter(head: str, delimiter: str, layout: TableLayout | None) -> Callable[[str], int]:
    """Counts the new ids in the column of genes."""
    headers = (line.split(delimiter) for line in head.split("\n", 200)[:200])
    header = list(layout.columns) if layout else next(filter(is_header, headers), [])
    at = find_columns(header).get("gene", 0)
    other = f"[^{delimiter}\n]*"
    cell = re.compile(f"^(?:{other}{delimiter}){{{at}}}({other})", re.MULTILINE)
    seen: set[int] = set()

    def count(block: str) -> int:
        before = len(seen)
        seen.update(map(hash, cell.findall(block)))
        return len(seen) - before

    return count


def _data_rows(
    table: Iterator[Row], header: list[str], text: Text, may_be_numbered: bool
) -> Iterator[Row]:
    """The rows of genes, with their cells under their headings."""
    short: list[int] = []
    number = count = 0
    numbered = False
    for number, cells in table:
        if cells == header or cells[0].startswith(("#", "[success]")):
            continue
        count += 1
        # R's write.table numbers the rows, and gives that column no heading.
        if may_be_numbered and count == 1 and len(cells) == len(header) + 1:
            numbered = _is_numbered(cells, header)
        if len(cells) < len(header) + numbered:
            short.append(number)
        yield number, cells[numbered:]
    if short == [number] and count > 1 and text.unterminated:
        raise InputError(_CUT_SHORT, text.name, number)


def _is_numbered(cells: list[str], header: list[str]) -> bool:
    """Whether a row's extra cell is a number at its start, and not padding at its end."""
    if (at := find_columns(header).get("strand")) is None:
        return cells[0] == "1" and cells[-1] != ""
    return (
        cells[0].isdecimal()
        and cells[at + 1] in _STRANDS
        and (cells[at] not in _STRANDS or cells[-1] != "")
    )


def _feature(
    cells: list[str], columns: dict[str, int], level: str, records: Records, number: int
) -> Feature:
    if len(cells) <= max(columns.get(role, 0) for role in REQUIRED[1:]):
        raise ValueError(_CUT_SHORT)
    row = defaultdict(str, {role: cells[at] for role, at in columns.items() if at < len(cells)})
    unplaced = row["start"] in _MISSING and row["strand"] in _MISSING - {"-"}
    if not (row["chromosome"] or unplaced):
        raise ValueError("the chromosome is missing; fill it in, or remove the row")
    attributes = {key: row[key] for key in _ATTRIBUTES if row[key] not in _MISSING}
    gene = attributes["gene_id"] = row["gene"] or row["locus_tag"]
    family = "" if row["family"] in _MISSING else re.sub(r"^(\d+)\.0$", r"\1", row["family"])
    key = f"{row['genome']}\t{row['chromosome']}"
    record = records.get(key) or Record(row["chromosome"], organism=row["genome"])
    feature = Feature(records.setdefault(key, record), level, [], attributes, number, family=family)
    if role_of(row["type"]) is not OTHER or _NOT_GENES.search(row["type"]):
        feature.type = row["type"]
    elif row["type"]:
        attributes.setdefault("gene_biotype", row["type"])
    if unplaced or role_of(feature.type) is OTHER:
        return feature
    start, end = position(row["start"]), position(row["end"] or row["start"])
    if row["strand"] not in (".", "?"):
        forward = "strand" not in columns or is_forward(row["strand"])
        feature.parts = [(start, end, forward)]
    if feature.type.lower() == "gene":
        if row["type"] and row["class"]:
            attributes.setdefault("gene_biotype", row["class"])
        # Rows of one gene share its start. Copies that share an id do not.
        feature.key = f"{gene}\t{start}"
    elif not row["type"] or role_of(feature.type) is EXON:
        feature.parent = gene
    return feature
