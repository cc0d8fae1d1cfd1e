"""Bounds on the number of pairs in each family, in place of those of a model."""

import os
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from math import ceil
from typing import TYPE_CHECKING, SupportsFloat
from unicodedata import normalize

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, listed, percent, warn
from dcjilp.distances.options import Model
from dcjilp.formats.text import Source, source_name
from dcjilp.genomes.genome import MAX_COPIES, Genome

if TYPE_CHECKING:
    from fractions import Fraction

    from dcjilp.formats.bounds_table import Entry

_CHEAP = "which makes it cheap to delete everything and insert it again"

Share = SupportsFloat | str
Table = Mapping[str, tuple[int, int]] | Source


@dataclass(frozen=True)
class CopyBounds:
    """A family has the pairs that `families` allows, or else `range`, or else the model.

    `range` is two shares of the family's smaller copy count. Unpaired copies are indels.
    """

    range: tuple["Fraction", "Fraction"] | None = None
    families: Mapping[str, tuple[int, int]] = field(default_factory=dict, hash=False)

    def unlisted(self, possible: int, model: Model) -> tuple[int, int]:
        """The least and most pairs of a family that is not listed, and could have `possible`."""
        if self.range is not None:
            return ceil(self.range[0] * possible), ceil(self.range[1] * possible)
        least = possible if model is Model.MATCHING else min(possible, 1)
        return least, possible if model is Model.INTERMEDIATE else least

    def as_json(self) -> dict[str, object]:
        """The same for equal bounds. A share is text, such as "1/3", so that it stays exact."""
        return {
            "range": self.range and [str(share) for share in self.range],
            "families": {name: list(pairs) for name, pairs in sorted(self.families.items())},
        }

    def __str__(self) -> str:
        phrases = []
        if count := len(self.families):
            phrases.append(f"own bounds for {count:,} {'family' if count == 1 else 'families'}")
        if self.range is not None:
            low, high = map(percent, self.range)
            phrases.append(f"{low} to {high} of the possible pairs in each family")
        return ", or else ".join(phrases)


def checked_bounds(
    genomes: Sequence[Genome],
    model: Model,
    pair_range: Sequence[Share] | None = None,
    copy_bounds: Table | CopyBounds | None = None,
    others: Iterable[Genome] = (),
) -> CopyBounds | None:
    """What the two arguments ask of any pair of `genomes`, with its errors and warnings.

    A table may also list the families of `others`. A CopyBounds has been checked before.
    """
    if pair_range is None and copy_bounds is None:
        return None
    if model is Model.EXEMPLAR:
        raise InputError(
            "a range or copy bounds make unpaired copies indels, but under the exemplar model "
            "they vanish; choose exemplar-indel or another model"
        )
    if isinstance(copy_bounds, CopyBounds):
        if pair_range is not None:
            raise InputError("copy_bounds from a result hold their own range; drop pair_range")
        return copy_bounds
    shares = None if pair_range is None else _checked_range(pair_range)
    families = {} if copy_bounds is None else _checked_table(copy_bounds, genomes, others)
    if shares is not None and shares[0] == 0:
        warn(f"the range starts at 0, {_CHEAP}; any share above 0 keeps a pair in each family")
    if shares is not None and model is not Model.MATCHING:
        warn(f"the range holds for every family, so the {model} model has no effect")
    return CopyBounds(shares, families) if shares or families else None


def _checked_range(pair_range: Sequence[Share]) -> tuple["Fraction", "Fraction"]:
    given = _two("pair_range", pair_range, "two shares, such as (0.5, 1)")
    low, high = map(_exact_share, given)
    if low > high:
        raise InputError(
            f"the range {given[0]} to {given[1]} is reversed; give the lower end first"
        )
    return low, high


def _exact_share(value: object) -> "Fraction":
    """The fraction that was meant: 28% of 25 copies is 7, where floats make it a little more."""
    from fractions import Fraction

    if isinstance(value, str) and "/" in value:
        with suppress(ValueError, ZeroDivisionError):
            value = Fraction(value)
    share = arguments.share("each end of the range", value)
    simplest = Fraction(share).limit_denominator(MAX_COPIES)
    return simplest if float(simplest) == share else Fraction(repr(share))


def _checked_table(
    table: Table, genomes: Sequence[Genome], others: Iterable[Genome]
) -> dict[str, tuple[int, int]]:
    holders: Counter[str] = Counter()
    fewest: dict[str, int] = {}
    for genome in genomes:
        for family, copies in genome.content().items():
            holders[family] += 1
            fewest[family] = min(copies, fewest.get(family, copies))
    known = set(holders).union(*(genome.families() for genome in others))

    bounds: dict[str, tuple[int, int]] = {}
    source = source_name(table) if isinstance(table, str | os.PathLike) else None
    # Some systems save an accent apart from its letter, which no one can see.
    spelling = {
        normalize("NFC", family): family for family in sorted(known) if not family.isascii()
    }
    for given, lower, upper, line in _entries(table, known):
        family = given if given in known else spelling.get(normalize("NFC", given), given)
        if fault := _fault(family, (lower, upper), known, bounds):
            raise InputError(fault, source, line)
        bounds[family] = lower, upper
    if source and not bounds:
        warn("the table lists no family, so it has no effect", source)

    possible = {family: fewest[family] * (held == len(genomes)) for family, held in holders.items()}
    if high := [name for name, (_, upper) in bounds.items() if upper > possible.get(name, upper)]:
        warn(f"bounds above the smaller copy count are trimmed to it, for {_named(high)}", source)
    if free := [name for name, (lower, _) in bounds.items() if lower == 0 and holders[name] > 1]:
        warn(f"the lower bound is 0 for {_named(free)}, {_CHEAP}", source)
    return bounds


def _entries(table: Table, known: Container[str]) -> Iterator["Entry"]:
    from dcjilp.formats.bounds_table import Entry, read_bounds

    if isinstance(table, str | os.PathLike):
        yield from read_bounds(arguments.path("copy_bounds", table), known)
        return
    if not isinstance(table, Mapping):
        raise arguments.refusal("copy_bounds", table, "a dict of (lower, upper), or a table's path")
    for key, pairs in table.items():
        family = arguments.label("each family of copy_bounds", key)
        name = f"copy_bounds[{excerpt(family)}]"
        ends = _two(name, pairs, "two numbers of pairs, such as (1, 2)")
        lower, upper = (arguments.integer(f"each of {name}", end, 0) for end in ends)
        yield Entry(family, lower, upper)


def _fault(
    family: str, pairs: tuple[int, int], known: set[str], earlier: Mapping[str, tuple[int, int]]
) -> str | None:
    name = excerpt(family)
    if family not in known:
        alike = sorted(other for other in known if other.casefold() == family.casefold())
        remedy = f"write {excerpt(alike[0])}" if alike else "correct the name, or drop it"
        return f"the family {name} has bounds, but no genome has it; {remedy}"
    if pairs[0] > pairs[1]:
        return f"the bounds of {name} are reversed, {pairs[0]} to {pairs[1]}; give the lower first"
    if earlier.get(family, pairs) != pairs:
        return f"the family {name} is listed twice, with different bounds; keep one"
    return None


def _two(name: str, value: object, wanted: str) -> tuple[object, ...]:
    if isinstance(value, str | Mapping) or len(given := arguments.column(name, value)) != 2:
        raise arguments.refusal(name, value, wanted)
    return given


def _named(families: Sequence[str]) -> str:
    return listed(list(map(excerpt, families)))
