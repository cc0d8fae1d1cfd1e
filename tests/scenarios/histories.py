"""Genomes that differ by events of known kinds."""

import random
from itertools import count

from dcjilp import Chromosome, Genome


def turned(row):
    return [-gene for gene in reversed(row)]


def history(seed, events, chromosomes=6, genes=2000, circular=False, longest=5):
    """A genome of `genes` a chromosome, and what `events` make of it in a random order."""
    rng, names = random.Random(seed), count(1)
    rows = [[next(names) for _ in range(genes)] for _ in range(chromosomes)]

    def genome(name):
        made = (Chromosome([abs(g) for g in row], [g > 0 for g in row], circular) for row in rows)
        return Genome(name, tuple(made))

    before, kinds = genome("before"), [kind for kind, n in events.items() for _ in range(n)]
    rng.shuffle(kinds)
    for kind in kinds:
        rng.shuffle(rows)
        rows.sort(key=lambda row: len(row) < 4 * longest)
        row = rows[0] = turned(rows[0]) if rng.random() < 0.5 else rows[0]
        i, j = sorted(rng.sample(range(1, len(row) - longest), 2))
        short = slice(i, i + rng.randint(1, longest))
        if kind == "inversion":
            row[i:j] = turned(row[i:j])
        elif kind == "transposition":
            segment, row[short], host = row[short], [], rng.choice(rows)
            at = rng.randrange(len(host) + 1)
            host[at:at] = turned(segment) if rng.random() < 0.5 else segment
        elif kind == "translocation":
            at = rng.randrange(1, len(rows[1]))
            row[j:], rows[1][at:] = rows[1][at:], row[j:]
        elif kind == "fusion":
            row += rows.pop(1)
        elif kind == "fission":
            rows[:1] = row[:j], row[j:]
        else:
            row[short if kind == "deletion" else slice(i, i)] = (
                [] if kind == "deletion" else [next(names), next(names)]
            )
    return before, genome("after")
