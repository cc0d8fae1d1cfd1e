"""Families for annotations that were all projected from one reference, which may be among them."""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import pairwise

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.importing.model import Annotation, Gene

# Most genes keep their length within this factor. Few of those that only share a number do.
_LIKE_LENGTH = 1.5


def trace_origins(annotations: list[Annotation]) -> list[Annotation]:
    """The annotations with families, if their genes go back to one set of ids. Else as they are."""
    projected = [a for a in annotations if _most([bool(gene.origins) for gene in a.genes()])]
    # One that is imported alone must still match others by its names.
    if not projected or not (annotations[1:] or _is_nameless(projected[0])):
        return annotations
    ids = [{origin: gene for gene in a.genes() for origin in gene.origins} for a in projected]
    known = {origin: gene for some in ids for origin, gene in some.items()}
    largest = max(ids, key=len).keys()
    related = (_most([not largest.isdisjoint(g.origins) for g in a.genes()]) for a in projected)
    origins = {gene: gene.origins for a in projected for gene in a.genes()}
    references = [_traced(a, known) for a in annotations if a not in projected]
    if not all(references) or not all(related):
        return annotations
    for traced in references:
        origins |= traced
    _name_families(origins, _united(origins, projected))
    for sequence in (s for a in annotations if a not in projected for s in a.sequences):
        # Most of these programs project only proteins, and the rest is not lost.
        sequence.genes = [g for g in sequence.genes if g.family or not (g.is_rna or g.pseudo)]
    return [replace(annotation, has_families=True) for annotation in annotations]


def _most(answers: list[bool]) -> bool:
    return 2 * sum(answers) > len(answers)


def _is_nameless(annotation: Annotation) -> bool:
    return _most([gene.name in ("", *gene.origins) for gene in annotation.genes()])


def _traced(annotation: Annotation, known: dict[str, Gene]) -> dict[Gene, tuple[str, ...]]:
    """The ids under which each gene was projected, if this is the reference."""
    found = {g: tuple(x for x in (g.id, *g.aliases) if x in known) for g in annotation.genes()}
    ratios = [gene.bases / known[ids[0]].bases for gene, ids in found.items() if ids]
    used = {origin for ids in found.values() for origin in ids}
    alike = _most([1 / _LIKE_LENGTH < ratio < _LIKE_LENGTH for ratio in ratios])
    return found if alike and _most([gene.origins[0] in used for gene in known.values()]) else {}


def _united(origins: dict[Gene, tuple[str, ...]], projected: list[Annotation]) -> DisjointSets[str]:
    """Isoforms and close paralogs land on one place, and which of them is best differs."""
    groups = list(origins.values())
    for sequence in (sequence for annotation in projected for sequence in annotation.sequences):
        hits = [gene for gene in sequence.genes if not gene.declared]
        for one, other in pairwise(sorted(hits, key=lambda g: (g.forward, g.start, g.end))):
            shared = min(one.end, other.end) - other.start
            ends = one.start == other.start or one.end == other.end
            if one.forward == other.forward and (ends or 2 * shared > max(one.bases, other.bases)):
                groups.append(one.origins + other.origins)
    families = DisjointSets[str]()
    for group in groups:
        for origin in group[1:]:
            families.join(group[0], origin)
    return families


def _name_families(origins: dict[Gene, tuple[str, ...]], families: DisjointSets[str]) -> None:
    """A family goes by a name that only its genes bear, or else by an id."""
    members = defaultdict(list)
    for gene, ids in origins.items():
        if ids:
            members[families.leader(ids[0])].append(gene)
    names = [{gene.name for gene in genes} - {""} for genes in members.values()]
    uses = Counter(name for some in names for name in some)
    for genes, some in zip(members.values(), names, strict=True):
        own = [name for name in some if uses[name] == 1]
        family = min(own or (origins[gene][0] for gene in genes))
        for gene in genes:
            gene.family = family
