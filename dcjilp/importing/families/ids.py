"""Finding the gene that an id means, when the table names its protein or spells it otherwise."""

import re
from collections.abc import Iterable, Iterator
from enum import IntEnum
from functools import cached_property
from itertools import chain, islice

from dcjilp.formats.text import file_stem
from dcjilp.importing.genome_names import genome_key
from dcjilp.importing.model import Annotation, Gene

_PREFIX = re.compile(r"^(?:gene|transcript|mrna|rna|cds|protein|id)[-:_]", re.IGNORECASE)
# Roary's number, Panaroo's doubts, SonicParanoid's score, and OrthoMCL's species.
_FLAG = re.compile(r"(?:___\d+|_(?:pseudo|len|stop)|:[01](?:\.\d+)?|\([\w.]+\))+$")
_VERSION = re.compile(
    r"(?:\.[tp]?\d+|\.p|-p\d+|-[RP][A-Z]|[-_][TP]\d+|-mRNA-\d+|(?<=\d{11})\.\d+_\d+)$"
)
_NCBI_PROTEIN = re.compile(r"_(?:prot|cds)_(.+)_\d+$")
# OrthoFinder writes an underscore for each of these.
_UNSAFE = re.compile(r"[:,() ]")
# What may stand between a genome's name and an id. The last two occur inside ids too.
_SURE_MARKS, _MARKS = "|:@", "|:@_."
_MARK = re.compile(f"[{_MARKS}]")
# To tell what a column holds, it is enough to find a cell in this many genomes.
_GENOMES_ASKED = 4


class Tier(IntEnum):
    """How an id matched, from the surest way to the least sure."""

    EXACT = 0
    BARE = 1
    STEM = 2
    NAME = 3
    CASE = 4


def _bare(label: str) -> str:
    return _UNSAFE.sub("_", _PREFIX.sub("", label))


def _stems(label: str) -> Iterator[str]:
    """An id, then the id without each of its suffixes of version and isoform in turn."""
    yield label
    for _ in range(2):
        if (suffix := _VERSION.search(label)) is None:
            return
        yield (label := label[: suffix.start()])


def _forms(label: str) -> list[str]:
    """An id without what programs add to it, but for a genome's name and a version."""
    flagged, label = label, _FLAG.sub("", label)
    forms = [flagged, label, *_NCBI_PROTEIN.findall(label)]
    if "|" in label:
        forms[2:2] = filter(None, reversed(label.split("|")))
    return list(dict.fromkeys([*forms, *map(_bare, forms)]))


class GeneIndex:
    """The genes of one genome under every id that they have."""

    def __init__(self, annotation: Annotation) -> None:
        self.annotation = annotation
        names = (file_stem(annotation.source), annotation.name, annotation.accession)
        # What a table may call the genome.
        self.names = [name for name in dict.fromkeys(names) if name]
        self._own = tuple(f"{name}{mark}".lower() for name in self.names for mark in _MARKS)
        self._tiers: list[dict[str, tuple[Gene, ...]]] = [{}, {}, {}, {}]
        exact, bare, stems, by_name = self._tiers
        for gene in annotation.genes():
            alone = (gene,)
            labels = {gene.id, *gene.aliases} - {""}
            for label in labels:
                _add(exact, label, alone)
            short = {x if x.isalnum() else _bare(x.rpartition("|")[2] or x) for x in labels}
            for label in short - labels:
                _add(bare, label, alone)
            for label in short:
                suffix = None if label.isalnum() else _VERSION.search(label)
                # Two holders are enough to show that a stem is ambiguous.
                if suffix and len(stems.get(stem := label[: suffix.start()], ())) < 2:
                    _add(stems, stem, alone)
            if gene.name:
                _add(by_name, gene.name, alone)

    def keys(self) -> Iterator[str]:
        return chain.from_iterable(self._tiers)

    def find(self, label: str) -> tuple[Tier, str, tuple[Gene, ...]]:
        """How surely an id matches, under what key, and the genes that it means."""
        exact, bare, stems, names = self._tiers
        if label in exact:
            return Tier.EXACT, label, exact[label]
        own = [label[len(own) :] for own in self._own if label.lower().startswith(own)]
        forms = [form for rest in (*own, label) for form in _forms(rest)]
        for form in forms:
            if genes := exact.get(form) or bare.get(form):
                return Tier.BARE, form, genes
        for stem in (stem for form in forms for stem in _stems(form)):
            genes = exact.get(stem) or bare.get(stem) or stems.get(stem, ())
            # In peg.1, peg.2, ... the number is no version, and the stem means many genes.
            if len(genes) == 1:
                return Tier.STEM, label, genes
        if label in names:
            return Tier.NAME, label, names[label]
        hopeful = (form.lower() for form in forms if form[:2].lower() in self._starts)
        found = filter(None, (self._caseless.get(form) for form in hopeful))
        return Tier.CASE, label, next(found, ())

    def has(self, label: str) -> bool:
        return label in self._tiers[Tier.EXACT]

    def count(self, labels: Iterable[str]) -> int:
        return sum(bool(genes) for _, _, genes in map(self.find, labels))

    def is_prefix_of(self, label: str) -> bool:
        return label.lower().startswith(self._own)

    @cached_property
    def _starts(self) -> set[str]:
        """How ids begin. Headings and families seldom do so, and then cost no `_caseless`."""
        exact, bare, _, names = self._tiers
        return {start.lower() for start in {key[:2] for key in chain(exact, bare, names)}}

    @cached_property
    def _caseless(self) -> dict[str, tuple[Gene, ...]]:
        """The ids and names in lower case, but for those that only their case tells apart."""
        exact, bare, _, names = self._tiers
        found: dict[str, tuple[Gene, ...]] = {}
        for key, genes in chain(exact.items(), bare.items(), names.items()):
            if found.setdefault(key.lower(), genes) != genes:
                found[key.lower()] = ()
        return found


