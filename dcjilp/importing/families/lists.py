"""Files that list the members of one family after another."""

import re
from collections import Counter
from collections.abc import Iterator

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.delimited import rows
from dcjilp.formats.text import Text
from dcjilp.importing.endings import whole_lines
from dcjilp.importing.families.table import Column, Member, ids_in

_LIST_LINE = re.compile(r"\s*\"?[^\s:#]+:\"?\s+\S")
_LINES_SNIFFED = 50
_CLUSTER = re.compile(r"\W*>Cluster\W+(\d+)\W*", re.IGNORECASE)
_CLUSTER_MEMBER = re.compile(r"\W*\d+\W+\d+(?:aa|nt)\W+?>(.+)\.\.\.\W*(?:\*|at\b.*%)\W*", re.I)
# What CD-HIT keeps of an id, unless it is run with -d.
_CD_HIT_WIDTH = 19


def is_lists(head: str) -> bool:
    lines = [line for line in head.split("\n", _LINES_SNIFFED)[:-1] if line.strip()]
    return 2 * sum(map(bool, map(_LIST_LINE.match, lines))) > len(lines)


def read_lists(text: Text) -> Column:
    """`family: id id ...`, as OrthoFinder, OrthoMCL and Roary write it."""
    column = Column("")
    for number, line in whole_lines(text):
        family, *members = line.replace('"', " ").split(maxsplit=1) or ["#"]
        if family.endswith(":"):
            column.add(family[:-1], ids_in("".join(members)))
        elif column.ids and not family.startswith("#"):
            raise InputError("expected 'family: id id ...'; restore the line", text.name, number)
    return column


def read_clusters(text: Text) -> Column:
    """CD-HIT's .clstr: `>Cluster 0`, and then lines such as `0  300aa, >id... *`."""
    column, family = Column(""), ""
    for number, line in text.lines():
        if found := _CLUSTER.fullmatch(line):
            family = f"Cluster_{found[1]}"
        elif found := _CLUSTER_MEMBER.fullmatch(line):
            column.add(family, found[1].split()[:1])
        elif family and line.strip(" \t,;") and not line.startswith("#"):
            message = f"{excerpt(line)} is no line of a CD-HIT cluster file; copy the file again"
            raise InputError(message, text.name, number)
    # An id that is cut can be the whole id of another gene.
    if max(map(len, column.ids), default=0) == _CD_HIT_WIDTH:
        for label, count in Counter(column.ids).items():
            if count > 1 and len(label) == _CD_HIT_WIDTH:
                message = f"CD-HIT has cut {count:,} ids to {excerpt(label)}; run it with -d 0"
                raise InputError(message, text.name)
    return column


def graph_pairs(text: Text) -> Iterator[list[Member]]:
    """Proteinortho's graphs: pairs of ids, under a comment that names their two files."""
    genomes = ["", ""]
    for number, cells in rows(text):
        if cells[0].startswith("#"):
            words = [word for cell in cells if (word := cell.removeprefix("#").strip())]
            genomes = words if len(words) == 2 else genomes
        elif any(cells[2:]):
            yield list(zip(genomes, cells, strict=False))
        elif genomes[0]:
            raise InputError("the row is cut short; restore it", text.name, number)
