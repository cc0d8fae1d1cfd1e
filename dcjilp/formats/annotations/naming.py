"""Families from gene names, with the spellings of one gene unified."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from dcjilp.errors import InputError
from dcjilp.formats.annotations.model import Annotation, Assignment, Gene
from dcjilp.formats.annotations.organelle import is_ambiguous, organelle_of, standard_name
from dcjilp.formats.delimited import rows
from dcjilp.formats.text import Source, excerpt, open_text


def read_synonyms(source: Source) -> dict[str, str]:
    """A user's rows of `name synonym...`, as the name for each spelling in lower case."""
    names: dict[str, str] = {}
    with open_text(source) as text:
        for number, cells in rows(text):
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


@dataclass
class Namer:
    """Names the families of one import, and keeps account of what it merged or could not tell."""

    standard: bool = True
    synonyms: dict[str, str] = field(default_factory=dict)
    merges: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    ambiguous: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))

    def assign(self, annotations: list[Annotation]) -> list[Assignment]:
        named = map(self.families, annotations)
        return [Assignment(found, dropped_as="without a name" if found else "") for found in named]

    def families(self, annotation: Annotation) -> dict[Gene, str]:
        """The family of each gene that has a name."""
        size = len(annotation.genes())
        families = {}
        for sequence in annotation.sequences:
            organelle = organelle_of(sequence, size)
            for gene in sequence.genes:
                written, name = self._name(gene, organelle)
                if not name:
                    continue
                families[gene] = name
                if name != written:
                    self.merges[name][written] += 1
                if self.standard and organelle and is_ambiguous(name, organelle):
                    self.ambiguous[name].add(annotation.name)
        return families

    def _name(self, gene: Gene, organelle: str) -> tuple[str, str]:
        """What the file calls a gene, and what we do. Only a known product serves as a name."""
        written = gene.name or gene.product
        if written.casefold() in self.synonyms:
            return written, self._standard(self.synonyms[written.casefold()], organelle, gene)
        if not gene.name and not (organelle and standard_name(written, organelle)):
            return "", ""
        return written, self._standard(written, organelle, gene)

    def _standard(self, name: str, organelle: str, gene: Gene) -> str:
        if not (self.standard and organelle):
            return name
        name = standard_name(name, organelle, gene.decoding) or name
        if is_ambiguous(name, organelle):
            product = standard_name(gene.product, organelle) or ""
            name = product if product.startswith(f"{name}-") else name
        return self.synonyms.get(name.casefold(), name)
