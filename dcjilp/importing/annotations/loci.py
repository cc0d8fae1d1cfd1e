"""Geometry: from features to one place for each gene, whatever the origin and strand of a file."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import accumulate
from operator import attrgetter

from dcjilp.importing.model import Gene, Part, Sequence

# Longer than any intron of an organelle, and shorter than the jumps of trans-splicing.
MAX_INTRON = 10_000
MIN_GENE = 50
# Shorter than a tRNA, and longer than either exon of one.
WHOLE_TRNA = 60
MAX_UTR = 1_000
MAX_NESTED = 10
# Of the genes of one size at a place, only so many on each side are tried for a CDS or RNA.
MAX_RIVALS = 20


def pieces(gene: Gene, parts: list[Part], sequence: Sequence, scattered: bool) -> list[Gene]:
    """Place a feature, once for each group of its parts that lie together on one strand.

    Long gaps separate pieces if the feature may be `scattered`, and always on a compact sequence.
    """
    if len(parts) == 1:
        gene.start, gene.end, gene.forward = parts[0]
        return [gene]
    limit = MAX_INTRON if scattered or sequence.compact else float("inf")
    placed = []
    for forward in (True, False):
        spans = sorted((start, end) for start, end, strand in parts if strand == forward)
        for start, end in _clusters(spans, limit, sequence) if spans else ():
            placed.append(replace(gene, start=start, end=end, forward=forward))
    # A part that ends at the origin may be the stub of a long one.
    exons = tuple(
        (start, end, strand)
        for start, end, strand in parts
        if end - start < MAX_INTRON and start > 1 and end != sequence.length
    )
    for piece in placed:
        piece.split = len(placed) > 1
        if piece.bases > MAX_INTRON and sequence.compact:
            piece.exons = exons
    return placed


def _clusters(
    spans: list[tuple[int, int]], limit: float, sequence: Sequence
) -> Iterator[tuple[int, int]]:
    length = sequence.length
    ends = list(accumulate((end for _, end in spans), max))
    gaps = [spans[0][0] + length - ends[-1]]
    gaps += [start - end for (start, _), end in zip(spans[1:], ends, strict=False)]
    widest = gaps.index(max(gaps))
    # A record that is wrongly marked linear can still have a gene across its origin.
    if length and (sequence.circular or (gaps[0] == 1 and gaps[widest] > length / 2)):
        spans = spans[widest:] + [(start + length, end + length) for start, end in spans[:widest]]
    runs = [list(spans[0])]
    for start, end in spans[1:]:
        if start - runs[-1][1] > limit:
            runs.append([start, end])
        runs[-1][1] = max(runs[-1][1], end)
    for start, end in runs:
        turn = length if 0 < length < start else 0
        yield start - turn, end - turn


def overlap(one: Gene, other: Gene, length: int) -> int:
    """The bases that two genes share, on a sequence that may wrap round."""
    return max(
        min(one.end, other.end + turn) - max(one.start, other.start + turn) + 1
        for turn in (-length, 0, length)
    )


class _Index:
    """Finds the genes near a place. They are filed by size, so a long one slows no other search."""

    def __init__(self, genes: list[Gene], length: int) -> None:
        self.turns = tuple(dict.fromkeys((0, -length, length)))
        self.exact: defaultdict[tuple[int, int], list[Gene]] = defaultdict(list)
        by_size = defaultdict(list)
        for gene in genes:
            self.exact[gene.start, gene.end].append(gene)
            by_size[1 << (gene.bases.bit_length() | 1)].append(gene)
        self.shelves = [(most, [g.start for g in some], some) for most, some in by_size.items()]

    def near(self, feature: Gene) -> Iterator[Gene]:
        for most, starts, genes in self.shelves:
            for turn in self.turns:
                last = bisect_right(starts, feature.end + turn)
                first = bisect_left(starts, feature.start + turn - most, 0, last)
                if last - first > MAX_RIVALS:
                    middle = bisect_left(starts, feature.start + turn, first, last)
                    first, last = max(first, middle - MAX_RIVALS), min(last, middle + MAX_RIVALS)
                yield from genes[first:last]

    def owner(self, feature: Gene, length: int) -> Gene | None:
        """The gene that a CDS or RNA is part of, if any."""
        for gene in self.exact.get((feature.start, feature.end), ())[:MAX_RIVALS]:
            same = (gene.name, gene.locus_tag) == (feature.name, feature.locus_tag)
            if same and gene.forward == feature.forward:
                return gene
        fits = {gene: _fit(feature, gene, length) for gene in self.near(feature)}
        return max(fits, key=fits.__getitem__) if any(fits.values()) else None


def assemble(sequence: Sequence, features: Iterable[Gene]) -> None:
    """Give a sequence its genes. A CDS or RNA joins its gene feature, or else stands in for one."""
    features = sorted(features, key=attrgetter("start"))
    genes = [feature for feature in features if feature.declared]
    index = _Index(genes if len(genes) < len(features) else [], sequence.length)
    alone = []
    products: dict[Gene, list[Gene]] = {gene: [] for gene in genes}
    for feature in features:
        if not feature.declared:
            if gene := index.owner(feature, sequence.length):
                gene.absorb(feature)
                products[gene].append(feature)
            else:
                alone.append(feature)
    sequence.genes = []
    for gene, own in products.items():
        gene.pseudo |= bool(own) and all(product.pseudo for product in own)
        sequence.genes += narrowed(gene, _exons(gene, own, sequence), sequence)
    sequence.genes += alone


def _exons(gene: Gene, products: list[Gene], sequence: Sequence) -> list[Part]:
    """The places that a long gene is known to occupy, by its own parts and its CDS or RNA."""
    if gene.bases <= MAX_INTRON:
        return []
    ends = [Gene(at - MAX_UTR, at + MAX_UTR, True) for at in (gene.start, gene.end)]
    # Unrelated reading frames deep inside such a span can inherit its name.
    return [*gene.exons] + [
        (product.start, product.end, product.forward)
        for product in products
        if product.split
        or (sequence.compact and any(overlap(product, end, sequence.length) > 0 for end in ends))
    ]


def narrowed(gene: Gene, exons: list[Part], sequence: Sequence) -> list[Gene]:
    """A gene, or its pieces if it is only a span from one distant exon to another."""
    if gene.bases <= MAX_INTRON:
        return [gene]
    inside = [exon for exon in exons if overlap(gene, Gene(*exon), sequence.length) > 0]
    found = pieces(replace(gene, exons=()), inside, sequence, scattered=True) if inside else []
    return found if 0 < 2 * sum(piece.bases for piece in found) < gene.bases else [gene]


def sprawling(sequence: Sequence) -> Gene | None:
    """A gene that spans so many others that its place says little, if there is one."""
    least = MAX_INTRON if sequence.compact else sequence.length / 2 or float("inf")
    long = [gene for gene in sequence.genes if gene.bases > least]
    turns = {0, sequence.length} if long else ()
    starts = sorted(gene.start + turn for gene in sequence.genes for turn in turns)
    for gene in long:
        if bisect_right(starts, gene.end) - bisect_right(starts, gene.start) > MAX_NESTED:
            return gene
    return None


def _fit(feature: Gene, gene: Gene, length: int) -> float:
    """How surely a CDS or RNA is part of a gene; 0 if it is not, as matK is not part of trnK."""
    shared = overlap(feature, gene, length) / max(feature.bases, gene.bases)
    if shared <= 0:
        return 0
    if feature.locus_tag and gene.locus_tag:
        return 2 + shared if feature.locus_tag == gene.locus_tag else 0
    named = bool(feature.name and gene.name)
    if named and feature.name.casefold() == gene.name.casefold():
        return 1 + shared
    if feature.forward != gene.forward:
        return 0
    inside = not named and not gene.kind and overlap(feature, gene, length) == feature.bases
    return shared if shared > (0.9 if named else 0.5) or inside else 0


def merge_repeats(
    genes: Iterable[Gene], sequence: Sequence, key: Callable[[Gene], Hashable]
) -> list[Gene]:
    """Make one gene of those with the same key and strand that are at the same place.

    That covers isoforms, an exon shared by trans-spliced copies, and the halves of a gene that was
    cut at the origin. Genes with an empty key are left alone.
    """
    merged: list[Gene] = []
    groups: defaultdict[Hashable, list[Gene]] = defaultdict(list)
    for gene in genes:
        (groups[label, gene.forward] if (label := key(gene)) else merged).append(gene)
    for group in groups.values():
        if len(group) == 1:
            merged += group
            continue
        kept: list[Gene] = []
        for gene in sorted(group, key=lambda gene: (gene.start, gene.end)):
            if not (kept and _join(kept[-1], gene, 0, sequence.circular)):
                kept.append(gene)
        turn = sequence.length if sequence.circular else 0
        if turn and len(kept) > 1 and _join(kept[-1], kept[0], turn, True):
            del kept[0]
        merged += kept
    return merged


def close_circle(sequence: Sequence) -> None:
    """Make a linear sequence a circle, and one gene of the halves of any that its ends cut."""
    if sequence.circular or not sequence.genes:
        return
    sequence.circular = True
    length = sequence.length or max(gene.end for gene in sequence.genes)
    heads = [gene for gene in sequence.genes if gene.start == 1]
    for tail in [gene for gene in sequence.genes if gene.end == length and gene.start > 1]:
        for head in heads:
            one_id = bool(head.id) and head.id == tail.id
            one_name = bool(head.name) and head.name == tail.name
            cut = one_id or (one_name and (head.partial or tail.partial))
            if cut and head.forward == tail.forward and head in sequence.genes:
                sequence.length, tail.end = length, length + head.end
                tail.absorb(head)
                sequence.genes.remove(head)
                break


def _join(first: Gene, second: Gene, turn: int, circular: bool) -> bool:
    shared = min(first.end, second.end + turn) - (second.start + turn) + 1
    shorter = min(first.bases, second.bases)
    halves = circular and shared == 0 and (first.partial or second.partial or shorter < MIN_GENE)
    # Some records give each exon of a tRNA as a gene, too short to be a whole one.
    exons = first.kind == "tRNA" and max(first.bases, second.bases) < WHOLE_TRNA
    exons &= 200 < -shared < 3000
    if not (halves or exons) and 2 * shared <= shorter:
        return False
    first.end = max(first.end, second.end + turn)
    first.pseudo &= second.pseudo
    first.absorb(second)
    return True


def in_order(genes: list[Gene], length: int) -> list[Gene]:
    """Sort by midpoint. Unlike the start, that gives the mirror order on the other strand."""
    rank = {family: at for at, family in enumerate(sorted({gene.family for gene in genes}), 1)}

    def place(gene: Gene) -> tuple[int, int, int]:
        middle, sign = gene.start + gene.end - 1, 1 if gene.forward else -1
        if 0 < length < gene.end:
            middle %= 2 * length
        return middle, -sign * gene.bases, sign * rank[gene.family]

    return sorted(genes, key=place)
