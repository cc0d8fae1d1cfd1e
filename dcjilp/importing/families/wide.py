"""Tables with a family a row and a genome a column."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt
from dcjilp.formats.delimited import Row, heading
from dcjilp.importing.endings import CUT_OFF
from dcjilp.importing.families.ids import Directory
from dcjilp.importing.families.leftovers import doubt_categories, title
from dcjilp.importing.families.table import (
    Column,
    family_in,
    ids_in,
    is_family_heading,
    is_genome_heading,
    link,
    pieces_in,
)

# Columns that only a wide table has: of Roary and Panaroo, OrthoFinder, Proteinortho and PIRATE.
_MARKS = frozenset(("nonuniquegenename", "genetreeparentclade", "algconn", "consensusgenename"))
_NOTES = re.compile(
    r"nonuniquegenename|annotation|no(isolates|sequences)|avgsequencesperisolate|qc"
    r"|(genome|accessory|orderwithin|accessoryorderwith)fragment|(min|max|avg)groupsizenuc"
    r"|og|genetreeparentclade|species|genes|proteins|algconn"
    r"|groupsize|spingrp|seedorthologcnt|avgscoresp\d+|conflict"
)
_PIRATE_NOTES = re.compile(
    r"allelename|consensus(genename|product)|threshold|allelesatmax(imum)?threshold|numbergenomes"
    r"|(average|min|max)(dose|lengthbp)|genomescontaining(fissions|duplications)|noloci|products"
    r"|number(fission|duplicated)loci|genenames|(synteny)?cluster(order)?"
)
# The headings that programs give their families, the finest first. PIRATE's cluster is no family.
_KEYS = ("hog", "orthogroup", "gene", "genefamily", "clusterfamily")
_ODP_COLUMN = re.compile(r"(.+)[_ ](gene|scaf|pos)", re.IGNORECASE)
_GENE = re.compile("(gene|protein)(id)?")
_ORTHOGROUP = re.compile(r"(N\d+\.H)?OG\d+", re.IGNORECASE)
_COUNT = re.compile(r"\d+(\.0)?")
# With fewer rows, a short last row is as likely to have been typed that way.
_ROWS_OF_A_REAL_TABLE = 20


def is_wide_header(cells: list[str], following: list[str], genes: Directory) -> bool:
    names = [heading(cell) for cell in cells]
    if not _MARKS.isdisjoint(names) or _odp_places(cells):
        return True
    if any(is_genome_heading(name) or _GENE.fullmatch(name) for name in names[1:]):
        return False
    if len(cells) > 2 and names[0] == "" and _ORTHOGROUP.fullmatch(following[0]):
        return True
    # Names that come again on the next row are the values of a column of genomes.
    below = zip(cells, following, strict=False)
    if any(genes.is_genome(value) and not is_family_heading(cell) for cell, value in below):
        return False
    if len(cells) > 2 and names[0] == "orthogroup":
        return bool(_ORTHOGROUP.fullmatch(following[0])) or "gene" not in "".join(names)
    return sum(map(genes.is_genome, cells)) >= (1 if any(map(is_family_heading, cells)) else 2)


def read_wide(
    header: list[str], sample: list[Row], rest: Iterator[Row], genes: Directory, source: str
) -> list[Column]:
    """`sample` has the first rows under the header, and `rest` the others."""
    header = header[1:] if header[0] == "#" and heading(header[1]) == "species" else header
    if header[-1] and sample and all(len(cells) == len(header) + 1 for _, cells in sample):
        # R writes no heading over the names of the rows.
        header = ["", *header] if genes.is_genome(header[0]) else header
    if places := _odp_places(header):
        key = next((at for at, cell in enumerate(header) if heading(cell) == "rbh"), None)
    else:
        key = _family_column(header, sample, genes)
        notes = _PIRATE_NOTES if "consensusgenename" in map(heading, header) else _NOTES
        places = {
            at: cell.removeprefix("#").strip()
            for at, cell in enumerate(header)
            if at != key and (genes.is_genome(cell) or not notes.fullmatch(heading(cell)))
        }
        if key is not None:
            doubt_categories(_cells(sample, key), title(header, key), source)
        for at, name in places.items():
            if not heading(name) and _has_ids(sample, at, name, genes):
                doubt(f"column {at + 1} has genes and no heading; name its genome", source)
        places = {at: name for at, name in places.items() if heading(name)}
    used = [at for at in places if genes.is_genome(places[at])] or list(places)
    _refuse_counts([cells[at] for _, cells in sample for at in used if at < len(cells)], source)
    table = _checked(header, chain(sample, rest), key, max(places, default=0), source)
    if key is None:
        # A score beside a pair must not join it to other pairs.
        kept = {at: name for at, name in places.items() if _has_ids(sample, at, name, genes)}
        groups = (
            [(kept[at], x) for at, cell in enumerate(cells) if at in kept for x in ids_in(cell)]
            for cells in table
        )
        linked = link(groups, genes.is_gene)
        filled = {column.name for column in linked}
        empty = (name for at, name in places.items() if at in kept or not _cells(sample, at))
        return linked + [Column(name) for name in empty if name not in filled]
    columns = {at: Column(name) for at, name in places.items()}
    panaroo = "nonuniquegenename" in map(heading, header)
    for cells in table:
        for at, cell in enumerate(cells):
            if cell and at in columns:
                columns[at].add(cells[key], ids_in(cell))
                columns[at].pieces += pieces_in(cell, panaroo)
    return list(columns.values())


def _odp_places(header: list[str]) -> dict[int, str]:
    """In odp's .rbh a row is a family, and a genome X has the columns X_gene, X_scaf and X_pos."""
    found = {at: m for at, cell in enumerate(header) if (m := _ODP_COLUMN.fullmatch(cell))}
    places = {at: match[1] for at, match in found.items() if match[2].lower() == "gene"}
    placed = {match[1] for at, match in found.items() if at not in places}
    sure = "rbh" in map(heading, header) or placed.issuperset(places.values())
    return places if sure and len(places) > 1 else {}


