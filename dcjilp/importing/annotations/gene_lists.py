"""An organelle's gene order, as CREx takes it and MITOS writes it, read as an annotation."""

import re
from dataclasses import replace

from dcjilp.genomes.genome import Genome, chromosome_names
from dcjilp.importing.annotations.organelle import identify, is_no_gene, organelle_with
from dcjilp.importing.annotations.trna import Trna
from dcjilp.importing.model import CODING, Annotation, Gene, Sequence

# A list has no places. These are far enough apart that no two genes are taken for one.
_STEP, _BASES = 1000, 500
# In a list, "L1", "S(AGN)" and "Leu" are enough for a tRNA.
_SHORT_TRNA = re.compile(r"[A-Z]([a-z]{2})?[12]?(\(\w{3}\))?\**")


def is_list(genome: Genome) -> bool:
    """Whether a `recognised` genome is a bare list of an organelle's genes."""
    return bool(genome.organelle) and all(c.ids is None for c in genome.chromosomes)


def recognised(genome: Genome, annotate: bool) -> Genome | Annotation:
    """The genome with the organelle that its names show or, to `annotate` a list, as genes."""
    if not (organelle := organelle_with(genome)):
        return genome
    if not (is_list(genome := replace(genome, organelle=organelle)) and annotate):
        return genome
    sequences = []
    for name, c in zip(chromosome_names(genome), genome.chromosomes, strict=True):
        genes = [
            Gene(
                _STEP * at + 1, _STEP * at + _BASES, forward, name=gene, kind=_kind(gene, organelle)
            )
            for at, (gene, forward) in enumerate(zip(c.families, c.forward, strict=True))
            if not is_no_gene(gene)
        ]
        stated = not c.assumed
        sequences.append(Sequence(name, 0, c.circular, organelle, genes, "", stated, ranked=True))
    return Annotation(genome.name, (*genome.aliases, genome.name)[0], sequences, draft=genome.draft)


def _kind(name: str, organelle: str) -> str:
    known = identify(name, organelle)
    if isinstance(known, Trna) or (not known and _SHORT_TRNA.fullmatch(name)):
        return "tRNA"
    prefix = (known or "")[:3]
    return {"trn": "tRNA", "rrn": "rRNA"}.get(prefix, CODING)
