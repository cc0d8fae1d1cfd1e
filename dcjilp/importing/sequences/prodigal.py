"""Calling genes with Pyrodigal, in a whole molecule or in a stretch of one."""

import pyrodigal

from dcjilp.importing.sequences.dna import Call, Molecule, Stretch, reverse_complement
from dcjilp.importing.sequences.frames import with_closed_gaps

# Calls below this score are mostly no genes.
MIN_SCORE = 5.0
# A circle is read on past both ends, until each gene has this much of its surroundings.
_CONTEXT = 3000
# A stretch is read with this much on each side: Prodigal lets neighbours overlap by 200 bases.
_MARGIN = 300


def calls_in(molecule: Molecule, stretch: Stretch, model: pyrodigal.TrainingInfo) -> list[Call]:
    """The genes that lie in the stretch at least in part."""
    (first, last), length = stretch, len(molecule.dna)
    if last - first == length:
        return _in_circle(molecule, model) if molecule.circular else _whole(molecule.dna, model)
    margin = _MARGIN
    while True:
        start, end = molecule.clipped(first - margin, last + margin)
        dna = molecule.piece(start, end)
        calls = [call.moved(start) for call in _find(dna, model, closed=False)]
        calls = [call for call in calls if call.start < last and first < call.end]
        # A gene that runs off the margin, and not off the contig, may be whole in a wider one.
        wanted = (molecule.clipped(c.start - 3, c.end + 3) for c in calls if not c.protein)
        if len(dna) > 2 * length or all(start <= a and b <= end for a, b in wanted):
            return [call for call in calls if call.protein and call.bases < length]
        margin *= 4


def _in_circle(molecule: Molecule, model: pyrodigal.TrainingInfo) -> list[Call]:
    length, margin = len(molecule.dna), 3 * _CONTEXT
    while True:
        unrolled = _whole(molecule.piece(-margin, length + margin), model, closed=True)
        # Each gene of the circle has its stop codon once in the turn between the margins.
        calls = [
            call.moved(-margin)
            for call in unrolled
            if 0 <= call.stop[0] - margin < length and call.bases <= length
        ]
        reach = max((max(-call.start, call.end - length) for call in calls), default=0)
        if reach + _CONTEXT <= margin:
            return calls
        margin *= 4


def _whole(dna: str, model: pyrodigal.TrainingInfo, closed: bool = False) -> list[Call]:
    """The whole genes that Prodigal finds from either side. Those of one side are doubtful."""
    ahead = {call.stop: call for call in _find(dna, model, closed) if call.protein}
    back = (c.mirrored(len(dna)) for c in _find(reverse_complement(dna), model, closed))
    return [
        max(c, ahead[c.stop], key=lambda c: c.bases) for c in back if c.protein and c.stop in ahead
    ]


def _find(dna: str, model: pyrodigal.TrainingInfo, closed: bool) -> list[Call]:
    """Genes that run into a gap are left out, and those that run off an end have no protein."""
    gapless = with_closed_gaps(dna, model.translation_table)
    return [
        Call(
            gene.begin - 1,
            gene.end,
            gene.strand > 0,
            "" if gene.partial_begin or gene.partial_end else gene.translate(include_stop=False),
        )
        for gene in pyrodigal.GeneFinder(model, closed=closed).find_genes(gapless)
        if gene.score >= MIN_SCORE
        if gapless[gene.begin - 1 : gene.end] == dna[gene.begin - 1 : gene.end]
    ]
