"""Tables whose columns are known only by what they hold: genes, genomes and families."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt
from dcjilp.formats.delimited import Row
from dcjilp.importing.families.ids import Directory, Tier
from dcjilp.importing.families.leftovers import doubt_categories, title
from dcjilp.importing.families.table import (
    NUMBER,
    Column,
    Member,
    family_in,
    ids_in,
    is_family_heading,
    is_genome_heading,
    link,
)
from dcjilp.importing.model import Gene

HEADER_ROWS = 20
SAMPLE_ROWS = 2000
# A column holds genes if it has this share of the matches of the best column.
_SHARE_OF_MATCHES = 0.1
# Two columns spell the same genes in two ways if they agree on this share of the rows.
_SHARE_OF_SYNONYMS = 0.9
# The columns of BLAST's tabular output, which DIAMOND and MMseqs2 write too.
_SEARCH_COLUMNS = 12


@dataclass(eq=False)
class _Values:
    """A sample of one column, and the genes that its cells name, by row."""

    cells: dict[int, str]
    genes: dict[int, set[Gene]]
    # Distinct cells that match: by id, and in any way.
    by_id: int
    at_all: int

    @property
    def numeric(self) -> bool:
        return 2 * sum(map(bool, map(NUMBER.fullmatch, self.cells.values()))) > len(self.cells)

    @property
    def is_note(self) -> bool:
        """Scores and remarks, unlike ids, are numbers or come again and again."""
        return self.numeric or 2 * len(set(self.cells.values())) < len(self.cells)


def is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and any(map(is_family_heading, cells))


def read_plain(table: list[Row], genes: Directory, source: str) -> list[Column]:
    """A gene and its family on each row, or genes that belong together; perhaps with genomes."""
    header, table = _split_header(table, genes)
    columns = _sample(table, genes)
    if len(columns) < 2:
        return []
    genomes = _genome_columns(header, columns, genes)
    family = next(
        (at for at in columns if at < len(header) and is_family_heading(header[at])), None
    )
    rest = {at: values for at, values in columns.items() if at not in genomes and at != family}
    if not rest:
        return []
    places = _gene_columns(rest, table, family is None)
    # Where no heading says which column has the families, any other might have been meant.
    rivals = [at for at in rest if at < len(header) and is_family_heading(header[at])]
    if family is None:
        if len(places) == 2 and (centre := _representatives(table, *places)) is not None:
            family, places = centre, [at for at in places if at != centre]
        elif len(places) == 1:
            others = [at for at in rest if at != places[0]]
            family = min(others, key=lambda at: _is_synonym(rest[at], rest[places[0]]))
            rivals = others
    owners = _owners(places, genomes)
    if family is None and len(columns) >= _SEARCH_COLUMNS and places == [0, 1]:
        _refuse_search_hits(table, source)
    if family is None and len(places) > 2 and not genomes:
        # Rows of any length, as MCL writes them, may end in genes that the sample lacks.
        further = range(places[2], max(len(cells) for _, cells in table))
        owners |= {at: None for at in further if at not in columns or not columns[at].is_note}
    if family is not None:
        own, name = columns[family], title(header, family)
        for at in rivals:
            synonym = any(_is_synonym(columns[at], columns[place]) for place in places)
            if at != family and not synonym and _is_rival(columns[at], own):
                message = f"the families may be in column {name} or {title(header, at)}"
                doubt(f"{message}; remove the other, or head only theirs 'family'", source)
        if len(places) > 1:
            doubt_categories([*own.cells.values()], name, source)
        return _read_labelled(table, family, owners, source)
    rows = ([_undescribed(cell, genes) for cell in cells] for _, cells in table)
    return link(([*_members(cells, owners)] for cells in rows), genes.is_gene)


def _split_header(table: list[Row], genes: Directory) -> tuple[list[str], list[Row]]:
    """The header, if it says where the families are, and the rows without it or a title."""
    for at, (_, cells) in enumerate(table[:HEADER_ROWS]):
        if is_header(cells) and not any(map(genes.has_id, cells)):
            return cells, [row for row in table[at + 1 :] if row[1] != cells]
    start = next((at for at, (_, cells) in enumerate(table) if sum(map(bool, cells)) > 1), 0)
    return [], table[start:]


def _sample(table: list[Row], genes: Directory) -> dict[int, _Values]:
    found: defaultdict[int, dict[int, str]] = defaultdict(dict)
    # An odd step does not keep to one genome where the rows take turns.
    for row, (_, cells) in enumerate(table[:: len(table) // SAMPLE_ROWS | 1]):
        for at, cell in enumerate(cells):
            if cell:
                found[at][row] = cell
    columns = {}
    for at, values in sorted(found.items()):
        matches = {cell: genes.find(ids_in(cell)) for cell in set(values.values())}
        tiers = [tier for tier, named in matches.values() if named]
        by_row = {row: matches[cell][1] for row, cell in values.items() if matches[cell][1]}
        columns[at] = _Values(values, by_row, sum(t < Tier.NAME for t in tiers), len(tiers))
    return columns


def _genome_columns(header: list[str], columns: dict[int, _Values], genes: Directory) -> list[int]:
    """Those that hold genomes' names, as long as two are left for a gene and its family."""
    found = [
        at
        for at, values in columns.items()
        if any(map(genes.is_genome, distinct := set(values.cells.values())))
        if 2 * values.by_id <= len(distinct)
    ]
    found = found or [at for at in columns if at < len(header) and is_genome_heading(header[at])]
    return found[: len(columns) - 2]


