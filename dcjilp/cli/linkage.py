"""`dcjilp linkage`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

import dcjilp
from dcjilp.cli import options
from dcjilp.cli.delivery import deliver
from dcjilp.cli.options import OUTPUT, SOLVING, option, output
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.formats.newick import tree_file
from dcjilp.formats.output import check_outputs
from dcjilp.formats.written import Written
from dcjilp.plots.targets import check_drawable

if TYPE_CHECKING:
    from dcjilp.reports.linkage import Format

PaintOption = Annotated[
    str | None,
    option(OUTPUT, "Name and colour by known elements: a family and its element.", metavar="TABLE"),
]


@reads_genomes
def command(
    inputs: Inputs,
    tree: Annotated[str, option(SOLVING, "The tree, as a file or as text.", metavar="NEWICK")],
    prune: Annotated[
        bool, option(SOLVING, "Drop the leaves that have no genome.", "--prune")
    ] = False,
    outgroup: Annotated[
        str | None, option(SOLVING, "Root the tree on this genome's branch.", metavar="NAME")
    ] = None,
    rooted: Annotated[
        bool, option(SOLVING, "Take the top of an unrooted tree as its root.", "--rooted")
    ] = False,
    out: Annotated[str | None, output("Write each group's families as a TSV table.")] = None,
    groups: Annotated[str | None, output("Write each group's support as a TSV table.")] = None,
    events: Annotated[str | None, output("Write the fusions and fissions as a TSV table.")] = None,
    paint: PaintOption = None,
    plot: Annotated[str | None, options.picture("Draw the tree and its painted genomes")] = None,
    report: options.ReportOption = None,
) -> None:
    """Find the ancestors' chromosomes where gene order has been erased.

    Only the chromosome of each gene is used, so no strands or blocks are needed.
    """
    wanted: dict[Format, tuple[str | None, Written]] = {
        "families": (out, Written.MEMBERS),
        "groups": (groups, Written.GROUPS),
        "events": (events, Written.FUSIONS),
        "plot": (plot, Written.PICTURE),
        "report": (report, Written.REPORT),
    }
    check_outputs(list(wanted.values()), inputs.sources(tree_file(tree), paint))
    genomes = inputs.read(unordered=True)
    if plot is not None or report is not None:
        check_drawable(len(genomes))
    result = dcjilp.linkage(
        genomes, tree, prune=prune, outgroup=outgroup, rooted=rooted, paint=paint
    )
    write = partial(dcjilp.write_linkage, result)
    deliver(
        [(target, partial(write, format=kind)) for kind, (target, _) in wanted.items()],
        [result.summary(out is not None)],
    )
