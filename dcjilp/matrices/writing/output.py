"""Writing a matrix, whatever the format."""

import os
from typing import Literal, get_args

import numpy as np

from dcjilp.errors import InputError
from dcjilp.formats.output import atomic_text, is_plain_file
from dcjilp.formats.text import Source, warn
from dcjilp.formats.tsv import write_tsv
from dcjilp.matrices.result import MatrixResult
from dcjilp.matrices.writing import tables
from dcjilp.matrices.writing.tree import newick
from dcjilp.plots.targets import picture_format

Format = Literal["table", "square", "phylip", "tree", "heatmap"]

MAX_GENOMES = {"square": 10_000, "phylip": 10_000, "tree": 10_000, "heatmap": 5_000}
NEED_ALL_PAIRS = ("phylip", "tree")


def write_matrix(result: MatrixResult, target: Source, format: Format = "table") -> None:
    """Write a result to a file, whole or not at all. A heatmap is PNG, SVG or PDF, by its name."""
    check_format(format, target, len(result.names), result.threshold)
    if format in NEED_ALL_PAIRS:
        check_complete(format, target, int(np.isnan(result.square()).sum()) // 2)
    if format == "heatmap":
        from dcjilp.matrices.writing.heatmap import save_heatmap

        save_heatmap(result, os.fspath(target))
    elif format == "phylip":
        _write_phylip(result, target)
    else:
        with atomic_text(target) as file:
            if format == "tree":
                file.write(newick(result.names, result.square()))
            else:
                (tables.write_long if format == "table" else tables.write_square)(file, result)


def check_format(format: Format, target: Source, genomes: int, threshold: int | None) -> None:
    """Refuse an output that no run on so many genomes with this threshold could fill."""
    name = os.fspath(target)
    if format not in get_args(Format):
        raise InputError(f"unknown format {format!r}; choose from {', '.join(get_args(Format))}")
    if format == "table":
        return
    if threshold is not None:
        raise InputError(f"--{format} needs distances, which --threshold skips; drop one", name)
    if genomes > MAX_GENOMES[format]:
        message = f"--{format} takes up to {MAX_GENOMES[format]:,} genomes, not {genomes:,}"
        raise InputError(f"{message}; compare fewer, or use the table of --out", name)
    if format == "heatmap":
        picture_format(name)


def check_complete(format: Format, target: Source, missing: int) -> None:
    if missing:
        raise InputError(
            f"--{format} needs every pair of its genomes, and lacks {missing:,}; compare them all",
            os.fspath(target),
        )


def _write_phylip(result: MatrixResult, target: Source) -> None:
    labels = tables.phylip_labels(result.names)
    with atomic_text(target) as file:
        tables.write_phylip(file, result, labels)
    if tuple(labels) != result.names:
        message = "a PHYLIP label cannot hold blanks, so these became underscores"
        if is_plain_file(target):
            with atomic_text(key := f"{os.fspath(target)}.names.tsv") as file:
                write_tsv(file, [("label", "genome"), *zip(labels, result.names, strict=True)])
            message += f"; {key} has the names as written"
        warn(message)
