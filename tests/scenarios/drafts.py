"""Drafts for tests, and their distance by the formula, which shares no code with the finishing."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from dcjilp import Chromosome, Genome, distance


def as_drafts(a, b, drafts, **options):
    """The witness of the finished genomes, with the distance that it gives the drafts."""
    result = distance(a, b, **options)
    marked = tuple(replace(g, draft=draft) for g, draft in zip((a, b), drafts, strict=True))
    result = replace(result, genomes=marked)
    value = draft_formula(*result.relabelled())
    return replace(result, distance=value, lower_bound=value)


def draft_formula(a, b):
    """For genomes without repeated genes."""
    genomes, shared = (a, b), a.content().keys() & b.content().keys()
    letters = ("b" if a.draft else "A", "a" if b.draft else "B")
    beside, paths, whole = [{}, {}], Counter(), len(shared)
    for side, g in enumerate(genomes):
        for c in g.chromosomes:
            genes = zip(c.families, c.forward, strict=True)
            ends = [(name, head == forward) for name, forward in genes for head in (False, True)]
            ends = ends[1:] + ends[:1] if c.circular else [None, *ends, None]
            for x, y in zip(ends[::2], ends[1::2], strict=True):
                beside[side] |= {x: y, y: x}
                if None in (x, y) and (x or y)[0] not in shared:
                    paths["".join(sorted(letters[side] + "ab"[side]))] += 1
            whole -= g.draft and not c.circular
            whole += c.circular and not genomes[1 - side].draft and shared.isdisjoint(c.families)
    seen = set()

    def walk(side, start):
        end = start
        while True:
            seen.add(end)
            end = beside[side][end]
            if end is None or end[0] not in shared:
                return letters[side] if end is None else "ab"[side]
            if end == start:
                return None
            side = 1 - side

    for end in beside[0]:
        if end and end[0] in shared and end not in seen:
            if one := walk(0, end):
                paths["".join(sorted(one + walk(1, end)))] += 1
            else:
                whole -= 1
    to_a = 0 if b.draft else max(paths["Aa"], paths["Ba"])
    to_b = 0 if a.draft else max(paths["Ab"], paths["Bb"])
    return whole + (paths["ab"] + to_a + to_b - paths["AB"] + 1) // 2


def shattered(whole, cuts, rng, lost=0):
    """Each chromosome cut so often, less `lost` genes at each cut, shuffled and turned."""
    contigs = []
    for c in whole.chromosomes:
        places = [0, *sorted(rng.sample(range(1, len(c)), cuts)), len(c)]
        for start, end in pairwise(places):
            families, forward = c.families[start + lost : end], c.forward[start + lost : end]
            if rng.random() < 0.5:
                families, forward = families[::-1], [not strand for strand in forward[::-1]]
            if families:
                contigs.append(Chromosome(families, forward))
    rng.shuffle(contigs)
    return Genome("draft", contigs)
