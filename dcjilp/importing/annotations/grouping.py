"""Which records make up a genome, and what it is called."""

import re
from itertools import combinations

from dcjilp.importing.annotations.describe import is_informative
from dcjilp.importing.annotations.linking import Linked
from dcjilp.importing.annotations.organelle import is_complete, standard_name
from dcjilp.importing.options import Grouping

# What programs write for an organism that they were not told.
_PLACEHOLDER = re.compile(
    r"[\W_]*|genus\b.*|.*\bspecies|\W*(unknown|unspecified|unidentified|unclassified|none|n/?a"
    r"|null|organism)( organism)?\W*",
    re.IGNORECASE,
)
_WHOLE = re.compile(r"complete genome", re.IGNORECASE)
_PART = re.compile(r"chromosome|plasmid|segment|replicon|contig|scaffold|[DR]NA[- ]?[AB\d]", re.I)
# Versions of a molecule are among the largest records. Small ones share a name or two by chance.
_LARGEST, _FEWEST_NAMES = 20, 10


def organism_name(linked: Linked) -> str:
    organism = linked.record.organism.strip()
    return "" if _PLACEHOLDER.fullmatch(organism) else "_".join(organism.split())


def group_entries(records: list[Linked], grouping: Grouping) -> list[list[Linked]]:
    """For formats that hold any number of genomes: one specimen's records are its chromosomes."""
    if grouping != "auto":
        return [records] if grouping == "chromosomes" else [[linked] for linked in records]
    specimens: dict[tuple[str, ...], list[Linked]] = {}
    for linked in records:
        specimens.setdefault((linked.record.organism, *linked.record.specimen), []).append(linked)
    groups = []
    for group in specimens.values():
        apart = len(group) > 1 and (_are_whole(group) or _are_versions(group))
        groups += [[linked] for linked in group] if apart else [group]
    return sorted(groups, key=lambda group: group[0].record.line or 0)


def group_sequences(records: list[Linked], grouping: Grouping) -> dict[str, list[Linked]]:
    """For formats that hold one genome, unless a column or whole organelles show several.

    Each of several genomes is under its label.
    """
    annotated = [linked for linked in records if linked.loci]
    if grouping == "chromosomes" or len(annotated) < 2:
        return {"": records}
    labelled: dict[str, list[Linked]] = {}
    for linked in records:
        labelled.setdefault("_".join(linked.record.organism.split()), []).append(linked)
    if len(labelled) > 1:
        return labelled
    kinds = {linked.record.organelle for linked in annotated}
    if len(kinds) == 1 and all(map(is_whole_organelle, annotated)):
        return {linked.record.name: [linked] for linked in annotated}
    return {"": records}


def is_whole_organelle(linked: Linked) -> bool:
    return is_complete((locus.gene for locus in linked.loci), linked.record.organelle)


def _are_whole(records: list[Linked]) -> bool:
    """Whether each record says that it is a whole genome."""
    descriptions = [linked.record.description for linked in records]
    whole = all(_WHOLE.search(text) and not _PART.search(text) for text in descriptions)
    organelles = [linked.record.organelle for linked in records]
    # A plastome and a mitogenome each call themselves complete.
    return whole and len(set(organelles)) < len(organelles)


def _names(linked: Linked) -> set[str]:
    organelle = linked.record.organelle
    written = {locus.gene.name or locus.gene.product for locus in linked.loci}
    if organelle:
        written = {standard_name(name, organelle) or name for name in written}
    return {name.casefold() for name in written if is_informative(name)}


def _are_versions(records: list[Linked]) -> bool:
    """Whether records have over half of their gene names in common: all do, or two large ones."""
    names = sorted((_names(linked) for linked in records if linked.loci), key=len)
    everything = set[str]().union(*names)
    if len(names) > 1 and 2 * len(names[0]) > len(everything):
        return True
    large = [some for some in names[-_LARGEST:] if len(some) >= _FEWEST_NAMES]
    return any(2 * len(small & big) > len(big) for small, big in combinations(large, 2))
