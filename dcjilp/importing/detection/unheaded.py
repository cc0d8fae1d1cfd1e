"""Recognising a file that has no ">" line, and is neither an annotation nor an aligner's."""

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.delimited import first_rows
from dcjilp.formats.gredo import is_gredo
from dcjilp.formats.text import Text
from dcjilp.importing.detection.columns import find_columns
from dcjilp.importing.detection.family_tables import CLUSTERS, GRAPH, program_file
from dcjilp.importing.detection.format import Format
from dcjilp.importing.detection.layouts import TableLayout, fitting, known_layout
from dcjilp.importing.detection.orders import is_gene_order


def unheaded_format(
    text: Text, start: str, columns: tuple[str, ...], stranded: bool
) -> Format | TableLayout:
    """`start` has the first lines, cut short. The other arguments are those of `detect`."""
    head, given = text.head, _given(columns) if columns else None
    order = is_gene_order(head)
    if not order and (layout := known_layout(first_rows(start))):
        if not (given or layout.has_strands or (layout.has_names and not stranded)):
            raise InputError(layout.complaint, text.name, text.first_line)
        return given or layout
    kind = program_file(head)
    if kind and (kind in (CLUSTERS, GRAPH) or not is_gredo(head)):
        remedy = f"{kind.instead or 'give it'} with --families, beside the annotations"
        raise InputError(kind._replace(instead=remedy).complaint, text.name, text.first_line)
    if is_gredo(head):
        return Format.GREDO
    if order:
        return Format.UNIMOG
    if given:
        return given
    first = head.lstrip()
    line = text.first_line + head.count("\n", 0, len(head) - len(first))
    first = first.partition("\n")[0].strip()
    raise InputError(
        f"{excerpt(first)} starts no format that dcjilp knows; give UniMoG or GRIMM ('>name', then "
        "'1 -2 3 |'), GenBank, GFF3, BED, FASTA or an aligner's blocks, or name the columns of a "
        "table with --columns",
        text.name,
        line,
    )


def fitting_layout(start: str, columns: tuple[str, ...]) -> TableLayout | None:
    """That of these columns, if the first lines fit them."""
    return _given(columns) if fitting(first_rows(start), find_columns(list(columns))) else None


def _given(columns: tuple[str, ...]) -> TableLayout:
    return TableLayout("--columns", columns)
