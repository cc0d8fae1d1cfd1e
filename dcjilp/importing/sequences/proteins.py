"""The protein of each gene, from its translation or from the DNA."""

import re
from functools import lru_cache

from dcjilp.common.libraries import require
from dcjilp.importing.model import Annotation, Gene, Sequence
from dcjilp.importing.sequences.dna import reverse_complement
from dcjilp.importing.settings.genetic_codes import STANDARD

_NO_RESIDUE = re.compile("[^ACDEFGHIKLMNPQRSTVWY]")


def proteins_of(annotation: Annotation, code: int | None = None) -> dict[Gene, str]:
    """With X for each residue that is rare, unknown or a stop. A gene's own code comes first."""
    proteins = {}
    for sequence in annotation.sequences:
        for gene in sequence.genes:
            if protein := _tidy(gene.translation.strip() or _translate(gene, sequence, code)):
                proteins[gene] = protein
    return proteins


# The genes of strains share their proteins, which then also take memory only once.
@lru_cache(maxsize=2**16)
def _tidy(translation: str) -> str:
    protein = _NO_RESIDUE.sub("X", "".join(translation.split()).upper().rstrip("*"))
    return protein if protein.strip("X") else ""


def _translate(gene: Gene, sequence: Sequence, code: int | None) -> str:
    if not (gene.coding and sequence.dna) or gene.pseudo or gene.is_rna:
        return ""
    require("Bio")
    from Bio.Data.CodonTable import TranslationError, ambiguous_dna_by_id
    from Bio.Seq import translate

    exons = []
    for start, end, forward in gene.coding:
        # A part may run on past the origin, or lie wholly beyond it.
        beyond = slice(max(start - 1 - len(sequence.dna), 0), max(end - len(sequence.dna), 0))
        exon = sequence.dna[start - 1 : end] + sequence.dna[beyond]
        exons.append(exon if forward else reverse_complement(exon))
    dna = "".join(exons)[gene.phase :]
    code = gene.genetic_code if gene.genetic_code in ambiguous_dna_by_id else code or STANDARD
    try:
        return str(translate(dna[: len(dna) - len(dna) % 3], code))  # type: ignore[no-untyped-call]
    except TranslationError:
        return ""
