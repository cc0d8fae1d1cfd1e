"""Which pairs of a collection are compared."""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import comb

import numpy as np
from numpy.typing import NDArray

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require
from dcjilp.common.messages import excerpt, percent, unknown_name
from dcjilp.distances.graph import number_families
from dcjilp.genomes.genome import Genome

MAX_PAIRS = 50_000_000

# For each pair, the places of its first and of its second member in some list.
Ends = tuple[NDArray[np.int32], NDArray[np.int32]]


@dataclass(frozen=True, eq=False)
class Selection:
    """The pairs, both as places among the `names` and as places among the `genomes`.

    The two agree, except where a name has another gene order in each of its pairs. `omitted` counts
    the pairs that are left out for sharing too little, and `shared` is then known of the others.
    """

    names: tuple[str, ...]
    named: Ends
    genomes: list[Genome]
    compared: Ends
    omitted: int = 0
    shared: NDArray[np.float64] | None = None


def select(genomes: list[Genome], pairs: Iterable[Sequence[str]] | None) -> Selection:
    """All pairs, or those named. Genomes that are in no pair are left out."""
    places = places_by_name(genomes)
    if pairs is None:
        return _all_pairs(genomes)
    ends = array("i")
    for pair in arguments.items("pairs", pairs, "a list of pairs of names"):
        try:
            a, b = pair
            ends.extend((places[a], places[b]))
        except (KeyError, TypeError, ValueError):
            ends.extend(_places(pair, places))
        if len(ends) > 2 * MAX_PAIRS:
            raise InputError(f"over {MAX_PAIRS:,} pairs are listed; divide them between runs")
    if not ends:
        raise InputError("no pair is listed; name some, or leave the list out to compare all")
    listed = np.frombuffer(ends, np.intc)
    used = np.bincount(listed, minlength=len(genomes)) > 0
    renumbered = (np.cumsum(used) - 1).astype(np.int32)[listed]
    return _by_name([genomes[at] for at in np.flatnonzero(used)], renumbered[::2], renumbered[1::2])


def select_related(genomes: list[Genome], least: float) -> Selection:
    """The pairs that share `least` of the smaller genome's genes, found through an index."""
    require("scipy")
    from dcjilp.matrices.candidates import related_pairs

    places_by_name(genomes)
    found, count = [], 0
    for keys, shared in related_pairs(number_families(genomes)[0], least):
        found.append((keys, shared))
        if (count := count + len(keys)) > MAX_PAIRS:
            raise InputError(
                f"over {MAX_PAIRS:,} pairs share {percent(least)} of their genes, which is the "
                "limit; raise --min-shared, or leave out some of the most alike"
            )
    keys, shared = map(np.concatenate, zip(*found, strict=True))
    order = keys.argsort()
    first, second = np.divmod(keys[order], len(genomes))
    selection = _by_name(genomes, first.astype(np.int32), second.astype(np.int32))
    return replace(selection, omitted=comb(len(genomes), 2) - count, shared=shared[order])


def places_by_name(genomes: Sequence[Genome]) -> dict[str, int]:
    places = {genome.name: place for place, genome in enumerate(genomes)}
    if len(places) < len(genomes):
        name = Counter(genome.name for genome in genomes).most_common(1)[0][0]
        raise InputError(f"two genomes are named {excerpt(name)}; rename one")
    return places


def _by_name(
    genomes: list[Genome], first: NDArray[np.int32], second: NDArray[np.int32]
) -> Selection:
    names = tuple(genome.name for genome in genomes)
    return Selection(names, (first, second), genomes, (first, second))


def _places(pair: object, places: dict[str, int]) -> list[int]:
    """The slow way, for a pair that is not plainly two known names."""
    wanted = "two genomes' names"
    given = list(arguments.items("each of pairs", pair, wanted))
    if len(given) != 2:
        raise arguments.refusal("each of pairs", pair, wanted)
    names = [arguments.label("each name in pairs", name) for name in given]
    for name in names:
        if name not in places:
            raise InputError(unknown_name(name, places))
    return [places[name] for name in names]


def _all_pairs(genomes: list[Genome]) -> Selection:
    count = len(genomes)
    if count < 2:
        raise InputError("a matrix needs two genomes or more; add genomes or files")
    if (total := comb(count, 2)) > MAX_PAIRS:
        raise InputError(
            f"{count:,} genomes make {total:,} pairs, over the limit of {MAX_PAIRS:,}; "
            "skip the unrelated with --min-shared, or list those that matter with --pairs"
        )
    places = np.arange(count, dtype=np.int32)
    second = np.concatenate([places[after:] for after in range(1, count)])
    return _by_name(genomes, places.repeat(places[::-1]), second)
