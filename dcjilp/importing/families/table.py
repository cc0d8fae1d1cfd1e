"""A table of families, whatever its layout was."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.formats.delimited import heading

_FAMILY = re.compile(
    r"(gene|protein)?(family|families|orthogroup|group|cluster|h?og)(id|name|number)?"
)
_GENOME = re.compile(r"(genome|species|organism|sample|strain|isolate|taxon)(name)?")
_NO_ID = frozenset(("*", "-", ".", "NA", "N/A", "#N/A"))
# Flies have genes called na and nan, so these words are blanks only in a family's place.
_NO_FAMILY = frozenset(
    ("", "na", "nan", "null", "none", "unassigned", *(word.casefold() for word in _NO_ID))
)
_NUMBERED = re.compile("[1-9]")
NUMBER = re.compile(r"[-+]?\d*\.?\d+(e[-+]?\d+)?", re.IGNORECASE)
# PIRATE writes the pieces of a split gene as (a:b).
_PIECES = re.compile(r"(?<![^\s,;\"'])\(([^\s(),;]+)\)(?![^\s,;\"'])")

# A genome's name, or "" if the table does not give it, and an id.
Member = tuple[str, str]


@dataclass(eq=False)
class Column:
    """The ids of one genome, or of any genome if it has no name, each beside its family."""

    name: str
    ids: list[str] = field(default_factory=list)
    families: list[str] = field(default_factory=list)
    # True if the table gave no families, only ids that belong together.
    linked: bool = False
    # The ids that it gives as the pieces of one gene.
    pieces: list[list[str]] = field(default_factory=list)

    def add(self, family: str, ids: list[str]) -> None:
        self.ids += ids
        self.families += [family] * len(ids)


def is_family_heading(cell: str) -> bool:
    return bool(_FAMILY.fullmatch(heading(cell)))


def is_genome_heading(cell: str) -> bool:
    return bool(_GENOME.fullmatch(heading(cell)))


def family_in(cell: str) -> str:
    """The family that a cell gives, or "". A column with gaps turns 7 into 7.0 in pandas."""
    if cell.casefold() in _NO_FAMILY:
        return ""
    return cell[:-2] if cell.endswith(".0") and cell[:-2].isdecimal() else cell


def is_numbered(label: str) -> bool:
    """Ids mostly are, and headings and fillers such as "none", "0" or "-1" are not."""
    return bool(_NUMBERED.search(label.removeprefix("-1")))


def is_id(label: str) -> bool:
    return is_numbered(label) and not NUMBER.fullmatch(label.removesuffix("%"))


def ids_in(cell: str) -> list[str]:
    if "(" in cell:
        cell = _PIECES.sub(lambda pieces: pieces[1].replace(":", " "), cell)
    words = cell.replace(",", " ").replace(";", " ").split()
    return [label for word in words if (label := word.strip("\"'>")) and label not in _NO_ID]


def pieces_in(cell: str, panaroo: bool) -> list[list[str]]:
    """Panaroo gives each paralog a row, so that what shares a cell is one gene in pieces."""
    if panaroo:
        return [ids_in(cell)] if ";" in cell else []
    return [pieces.split(":") for pieces in _PIECES.findall(cell)] if "(" in cell else []


def link(groups: Iterable[list[Member]], is_gene: Callable[[str], bool]) -> list[Column]:
    """Families from groups without names, such as pairs: groups that share a member are one."""
    groups = list(groups)
    uses = Counter(member for group in groups for member in group)
    # A filler such as "none", or a score, would join all the genes that it stands beside.
    genes = dict.fromkeys(
        member
        for member, count in uses.items()
        if count == 1 or is_id(member[1]) or is_gene(member[1])
    )
    families = DisjointSets[Member]()
    for group in groups:
        members = [member for member in group if member in genes]
        for member in members[1:]:
            families.join(members[0], member)
    columns = {genome: Column(genome, linked=True) for genome, _ in uses}
    names: dict[Member, str] = {}
    for member in genes:
        family = names.setdefault(families.leader(member), f"group_{len(names) + 1}")
        columns[member[0]].add(family, [member[1]])
    return list(columns.values())
