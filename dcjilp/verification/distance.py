"""Checking each claim of a stored distance."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from dcjilp.genome import Genome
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
