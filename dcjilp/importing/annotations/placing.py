"""From loci to the genes of a sequence, by one set of rules for every format."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Hashable
from itertools import pairwise

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.common.errors import InputError
from dcjilp.importing.annotations.linking import Linked, Locus
from dcjilp.importing.annotations.loci import assemble, merge_repeats, narrowed, pieces
from dcjilp.importing.annotations.organelle import is_no_gene
from dcjilp.importing.model import Gene, Part, Sequence

_ISOFORM = re.compile(r"(\.t?\d+|-[RT][A-Z\d]+|_T\d+)$")


def place(linked: Linked, sequence: Sequence, source: str) -> int:
    """Give a sequence its genes. Returns how many more have no place."""
    loci = [locus for locus in linked.loci if _is_gene(locus.gene, sequence)]
    if sequence.circular and not sequence.length:
        sequence.length = max((max(p[:2]) for locus in loci for p in locus.parts), default=0)
    placed: list[Gene] = []
    lost = []
    starts = sorted(locus.parts[0][0] for locus in loci if locus.parts and locus.gene.declared)
    for locus in _isoforms_united(loci):
        parts = locus.parts or list((locus.extents or {}).values())
        if not parts:
            lost.append(locus.gene)
            continue
        parts = [_unwrapped(part, sequence, source, locus.line) for part in parts]
        scattered = locus.scattered or (locus.repeated and _has_genes_between(parts, starts))
        found = pieces(locus.gene, parts, sequence, scattered)
        if not found[1:] and found[0].end > sequence.length > 0:
            _read_across_origin(found[0], sequence.length)
        if locus.exons and sequence.compact:
            found = [piece for gene in found for piece in narrowed(gene, locus.exons, sequence)]
        placed += found
    assemble(sequence, placed)
    sequence.genes = merge_repeats(sequence.genes, sequence, _identity)
    return _count_lost(lost, placed) if lost else 0


def _has_genes_between(parts: list[Part], starts: list[int]) -> bool:
    gaps = ((one[1], other[0]) for one, other in pairwise(sorted(parts)))
    return any(bisect_right(starts, first) < bisect_left(starts, last) for first, last in gaps)


def _read_across_origin(gene: Gene, length: int) -> None:
    """GFF's lines of a CDS were sorted by their starts, which puts its two halves the wrong way."""
    order = sorted(
        gene.coding, key=lambda p: (p[0] - gene.start) % length, reverse=not gene.forward
    )
    if tuple(order) != gene.coding and all(part[2] == gene.forward for part in order):
        gene.coding, gene.phase = tuple(order), 0


def _is_gene(gene: Gene, sequence: Sequence) -> bool:
    if sequence.organelle and is_no_gene(gene.name or gene.product):
        return False
    # A transcript that nothing identifies may span an operon, or be a spacer.
    anonymous = not (gene.name or gene.id or gene.declared)
    return not (anonymous and gene.kind in ("misc_RNA", "precursor_RNA", "prim_transcript"))


def _unwrapped(part: Part, sequence: Sequence, source: str, line: int) -> Part:
    """A part that crosses the origin runs on past the length of the sequence."""
    start, end, forward = part
    if start <= end:
        return part
    if not sequence.circular:
        message = "the start is after the end; swap them, or across an origin add the length"
        raise InputError(f"{message} to the end", source, line)
    return start, end + max(sequence.length, start), forward


def _isoforms_united(loci: list[Locus]) -> list[Locus]:
    """Transcripts that belong to no gene, and share a splice site, are isoforms of one."""
    spliced_at: dict[tuple[bool, int], Locus] = {}
    genes = DisjointSets[Locus]()
    for locus in loci:
        if len(locus.parts) < 2 or locus.gene.declared or locus.scattered or locus.gene.kind:
            continue
        ends = sorted(end for part in locus.parts for end in part[:2])
        for site in [(locus.parts[0][2], end) for end in ends[1:-1]]:
            one, other = genes.leader(spliced_at.setdefault(site, locus)), genes.leader(locus)
            if one is not other:
                genes.join(one, other)
                one.parts += other.parts
                one.gene.absorb(other.gene)
    return list(filter(genes.leads, loci))


def _identity(gene: Gene) -> Hashable:
    """What two features at one place must share to be one gene."""
    if not gene.declared and not gene.kind:
        return _ISOFORM.sub("", gene.name) or gene.id
    return gene.name or gene.locus_tag or gene.id


def _count_lost(lost: list[Gene], placed: list[Gene]) -> int:
    """How many genes these features are: a CDS or RNA counts unless its gene is accounted for."""
    known = {gene.locus_tag or gene.name for gene in placed + [g for g in lost if g.declared]}
    labels = [gene.locus_tag or gene.name for gene in lost if not gene.declared]
    return len(lost) - len(labels) + labels.count("") + len(set(labels) - known - {""})
