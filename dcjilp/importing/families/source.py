"""A table as the source of families: each genome's column, and each gene's family in it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import filterfalse

from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted, deciding, doubt, excerpt, settled
from dcjilp.formats.text import Source, source_name
from dcjilp.importing.families.ids import Directory, GeneIndex, Tier
from dcjilp.importing.families.leftovers import Leftovers
from dcjilp.importing.families.pruning import drop_untabled, join_pieces
from dcjilp.importing.families.reading import read_family_table
from dcjilp.importing.families.table import Column
from dcjilp.importing.genome_names import are_alike, genome_key
from dcjilp.importing.model import CODING, Annotation, Assignment, Gene
from dcjilp.importing.settings.options import ReadOptions

# RefSeq gives one id to a protein, in whichever genomes it is found.
_SHARED_PROTEIN = re.compile(r"(?<![A-Za-z])[A-Z]P_\d{6}")
_IDS_SAMPLED = 300
# Columns are rivals for a genome if they have this share of the best one's matches.
_SHARE_OF_A_RIVAL = 0.8
# A table that covers few genes is taken as meant if it matches this many.
_GENES_OF_A_SHORT_TABLE = 20


@dataclass(frozen=True)
class TableFamilies:
    """Families as a table gives them. A gene that it lacks is a family of its own."""

    source: Source
    options: ReadOptions = field(default_factory=ReadOptions)

    def assign(self, annotations: list[Annotation]) -> list[Assignment]:
        genes = Directory(annotations)
        options, name = self.options, source_name(self.source)
        # With these, a gene that the table lacks is left out, and is no indel.
        shared_only = bool(options.core or options.balanced or options.min_block)
        table = _Table(name, read_family_table(self.source, genes), genes, shared_only)
        assignments, joined = [], 0
        joining = deciding() and options.collapse_tandem is not False
        for index in genes.indexes:
            column = table.column_of(index)
            assignments.append(table.assign(column, index))
            index.annotation.aliases.append(column.name)
            joined += join_pieces(column, index) if joining else 0
        table.leftovers.settle(table.unplaced)
        if joined:
            message = f"the pieces of a split gene are one gene ({counted(joined, 'join')})"
            settled(f"{message}; --no-collapse-tandem counts them as copies", name)
        pruning = deciding() and not options.types
        if pruning and (dropped := drop_untabled(annotations, assignments)):
            message = f"left out {counted(dropped, 'non-coding gene')}, as it is made of proteins"
            settled(f"{message}; --types gene keeps them", name)
        return assignments


class _Table:
    def __init__(
        self, name: str, columns: list[Column], genes: Directory, shared_only: bool
    ) -> None:
        self.name, self.columns, self.genes = name, columns, genes
        self._shared_only, self.unplaced = shared_only, 0
        self._users: dict[Column, GeneIndex] = {}
        self._by_name = {column.name: column for column in reversed(columns)}
        self._by_key = {genome_key(column.name): column for column in reversed(columns)}
        free = [column for column in columns if not genes.is_genome(column.name)]
        self._free = [column for column in free if column.ids]
        self._empty = [column for column in free if not column.ids]
        self.leftovers = Leftovers(columns, genes, name)
        # For an id of a table of pairs, the first genome that has it.
        self._holders: dict[str, str] = {}

    def column_of(self, index: GeneIndex) -> Column:
        """The genome's column by its name or else, among those that name no genome, by its ids."""
        keys = [key for key in map(genome_key, index.names) if key]
        column = self._named(index, keys) or self._empty_one(index) or self._held(index)
        if not column.ids:
            file = index.annotation.source
            message = f"the column {excerpt(column.name)} is empty, and no other is that of {file}"
            raise InputError(f"{message}; make the table again, or leave that file out", self.name)
        return column

    def _named(self, index: GeneIndex, keys: list[str]) -> Column | None:
        for names, columns in ((index.names, self._by_name), (keys, self._by_key)):
            if known := [name for name in names if name in columns]:
                return columns[known[0]]
        return None

    def _empty_one(self, index: GeneIndex) -> Column | None:
        """An empty column has no ids to be known by, and its genome must not take another's."""
        if not self._empty:
            return None
        rivals = [column for column in self._free if self._shares[index].get(column)]
        alike = (c for c in (*rivals, *self._empty) if _is_named_like(c, index))
        column = next(alike, (rivals or self._empty)[0])
        return None if column.ids else column

    def _held(self, index: GeneIndex) -> Column:
        file = index.annotation.source
        if not self._free:
            message = f"no column lists genes of {file}; add one, or leave that file out"
            raise InputError(message, self.name)
        if len(self._free) == 1:
            return self._free[0]
        shares = self._shares[index]
        best = max(shares.values(), default=0.0)
        rivals = [c for c in self._free if shares.get(c, 0) >= _SHARE_OF_A_RIVAL * best]
        if len(rivals) == 1:
            return rivals[0]
        # Species with the same ids: a column is often named after the protein file, human.pep.all.
        alike = [c for c in rivals if _is_named_like(c, index)]
        if len(alike) == 1 or not best:
            return (alike or rivals)[0]
        if all(_agree(rivals[0], other) for other in rivals[1:]):
            return max(rivals, key=lambda column: index.count(column.ids))
        one, other = (excerpt(column.name) for column in rivals[:2])
        if set(rivals[0].ids).isdisjoint(rivals[1].ids):
            message = f"{file} has the genes of both the columns {one} and {other}"
            raise InputError(f"{message}; give each genome a file", self.name)
        message = f"the columns {one} and {other} both have the ids of {file}"
        raise InputError(f"{message}; name that file after its column", self.name)

    @cached_property
    def _shares(self) -> defaultdict[GeneIndex, defaultdict[Column, float]]:
        """For each genome, the share of each free column's ids that it has."""
        shares = defaultdict[GeneIndex, defaultdict[Column, float]](lambda: defaultdict(float))
        for column in self._free:
            sample = column.ids[:: 1 + len(column.ids) // _IDS_SAMPLED]
            for label in sample:
                for index in self.genes.holders(label):
                    shares[index][column] += index.count([label]) / len(sample)
        return shares

    @cached_property
    def _portions(self) -> dict[GeneIndex, list[tuple[str, str]]]:
        """Of the column that names no genome, the ids and families that may be each genome's."""
        column = self._by_name[""]
        portions: dict[GeneIndex, list[tuple[str, str]]] = {i: [] for i in self.genes.indexes}
        for entry in zip(column.ids, column.families, strict=True):
            holders = list(self.genes.holders(label := entry[0]))
            # An id that one genome has as written is not another's id less its version.
            if holders[1:] and any(index.has(label) for index in holders):
                holders = [i for i in holders if i.has(label) or i.find(label)[0] < Tier.STEM]
            for index in holders:
                portions[index].append(entry)
        for index, entries in portions.items():
            # Beside cat|g1, rat|g1 is another genome's, though that one is not in the run.
            if any("|" in label and index.is_prefix_of(label) for label, _ in entries):
                entries[:] = [e for e in entries if "|" not in e[0] or index.is_prefix_of(e[0])]
        return portions

    @cached_property
    def _sizes(self) -> Counter[str]:
        return Counter(self._by_name[""].families)

    def assign(self, column: Column, index: GeneIndex) -> Assignment:
        entries = zip(column.ids, column.families, strict=True)
        tiers: dict[Gene, Tier] = {}
        votes: defaultdict[Gene, list[str]] = defaultdict(list)
        seen: dict[tuple[Tier, str], tuple[str, str]] = {}
        used: list[tuple[str, str]] = []
        used_recased: list[tuple[str, str]] = []
        for label, family in entries if column.name else self._portions[index]:
            tier, key, genes = index.find(label)
            if genes:
                (used_recased if tier == Tier.CASE else used).append((label, family))
            if genes and not column.name and tier != Tier.CASE:
                self._check_one_family(
                    key, seen.setdefault((tier, key), (label, family)), label, family
                )
                if column.linked and self._sizes[family] > 1:
                    self._check_one_genome(label, index)
            for gene in genes:
                if tier < tiers.setdefault(gene, tier):
                    tiers[gene], votes[gene] = tier, []
                if tier == tiers[gene]:
                    votes[gene].append(family)
        # ABC1 may be another species' Abc1, unless the table has changed the case of most ids.
        recased = [gene for gene, tier in tiers.items() if tier == Tier.CASE]
        if 2 * len(recased) > len(tiers):
            used += used_recased
        else:
            for gene in recased:
                del votes[gene]
        families = {gene: max(dict.fromkeys(cast), key=cast.count) for gene, cast in votes.items()}
        self._check_coverage(families, column, index)
        if column.name:
            self._check_one_user(column, index, (label for label, _ in used))
        self.leftovers.record(column, index, used, families)
        remarks = [f"families from the column {column.name!r}"] if column.name else []
        if torn := sum(len(set(cast)) > 1 for cast in votes.values()):
            remarks.append(f"{torn:,} with isoforms in several families")
        return Assignment(families, remarks)

    def _check_one_family(self, key: str, first: tuple[str, str], label: str, other: str) -> None:
        """A fused gene may be in two families. An id that two genomes use is two genes."""
        spelling, one = first
        if one != other and (spelling != label or self._is_ambiguous(label)):
            several = "add a column with each gene's genome, or write ids as GENOME|ID"
            remedy = several if len(self.genes.indexes) > 1 else "keep one"
            message = f"{excerpt(key)} is in the families {excerpt(one)} and {excerpt(other)}"
            raise InputError(f"{message}; {remedy}", self.name)

    def _is_ambiguous(self, label: str) -> bool:
        holders = sum(index.count([label]) for index in self.genes.holders(label))
        return holders > 1 and not _SHARED_PROTEIN.search(label)

    def _check_one_user(self, column: Column, index: GeneIndex, labels: Iterable[str]) -> None:
        """A genome that the table lacks must not take another's column, whose ids it reuses."""
        first = self._users.setdefault(column, index)
        one, other = first.annotation.source, index.annotation.source
        if one != other and first.count(filterfalse(_SHARED_PROTEIN.search, labels)):
            message = f"the column {excerpt(column.name)} serves both {one} and {other}"
            doubt(f"{message}; give each genome a column, and name its file after that", self.name)

    def _check_one_genome(self, label: str, index: GeneIndex) -> None:
        name = index.annotation.name
        first = self._holders.setdefault(label, name)
        if first != name and not _SHARED_PROTEIN.search(label):
            raise InputError(
                f"{excerpt(label)} is a gene of both {first} and {name}, so its pair is ambiguous; "
                "add a header that names each column's genome, or write ids as GENOME|ID",
                self.name,
            )

    def _check_coverage(self, families: dict[Gene, str], column: Column, index: GeneIndex) -> None:
        """Refuse a table that does not fit: each gene that it misses would look like an indel."""
        genes, found = index.annotation.genes(), len(families)
        expected = [gene for gene in genes if gene.kind == CODING and not gene.pseudo] or genes
        self.unplaced += sum(gene not in families for gene in expected)
        if 2 * found >= len(expected):
            return
        missed = next(gene for gene in expected if gene not in families)
        stray = next((label for label in column.ids if not self.genes.is_gene(label)), None)
        message = (
            f"its ids match {found:,} of the {len(genes):,} genes in {index.annotation.source}: "
            f"the table has {excerpt(stray or column.ids[0])}, "
            f"the annotation {excerpt(missed.id or missed.name)}"
        )
        listed = len(column.ids) / (1 if column.name else len(self.genes.indexes))
        if 10 * found <= len(expected) and (found < _GENES_OF_A_SHORT_TABLE or 2 * found < listed):
            raise InputError(f"{message}; use the table made from this annotation", self.name)
        if not self._shared_only:
            remedy = "give a table of all genes, or compare only those that it has with --core"
            doubt(f"{message}; the others would count as indels, so {remedy}", self.name)


def _is_named_like(column: Column, index: GeneIndex) -> bool:
    return are_alike(column.name, [*index.names, index.annotation.source])


def _agree(one: Column, other: Column) -> bool:
    """Whether two columns put their common ids in the same families, as strains' proteins are."""
    families = dict(zip(one.ids, one.families, strict=True))
    common = [(a, b) for a, b in zip(other.ids, other.families, strict=True) if a in families]
    return bool(common) and all(families[label] == family for label, family in common)
