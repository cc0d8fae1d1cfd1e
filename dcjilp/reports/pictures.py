"""A result as a picture."""

import os
from collections.abc import Sequence

from dcjilp.ancestry.result import AncestorsResult
from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.text import Source
from dcjilp.medians.result import MedianResult
from dcjilp.plots.targets import check_drawable, picture_format


def write_plot(
    result: DistanceResult | MedianResult | AncestorsResult,
    target: Source,
    reference: str | None = None,
) -> None:
    """Draw `result` into `target`: .svg, .png or .pdf. Ancestors are painted by `reference`."""
    if not isinstance(result, DistanceResult | MedianResult | AncestorsResult):
        raise arguments.refusal("result", result, "a result of distance, median or ancestors")
    name = os.fspath(arguments.path("target", target))
    reference = checked_reference(result, reference)
    picture_format(name)
    if isinstance(result, DistanceResult):
        value = _interval(result.lower_bound, result.distance)
        return _compare(name, f"DCJ-indel distance {value}, {result.model} model", [result])
    value = _interval(result.lower_bound, result.score)
    if isinstance(result, MedianResult):
        parts = " + ".join(f"{distance:,}" for distance in result.distances)
        title = f"Least score of a median {value}, {result.model} model; from the top, {parts}"
        return _compare(name, title, result.branches)

    from dcjilp.plots.phylogeny import save_phylogeny

    tree = "an inferred tree" if result.inferred else "the given tree"
    title = f"Ancestors on {tree}, {result.model} model: fewest events {value}"
    save_phylogeny(name, result, reference, title)


def checked_reference(result: object, reference: str | None) -> str:
    """The node to paint ancestors by."""
    if not isinstance(result, AncestorsResult):
        if reference is not None:
            raise InputError("only ancestors are painted by a reference; leave it out")
        return ""
    check_drawable(len(result.tree.leaves))
    return result.reference_genome(reference).name


def _compare(target: str, title: str, results: Sequence[DistanceResult]) -> None:
    from dcjilp.plots.figure import save_plots
    from dcjilp.plots.track import TrackPair

    save_plots(target, title, list(map(TrackPair, results)))


def _interval(lower: int, upper: int) -> str:
    return f"{upper:,} (proved)" if lower == upper else f"between {lower:,} and {upper:,}"
