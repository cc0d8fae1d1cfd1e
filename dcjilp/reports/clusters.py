"""Writing the types of plasmids, whatever the format."""

import os
from collections import Counter
from typing import TYPE_CHECKING, Literal, get_args

from dcjilp.clusters.links import Figures, Link
from dcjilp.clusters.result import ClusterResult, Plasmid
from dcjilp.common import arguments
from dcjilp.common.libraries import require
from dcjilp.formats.output import atomic_text
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv, write_tsv
from dcjilp.matrices.tables import SHARE_DIGITS, write_pairs

if TYPE_CHECKING:
    from dcjilp.plots.network_layout import Points

Format = Literal["types", "links", "plot", "report"]


def write_clusters(result: ClusterResult, target: Source, format: Format = "types") -> None:
    """Write the `result` of `cluster` to the file `target`, whole or not at all.

    `format` is "types", "links", "plot" or "report". A plot is PNG, SVG or PDF, by its name.
    """
    result = arguments.instance("result", result, ClusterResult)
    target = arguments.path("target", target)
    match arguments.keyword("format", format, get_args(Format)):
        case "types":
            save_tsv([Plasmid._fields, *_rows(result)], target)
        case "links":
            _write_links(result, target)
        case "plot":
            require("matplotlib")
            from dcjilp.plots.networks import save_networks

            save_networks(result, os.fspath(target))
        case _:
            _write_report(result, target)


def _rows(result: ClusterResult) -> list[tuple[str, str, str | None, str]]:
    return [(*plasmid[:3], "yes" if plasmid.hub else "no") for plasmid in result]


def _write_links(result: ClusterResult, target: Source) -> None:
    def cells(figures: Figures) -> list[object]:
        distance, shared, lower, upper, linked = figures
        return [distance, round(shared, SHARE_DIGITS), lower, upper, "yes" if linked else "unknown"]

    pairs = result.pairs
    with atomic_text(target) as file:
        write_tsv(file, [Link._fields])
        write_pairs(file, pairs.names, pairs.grouped(pairs.linked | pairs.undecided, True), cells)


def _write_report(result: ClusterResult, target: Source) -> None:
    require("jinja2")
    from dcjilp.plots import network_layout
    from dcjilp.reports.page import write_page

    sizes = Counter(plasmid.community for plasmid in result)
    write_page(
        target,
        "clusters.html",
        result=result,
        summary=list(result.summary_rows()),
        layout=network_layout,
        drawings=network_layout.lay_out(result),
        path=_path,
        alone=list(sizes.values()).count(1),
        columns=Plasmid._fields,
        rows=_rows(result),
    )


def _path(lines: "Points") -> str:
    """SVG's text for lines through the points of each row."""
    spelled = ([f"{point.real:.1f} {point.imag:.1f}" for point in row] for row in lines.tolist())
    return "".join(f"M{' '.join(row)}" for row in spelled)
