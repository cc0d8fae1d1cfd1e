"""Families from gene names, with the spellings of one gene unified."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, listed, settled
from dcjilp.formats.delimited import rows
from dcjilp.formats.text import Source, open_text
from dcjilp.importing.annotations.organelle import (
    COPY_NUMBER,
    identify,
    identities,
    organelle_of,
    spell,
    standard_name,
)
from dcjilp.importing.annotations.trna import Trna
from dcjilp.importing.model import PLASTID, Annotation, Assignment, Gene

UNNAMED = "without a name"
# Several times the named genes of any species.
MAX_SYNONYM_ROWS = 1_000_000
_TOO_LONG = "keep only the names that the genomes use"


def read_synonyms(source: Source) -> dict[str, str]:
    """A user's rows of `name synonym...`, as the name for each spelling in lower case."""
    names: dict[str, str] = {}
    with open_text(source) as text:
        for number, cells in rows(text.limit_table(MAX_SYNONYM_ROWS, _TOO_LONG)):
            if cells[0].startswith("#"):
                continue
            cells = [cell for cell in cells if cell]
            if len(cells) == 1 and len(cells := cells[0].split()) == 1:
                message = "a row needs a name and then its synonyms; separate them with tabs"
                raise InputError(message, text.name, number)
            for cell in cells:
                if names.setdefault(cell.casefold(), cells[0]) != cells[0]:
                    message = f"{excerpt(cell)} already means {excerpt(names[cell.casefold()])}"
                    raise InputError(f"{message}; give each gene one row", text.name, number)
    return names


class _Name(NamedTuple):
    """What the file calls a gene, and what we do."""

    written: str
    name: str
    organelle: str = ""
    trna: Trna | None = None


@dataclass
class Namer:
    """Names the families of one import, and keeps account of what it merged or could not tell."""

    standard: bool = True
    synonyms: dict[str, str] = field(default_factory=dict)
    merges: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    # For each family of several tRNAs, the genomes that do not tell them apart.
    pooled: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))

    def assign(self, annotations: list[Annotation]) -> list[Assignment]:
        names = [self._names(annotation) for annotation in annotations]
        pools = self._pools(annotations, names)
        assignments = []
        for found in names:
            families = {}
            for gene, (written, name, organelle, _) in found.items():
                families[gene] = pools.get((organelle, name), name) if pools else name
                if families[gene] != written:
                    self.merges[families[gene]][written] += 1
            assignments.append(Assignment(families, dropped_as=UNNAMED if families else ""))
        return assignments

    def tell_pools(self) -> None:
        if self.pooled:
            vague = listed(sorted(set[str]().union(*self.pooled.values())))
            settled(
                f"{', '.join(sorted(self.pooled))}: each is one family, whose copies are paired by "
                f"their places, as not all are told apart in {vague}"
            )

    def _names(self, annotation: Annotation) -> dict[Gene, _Name]:
        size = len(annotation.genes())
        names = {}
        for sequence in annotation.sequences:
            organelle = organelle_of(sequence, size)
            for gene in sequence.genes:
                if found := self._name(gene, organelle, bool(sequence.organelle)):
                    names[gene] = found
        # A phage whose only names are the products of a few tRNAs has none to be compared by.
        incidental = 2 * len(names) < size and not any(s.organelle for s in annotation.sequences)
        return {} if incidental and not any(gene.name for gene in names) else names

    def _name(self, gene: Gene, organelle: str, certain: bool) -> _Name | None:
        """A known product serves for a missing name, and if `certain` for an unknown one too."""
        written = gene.name or gene.product
        if self.synonyms and (synonym := self.synonyms.get(written.casefold())):
            gene = replace(gene, name=synonym)
            certain = False
        # Outside an organelle, only its producer can say that tufA_1 is a copy of tufA.
        as_written = not self.standard or (not certain and COPY_NUMBER.search(gene.name))
        if not organelle or (gene.name and as_written):
            return _Name(written, gene.name) if gene.name else None
        known = list(identities(gene, organelle))
        own = standard_name(gene.name or gene.product, organelle, gene.decoding)
        if gene.name and not identify(gene.name, organelle) and (own or not certain):
            known = []
        if not known:
            return _Name(written, self._synonym(own or gene.name)) if own or gene.name else None
        written = written or str(known[0])
        if not self.standard:
            return _Name(written, written)
        best = _most_telling(known)
        name = self._synonym(spell(best, organelle))
        return _Name(written, name, organelle, best if isinstance(best, Trna) else None)

    def _synonym(self, name: str) -> str:
        return self.synonyms.get(name.casefold(), name)

    def _pools(
        self, annotations: list[Annotation], names: list[dict[Gene, _Name]]
    ) -> dict[tuple[str, str], str]:
        """One family for the tRNAs of an amino acid, if any genome does not tell them apart."""
        spellings: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        vague: defaultdict[tuple[str, str], dict[str, set[str]]] = defaultdict(dict)
        for annotation, found in zip(annotations, names, strict=True):
            for _, name, organelle, trna in found.values():
                if letter := trna.letter if trna else organelle and _letter(name):
                    spellings[organelle, letter].add(name)
                    if trna and not trna.anticodon:
                        vague[organelle, letter].setdefault(name, set()).add(annotation.name)
        pools: dict[tuple[str, str], str] = {}
        for (organelle, letter), unsure in vague.items():
            family, every = f"trn{letter}", spellings[organelle, letter]
            if len(every) > 1 and not every <= {f"{family}1", f"{family}2"}:
                pools |= {(organelle, name): family for name in every}
                self.pooled[family].update(*unsure.values())
        return pools | self._methionine_pool(annotations, names, pools)

    def _methionine_pool(
        self,
        annotations: list[Annotation],
        names: list[dict[Gene, _Name]],
        pools: dict[tuple[str, str], str],
    ) -> dict[tuple[str, str], str]:
        """trnfM and trnI-CAU have trnM's anticodon, and some annotators call all three trnM."""
        counts = [Counter(n.name for n in one.values() if n.organelle == PLASTID) for one in names]
        family = pools.get((PLASTID, "trnM-CAU"), "trnM-CAU")
        found = {}
        for rival, most in ("trnfM-CAU", 1), ("trnI-CAU", 2):
            unsure = [
                annotation.name
                for annotation, count in zip(annotations, counts, strict=True)
                if count["trnM-CAU"] > most and not count[rival]
            ]
            if unsure and (PLASTID, rival) not in pools and any(count[rival] for count in counts):
                self.pooled[family].update(unsure)
                found[PLASTID, rival] = family
        return found


def _letter(name: str) -> str:
    """The amino acid of a standard name such as trnL-UAA, or nothing if it is no tRNA's."""
    return name[3:].partition("-")[0] if name.startswith("trn") else ""


def _most_telling(known: list[str | Trna]) -> str | Trna:
    """The first, unless it is a tRNA and a later one adds the anticodon or the number."""
    first = known[0]
    if not isinstance(first, Trna):
        return first
    alike = [other for other in known if isinstance(other, Trna) and other.letter == first.letter]
    return max(alike, key=lambda trna: 2 if trna.anticodon else len(trna.number))
