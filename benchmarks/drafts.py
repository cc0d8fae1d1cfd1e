"""Drafts made from finished genomes."""

from itertools import pairwise
from random import Random

from dcjilp.genomes.genome import Chromosome, Genome


def cut(genome: Genome, pieces: int, seed: int, lose: bool) -> Genome:
    """The genome as so many contigs, shuffled and turned. With `lose`, each cut costs a gene."""
    rng = Random(seed)
    places = [(n, at) for n, c in enumerate(genome.chromosomes) for at in range(1, len(c) - 1)]
    cuts = sorted(rng.sample(places, pieces - len(genome.chromosomes)))
    contigs = []
    for number, whole in enumerate(genome.chromosomes):
        ends = [0, *(at for n, at in cuts if n == number), len(whole)]
        for start, end in pairwise(ends):
            kept = slice(start + (lose and start > 0), end)
            families, forward = whole.families[kept], whole.forward[kept]
            if rng.random() < 0.5:
                families, forward = families[::-1], tuple(not f for f in reversed(forward))
            contigs += [Chromosome(families, forward, False)] if families else []
    rng.shuffle(contigs)
    return Genome(f"{genome.name}_draft", tuple(contigs), draft=True)
