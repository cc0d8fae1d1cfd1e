"""Telling the user of the cells and columns of a table that gave no gene a family."""

import re
from collections.abc import Iterable

from dcjilp.common.messages import counted, excerpt, listed, warn
from dcjilp.importing.families.ids import Directory, GeneIndex, Tier
from dcjilp.importing.families.table import Column, family_in, is_numbered
from dcjilp.importing.model import Gene

# Panaroo's names for the genes that it found and the annotation lacks.
_REFOUND = re.compile(r"\d+_refound_\d+")
_PUNCTUATION = re.compile(r"[^\w.|-]+")
_SEVERAL = re.compile(r"\s*[,;|]\s*")
_IDS_SAMPLED = 100
_SHOWN = 3
# A family may take a few rows. A column that has this many for each name holds something larger.
_ROWS_OF_A_CATEGORY = 10


def title(header: list[str], at: int) -> str:
    """What a message calls a column: its heading, or else its number."""
    return excerpt(header[at]) if any(header[at : at + 1]) else str(at + 1)


def warn_of_columns(names: list[str], source: str, families: str = "") -> None:
    """`names` are columns that were not understood, and `families` the one that was used."""
    if names:
        used = f"the families are taken from column {families}, and " if families else ""
        message = f"{used}dcjilp does not recognise {counted(len(names), 'column')}"
        remedy = "if the families are there, keep only that column and the genes"
        warn(f"{message} ({listed(names, _SHOWN)}); {remedy}", source)


def warn_of_categories(names: list[str], families: str, source: str) -> None:
    """`names` are from the column `families`, in a table with several genes on each row."""
    if 0 < _ROWS_OF_A_CATEGORY * len(set(names)) <= len(names):
        message = f"the families are taken from column {families}, whose names fill many rows each"
        warn(f"{message}; if each row is a family, remove that column", source)


def warn_of_lists(columns: Iterable[Column], source: str) -> None:
    """A cell such as "A,B" is one family's name, though it may have been meant as two."""
    families = dict.fromkeys(family for column in columns for family in column.families)
    for family in filter(_SEVERAL.search, families):
        if any(part in families for part in _SEVERAL.split(family)):
            message = f"{excerpt(family)} is read as one family, apart from those that it lists"
            warn(f"{message}; give each gene one family", source)
            return


class Leftovers:
    """What the genomes of a run have left of a table. One warning of a kind serves them all."""

    def __init__(self, columns: list[Column], genes: Directory, source: str) -> None:
        self._genes, self._source = genes, source
        # The ids that have not given a gene its family yet, for each column in use.
        self._left: dict[Column, set[str]] = {}
        self._columns = columns
        self._placed: set[Gene] = set()
        self._twice: dict[str, None] = {}

    def record(
        self, column: Column, index: GeneIndex, used: list[tuple[str, str]], placed: Iterable[Gene]
    ) -> None:
        """`used` has each id that found a gene of this genome, beside its family."""
        if column not in self._left:
            self._left[column] = set(column.ids)
        last = dict(used)
        self._left[column].difference_update(x for x in last if not _names_several(x, index))
        self._placed.update(placed)
        self._twice.update((label, None) for label, family in used if last[label] != family)

    def warn(self) -> None:
        strays = [label for column in self._left for label in self._strays(column)]
        if strays:
            message = f"no single gene is found for {counted(len(strays), 'id')} of the table"
            remedy = "separate ids with commas, and use the annotations that it was made from"
            warn(f"{message} ({_some(strays)}); {remedy}", self._source)
        if self._twice:
            message = f"the table has {counted(len(self._twice), 'id')} in several families"
            warn(f"{message} ({_some(self._twice)}), and one is used; keep one", self._source)
        if lost := [c.name for c in self._columns if c not in self._left and self._is_lost(c)]:
            message = "columns that are not used hold genes that now lack a family"
            warn(f"{message} ({_some(lost)}); give each genome one column", self._source)

    def _strays(self, column: Column) -> list[str]:
        left = self._left[column]
        labels = dict.fromkeys(label for label in column.ids if label in left)
        strays = [label for label in labels if family_in(label) and not _REFOUND.match(label)]
        if column.name:
            return strays
        # Without columns, a word may be a heading, and many ids are genomes' outside the run.
        strays = list(filter(is_numbered, strays))
        if 2 * len(strays) * len(self._genes.indexes) < len(self._placed):
            return strays
        return [label for label in strays if self._hides_gene(label)]

    def _hides_gene(self, label: str) -> bool:
        pieces = _PUNCTUATION.split(label)
        return len(pieces) > 1 and any(self._is_unplaced(x) for x in pieces if x)

    def _is_lost(self, column: Column) -> bool:
        sample = column.ids[:: 1 + len(column.ids) // _IDS_SAMPLED]
        return 2 * sum(map(self._is_unplaced, sample)) > len(sample)

    def _is_unplaced(self, label: str) -> bool:
        tier, genes = self._genes.find([label])
        return bool(genes) and tier < Tier.NAME and self._placed.isdisjoint(genes)


def _names_several(label: str, index: GeneIndex) -> bool:
    """The fields of gi|7|ref|XP_9 are one gene's, but those of g1|g2 are not."""
    if "|" not in label or index.find(label)[0] == Tier.EXACT:
        return False
    found = (index.find(field) for field in label.split("|") if field and not field.isdecimal())
    return len({genes for tier, _, genes in found if tier == Tier.EXACT}) > 1


def _some(labels: Iterable[str]) -> str:
    return listed(list(map(excerpt, labels)), _SHOWN)
