"""A matrix as text: a row a pair, in our columns or pling's, a square, or PHYLIP."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from math import isnan
from operator import attrgetter
from typing import Any, TextIO

from dcjilp.formats.tsv import write_tsv
from dcjilp.matrices.result import MatrixResult

SHARE_DIGITS = 6
_ANSWERS = {True: "yes", False: "no", None: None}


def write_long(file: TextIO, result: MatrixResult) -> None:
    columns = ["genome_1", "genome_2", "distance", "lower_bound"]
    if result.threshold is not None:
        columns += ["upper_bound", "within_threshold"]
    if result.correction is not None:
        columns += ["corrected", "saturated"]
    columns += ["status", "error"]
    if result.min_shared is not None:
        columns += ["shared"]
    rows: Iterator[Sequence[Any]] = map(attrgetter(*columns), result)
    if result.threshold is not None or result.correction is not None:
        # The sixth column is then a yes or a no.
        blank = None if result.threshold is None else "unknown"
        rows = ((*row[:5], _ANSWERS[row[5]] or blank, *row[6:]) for row in rows)
    if result.min_shared is not None:
        rows = ((*row[:-1], round(row[-1], SHARE_DIGITS)) for row in rows)
    write_tsv(file, chain([columns], rows))


def write_pling(file: TextIO, result: MatrixResult) -> None:
    rows = (row[:3] for row in result)
    write_tsv(file, chain([("plasmid_1", "plasmid_2", "distance")], rows))


def write_square(file: TextIO, result: MatrixResult) -> None:
    rows = ([name, *row] for name, row in zip(result.names, _cells(result), strict=True))
    write_tsv(file, chain([["genome", *result.names]], rows))


def write_phylip(file: TextIO, result: MatrixResult, labels: Sequence[str]) -> None:
    """Relaxed PHYLIP, which is strict PHYLIP too where no label is over ten characters."""
    file.write(f"{len(labels):5}\n")
    for label, row in zip(labels, _cells(result), strict=True):
        file.write(f"{label:10} {' '.join(map(str, row))}\n")


def phylip_labels(names: Sequence[str]) -> list[str]:
    """The names with an underscore for each blank, which would end a label, and still distinct."""
    taken = set(names)
    labels = []
    for name in names:
        label = plain = re.sub(r"\s", "_", name)
        copy = 1
        while label != name and label in taken:
            copy += 1
            label = f"{plain}_{copy}"
        taken.add(label)
        labels.append(label)
    return labels


def _cells(result: MatrixResult) -> Iterator[list[float | None]]:
    kind = int if result.correction is None else float
    for row in result.square():
        yield [None if isnan(value) else kind(value) for value in row.tolist()]