def _add(index: dict[str, tuple[Gene, ...]], key: str, alone: tuple[Gene]) -> None:
    genes = index.setdefault(key, alone)
    if genes[-1] is not alone[0]:
        index[key] = genes + alone


class Directory:
    """The genomes of a run, and which of them an id may belong to."""

    def __init__(self, annotations: list[Annotation]) -> None:
        self.indexes = [GeneIndex(annotation) for annotation in annotations]
        self._genomes = {genome_key(name) for index in self.indexes for name in index.names} - {""}

    def is_genome(self, cell: str) -> bool:
        return genome_key(cell) in self._genomes

    def is_gene(self, label: str) -> bool:
        return bool(self.find([label])[1])

    def has_id(self, label: str) -> bool:
        return self.find([label])[0] == Tier.EXACT

    def find(self, labels: list[str]) -> tuple[Tier, set[Gene]]:
        """The surest way in which the ids of a cell match, and some genes that they mean so."""
        best, found = Tier.CASE, set[Gene]()
        for label in labels[:_GENOMES_ASKED]:
            for index in islice(self.holders(label), _GENOMES_ASKED):
                tier, _, genes = index.find(label)
                if genes and tier <= best:
                    best, found = tier, {*genes, *(found if tier == best else ())}
        return best, found

    def holders(self, label: str) -> Iterator[GeneIndex]:
        """The genomes that are worth asking for an id: asking all would take quadratic time."""
        mask = 1 if len(self.indexes) == 1 else self._mask(label)
        while mask:
            yield self.indexes[(mask & -mask).bit_length() - 1]
            mask &= mask - 1

    def _mask(self, label: str) -> int:
        keys, names, lowered = self._by_key, self._by_name, label.lower()
        if lowered in keys:
            return keys[lowered]
        if (last := lowered.rpartition("|")[2]) in names:
            return names[last]
        mask = 0
        for mark in _MARK.finditer(lowered):
            named = names.get(lowered[: mark.start()], 0)
            if named and mark[0] in _SURE_MARKS:
                return named
            mask |= named
        for form in _forms(label):
            for stem in _stems(form):
                mask |= keys.get(stem.lower(), 0)
        return mask

    @cached_property
    def _by_key(self) -> dict[str, int]:
        return _masks(index.keys() for index in self.indexes)

    @cached_property
    def _by_name(self) -> dict[str, int]:
        return _masks(index.names for index in self.indexes)


def _masks(groups: Iterable[Iterable[str]]) -> dict[str, int]:
    """For each word in lower case, a bit for each group that has it."""
    masks: dict[str, int] = {}
    for at, words in enumerate(groups):
        bit = 1 << at
        for word in map(str.lower, words):
            masks[word] = masks[word] | bit if word in masks else bit
    return masks
