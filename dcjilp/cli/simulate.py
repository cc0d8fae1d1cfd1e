"""`dcjilp simulate`."""

from typing import Annotated

import typer

from dcjilp.cli import options
from dcjilp.cli.console import note
from dcjilp.cli.delivery import deliver
from dcjilp.cli.options import EVOLVING, option
from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.formats.genomes import write_genomes
from dcjilp.formats.newick import tree_file
from dcjilp.formats.output import STDOUT, check_outputs
from dcjilp.formats.written import Written


def _fraction(value: str | float) -> float:
    try:
        return arguments.fraction("it", value)
    except InputError:
        raise typer.BadParameter("give a fraction or a percentage, as in 0.1 or 10%") from None


def _rate(help: str) -> object:
    return option(EVOLVING, help, parser=_fraction, metavar="RATE")


def _count(help: str) -> object:
    return option(EVOLVING, help, metavar="N")


def command(
    genes: Annotated[int, _count("Genes in the ancestor.")] = 1000,
    theta: Annotated[float, _rate("Inversions per gene on each branch, as 0.1 or 10%.")] = 0.1,
    gamma: Annotated[float, _rate("Insertions and deletions per gene on each branch.")] = 0.0,
    phi: Annotated[float, _rate("Duplications per gene on each branch.")] = 0.0,
    translocations: Annotated[float, _rate("Translocations per gene on each branch.")] = 0.0,
    fusions: Annotated[float, _rate("Fusions per gene on each branch.")] = 0.0,
    fissions: Annotated[float, _rate("Fissions per gene on each branch.")] = 0.0,
    wgd: Annotated[
        list[str] | None,
        option(EVOLVING, "Double the genome above a node, or make K copies.", metavar="NODE[:K]"),
    ] = None,
    loss: Annotated[float, _rate("The share of those copies that are lost again.")] = 0.0,
    genomes: Annotated[
        int | None, _count("Descendants: 2 (the default) for a distance, 3 for a median.")
    ] = None,
    tree: Annotated[
        str | None,
        option(EVOLVING, "Evolve along this tree; 'random' draws one.", metavar="NEWICK"),
    ] = None,
    by_length: Annotated[
        bool, option(EVOLVING, "Multiply the rates by each branch's length.", "--by-length")
    ] = False,
    chromosomes: Annotated[int, _count("Chromosomes in the ancestor.")] = 1,
    circular: Annotated[bool, option(EVOLVING, "Their shape.", "--circular/--linear")] = False,
    families: Annotated[int | None, _count("Families in the ancestor, if it has repeats.")] = None,
    segment: Annotated[int, _count("The most genes in one indel or duplication.")] = 1,
    tandem: Annotated[float, _rate("The share of duplicates put beside their source.")] = 0.0,
    seed: Annotated[int, _count("The same seed gives the same genomes.")] = 0,
    out: Annotated[str, options.output("Write the descendants here, as UniMoG.")] = STDOUT,
    ancestor: Annotated[str | None, options.output("Write the true ancestors, as UniMoG.")] = None,
    events: Annotated[
        str | None, options.output("Write the true event counts, as a TSV table.")
    ] = None,
    tree_out: Annotated[
        str | None, options.output("Write the tree, with event counts as lengths.")
    ] = None,
) -> None:
    """Evolve genomes by rearrangements, indels and duplications."""
    from dcjilp.simulation import RANDOM, simulate

    file = None if tree in (None, RANDOM) else tree_file(str(tree))
    kinds = Written.UNIMOG, Written.UNIMOG, Written.TRUE_EVENTS, Written.TREE
    check_outputs(zip([out, ancestor, events, tree_out], kinds, strict=True), [file])
    made = simulate(
        genes,
        theta=theta,
        gamma=gamma,
        phi=phi,
        genomes=genomes,
        chromosomes=chromosomes,
        circular=circular,
        families=families,
        segment=segment,
        tandem=tandem,
        seed=seed,
        tree=tree,
        by_length=by_length,
        translocations=translocations,
        fusions=fusions,
        fissions=fissions,
        wgd=wgd or (),
        loss=loss,
    )
    deliver(
        [
            (out, lambda target: write_genomes(made.genomes, target)),
            (ancestor, lambda target: write_genomes(made.ancestors, target)),
            (events, made.write_events),
            (tree_out, made.write_tree),
        ],
        [],
    )
    note(made.summary(), end="")
