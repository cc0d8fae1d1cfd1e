"""Names that are one gene though they differ: in letter case, in a number, or as isoforms."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.importing.result import Imported

_NUMBERED = re.compile(r"(.*[^\W_])([-_.]copy[-_]?|[-_.~:])(?:[1-9]?\d)", re.IGNORECASE)
_GENERIC = re.compile(r"orf|gp|gene|cds|peg|hp|hyp\w*|block", re.IGNORECASE)
_NUMBERED_TRNAS = ("trnL1", "trnL2"), ("trnS1", "trnS2")


def rename(imported: Sequence[Imported], names: Mapping[str, str]) -> None:
    for item in imported:
        if item.named and not names.keys().isdisjoint(item.genome.families()):
            chromosomes = (
                replace(c, families=tuple(names.get(family, family) for family in c.families))
                for c in item.genome.chromosomes
            )
            item.genome = replace(item.genome, chromosomes=tuple(chromosomes))


def by_case(imported: Sequence[Imported]) -> dict[str, str]:
    """The commonest spelling for the others. A genome with two, as flies have, tells them apart."""
    contents = [set(item.genome.families()) for item in imported if item.named]
    spellings = defaultdict(set)
    for family in set[str]().union(*contents):
        spellings[family.casefold()].add(family)
    found: dict[str, str] = {}
    for names in (names for names in spellings.values() if len(names) > 1):
        held = [names & content for content in contents]
        if max(map(len, held)) == 1:
            usual = max(sorted(names), key=lambda name: held.count({name}))
            found |= dict.fromkeys(sorted(names - {usual}), usual)
    return found


def by_stem(imported: Sequence[Imported]) -> dict[str, str]:
    """For each name such as tufA_2 that an annotator gave to a copy, the name without a number."""
    contents = [set(item.genome.families()) for item in imported if item.by_name]
    everywhere, stems = set[str]().union(*contents), set()
    numbered = {
        f: (found[1], found[2])
        for f in everywhere
        if f[-1].isdecimal() and (found := _NUMBERED.fullmatch(f))
    }
    for content in contents:
        for (stem, mark), count in Counter(numbered[f] for f in content & numbered.keys()).items():
            elsewhere = stem in everywhere and stem not in content and count > 1
            # One long series, such as orf_1 to orf_90, is a way of naming. So is KRTAP4-1.
            naming = 2 * count > len(content) or _GENERIC.fullmatch(stem) or mark in "-."
            if elsewhere or (not naming and count + (stem in content) > 1):
                stems.add((stem, mark))
    return {family: key[0] for family, key in sorted(numbered.items()) if key in stems}


def by_amino_acid(imported: Sequence[Imported]) -> dict[str, str]:
    """One name for trnL1 and trnL2, if one lies where another genome has the other. Annotators
    use these numbers in opposite ways, and so for serine."""
    found: dict[str, str] = {}
    for two in _NUMBERED_TRNAS:
        flanks: dict[str, set[frozenset[str]]] = {name: set() for name in two}
        for c in (c for item in imported if item.by_name for c in item.genome.chromosomes):
            for at, family in enumerate(c.families) if two[0] in c.families else ():
                if family in two:
                    beside = {c.families[at - 1], c.families[(at + 1) % len(c)]}
                    flanks[family].add(frozenset(beside))
        if flanks[two[0]] & flanks[two[1]]:
            found |= dict.fromkeys(two, two[0][:-1])
    return found


def stacks(chromosome: Chromosome) -> Iterator[range]:
    """The genes of each place. Each of two covers most of the other, as nested genes do not."""
    spans, forward, first = chromosome.spans or (), chromosome.forward, 0
    for at, (one, other) in enumerate(pairwise(spans), 1):
        shared = min(one[1], other[1]) - max(one[0], other[0])
        coincide = 2 * shared > max(one[1] - one[0], other[1] - other[0]) > 0
        if not coincide or forward[at - 1] != forward[at]:
            yield range(first, first := at)
    yield range(first, len(chromosome)) if spans else range(0)


def one_at_each_place(genome: Genome, holders: Mapping[str, int]) -> Iterator[bool]:
    """The gene stays whose family most genomes have."""
    for chromosome in genome.chromosomes:
        rank = [(-holders[family], family) for family in chromosome.families]
        stays = {min(stack, key=rank.__getitem__) for stack in stacks(chromosome) if stack}
        yield from (at in stays or not chromosome.spans for at in range(len(chromosome)))
