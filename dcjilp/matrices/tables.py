"""A matrix as text: a row a pair, in our columns or pling's, a square, or PHYLIP."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from math import isnan
from types import SimpleNamespace
from typing import Any, TextIO, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from dcjilp.formats.tsv import write_tsv
from dcjilp.matrices.result import MatrixResult, Row

T = TypeVar("T")

SHARE_DIGITS = 6
# PHYLIP reads a label as ten bytes, refuses Newick's marks in it, and quotes nothing in its trees.
PHYLIP_WIDTH = 10
_NOT_IN_PHYLIP = re.compile(r"[^!-~]|[][():;,']")
_ANSWERS = {True: "yes", False: "no", None: None}


def write_long(file: TextIO, result: MatrixResult) -> None:
    columns = ["distance", "lower_bound"]
    if result.threshold is not None:
        columns += ["upper_bound", "within_threshold"]
    if result.correction is not None:
        columns += ["corrected", "saturated"]
    columns += ["status", "error", "shared"]

    def cells(row: Row) -> list[Any]:
        values = [getattr(row, column) for column in columns]
        if result.threshold is not None or result.correction is not None:
            # The fourth of these is then a yes or a no.
            values[3] = _ANSWERS[values[3]] or (None if result.threshold is None else "unknown")
        values[-1] = round(values[-1], SHARE_DIGITS)
        return values

    write_tsv(file, [["genome_1", "genome_2", *columns]])
    write_pairs(file, result.names, result.grouped(), cells)


def write_pling(file: TextIO, result: MatrixResult) -> None:
    write_tsv(file, [["plasmid_1", "plasmid_2", "distance"]])
    write_pairs(file, result.names, result.grouped(), lambda row: [row.distance])


def write_pairs(
    file: TextIO,
    genomes: Sequence[str],
    grouped: Iterable[tuple[NDArray[np.intp], list[T]]],
    cells: Callable[[T], list[Any]],
) -> None:
    """Two names a line, then its cells. Millions of lines have few texts, each spelled once."""
    names = np.array([line[:-1] for line in _lines([name, None] for name in genomes)], object)
    for (first, second, kinds), samples in grouped:
        ends = np.array([line[1:] for line in _lines([None, *cells(s)] for s in samples)], object)
        file.write("".join(np.column_stack([names[first], names[second], ends[kinds]]).flat))


def _lines(rows: Iterable[list[Any]]) -> list[str]:
    """A row needs two cells, as an empty one on its own would be quoted."""
    lines: list[str] = []
    write_tsv(cast(TextIO, SimpleNamespace(write=lines.append)), rows)
    return lines


def write_square(file: TextIO, result: MatrixResult) -> None:
    rows = ([name, *row] for name, row in zip(result.names, _cells(result), strict=True))
    write_tsv(file, chain([["genome", *result.names]], rows))


def write_phylip(file: TextIO, result: MatrixResult, labels: Sequence[str]) -> None:
    """A blank follows each label's ten columns, so that readers of relaxed PHYLIP take it too."""
    file.write(f"{len(labels):5}\n")
    for label, row in zip(labels, _cells(result), strict=True):
        file.write(f"{label:{PHYLIP_WIDTH}} {' '.join(map(str, row))}\n")


def phylip_labels(names: Sequence[str]) -> list[str]:
    """Distinct labels that PHYLIP takes.

    One that is cut ends in its row's number, lest it pass for another name or accession.
    """
    taken = set(names)
    labels = []
    for row, name in enumerate(names, 1):
        label = plain = _NOT_IN_PHYLIP.sub("_", name)
        while len(label) > PHYLIP_WIDTH or (label != name and label in taken):
            label = f"{plain[: PHYLIP_WIDTH - len(f'_{row}')]}_{row}"
            row += len(names)
        taken.add(label)
        labels.append(label)
    return labels


def _cells(result: MatrixResult) -> Iterator[list[float | None]]:
    kind = int if result.correction is None else float
    for row in result.square():
        yield [None if isnan(value) else kind(value) for value in row.tolist()]
