"""What becomes of the cells and columns of a table that gave no gene its one family."""

import re
from collections.abc import Iterable

from dcjilp.common.messages import counted, deciding, doubt, excerpt, listed, settled, warn
from dcjilp.importing.endings import shape
from dcjilp.importing.families.ids import Directory, GeneIndex, Tier
from dcjilp.importing.families.table import Column, family_in, is_numbered
from dcjilp.importing.model import Gene

# Panaroo's names for the genes that it found and the annotation lacks.
_REFOUND = re.compile(r"\d+_refound_\d+")
_PUNCTUATION = re.compile(r"[^\w.|-]+")
_SEVERAL = re.compile(r"\s*[,;|]\s*")
_IDS_SAMPLED = 100
# So many ids may be of another kind than the rest, as those of an organelle's proteins are.
_SHARE_OF_ODD_IDS = 0.02
# Fused genes are rare. Where more are in two families, the ids are those of several species.
_SHARE_OF_CHIMERAS = 0.25
# A family may take a few rows. A column that has this many for each name holds something larger.
_ROWS_OF_A_CATEGORY = 10


def title(header: list[str], at: int) -> str:
    """What a message calls a column: its heading, or else its number."""
    return excerpt(header[at]) if any(header[at : at + 1]) else str(at + 1)


def doubt_categories(names: list[str], families: str, source: str) -> None:
    """`names` are from the column `families`, in a table with several genes on each row."""
    if 0 < _ROWS_OF_A_CATEGORY * len(set(names)) <= len(names):
        message = f"the families are taken from column {families}, whose names fill many rows each"
        doubt(f"{message}; if each row is a family, remove that column", source)


def settle_lists(columns: list[Column], source: str) -> None:
    """A cell such as "A,B" lists two families, if the table has one of them elsewhere."""
    families = dict.fromkeys(family for column in columns for family in column.families)
    listing = filter(_SEVERAL.search, families)
    firsts = {cell: x for cell in listing for x in _SEVERAL.split(cell)[::-1] if x in families}
    if firsts and deciding():
        for column in columns:
            column.families = [firsts.get(family, family) for family in column.families]
        settled(f"a gene in several families ({_some(firsts)}) is put in the first", source)


class Leftovers:
    """What the genomes of a run have left of a table. One line of a kind serves them all."""

    def __init__(self, columns: list[Column], genes: Directory, source: str) -> None:
        self._genes, self._source = genes, source
        # The ids that have not given a gene its family yet, for each column in use.
        self._left: dict[Column, set[str]] = {}
        self._columns = columns
        self._placed: set[Gene] = set()
        self._twice: dict[str, None] = {}
        self._shapes: set[str] = set()

    def record(
        self, column: Column, index: GeneIndex, used: list[tuple[str, str]], placed: Iterable[Gene]
    ) -> None:
        """`used` has each id that found a gene of this genome, beside its family."""
        if column not in self._left:
            self._left[column] = set(column.ids)
        last = dict(used)
        single = [label for label in last if not _names_several(label, index)]
        self._left[column].difference_update(single)
        self._placed.update(placed)
        self._shapes.update(map(shape, single))
        self._twice.update((label, None) for label, family in used if last[label] != family)

    def settle(self, unplaced: int) -> None:
        """An id that finds no gene does harm only if it means one of the `unplaced` genes."""
        if lost := [c.name for c in self._columns if c not in self._left and self._is_lost(c)]:
            message = "columns that are not used hold genes that now lack a family"
            doubt(f"{message} ({_some(lost)}); give each genome one column", self._source)
        strays = [label for column in self._left for label in self._strays(column)]
        odd = [label for label in strays if is_numbered(label) and shape(label) not in self._shapes]
        many = min(len(odd), unplaced) > _SHARE_OF_ODD_IDS * len(self._placed)
        if misread := (odd if many else list(filter(self._hides_gene, odd))):
            message = f"no single gene is found for {counted(len(misread), 'id')} of the table"
            remedy = "separate ids with commas, and use the annotations that it was made from"
            doubt(f"{message} ({_some(misread)}); {remedy}", self._source)
        elif strays:
            message = f"the annotations have no gene for {counted(len(strays), 'id')} of the table"
            warn(f"{message} ({_some(strays)})", self._source)
        message = f"the table has {counted(len(self._twice), 'id')} in several families"
        if len(self._twice) > _SHARE_OF_CHIMERAS * len(self._placed):
            remedy = "keep one, or add a column with each gene's genome"
            doubt(f"{message} ({_some(self._twice)}); {remedy}", self._source)
        elif self._twice:
            settled(f"{message} ({_some(self._twice)}), and the first is used", self._source)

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
    return listed(list(map(excerpt, labels)))
