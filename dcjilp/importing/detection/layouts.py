"""Tables without a header: the columns that each program writes, and how they are recognised."""

from collections.abc import Callable, Iterable
from itertools import dropwhile
from typing import NamedTuple

from dcjilp.formats.delimited import is_forward, position

_CHECKS: dict[str, Callable[[str], object]] = {
    "start": position,
    "end": position,
    "strand": is_forward,
}
# Without a strand, little else tells positions from other numbers.
_SHORTEST_GENE = 10
AS_BLOCKS = "or add --min-block 5, as a block of genes has a direction of its own"


class TableLayout(NamedTuple):
    """`columns` stand in for a header. Up to `further` more may follow them, and are not read."""

    name: str
    columns: tuple[str, ...]
    further: int = 0
    first_base: int = 1
    # What to give in place of a table without strands.
    instead: str = ""
    # Whether the first letters of a chromosome's name stand for its species.
    prefixed: bool = False
    # Whether an ancestor's gene is followed by its descendants, and files are named KIND.SPECIES.
    listing: bool = False

    @property
    def has_strands(self) -> bool:
        return "strand" in self.columns

    @property
    def has_names(self) -> bool:
        return "gene" in self.columns or "marker" in self.columns

    @property
    def complaint(self) -> str:
        blocks = f", {AS_BLOCKS}" if self.has_names else ""
        return f"this is {self.name}, which has no strand; {self.instead}{blocks}"


_ITS_SOURCE = "give the GFF3 or BED file that it was made from"
_BED6 = "give BED with all six columns, or name them with --columns"
MARKERS = TableLayout(
    "a table of markers as syngraph takes it",
    ("marker", "chromosome", "start", "end"),
    instead="give the full table of BUSCO that it was made from",
)
LAYOUTS = (
    TableLayout(
        "AGORA's list of genes", ("chromosome", "start", "end", "strand", "gene"), 1, listing=True
    ),
    TableLayout("WGDI's .gff", ("chromosome", "gene", "start", "end", "strand"), 2),
    TableLayout(
        "ntSynt's table of blocks",
        ("block", "genome", "chromosome", "start", "end", "strand"),
        further=2,
        first_base=0,
    ),
    TableLayout("a table of markers", ("gene", "chromosome", "start", "end", "strand")),
    TableLayout(
        "a table of gene positions as MCScanX takes it",
        ("chromosome", "gene", "start", "end"),
        instead=_ITS_SOURCE,
        prefixed=True,
    ),
    MARKERS,
    TableLayout(
        "BED of under six columns",
        ("chromosome", "start", "end", "gene"),
        further=1,
        first_base=0,
        instead=_BED6,
    ),
    TableLayout(
        "BED of three columns", ("chromosome", "start", "end"), first_base=0, instead=_BED6
    ),
)


def passed(cells: list[str], places: dict[str, int]) -> list[bool]:
    """Whether each of the start, end and strand of a row is one. In a title or header none is."""

    def passes(role: str, at: int) -> bool:
        try:
            _CHECKS[role](cells[at])
        except (ValueError, IndexError):
            return False
        return True

    return [passes(role, at) for role, at in places.items() if role in _CHECKS]


def fitting(rows: Iterable[list[str]], places: dict[str, int]) -> list[list[str]]:
    """The rows that have their positions and strands in these places, if most rows do."""
    rows = (row for row in rows if any(row) and not row[0].startswith("#"))
    data = list(dropwhile(lambda row: not any(passed(row, places)), rows))
    fit = [row for row in data if all(passed(row, places))]
    return fit if 2 * len(fit) > len(data) else []


def known_layout(rows: list[list[str]]) -> TableLayout | None:
    """The layout of a table that starts with these rows."""
    return next((layout for layout in LAYOUTS if _is_laid_out(rows, layout)), None)


def _most(answers: Iterable[bool]) -> bool:
    return sum(1 if answer else -1 for answer in answers) > 0


def _is_laid_out(rows: list[list[str]], layout: TableLayout) -> bool:
    width = len(layout.columns)
    rows = fitting(rows, {role: at for at, role in enumerate(layout.columns)})
    if not rows or any(len(row) < width or any(row[width + layout.further :]) for row in rows):
        return False
    cells = dict(zip(layout.columns, zip(*rows, strict=False), strict=False))
    spans = zip(map(position, cells["start"]), map(position, cells["end"]), strict=True)
    lengths = (min(end, abs(end - start)) for start, end in spans)
    if not layout.has_strands and min(lengths) < _SHORTEST_GENE:
        return False
    if "block" in cells:
        return _most(block[:1].isdecimal() for block in cells["block"])
    # A gene has a name, and that repeats less than a chromosome's does.
    if not (genes := cells.get("gene") or cells.get("marker")):
        return True
    if layout.listing and set(cells["strand"]) <= {"1", "-1"}:
        genes = tuple(gene.partition(" ")[0] for gene in genes)
    named = _most(len(gene.split()) == 1 and any(map(str.isalpha, gene)) for gene in genes)
    spare = len(set(genes)) - len(set(cells["chromosome"]))
    return named and (spare > 0 if layout.has_strands else spare >= 0)
