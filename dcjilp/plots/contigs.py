"""Putting the contigs of drafts in the order and direction of the finished genomes."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.messages import counted
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names
from dcjilp.genomes.witness import Witness
from dcjilp.scenarios.finishing import Scaffold, finish

# More would be slivers, so the contigs of each finished chromosome are then drawn as one.
MAX_CONTIGS_APART = 30


def in_finished_order(result: DistanceResult) -> tuple[list[Genome], Witness]:
    """The genomes and their witness. Contigs without a pair come last, and nothing is filled in."""
    genomes = list(result.genomes)
    fates = [result.witness.first, result.witness.second]
    for side, scaffolds in finish(result).items():
        genomes[side], old = _ordered(genomes[side], scaffolds)
        fates[side] = fates[side][old]
        partners = fates[1 - side] = fates[1 - side].copy()
        partners[partners >= 0] = np.argsort(old)[partners[partners >= 0]]
    return genomes, Witness(*fates)


def _ordered(draft: Genome, scaffolds: list[Scaffold]) -> tuple[Genome, NDArray[np.intp]]:
    """The draft in its new order, and the number that each of its genes had before."""
    groups = [
        [(p.sequence, 1 if p.forward else -1) for p in scaffold.pieces if p.sequence is not None]
        for scaffold in scaffolds
    ]
    placed = {number for group in groups for number, _ in group}
    groups.append([(number, 1) for number in range(len(draft.chromosomes)) if number not in placed])
    if len(draft.chromosomes) <= MAX_CONTIGS_APART:
        groups = [[contig] for group in groups for contig in group]
    names, ends = chromosome_names(draft), np.cumsum([len(c) for c in draft.chromosomes])
    shown, old = [], []
    for group in filter(None, groups):
        families: list[str] = []
        forward: list[bool] = []
        for number, step in group:
            contig = draft.chromosomes[number]
            families += contig.families[::step]
            forward += [strand == (step > 0) for strand in contig.forward[::step]]
            old.append(np.arange(ends[number] - len(contig), ends[number])[::step])
        name = names[number] if len(group) == 1 else counted(len(group), "contig")
        shown.append(Chromosome(tuple(families), tuple(forward), contig.circular, name))
    return replace(draft, chromosomes=tuple(shown)), np.concatenate(old)