def _cells(sample: list[Row], at: int) -> list[str]:
    return [cells[at] for _, cells in sample if at < len(cells) and cells[at]]


def _family_column(header: list[str], sample: list[Row], genes: Directory) -> int | None:
    """Where the families' names are. In a table of orthologs every column is a genome's."""
    names = [heading(cell) for cell in header]
    for name in _KEYS:
        if name in names:
            return names.index(name)
    if headed := [at for at, cell in enumerate(header) if is_family_heading(cell)]:
        return max(headed, key=lambda at: len(set(_cells(sample, at))))
    if "algconn" in names or genes.is_genome(header[0]):
        return None
    # A first column with gaps or lists is one more genome.
    cells = [cells[0] for _, cells in sample]
    listed = any(not family_in(cell) or "," in cell for cell in cells)
    return None if names[0] and listed else 0


def _has_ids(sample: list[Row], at: int, name: str, genes: Directory) -> bool:
    """Whether a column is a genome's: one of the run by its name, or else by its ids."""
    labels = [x for cell in _cells(sample, at) for x in ids_in(cell)]
    if genes.is_genome(name):
        return True
    return any(genes.is_gene(label) for label in labels if not _COUNT.fullmatch(label))


def _refuse_counts(cells: list[str], source: str) -> None:
    """Numbers that are ids do not come again and again."""
    if all(map(_COUNT.fullmatch, cells)) and 3 * len(set(cells)) <= len(cells) > 0:
        message = "this table counts the genes of each family and does not name them"
        raise InputError(f"{message}; give the one with gene ids that it was made from", source)


def _checked(
    header: list[str], table: Iterable[Row], key: int | None, last: int, source: str
) -> Iterator[list[str]]:
    short: list[int] = []
    number = count = 0
    for number, cells in table:
        if cells == header:
            continue
        if any(cells[len(header) :]) or (key is not None and not any(cells[key : key + 1])):
            message = "the row has no family, or more cells than the header; restore it"
            raise InputError(message, source, number)
        if len(cells) <= last:
            short.append(number)
        count += 1
        yield cells
    # Editors strip empty cells from the ends of rows, but not from the last row alone.
    if short == [number] and count > _ROWS_OF_A_REAL_TABLE:
        doubt(f"the last row is cut short; {CUT_OFF}", source, number)
