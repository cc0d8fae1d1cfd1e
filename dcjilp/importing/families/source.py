"""A table as the source of families: each genome's column, and each gene's family in it."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, warn
from dcjilp.formats.text import Source, source_name
from dcjilp.importing.families.ids import Directory, GeneIndex, Tier, genome_key
from dcjilp.importing.families.leftovers import Leftovers
from dcjilp.importing.families.reading import read_family_table
from dcjilp.importing.families.table import Column
from dcjilp.importing.model import CODING, Annotation, Assignment, Gene

# NCBI names the two files of an assembly GCF_1_genomic.gff and GCF_1_protein.faa.
_FILE_KIND = re.compile(r"(?:genomic|annotation|proteins?|translatedcds|cdsfromgenomic)$")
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

    def assign(self, annotations: list[Annotation]) -> list[Assignment]:
        genes = Directory(annotations)
        table = _Table(source_name(self.source), read_family_table(self.source, genes), genes)
        users: dict[Column, str] = {}
        assignments = []
        for index in genes.indexes:
            column, file = table.column_of(index), index.annotation.source
            assignments.append(table.assign(column, index))
            if column.name and (user := users.setdefault(column, file)) != file:
                message = f"the column {excerpt(column.name)} serves both {user} and {file}"
                warn(f"{message}; if they differ, name each file after its column", table.name)
        table.leftovers.warn()
        return assignments


class _Table:
    def __init__(self, name: str, columns: list[Column], genes: Directory) -> None:
        self.name, self.columns, self.genes = name, columns, genes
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
        column = self._named(index, keys) or self._empty_one(index, keys) or self._held(index, keys)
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

    def _empty_one(self, index: GeneIndex, keys: list[str]) -> Column | None:
        """An empty column has no ids to be known by, and its genome must not take another's."""
        if not self._empty:
            return None
        rivals = [column for column in self._free if self._shares[index].get(column)]
        starts = tuple(filter(None, (_FILE_KIND.sub("", key) for key in keys)))
        alike = (c for c in (*rivals, *self._empty) if genome_key(c.name).startswith(starts))
        column = next(alike, (rivals or self._empty)[0])
        return None if column.ids else column

    def _held(self, index: GeneIndex, keys: list[str]) -> Column:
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
        alike = [c for c in rivals if any(_is_alike(genome_key(c.name), key) for key in keys)]
        if len(alike) == 1 or not best:
            return (alike or rivals)[0]
        if all(_agree(rivals[0], other) for other in rivals[1:]):
            return max(rivals, key=lambda column: index.count(column.ids))
        one, other = (excerpt(column.name) for column in rivals[:2])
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
            for index in self.genes.holders(entry[0]):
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
        seen: dict[tuple[Tier, str], str] = {}
        used: list[tuple[str, str]] = []
        used_recased: list[tuple[str, str]] = []
        for label, family in entries if column.name else self._portions[index]:
            tier, key, genes = index.find(label)
            if genes:
                (used_recased if tier == Tier.CASE else used).append((label, family))
            if genes and not column.name and tier != Tier.CASE:
                self._check_one_family(key, seen.setdefault((tier, key), family), family)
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
        self.leftovers.record(column, index, used, families)
        remarks = [f"families from the column {column.name!r}"] if column.name else []
        if torn := sum(len(set(cast)) > 1 for cast in votes.values()):
            remarks.append(f"{torn:,} with isoforms in several families")
        return Assignment(families, remarks)

    def _check_one_family(self, label: str, one: str, other: str) -> None:
        if one != other:
            several = "add a column with each gene's genome, or write ids as GENOME|ID"
            remedy = several if len(self.genes.indexes) > 1 else "keep one"
            message = f"{excerpt(label)} is in the families {excerpt(one)} and {excerpt(other)}"
            raise InputError(f"{message}; {remedy}", self.name)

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
        warn(message, self.name)


def _is_alike(one: str, other: str) -> bool:
    one, other = (_FILE_KIND.sub("", name) for name in (one, other))
    return bool(one and other) and (one in other or other in one)


def _agree(one: Column, other: Column) -> bool:
    """Whether two columns put their common ids in the same families, as strains' proteins are."""
    families = dict(zip(one.ids, one.families, strict=True))
    common = [(a, b) for a, b in zip(other.ids, other.families, strict=True) if a in families]
    return bool(common) and all(families[label] == family for label, family in common)
