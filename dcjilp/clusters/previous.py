"""Reading the types of an earlier run: our table, or pling's."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.delimited import heading, rows, without_title
from dcjilp.formats.text import Source, open_text
from dcjilp.formats.tsv import from_text
from dcjilp.matrices.pair_file import spelling

# Far more than a run has plasmids.
MAX_ROWS = 5_000_000
_PLASMID = "genome", "plasmid"
# What R, pandas and spreadsheets make of a hub's empty cell.
_NO_NAME = "NA", "N/A", "#N/A", "NaN", "nan", "NULL", "None", "-"
_REMEDY = "give the table of an earlier 'dcjilp cluster --out', or pling's typing.tsv"


class Previous(NamedTuple):
    """Each plasmid's community and type by the `spelling` of its name, and "" where it has none."""

    communities: dict[str, str]
    types: dict[str, str]
    source: str | None = None

    def for_plasmids(self, names: Collection[str]) -> "Previous":
        """The same, by the names that the plasmids have in this run."""
        now = {spelling(name): name for name in names}
        if now.keys().isdisjoint(self.types):
            raise InputError(
                f"none of its plasmids, such as {excerpt(next(iter(self.types)))}, is in this run; "
                "give the earlier plasmids too, under the same names",
                self.source,
            )
        communities, types = ({now.get(k, k): v for k, v in table.items()} for table in self[:2])
        return Previous(communities, types, self.source)


def read_previous(source: Source) -> Previous:
    with open_text(source) as text:
        text.limit_table(MAX_ROWS, _REMEDY)
        previous = Previous({}, {}, text.name)
        table = without_title(rows(text), _columns, lambda _: False)
        line, header = next(table, (1, []))
        if not (columns := _columns(header)):
            raise InputError(f"no columns are headed genome and type; {_REMEDY}", text.name, line)
        for line, cells in table:
            name, kind, community = (_cell(cells, column) for column in columns)
            if not name or cells == header or (name.startswith("#") and not any(cells[1:])):
                continue
            kind, community = ("" if cell in _NO_NAME else cell for cell in (kind, community))
            if previous.types.setdefault(spelling(name), kind) != kind:
                raise InputError(f"{excerpt(name)} has a second type; keep one", text.name, line)
            previous.communities[spelling(name)] = community
        if not any(previous.types.values()):
            raise InputError(f"no plasmid has a type here; {_REMEDY}", text.name)
    return previous


def _columns(cells: Sequence[str]) -> tuple[int, int, int | None] | None:
    """Where the plasmid, its type and its community stand, if this row is a header."""
    places = {heading(cell): at for at, cell in reversed(list(enumerate(cells)))}
    plasmid = next((places[name] for name in _PLASMID if name in places), None)
    if plasmid is None or "type" not in places:
        return None
    return plasmid, places["type"], places.get("community")


def _cell(cells: Sequence[str], column: int | None) -> str:
    return "" if column is None or column >= len(cells) else from_text(cells[column])
