"""`dcjilp simulate`."""

from collections.abc import Iterator
from dataclasses import asdict, astuple, replace
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated

import typer

from dcjilp.cli import options
from dcjilp.cli.console import note
from dcjilp.cli.delivery import deliver
from dcjilp.errors import InputError
from dcjilp.formats.genomes import write_genomes
from dcjilp.formats.newick import read_tree, tree_file, write_tree
from dcjilp.formats.output import STDOUT
from dcjilp.formats.tsv import save_tsv
from dcjilp.messages import counted
from dcjilp.tree import Tree

if TYPE_CHECKING:
    from dcjilp.simulation import Simulation

RANDOM = "random"


def _fraction(value: str | float) -> float:
    text = str(value).strip()
    try:
        return float(Decimal(text[:-1]) / 100 if text.endswith("%") else text)
    except (ValueError, ArithmeticError):
        raise typer.BadParameter("give a fraction or a percentage, as in 0.1 or 10%") from None


def _rate(help: str) -> object:
    return typer.Option(parser=_fraction, metavar="RATE", help=help)


def _count(help: str) -> object:
    return typer.Option(metavar="N", help=help)


def command(
    genes: Annotated[int, _count("Genes in the ancestor.")] = 1000,
    theta: Annotated[float, _rate("Inversions per gene on each branch, as 0.1 or 10%.")] = 0.1,
    gamma: Annotated[float, _rate("Insertions and deletions per gene on each branch.")] = 0.0,
    phi: Annotated[float, _rate("Duplications per gene on each branch.")] = 0.0,
    genomes: Annotated[
        int | None, _count("Descendants: 2 (the default) for a distance, 3 for a median.")
    ] = None,
    tree: Annotated[
        str | None,
        typer.Option(metavar="NEWICK", help="Evolve along this tree; 'random' draws one."),
    ] = None,
    by_length: Annotated[
        bool, typer.Option("--by-length", help="Multiply the rates by each branch's length.")
    ] = False,
    chromosomes: Annotated[int, _count("Chromosomes in each genome.")] = 1,
    circular: Annotated[bool, typer.Option("--circular/--linear", help="Their shape.")] = False,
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
    """Evolve genomes from one ancestor by inversions, indels and duplications."""
    file = None if tree in (None, RANDOM) else tree_file(str(tree))
    options.check_outputs([out, ancestor, events, tree_out], [file])
    if by_length and tree in (None, RANDOM):
        raise InputError("--by-length needs a tree with lengths; give one with --tree")

    from dcjilp.simulation import simulate

    made = simulate(
        genes,
        theta=theta,
        gamma=gamma,
        phi=phi,
        genomes=2 if genomes is None else genomes,
        chromosomes=chromosomes,
        circular=circular,
        families=families,
        segment=segment,
        tandem=tandem,
        seed=seed,
        tree=None if tree is None else _tree(tree, genomes, seed),
        by_length=by_length,
    )
    totals = [branch.total for branch in made.history[1:]]
    measured = replace(made.tree, lengths=(None, *totals))
    deliver(
        [
            (out, lambda target: write_genomes(made.genomes, target)),
            (ancestor, lambda target: write_genomes(made.ancestors, target)),
            (events, lambda target: save_tsv(_event_rows(made, tree is not None), target)),
            (tree_out, lambda target: write_tree(measured, target)),
        ],
        [],
    )
    if tree is not None:
        leaves = counted(len(made.genomes), "leaf", "leaves")
        note(f"{leaves} after {counted(sum(totals), 'event')} on {len(totals):,} branches")
        return
    for genome, branch in zip(made.genomes, made.events, strict=True):
        history = ", ".join(counted(n, kind[:-1]) for kind, n in asdict(branch).items())
        note(f"{genome.name}: {counted(len(genome), 'gene')} after {history}")


def _tree(given: str, genomes: int | None, seed: int) -> Tree:
    from dcjilp.simulation import random_tree

    if given != RANDOM and genomes is not None:
        raise InputError("the tree gives the genomes; leave out --genomes, or use --tree random")
    if given == RANDOM and genomes is None:
        raise InputError("--tree random needs the number of leaves; add --genomes N")
    return read_tree(given) if genomes is None else random_tree(genomes, seed)


def _event_rows(made: "Simulation", parents: bool) -> Iterator[list[object]]:
    yield ["genome", "genes", *asdict(made.history[0]), "events", *["parent"] * parents]
    for node in range(1, len(made.nodes)):
        genome, branch = made.nodes[node], made.history[node]
        parent = made.tree.names[made.tree.parents[node]]
        yield [genome.name, len(genome), *astuple(branch), branch.total, *[parent] * parents]
