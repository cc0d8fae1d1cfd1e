"""Calling genes with Pyrodigal, so that the same DNA has the same genes wherever it lies."""

from typing import NamedTuple

import pyrodigal

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt
from dcjilp.importing.model import (
    CHROMOSOME_BASES,
    CODING,
    Annotation,
    Gene,
    Sequence,
    organelle_in,
)
from dcjilp.importing.sequences.dna import Molecule, canonical, reverse_complement
from dcjilp.importing.sequences.frames import is_too_repetitive, with_closed_gaps
from dcjilp.importing.sequences.parallel import in_parallel
from dcjilp.importing.sequences.training import adopted, leaders, model_of
from dcjilp.importing.settings.genetic_codes import STANDARD

# Calls below this score come and go with a single mutation, and each would count as an indel.
MIN_SCORE = 5.0
# A circle is read on past both ends, until each gene has this much of its surroundings.
_CONTEXT = 3000
# Prokaryotes' genes cover 80% to 90% of their DNA, and those of decaying symbionts half.
_LOW_DENSITY = 0.4


class _Call(NamedTuple):
    start: int
    end: int
    forward: bool
    protein: str

    @property
    def stop(self) -> tuple[int, bool]:
        return self.end if self.forward else self.start, self.forward


def call_genes(annotations: list[Annotation], code: int | None = None) -> None:
    """Give genes to genomes that have only their DNA, which they lose to save memory."""
    # A file that is given twice is read once, so two genomes may share their sequences.
    annotations = list({a.sequences[0]: a for a in annotations}.values())
    genomes = in_parallel(lambda a: _take_dna(a, code or STANDARD), annotations, "genome")
    leader_of = leaders(genomes)
    distinct = sorted(set(leader_of))
    trained = in_parallel(lambda at: model_of(genomes[at], code), distinct, "gene model")
    models = dict(zip(distinct, trained, strict=True))

    def own_model(at: int) -> pyrodigal.TrainingInfo:
        model = models[leader_of[at]]
        alike = sorted(m.dna for m in genomes[at]) == sorted(m.dna for m in genomes[leader_of[at]])
        return model if code or alike else adopted(model, genomes[at])

    chosen = in_parallel(own_model, range(len(genomes)), "genetic code")
    jobs = [(m, model) for genome, model in zip(genomes, chosen, strict=True) for m in genome]
    sequences = [sequence for annotation in annotations for sequence in annotation.sequences]
    called = in_parallel(lambda job: _calls(*job), jobs, "sequence")
    for sequence, (molecule, _), calls in zip(sequences, jobs, called, strict=True):
        _set_genes(sequence, molecule, calls)
    for annotation, genome in zip(annotations, genomes, strict=True):
        _check_density(annotation, sum(len(m.dna) - m.dna.count("N") for m in genome))


def _take_dna(annotation: Annotation, code: int) -> list[Molecule]:
    molecules = []
    for sequence in annotation.sequences:
        molecules.append(canonical(sequence.dna, sequence.circular))
        sequence.dna = ""
        if is_too_repetitive(molecules[-1].dna, code):
            raise InputError(
                f"{excerpt(sequence.name)} has a reading frame with thousands of start codons, "
                "as in a long simple repeat, on which calling genes would take too long; replace "
                "the repeat with N, or leave the record out",
                annotation.source,
            )
    return molecules


def _calls(molecule: Molecule, model: pyrodigal.TrainingInfo) -> list[_Call]:
    dna, length = molecule.dna, len(molecule.dna)
    if not molecule.circular:
        return _on_both_strands(dna, model)
    margin = 3 * _CONTEXT
    while True:
        turns = margin // length + 1
        unrolled = (dna * (2 * turns + 1))[turns * length - margin : (turns + 1) * length + margin]
        # Each gene of the circle has its stop codon once in the turn between the margins.
        calls = [
            call._replace(start=call.start - margin, end=call.end - margin)
            for call in _on_both_strands(unrolled, model, closed=True)
            if 0 < call.stop[0] - margin <= length and call.end - call.start < length
        ]
        reach = max((max(1 - call.start, call.end - length) for call in calls), default=0)
        if reach + _CONTEXT <= margin:
            return calls
        margin *= 4


def _on_both_strands(dna: str, model: pyrodigal.TrainingInfo, closed: bool = False) -> list[_Call]:
    """The genes that Prodigal finds from either side. It treats the two strands a little
    differently, so an inversion would otherwise change genes far from its ends."""
    mirror = len(dna) + 1
    ahead = {call.stop: call for call in _find(dna, model, closed)}
    back = (
        _Call(mirror - end, mirror - start, not forward, protein)
        for start, end, forward, protein in _find(reverse_complement(dna), model, closed)
    )
    return [max(c, ahead[c.stop], key=lambda c: c.end - c.start) for c in back if c.stop in ahead]


def _find(dna: str, model: pyrodigal.TrainingInfo, closed: bool) -> list[_Call]:
    """Genes that run off an end, or into a gap, are left out."""
    gapless = with_closed_gaps(dna, model.translation_table)
    return [
        _Call(gene.begin, gene.end, gene.strand > 0, gene.translate(include_stop=False))
        for gene in pyrodigal.GeneFinder(model, closed=closed).find_genes(gapless)
        if gene.score >= MIN_SCORE and not (gene.partial_begin or gene.partial_end)
        if gapless[gene.begin - 1 : gene.end] == dna[gene.begin - 1 : gene.end]
    ]


def _set_genes(sequence: Sequence, molecule: Molecule, calls: list[_Call]) -> None:
    placed = sorted((*molecule.place(*call[:3]), call.protein) for call in calls)
    sequence.genes = [
        Gene(start, end, forward, f"{sequence.name}_{number}", kind=CODING, translation=protein)
        for number, (start, end, forward, protein) in enumerate(placed, 1)
    ]


def _check_density(annotation: Annotation, bases: int) -> None:
    coding = sum(gene.bases for gene in annotation.genes())
    name = excerpt(annotation.name)
    if not coding:
        message = f"no gene was found in the {bases:,} known bases of {name}"
        remedy = "give the assembly of a prokaryote, plasmid or phage, or leave it out"
        raise InputError(f"{message}; {remedy}", annotation.source)
    # A plasmid may well have few genes, and its distances are no less right for that.
    organelle = any(organelle_in(sequence.description) for sequence in annotation.sequences)
    if coding < _LOW_DENSITY * bases and (organelle or bases >= CHROMOSOME_BASES):
        doubt(
            f"the genes found cover only {coding / bases:.0%} of {name}, as in a eukaryote or an "
            "organelle, whose genes dcjilp cannot find; give its annotation, or use --as-written",
            annotation.source,
        )
