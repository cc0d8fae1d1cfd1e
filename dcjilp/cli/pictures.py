"""The --plot option."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from dcjilp.plots.targets import picture_format

if TYPE_CHECKING:
    from dcjilp.ancestry.result import AncestorsResult
    from dcjilp.distances.result import DistanceResult
    from dcjilp.medians.result import MedianResult


def _known_format(target: str | None) -> str | None:
    if target is not None:
        picture_format(target)
    return target


PlotOption = Annotated[
    str | None,
    typer.Option(
        "--plot",
        metavar="FILE",
        callback=_known_format,
        help="Draw the pairs as dots and ribbons, in an .svg, .png or .pdf file.",
    ),
]


def plot_distance(result: "DistanceResult", target: str) -> None:
    value = _interval(result.lower_bound, result.distance)
    _plot(target, f"DCJ-indel distance {value}, {result.model} model", [result])


def plot_median(result: "MedianResult", target: str) -> None:
    value = _interval(result.lower_bound, result.score)
    parts = " + ".join(f"{distance:,}" for distance in result.distances)
    title = f"Least score of a median {value}, {result.model} model; from the top, {parts}"
    _plot(target, title, result.branches)


def plot_ancestors(result: "AncestorsResult", reference: str, target: str) -> None:
    from dcjilp.plots.phylogeny import save_phylogeny

    value = _interval(result.lower_bound, result.score)
    tree = "an inferred tree" if result.inferred else "the given tree"
    title = f"Ancestors on {tree}, {result.model} model: least score {value}"
    save_phylogeny(target, result, reference, title)


def _plot(target: str, title: str, results: Sequence["DistanceResult"]) -> None:
    from dcjilp.plots.figure import save_plots
    from dcjilp.plots.track import Comparison

    save_plots(target, title, [Comparison(*result.genomes, result.witness) for result in results])


def _interval(lower: int, upper: int) -> str:
    return f"{upper:,} (proved)" if lower == upper else f"between {lower:,} and {upper:,}"
