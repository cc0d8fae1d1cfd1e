"""Checking each claim of a stored distance."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from dcjilp.genomes.genome import Genome, thinned
from dcjilp.verification import claims, pairing
from dcjilp.verification.claims import Rejected
from dcjilp.verification.stored import Stored

# Enough digits for any share that a float can hold.
_SHARE = re.compile(r"[0-9]{1,400}(/[1-9][0-9]{0,400})?")


def check_distance(stored: Stored, genomes: Sequence[Genome], model: str) -> Iterator[str]:
    witness, distance = stored.part("witness"), stored.value("distance", int)
    bounds = _read_bounds(stored, model)
    fates = claims.check_pairing(witness, genomes, model, distance, bounds)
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
    claims.check_bound(stored, distance)
    if "core_distance" in stored.fields:
        stated, found = stored.value("core_distance", int), _core_distance(genomes)
        if stated != found:
            raise Rejected(f"distance of the core: the result states {stated}, but it is {found}")


def _core_distance(genomes: Sequence[Genome]) -> int:
    """Of the genes that both genomes have once, which can pair in one way only."""
    orders = [list(genome.families()) for genome in genomes]
    in_a, in_b = map(Counter, orders)
    core = {family for family, copies in in_a.items() if copies == in_b[family] == 1}
    places = [{f: at for at, f in enumerate(filter(core.__contains__, o))} for o in orders]
    fates = [[other[family] for family in own] for own, other in (places, places[::-1])]
    cores = [thinned(g, map(core.__contains__, o)) for g, o in zip(genomes, orders, strict=True)]
    return pairing.distance(cores, fates)


def _read_bounds(stored: Stored, model: str) -> pairing.Bounds:
    """Format 1 has no bounds, format 2 always has, and format 3 may have."""
    version, bounded = stored.value("format_version", int), "bounds" in stored.fields
    if version == (1 if bounded else 2) or (bounded and model == "exemplar"):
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
