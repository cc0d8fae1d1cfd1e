"""Writing a matrix, whatever the format."""

import os
from collections.abc import Sequence
from itertools import islice
from typing import Literal, get_args

import numpy as np

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require
from dcjilp.common.messages import NAMES_LISTED, counted, tell, warn
from dcjilp.formats.output import atomic_text, is_plain_file
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import write_tsv
from dcjilp.genomes.sharing import CONSEQUENCE, LITTLE
from dcjilp.matrices import tables
from dcjilp.matrices.joining import newick
from dcjilp.matrices.result import MatrixResult
from dcjilp.matrices.strangers import name_groups
from dcjilp.plots.targets import picture_format

Format = Literal["table", "pling", "square", "phylip", "tree", "heatmap"]

MAX_GENOMES = {"square": 10_000, "phylip": 10_000, "tree": 10_000, "heatmap": 5_000}
NEED_ALL_PAIRS = ("phylip", "tree")
_TABLES = {"table": tables.write_long, "pling": tables.write_pling, "square": tables.write_square}


def write_matrix(result: MatrixResult, target: Source, format: Format = "table") -> None:
    """Write the `result` of `matrix` to the file `target`, whole or not at all.

    `format` is "table", "pling", "square", "phylip", "tree" or "heatmap". A heatmap is PNG, SVG or
    PDF, by its name.
    """
    result, target = (
        arguments.instance("result", result, MatrixResult),
        arguments.path("target", target),
    )
    check_format(result, target, format)
    if format in NEED_ALL_PAIRS:
        _check_complete(format, target, int(np.isnan(result.square()).sum()) // 2)
    if format == "heatmap":
        from dcjilp.plots.heatmap import save_heatmap

        save_heatmap(result, os.fspath(target))
    elif format == "phylip":
        _write_phylip(result, target)
    else:
        with atomic_text(target) as file:
            if format == "tree":
                file.write(newick(result.names, result.square()))
            else:
                _TABLES[format](file, result)
    _warn_of_upper_bounds(result, format)


def check_format(result: MatrixResult, target: Source, format: Format) -> None:
    """Refuse an output that this run could not fill, even with all of its pairs solved."""
    genomes = len(result.names)
    name, flag = os.fspath(target), _flag(format)
    if arguments.instance("format", format, str) not in get_args(Format):
        raise InputError(f"unknown format {format!r}; choose from {', '.join(get_args(Format))}")
    if format == "table":
        return
    if result.threshold is not None:
        raise InputError(f"{flag} needs distances, which --threshold skips; drop one", name)
    if format == "pling":
        return
    if not genomes:
        raise InputError(f"{flag} needs a pair of genomes, and there is none; drop it", name)
    if genomes > MAX_GENOMES[format]:
        message = f"{flag} takes up to {MAX_GENOMES[format]:,} genomes, not {genomes:,}"
        raise InputError(f"{message}; compare fewer, or use the table of --out", name)
    if format == "heatmap":
        picture_format(name)
        require("scipy")
    if pair := result.ambiguous():
        message = f"{flag} has one cell for {' and '.join(pair)}, which the batches align twice"
        raise InputError(f"{message}; give the batches of one run of pling", name)
    if format not in NEED_ALL_PAIRS:
        return
    if skipped := result.counts()["skipped"]:
        raise InputError(
            f"{flag} needs every pair, and --min-shared skips {skipped:,}; lower it, or make "
            f"one for each group that belongs together: {name_groups(result)}",
            name,
        )
    _check_complete(format, target, result.missing())
    if result.unrelated().any():
        raise InputError(
            f"some genomes share under {LITTLE:.0%} of their genes, so {flag} would mislead: "
            f"{CONSEQUENCE}. Name genes alike, accept that with --min-shared 0%, or make one for "
            f"each group that belongs together: {name_groups(result)}",
            name,
        )


def _warn_of_upper_bounds(result: MatrixResult, format: Format) -> None:
    """Only the table and the heatmap can mark a pair that is not proved."""
    if format in ("table", "heatmap") or not (count := result.counts()["interval"]):
        return
    if format != "pling":
        return warn(f"an unproved pair has its upper bound in {_flag(format)}")
    for row in islice((row for row in result if row.status == "interval"), NAMES_LISTED):
        warn(
            f"{row.genome_1} and {row.genome_2} are not proved: the table says "
            f"{row.distance:,}, and the distance may be as low as {row.lower_bound:,}"
        )
    if (more := count - NAMES_LISTED) > 0:
        warn(f"the table has only an upper bound for {counted(more, 'more pair')}")


def _flag(format: Format) -> str:
    return "--tree-out" if format == "tree" else f"--{format}"


def _check_complete(format: Format, target: Source, missing: int) -> None:
    if missing:
        raise InputError(
            f"{_flag(format)} needs every pair of its genomes, and lacks {missing:,}; "
            "compare them all",
            os.fspath(target),
        )


def phylip_key(names: Sequence[str], target: Source) -> str | None:
    """The side file that gives the names of a PHYLIP file as written, if it gets one."""
    needed = is_plain_file(target) and tables.phylip_labels(names) != list(names)
    return f"{os.fspath(target)}.names.tsv" if needed else None


def _write_phylip(result: MatrixResult, target: Source) -> None:
    labels = tables.phylip_labels(result.names)
    with atomic_text(target) as file:
        tables.write_phylip(file, result, labels)
    if tuple(labels) != result.names:
        message = "PHYLIP takes only ten plain characters, so some names were changed"
        if key := phylip_key(result.names, target):
            with atomic_text(key) as file:
                write_tsv(file, [("label", "genome"), *zip(labels, result.names, strict=True)])
            message += f"; {key} has the names as written"
        else:
            message += "; its rows are in the order of the input"
        tell(message)
