"""Distances by trying every choice of copies, in plain Python that shares no code with the core."""

import re
from collections import Counter
from itertools import permutations, product

from dcjilp.genomes.genome import Chromosome, Genome


def genome(text, name="g", draft=False):
    """A genome from UniMoG chromosomes such as "1 -2 | 3 )"."""
    chromosomes = []
    for genes, end in re.findall(r"([^|)]*)([|)])", text):
        words = genes.split()
        families = tuple(word.removeprefix("-") for word in words)
        chromosomes.append(Chromosome(families, tuple(w[0] != "-" for w in words), end == ")"))
    return Genome(name, tuple(chromosomes), draft=draft)


def resolved_distance(a, b):
    """The distance of genomes in which no gene is repeated."""
    return _labelled_distance((a, b), (list(a.families()), list(b.families())))


def enumerated_distance(a, b, model="matching", bounds=None):
    """`bounds` gives some families their least and most pairs, which must be possible."""
    choices = _labellings(a, b, model, bounds or {})
    return min(_labelled_distance((a, b), labels) for labels in choices)


def _labellings(a, b, model, bounds):
    """Each choice of copies, as one label a gene: shared by a pair, and None if it vanishes."""
    places = {}
    for side, g in enumerate((a, b)):
        for gene, family in enumerate(g.families()):
            places.setdefault(family, ([], []))[side].append((side, gene))
    each = [_family_labellings(*copies, model, bounds.get(f)) for f, copies in places.items()]
    for picks in product(*each):
        label = {place: name for pick in picks for place, name in pick.items()}
        yield [[label.get((side, i)) for i in range(len(g))] for side, g in enumerate((a, b))]


def _family_labellings(first, second, model, bounds):
    few, many = sorted((first, second), key=len)
    if model == "exemplar" and not few:
        return [{place: place} for place in many]
    wanted = {
        "matching": {len(few)},
        "intermediate": set(range(1, len(few) + 1)),
    }.get(model, {1})
    if bounds:
        wanted = range(bounds[0], bounds[1] + 1)
    rest = {} if model == "exemplar" else {place: place for place in few + many}
    found = []
    for partners in dict.fromkeys(permutations(many + [None] * len(few), len(few))):
        pairs = [(one, other) for one, other in zip(few, partners, strict=True) if other]
        if len(pairs) in wanted or not few:
            found.append(rest | {place: pair[0] for pair in pairs for place in pair})
    return found


def _labelled_distance(genomes, labels):
    """Bohnenkämper's formula, with the walks found as connected sets of adjacencies."""
    shared = (set(labels[0]) & set(labels[1])) - {None}
    walks, singletons = {}, 0  # by extremity: (its walk's extremities, its walk's ends)
    contigs = 0
    for side, g in enumerate(genomes):
        names, stop = iter(labels[side]), "ba"[side] if g.draft else "AB"[side]
        for chromosome in g.chromosomes:
            genes = [(n, f) for f, n in zip(chromosome.forward, names, strict=False) if n]
            if not genes:
                continue
            if chromosome.circular and not genomes[1 - side].draft:
                singletons += not any(name in shared for name, _ in genes)
            contigs += g.draft and not chromosome.circular
            row = [
                (name, head) if name in shared else "ab"[side]
                for name, forward in genes
                for head in (not forward, forward)
            ]
            row = row[1:] + row[:1] if chromosome.circular else [stop, *row, stop]
            for adjacency in zip(row[::2], row[1::2], strict=True):
                _merge(walks, adjacency)
    kinds = Counter(
        "".join(sorted(ends)) for _, ends in {id(w): w for w in walks.values()}.values()
    )
    halves = kinds["ab"] - kinds["AB"]
    for end, other in zip("ba", genomes, strict=True):
        halves += 0 if other.draft else max(kinds["A" + end], kinds["B" + end])
    return len(shared) - kinds[""] + singletons - contigs - (-halves // 2)


def _merge(walks, adjacency):
    extremities = [point for point in adjacency if not isinstance(point, str)] or [object()]
    joined = [walks.setdefault(point, ([point], [])) for point in extremities]
    joined.sort(key=lambda walk: len(walk[0]))
    small, large = joined[0], joined[-1]
    large[1].extend(point for point in adjacency if isinstance(point, str))
    if small is not large:
        large[0].extend(small[0])
        large[1].extend(small[1])
        walks.update(dict.fromkeys(small[0], large))
