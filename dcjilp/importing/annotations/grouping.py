"""Which records make up a genome, and what it is called."""

import re
from itertools import combinations

from dcjilp.genomes.topology import CHROMOSOME_BASES
from dcjilp.importing.annotations.describe import is_informative
from dcjilp.importing.annotations.linking import Linked
from dcjilp.importing.annotations.organelle import is_complete, standard_name
from dcjilp.importing.sequence_names import is_whole_genome
from dcjilp.importing.settings.options import Grouping

# What programs write for an organism that they were not told.
_PLACEHOLDER = re.compile(
    r"[\W_]*|genus\b.*|.*\bspecies|\W*(unknown|unspecified|unidentified|unclassified|none|n/?a"
    r"|null|organism)( organism)?\W*",
    re.IGNORECASE,
)
_NUMBERED_TAG = re.compile(r"(.+)_\d+")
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
    for group in (run for specimen in specimens.values() for run in _runs(specimen)):
        apart = len(group) > 1 and (
            _are_whole(group) or (not _are_one_run(group) and _are_versions(group))
        )
        groups += [[linked] for linked in group] if apart else [group]
    return sorted(groups, key=lambda group: group[0].record.line or 0)


def group_sequences(records: list[Linked], grouping: Grouping) -> dict[str, list[Linked]]:
    """For formats that hold one genome, unless a column, a producer or organelles show several.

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
    specimens = {linked.record.specimen for linked in annotated}
    if grouping == "genomes" or len(specimens) == len(annotated) or _are_organelles(annotated):
        return {linked.record.name: [linked] for linked in annotated}
    return {"": records}


def is_whole_organelle(linked: Linked) -> bool:
    return is_complete((locus.gene for locus in linked.loci), linked.record.organelle)


def _are_organelles(records: list[Linked]) -> bool:
    """Whether each is a whole organelle, and all of one kind."""
    kinds = {linked.record.organelle for linked in records}
    return len(kinds) == 1 and all(map(is_whole_organelle, records))


def _tags(linked: Linked) -> set[str]:
    return {locus.gene.locus_tag for locus in linked.loci} - {""}


def _prefix(linked: Linked) -> str:
    """What all its locus tags start with. One made of the record's name tells nothing."""
    found = {tag[1] if (tag := _NUMBERED_TAG.fullmatch(text)) else "" for text in _tags(linked)}
    prefix = found.pop() if len(found) == 1 else ""
    return "" if linked.record.name.partition(".")[0] in prefix else prefix


def _runs(records: list[Linked]) -> list[list[Linked]]:
    """Without an organism, only their locus tags tell the joined outputs of an annotator apart."""
    if organism_name(records[0]) or not records[1:]:
        return [records]
    runs: dict[str, list[Linked]] = {}
    prefix = next(filter(None, map(_prefix, records)), "")
    for linked in records:
        # A contig without genes belongs with the one before it.
        prefix = _prefix(linked) if linked.loci else prefix
        runs.setdefault(prefix, []).append(linked)
    # A chromosome and its plasmids may have been annotated one at a time.
    hosts = sum(any(r.record.length >= CHROMOSOME_BASES for r in run) for run in runs.values())
    return [records] if "" in runs or hosts == 1 else list(runs.values())


def _are_one_run(records: list[Linked]) -> bool:
    """Whether one series of locus tags runs through them, as an annotator gives to one genome."""
    annotated = [linked for linked in records if linked.loci]
    prefixes, tags = set(map(_prefix, annotated)), [tag for r in annotated for tag in _tags(r)]
    series = len(prefixes) == 1 and all(prefixes) and len(set(tags)) == len(tags)
    return series and not _are_organelles(annotated)


def _are_whole(records: list[Linked]) -> bool:
    """Whether each record says that it is a whole genome."""
    whole = all(is_whole_genome(linked.record.description) for linked in records)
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
