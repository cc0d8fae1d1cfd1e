"""A result as a page that holds all that it shows and so works offline."""

from base64 import b64encode
from operator import itemgetter

from dcjilp.ancestry import tables
from dcjilp.ancestry.result import AncestorsResult, compared, karyotype_changes
from dcjilp.ancestry.result import summary_rows as ancestors_rows
from dcjilp.common import arguments
from dcjilp.distances.relabelling import mapping_rows
from dcjilp.distances.result import DistanceResult, summary_rows
from dcjilp.formats.text import Source
from dcjilp.plots.dots import draw_dots
from dcjilp.plots.figure import as_svg
from dcjilp.plots.phylogeny import phylogeny_svg
from dcjilp.plots.ribbons import draw_ribbons
from dcjilp.plots.track import Comparison
from dcjilp.reports.page import write_page
from dcjilp.reports.pictures import checked_reference
from dcjilp.scenarios.counts import in_words

COMPONENTS_SHOWN = 500
# About 2 MB of the page.
ADJACENCIES_SHOWN = 50_000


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
    comparison = Comparison(result)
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
    branches = [
        [
            *ends,
            branch.distance,
            branch.lower_bound,
            in_words([(events, directed)]) if events else "not counted",
        ]
        for ends, branch, events, directed in zip(
            result.tree.branches, result.branches, result.shown_events, result.directed, strict=True
        )
    ]
    branches.sort(key=itemgetter(2), reverse=True)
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
        branches=[["parent", "child", "distance", "lower_bound", "events"], *branches],
        changes=[("branch", "change"), *changes],
        compared=compared(result),
        ancestors=list(
            tables.ancestor_rows(result.tree, result.ancestors, result.measured_stability)
        ),
        columns=columns,
        rows=unstable[:ADJACENCIES_SHOWN] or None,
        unstable=len(unstable),
    )
