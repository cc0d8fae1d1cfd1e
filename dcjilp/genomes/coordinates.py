"""Where genes lie on a chromosome, in bases.

A span is a first and a last base, counted from 1. One that ends before it starts crosses the
origin of a circle. Genes are in the order of their spans, but for those of a turned region, such
as an isomer's, which keep the coordinates of their file.
"""

from collections.abc import Sequence

from dcjilp.genomes.genome import Chromosome

Span = tuple[int, int]


def extent(chromosome: Chromosome) -> int:
    """Its length or, if that is unknown, the last base that a gene shows it to have."""
    return chromosome.length or max(map(max, chromosome.spans or ()), default=0)


def size(span: Span, length: int) -> int:
    """The bases of a span, on a chromosome whose `extent` is `length`."""
    first, last = span
    return last - first + 1 + (length if last < first else 0)


def sizes(chromosome: Chromosome) -> list[int]:
    """The bases of each gene."""
    length = extent(chromosome)
    return [size(span, length) for span in chromosome.spans or ()]


def stretches(chromosome: Chromosome) -> list[int]:
    """The bases from each gene's start to the next start. Together they fill a circle."""
    if not (spans := chromosome.spans):
        return []
    order = _by_start(spans)
    starts = [spans[at][0] for at in order]
    round_origin = chromosome.circular or any(last < first for first, last in spans)
    end = starts[0] + extent(chromosome) if round_origin else max(map(max, spans)) + 1
    bases = [0] * len(spans)
    for at, start, following in zip(order, starts, [*starts[1:], end], strict=True):
        bases[at] = following - start
    return bases


def gap(one: Span, other: Span, length: int, across_origin: bool = False) -> Span | None:
    """The bases after one gene and before the next in the file. None if they touch or overlap."""
    first, last = one[1] + 1, other[0] - 1
    # A gene that crosses the origin has already taken that step.
    laps = across_origin - (one[1] < one[0])
    if last + laps * length < first:
        return None
    return (1 if first > length else first), (last or length)


def gaps(chromosome: Chromosome) -> list[Span | None]:
    """The `gap` between each gene and the next, which for the last of a circle is the first.

    The edges of a turned region have the gaps that its outer genes have in the file.
    """
    if not (spans := chromosome.spans):
        return []
    count, length, order = len(spans), extent(chromosome), _by_start(spans)
    rank = dict(zip(order, range(count), strict=True))
    found = []
    for at in range(count if chromosome.circular else count - 1):
        before, own, following, after = (rank[(at + step) % count] for step in range(-1, 3))
        left = own
        if (following - own) % count != 1:
            if (own - following) % count == 1 or (before - own) % count == 1:
                left = (own - 1) % count
            elif (following - after) % count == 1:
                left = following
        right = (left + 1) % count
        found.append(gap(spans[order[left]], spans[order[right]], length, not right))
    return found


def union(spans: Sequence[Span], start: int = 1) -> Span:
    """The span that holds all these, on a chromosome that is read from the base `start`."""
    first = min(spans, key=lambda span: (span[0] < start, span[0]))[0]
    last = max(spans, key=lambda span: ((span[0] < start) + (span[1] < span[0]), span[1]))[1]
    return first, last


def span_of(chromosome: Chromosome, first: int, last: int) -> Span:
    """The `union` of the genes from `first` to `last`, round the origin if `last` is the lower."""
    spans = chromosome.spans or ()
    inside = spans[first : last + 1] if first <= last else spans[first:] + spans[: last + 1]
    if not chromosome.circular:
        return union(inside)
    # A circle is opened at the gene farthest from these.
    others = len(spans) - len(inside)
    return union(inside, spans[(last + 1 + others // 2) % len(spans)][0])


def _by_start(spans: Sequence[Span]) -> list[int]:
    return sorted(range(len(spans)), key=lambda at: spans[at][0])
