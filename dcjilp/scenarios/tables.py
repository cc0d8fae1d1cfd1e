"""A history as a table or for a genome browser, and its places in words."""

from collections.abc import Iterator
from math import log10

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import listed
from dcjilp.formats.output import atomic_text
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genomes.coordinates import extent
from dcjilp.genomes.genome import Genome, chromosome_names
from dcjilp.scenarios.history import Flank, History
from dcjilp.scenarios.options import is_bed
from dcjilp.scenarios.sites import Site, located

COLUMNS = (
    *("event", "parent", "child", "kind", "alternative", "times", "support", "role"),
    *("left_gene", "right_gene", "genome", "chromosome", "start", "end", "between"),
    *("left_strand", "right_strand", "certain", "group", "steps", "genes", "bases"),
    *("lies_on", "direction"),
)
SUPPORT_DIGITS = 4


def spoken_size(number: float) -> str:
    """Such as "22.8 kb"."""
    power = min(3, int(log10(max(1, number))) // 3)
    return f"{round(number / 1000**power, 1):g} {('bp', 'kb', 'Mb', 'Gb')[power]}"


def place(site: Site) -> str:
    """Such as "H762 chr:1,201-2,300, at tnpA"."""
    where = " ".join(dict.fromkeys((site.genome, site.chromosome)))
    if site.start is not None and site.end is not None:
        where += f":{site.end:,}" if site.end == site.start - 1 else f":{site.start:,}-{site.end:,}"
    return f"{where}, at {listed(site.between)}" if site.between else where


def check_bed(target: Source | None, reference: Genome) -> None:
    if target is not None and is_bed(target) and not located(reference):
        raise InputError(
            f"{reference.name} has no coordinates, which BED needs; read annotations or a gene "
            "table, or end the name in .tsv",
            str(target),
        )


def write_history(history: History, target: Source, reference: Genome) -> None:
    """A genome browser shows one genome, so BED has all events along the `reference`."""
    check_bed(target := arguments.path("target", target), reference)
    if not is_bed(target):
        return save_tsv(_rows(history), target)
    with atomic_text(target) as file:
        for row in sorted(set(_bed_rows(history, reference))):
            file.write("\t".join("_".join(str(cell).split()) for cell in row) + "\n")


def _rows(history: History) -> Iterator[list[object]]:
    yield list(COLUMNS)
    for event in history.events:
        support = None if event.support is None else round(event.support, SUPPORT_DIGITS)
        what = [event.name, event.parent, event.child, event.kind, event.alternative, event.times]
        sure = ["yes" if event.certain else "no", event.group]
        size = [event.steps, event.genes, event.bases, event.lies_on, event.direction]
        for join in event.breakpoints:
            genes, strands = zip(_cells(join.left), _cells(join.right), strict=True)
            where: list[object] = [None] * 5
            if site := join.site:
                where = [
                    site.genome,
                    site.chromosome,
                    site.start,
                    site.end,
                    ", ".join(site.between),
                ]
            yield [*what, support, join.role, *genes, *where, *strands, *sure, *size]


def _cells(flank: Flank) -> tuple[str | None, int | None]:
    return (None, None) if flank is None else (flank[0], 1 if flank[1] else -1)


def _bed_rows(history: History, reference: Genome) -> Iterator[tuple[str, int, int, str]]:
    source, genes = reference.source or reference, history.sites.map(reference)
    lengths = dict(zip(chromosome_names(source), map(extent, source.chromosomes), strict=True))
    for branch, event, gap in history.along(reference):
        if (site := genes.site(gap)) and site.start is not None and site.end is not None:
            name = f"{history.names[event]}:{history.kind(branch, event)}"
            start, end = site.start - 1, site.end
            if start == end:
                # Browsers hide what has no length, so this marks the base before it.
                start, end = max(0, start - 1), max(1, end)
            spans = [(start, end)] if start < end else [(start, lengths[site.chromosome]), (0, end)]
            yield from ((site.chromosome, a, b, name) for a, b in spans if a < b)
