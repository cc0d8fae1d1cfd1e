"""Checking each claim of a stored result."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain

from dcjilp.formats.digest import genome_digest
from dcjilp.genome import Chromosome, Genome
from dcjilp.verification import pairing
from dcjilp.verification.stored import Stored

# Enough digits for any share that a float can hold.
_SHARE = re.compile(r"[0-9]{1,400}(/[1-9][0-9]{0,400})?")


class Rejected(Exception):
    """A claim is false. The message starts with what is wrong: input, pairing, distance..."""


def check(stored: Stored, inputs: Sequence[Genome]) -> Iterator[str]:
    """Yield what is confirmed, a line at a time, and raise Rejected at the first false claim."""
    model = stored.value("model", str)
    if model not in pairing.MODELS:
        raise stored.malformed("model")
    is_median = "score" in stored.fields
    genomes = _find_inputs(stored, inputs, 3 if is_median else 2)
    yield f"the inputs are those of the result: {', '.join(genome.name for genome in genomes)}"
    yield from (_check_median if is_median else _check_distance)(stored, genomes, model)


def _check_distance(stored: Stored, genomes: Sequence[Genome], model: str) -> Iterator[str]:
    witness, distance = stored.part("witness"), stored.value("distance", int)
    bounds = _read_bounds(stored, model)
    fates = _check_pairing(witness, genomes, model, distance, bounds)
    counts = {
        "pairs": sum(fate >= 0 for fate in fates[0]),
        "genes": [len(side) for side in fates],
        "unmatched": [side.count(pairing.UNMATCHED) for side in fates],
        "vanished": [side.count(pairing.LEFT_OUT) for side in fates],
    }
    for key, count in counts.items():
        if (stated := stored.fields.get(key, count)) != count:
            raise Rejected(f"pairing: the result gives {key} as {stated}, but they are {count}")
    yield f"the pairing obeys {_rules(model, bounds)}"
    yield f"the pairing gives the distance {distance}"
    _check_bound(stored, distance)


def _read_bounds(stored: Stored, model: str) -> pairing.Bounds:
    """Format 2 is that of a distance with bounds, and no other has any."""
    bounded = stored.value("format_version", int) == 2
    if bounded != ("bounds" in stored.fields) or (bounded and model == "exemplar"):
        raise stored.malformed("bounds")
    if not bounded:
        return pairing.NO_BOUNDS
    bounds, shares = stored.part("bounds"), None
    if bounds.fields.get("range") is not None:
        ends = bounds.values("range", str, 2)
        shares = [Fraction(end) for end in ends if _SHARE.fullmatch(end)]
        if len(shares) < 2 or not shares[0] <= shares[1] <= 1:
            raise bounds.malformed("range")
    listed = bounds.part("families")
    families = {family: listed.values(family, int, 2) for family in listed.fields}
    if not all(0 <= lower <= upper for lower, upper in families.values()):
        raise bounds.malformed("families")
    return pairing.Bounds(families, shares)


def _rules(model: str, bounds: pairing.Bounds) -> str:
    rest = f"the {model} model"
    if bounds.shares:
        rest = f"the range {bounds.shares[0]} to {bounds.shares[1]}"
    count = len(bounds.families)
    return f"the bounds of {count:,} of the families, and else {rest}" if count else rest


def _check_median(stored: Stored, genomes: Sequence[Genome], model: str) -> Iterator[str]:
    median = _read_median(stored.part("median"))
    if stored.part("options").value("content", str) == "median":
        counts, content = [genome.content() for genome in genomes], median.content()
        for family in chain(content, *counts):
            if content[family] != (wanted := sorted(count[family] for count in counts)[1]):
                raise Rejected(f"median: it has {content[family]} of {family}, and needs {wanted}")
        yield "the median has the median number of copies of each family"
    distances, score = stored.values("distances", int, 3), stored.value("score", int)
    for genome, witness, stated in zip(
        genomes, stored.parts("witnesses", 3), distances, strict=True
    ):
        _check_pairing(witness, (median, genome), model, stated)
    yield f"the three pairings obey the {model} model"
    if sum(distances) != score:
        raise Rejected(
            f"score: the result states {score}, but its distances sum to {sum(distances)}"
        )
    yield f"the pairings give the score {' + '.join(map(str, distances))} = {score}"
    _check_bound(stored, score)


def _read_median(stored: Stored) -> Genome:
    chromosomes = []
    for part in stored.parts("chromosomes"):
        families = tuple(part.values("families", str))
        forward = tuple(part.values("forward", bool, len(families)))
        chromosomes.append(Chromosome(families, forward, part.value("circular", bool)))
    return Genome("the median", tuple(chromosomes))


def _find_inputs(stored: Stored, inputs: Sequence[Genome], count: int) -> list[Genome]:
    """The result's genomes, known by their content, so that a file may be renamed."""
    named = {genome.name: genome for genome in inputs}
    digests = {genome.name: genome_digest(genome) for genome in inputs}
    by_digest = {digests[genome.name]: genome for genome in inputs}
    found = []
    for name, digest in zip(
        stored.values("genomes", str, count), stored.values("digests", str, count), strict=True
    ):
        if name in named and digests[name] != digest:
            raise Rejected(f"input: {name} differs from the genome that the result was made from")
        if digest not in by_digest:
            raise Rejected(f"input: no genome given is {name}, by name or by content")
        found.append(named.get(name, by_digest[digest]))
    return found


def _check_pairing(
    witness: Stored,
    genomes: Sequence[Genome],
    model: str,
    stated: int,
    bounds: pairing.Bounds = pairing.NO_BOUNDS,
) -> list[list[int]]:
    fates = [witness.values(key, int) for key in ("first", "second")]
    which = " and ".join(genome.name for genome in genomes)
    for fault in pairing.faults(genomes, fates, model, bounds):
        raise Rejected(f"pairing of {which}: {fault}")
    if (found := pairing.distance(genomes, fates)) != stated:
        raise Rejected(
            f"distance of {which}: the result states {stated}, but its pairing gives {found}"
        )
    return fates


def _check_bound(stored: Stored, attained: int) -> None:
    """The bound cannot be checked here, but it can contradict the rest."""
    lower, optimal = stored.value("lower_bound", int), stored.value("optimal", bool)
    if lower > attained:
        raise Rejected(f"lower bound: {lower} is more than {attained}, which is attained")
    if optimal != (lower == attained):
        raise Rejected(f"lower bound: 'optimal' contradicts the interval {lower} to {attained}")
