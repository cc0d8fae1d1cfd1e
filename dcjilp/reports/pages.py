"""A result as a page that holds all that it shows and so works offline."""

from base64 import b64encode
from operator import itemgetter

from dcjilp.ancestry import tables
from dcjilp.ancestry.result import AncestorsResult, compared, karyotype_changes
from dcjilp.ancestry.result import summary_rows as ancestors_rows
from dcjilp.common import arguments
from dcjilp.common.messages import percentage
from dcjilp.distances.relabelling import mapping_rows
from dcjilp.distances.result import DistanceResult, summary_rows
from dcjilp.formats.text import Source
from dcjilp.plots.dots import draw_dots
from dcjilp.plots.figure import as_svg
from dcjilp.plots.phylogeny import phylogeny_svg
from dcjilp.plots.ribbons import draw_ribbons
from dcjilp.plots.track import TrackPair
from dcjilp.reports.page import write_page
from dcjilp.reports.pictures import checked_reference
from dcjilp.scenarios.counts import in_words
from dcjilp.scenarios.history import Event
from dcjilp.scenarios.tables import place, spoken_size

COMPONENTS_SHOWN = 500
# About 2 MB of the page.
ADJACENCIES_SHOWN = 50_000
EVENTS_SHOWN = 5000


def write_report(
    result: DistanceResult | AncestorsResult, target: Source, reference: str | None = None
) -> None:
    """Write `result` as the HTML page `target`. Ancestors are painted by `reference`."""
    if not isinstance(result, DistanceResult | AncestorsResult):
        raise arguments.refusal("result", result, "a result of distance or ancestors")
    target, reference = arguments.path("target", target), checked_reference(result, reference)
    if isinstance(result, DistanceResult):
        _write_distance(target, result)
    else:
        _write_ancestors(target, result, reference)


def _write_distance(target: Source, result: DistanceResult) -> None:
    comparison = TrackPair(result)
    header, *pairs = mapping_rows(result)
    # Inputs without positions leave some columns empty.
    used = [at for at in range(len(header)) if any(pair[at] is not None for pair in pairs)]
    components = sorted(result.components, key=lambda c: (c.gap == 0, -c.copies))
    write_page(
        target,
        "distance.html",
        result=result,
        summary=summary_rows(result),
        dots=b64encode(as_svg(draw_dots, comparison)).decode(),
        ribbons=b64encode(as_svg(draw_ribbons, comparison)).decode(),
        components=components[:COMPONENTS_SHOWN],
        columns=[header[at] for at in used],
        rows=[[pair[at] for at in used] for pair in pairs],
    )


def _write_ancestors(target: Source, result: AncestorsResult, reference: str) -> None:
    events = _events_by_branch(result)
    branches = [
        (
            ends,
            branch,
            in_words([(counts, directed)]) if counts else "not counted",
            events.get(ends),
        )
        for ends, branch, counts, directed in zip(
            result.tree.branches, result.branches, result.counted, result.directed, strict=True
        )
    ]
    branches.sort(key=lambda row: -row[1].distance)
    changes = karyotype_changes(result, result.reference_genome(reference))
    adjacencies = tables.adjacency_rows(result.ancestors, result.measured_stability)
    columns = next(adjacencies)
    unstable = sorted((row for row in adjacencies if row[-1] not in (1, None)), key=itemgetter(-1))
    picture = phylogeny_svg(result, reference).decode()
    write_page(
        target,
        "ancestors.html",
        result=result,
        summary=ancestors_rows(result),
        reference=reference,
        picture=picture[picture.index("<svg") :],
        branches=branches,
        events_shown=EVENTS_SHOWN,
        spoken_size=spoken_size,
        place=place,
        percentage=percentage,
        changes=[
            ("branch", "change", "support"),
            *((name, text, share and percentage(share)) for name, (text, share) in changes),
        ],
        compared=compared(result),
        ancestors=list(
            tables.ancestor_rows(result.tree, result.ancestors, result.measured_stability)
        ),
        columns=columns,
        rows=unstable[:ADJACENCIES_SHOWN] or None,
        unstable=len(unstable),
    )


def _events_by_branch(result: AncestorsResult) -> dict[tuple[str, str], list[Event]]:
    """Of the branches that have fewest, for as long as the page has room."""
    history, found, room = result.shown_history, {}, EVENTS_SHOWN
    for branch in sorted(history.told, key=lambda branch: len(branch.events)):
        if (room := room - len(branch.events)) >= 0:
            found[branch.genomes[0].name, branch.genomes[1].name] = list(history.on(branch))
    return found
