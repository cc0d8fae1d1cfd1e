"""Writing linkage groups, whatever the format."""

import os
from collections.abc import Iterator
from typing import Literal, get_args

from dcjilp.common import arguments
from dcjilp.common.libraries import require
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.linkages.result import Group, LinkageResult

Format = Literal["families", "groups", "events", "plot", "report"]
SUPPORT_DIGITS = 2


def write_linkage(result: LinkageResult, target: Source, format: Format = "families") -> None:
    """Write the `result` of `linkage` to the file `target`, whole or not at all.

    `format` is "families", "groups", "events", "plot" or "report". A plot is PNG, SVG or PDF, by
    its name.
    """
    result = arguments.instance("result", result, LinkageResult)
    target = arguments.path("target", target)
    match arguments.keyword("format", format, get_args(Format)):
        case "families":
            save_tsv(_family_rows(result), target)
        case "groups":
            save_tsv(_group_rows(result), target)
        case "events":
            save_tsv(_event_rows(result), target)
        case "plot":
            require("matplotlib")
            from dcjilp.plots.linkage import save_linkage

            save_linkage(result, os.fspath(target))
        case _:
            _write_report(result, target)


def _groups(result: LinkageResult) -> Iterator[Group]:
    return (group for own in result.groups.values() for group in own)


def _family_rows(result: LinkageResult) -> Iterator[tuple[object, ...]]:
    yield "ancestor", "group", "family"
    for ancestor, name, families, _ in _groups(result):
        yield from ((ancestor, name, family) for family in families)


def _group_rows(result: LinkageResult) -> Iterator[tuple[object, ...]]:
    yield "ancestor", "group", "genes", "support", "whole"
    for ancestor, name, families, support in _groups(result):
        whole = "no" if ancestor in result.in_pieces else "yes"
        yield ancestor, name, len(families), round(support, SUPPORT_DIGITS), whole


def _event_rows(result: LinkageResult) -> Iterator[tuple[object, ...]]:
    yield "parent", "child", "kind", "parts", "support"
    for parent, child, kind, parts, support in result.changes:
        yield parent, child, kind, "; ".join(parts), round(support, SUPPORT_DIGITS)


def _write_report(result: LinkageResult, target: Source) -> None:
    require("jinja2", "matplotlib")
    from dcjilp.plots.linkage import linkage_svg
    from dcjilp.reports.page import write_page

    picture, (columns, *rows) = linkage_svg(result).decode(), _group_rows(result)
    write_page(
        target,
        "linkage.html",
        result=result,
        summary=list(result.summary_rows()),
        picture=picture[picture.index("<svg") :],
        ancestors=list(result.ancestor_rows()),
        changes=list(_event_rows(result)),
        columns=columns,
        rows=rows,
    )
