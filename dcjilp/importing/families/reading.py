"""Reading a table of families with the reader of its layout."""

from itertools import islice

from dcjilp.common.errors import InputError
from dcjilp.formats.delimited import heading, quoted_rows, separator
from dcjilp.formats.text import Source, Text, open_text
from dcjilp.importing.detection.family_tables import CLUSTERS, GRAPH, table_file
from dcjilp.importing.endings import whole_lines
from dcjilp.importing.families.ids import Directory
from dcjilp.importing.families.leftovers import settle_lists
from dcjilp.importing.families.lists import graph_pairs, is_lists, read_clusters, read_lists
from dcjilp.importing.families.orthoxml import is_orthoxml, read_orthoxml
from dcjilp.importing.families.plain import HEADER_ROWS, SAMPLE_ROWS, is_header, read_plain
from dcjilp.importing.families.table import Column, link
from dcjilp.importing.families.wide import is_wide_header, read_wide

# A row a gene for 2,000 bacteria, or for 400 vertebrates.
MAX_ROWS = 10_000_000
_TOO_LONG = "keep only the genes of the genomes that are compared"


def read_family_table(source: Source, genes: Directory) -> list[Column]:
    """The table's columns. Where no header says what is where, the run's genes and genomes do."""
    with open_text(source) as text:
        columns = [column for column in _read(text, genes) if column.ids or column.name]
    if not any(column.ids for column in columns):
        message = "the table lists no genes; give rows of a gene id and its family"
        raise InputError(message, text.name)
    if len(columns) > 1 and _is_unassigned(columns):
        message = "this is OrthoFinder's table of unassigned genes, each alone in its group"
        raise InputError(f"{message}; give Orthogroups.tsv", text.name)
    settle_lists(columns, text.name)
    return columns


def _read(text: Text, genes: Directory) -> list[Column]:
    if is_orthoxml(text.head):
        return read_orthoxml(text.limit_table(MAX_ROWS, _TOO_LONG, "genes", "gene "), genes)
    kind = table_file(text.head)
    if kind and kind.instead:
        raise InputError(kind.complaint, text.name)
    text.limit_table(MAX_ROWS, _TOO_LONG)
    if kind is CLUSTERS:
        return [read_clusters(text)]
    if kind is GRAPH:
        return link(graph_pairs(text), genes.is_gene)
    if is_lists(text.head):
        return [read_lists(text)]
    rows = quoted_rows(whole_lines(text), separator(text.head), text.name)
    table = (row for row in rows if not _is_comment(row[1], genes))
    sample = list(islice(table, SAMPLE_ROWS))
    for at, (_, cells) in enumerate(sample[:HEADER_ROWS]):
        following = sample[at + 1][1] if at + 1 < len(sample) else [""]
        if len(cells) > 1 and is_wide_header(cells, following, genes):
            return read_wide(cells, sample[at + 1 :], table, genes, text.name)
    return read_plain([*sample, *table], genes, text.name)


def _is_comment(cells: list[str], genes: Directory) -> bool:
    """A header may start with "#" too."""
    return cells[0].startswith("#") and not (
        is_header(cells)
        or "algconn" in map(heading, cells)
        or (len(cells) > 1 and all(map(genes.is_genome, cells)))
    )


def _is_unassigned(columns: list[Column]) -> bool:
    """OrthoFinder numbers these groups after the real ones, which start at OG0000000."""
    families = [family for column in columns for family in column.families]
    numbered = all(len(family) == 9 and family.startswith("OG0") for family in families)
    return numbered and "OG0000000" not in families and len(set(families)) == len(families)
