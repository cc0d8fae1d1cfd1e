"""Results as TSV and as Markdown."""

import csv
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

T, K = TypeVar("T"), TypeVar("K")
Row = Mapping[str, object]


def cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return "" if value is None else str(value)


def append_row(path: Path, row: Row) -> None:
    """Add a row to a TSV at once, so that a run that is cut short keeps it."""
    with path.open("a", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(row), delimiter="\t", lineterminator="\n")
        if file.tell() == 0:
            writer.writeheader()
        writer.writerow({k: round(v, 4) if isinstance(v, float) else v for k, v in row.items()})


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def markdown(rows: Sequence[Row]) -> str:
    """A table with a column for every key that any row has."""
    columns = list(dict.fromkeys(key for row in rows for key in row))
    body = [[cell(row.get(key)).replace("|", r"\|") for key in columns] for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(columns, *body, strict=True)]
    lines = [columns, ["-" * width for width in widths], *body]
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def pivot(
    heading: str,
    series: Mapping[str, Sequence[tuple[float, float]]],
    average: Callable[[list[float]], float],
) -> list[Row]:
    """A row for each x of the series' (x, y) points, and a column of average y for each series."""
    rows: list[Row] = []
    for x in sorted({x for points in series.values() for x, _ in points}):
        values = {name: [y for at, y in points if at == x] for name, points in series.items()}
        rows.append({heading: x} | {name: float(average(ys)) for name, ys in values.items() if ys})
    return rows
