"""`dcjilp linkage`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

import dcjilp
from dcjilp.cli import options
from dcjilp.cli.delivery import deliver
from dcjilp.cli.options import SOLVING, option, output
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.formats.newick import tree_file
from dcjilp.formats.output import check_outputs
from dcjilp.formats.written import Written
from dcjilp.plots.targets import check_drawable

if TYPE_CHECKING:
    from dcjilp.reports.linkage import Format


@reads_genomes
def command(
    inputs: Inputs,
    tree: Annotated[str, option(SOLVING, "The tree, as a file or as text.", metavar="NEWICK")],
    prune: options.PruneOption = False,
    outgroup: options.OutgroupOption = None,
    rooted: options.RootedOption = False,
    out: Annotated[str | None, output("Write each group's families as a TSV table.")] = None,
    groups: Annotated[str | None, output("Write each group's support as a TSV table.")] = None,
    events: Annotated[str | None, output("Write the fusions and fissions as a TSV table.")] = None,
    paint: options.PaintOption = None,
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