def _gene_columns(columns: dict[int, _Values], table: list[Row], unlabelled: bool) -> list[int]:
    # A column of families may hold gene names, so ids count for more.
    first = max(columns, key=lambda at: columns[at].at_all + 2 * columns[at].by_id)
    best = columns[first]
    names_only = best.by_id < _SHARE_OF_MATCHES * best.at_all
    places = [first]
    for at, values in columns.items():
        if at == first or (values.numeric and (not best.numeric or _is_numbering(values, table))):
            continue
        if any(_is_synonym(values, columns[place]) for place in places):
            continue
        matches = values.at_all if names_only else values.by_id
        if matches > _SHARE_OF_MATCHES * best.at_all or (
            unlabelled and at < first + 2 and _overlap(table, at, first)
        ):
            places.append(at)
    return sorted(places)


def _is_numbering(values: _Values, table: list[Row]) -> bool:
    """Families are numbered from the start, and scores are small. Genes' numbers are neither."""
    numbers = filter(NUMBER.fullmatch, values.cells.values())
    return max(map(float, numbers)) <= max(2 * len(table), 100)


def _is_synonym(one: _Values, other: _Values) -> bool:
    """Whether two columns name the same genes, such as by gene id and by protein id."""
    both = one.genes.keys() & other.genes.keys()
    same = sum(
        not one.genes[row].isdisjoint(other.genes[row])
        and one.cells[row].casefold() != other.cells[row].casefold()
        for row in both
    )
    return same > _SHARE_OF_SYNONYMS * len(both)


def _is_rival(other: _Values, families: _Values) -> bool:
    """Whether a column groups the genes otherwise, and holds no scores, flags or descriptions."""
    names = set(other.cells.values())
    words = all(
        " " not in name and (name.isdecimal() or not NUMBER.fullmatch(name)) for name in names
    )
    pairs = {(cell, families.cells.get(row)) for row, cell in other.cells.items()}
    count = len(set(families.cells.values()))
    same = len(pairs) == len(names) == count
    few = len(names) < max(2, _SHARE_OF_MATCHES * count)
    return words and not (same or few or other.numeric > families.numeric)


def _pairs(table: list[Row], one: int, other: int) -> Iterator[tuple[str, str]]:
    return ((cells[one], cells[other]) for _, cells in table if len(cells) > max(one, other))


def _overlap(table: list[Row], one: int, other: int) -> bool:
    """Whether most of one column is in the other too, as ids of genomes outside the run may be."""
    these, those = ({pair[side] for pair in _pairs(table, one, other)} for side in (0, 1))
    return 2 * len(these & those) > len(these)


def _representatives(table: list[Row], one: int, other: int) -> int | None:
    """The column that names each cluster by one of its members, as MMseqs2 and DIAMOND do."""
    selves = {a for a, b in _pairs(table, one, other) if a == b}
    centres = [at for at in (one, other) if all(a in selves for a, _ in _pairs(table, at, at))]
    # Where both columns would do, the rows are pairs, with each gene its own partner too.
    alone = all(a == b for a, b in _pairs(table, one, other))
    return centres[0] if len(centres) == 1 or alone else None


def _owners(places: list[int], genomes: list[int]) -> dict[int, int | None]:
    """For each column of genes, the column that names their genome."""
    if len(genomes) == len(places) or (genomes and len(places) == 1):
        return dict(zip(places, genomes, strict=False))
    return dict.fromkeys(places)


def _undescribed(cell: str, genes: Directory) -> str:
    """OMA follows an id with its description, and InParanoid with its score."""
    described = " " in cell and ", " not in cell and genes.is_gene(cell.partition(" ")[0])
    return " ".join(filter(genes.is_gene, ids_in(cell))) if described else cell


def _members(cells: list[str], owners: dict[int, int | None]) -> Iterator[Member]:
    for at, cell in enumerate(cells):
        if at in owners:
            owner = owners[at]
            genome = cells[owner] if owner is not None and owner < len(cells) else ""
            for label in ids_in(cell):
                yield genome, label


def _read_labelled(
    table: list[Row], family: int, owners: dict[int, int | None], source: str
) -> list[Column]:
    first = min(owners)
    needed = max(first, owners[first] or 0)
    columns: dict[str, Column] = {}
    for number, cells in table:
        if len(cells) <= needed:
            raise InputError("the row is cut short; restore it", source, number)
        if family < len(cells) and (name := family_in(cells[family])):
            for genome, label in _members(cells, owners):
                if genome not in columns:
                    columns[genome] = Column(genome)
                columns[genome].add(name, [label])
    return list(columns.values())


def _refuse_search_hits(table: list[Row], source: str) -> None:
    """Joining everything that a search finds would chain unrelated genes through their domains."""
    partners: dict[str, str] = {}
    for number, (query, *rest) in table:
        if rest and rest[0] != query and partners.setdefault(query, rest[0]) != rest[0]:
            raise InputError(
                f"these are search hits, as from BLAST, several for {excerpt(query)}; cluster "
                "them, or give the first two columns of the reciprocal best hits",
                source,
                number,
            )
