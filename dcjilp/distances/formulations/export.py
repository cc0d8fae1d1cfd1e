"""One model of a whole pair of genomes, for another solver."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence

from dcjilp import _core
from dcjilp.common.errors import InputError
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.formulations.choices import Choices
from dcjilp.distances.formulations.compact import add_compact
from dcjilp.distances.formulations.files import lp_lines, mps_lines
from dcjilp.distances.formulations.linear import Program, TooLargeError
from dcjilp.distances.graph import build_graph
from dcjilp.distances.options import Model
from dcjilp.formats.output import atomic_text
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome

MAX_COEFFICIENTS = 8_000_000
FORMATS = {".lp": lp_lines, ".mps": mps_lines}

Builder = Callable[[Program, _core.Graph, Sequence[int], Sequence[str]], Choices]


def _format(target: Source) -> Callable[[Program, Iterable[str]], Iterator[str]]:
    """The writer that the file's name asks for."""
    name = os.fspath(target)
    for suffix, lines in FORMATS.items():
        if name.removesuffix(".gz").lower().endswith(suffix):
            return lines
    raise InputError("the name does not tell the model's format; end it in .lp or .mps", name)


def write_model(
    a: Genome,
    b: Genome,
    model: Model,
    target: Source,
    add: Builder = add_compact,
    bounds: CopyBounds | None = None,
) -> None:
    """Write an integer program whose optimum is the distance."""
    lines = _format(target)
    graph = build_graph(a, b, model, bounds)
    _, constant, parts = graph.decompose()
    genes, first_genes = graph.origin, len(a)
    families = [*a.families(), *b.families()]

    program = Program(MAX_COEFFICIENTS)
    # Readers disagree about a constant in the objective, so it is a variable.
    decided = program.variable("decided", constant, lower=constant, upper=constant)
    program.require("reduction", [(decided, 1)], "=", constant)
    program.objective.append((decided, 1))
    comments = [
        f"The optimum is the DCJ-indel distance under the {model} model. Written by dcjilp.",
        *([] if bounds is None else [f"In place of the model's numbers of pairs: {bounds}."]),
        "a7 is the 7th gene of genome a, and a7t and a7h are its tail and head.",
        f"genome a: {_quote(a.name)}{', a draft' * a.draft}",
        f"genome b: {_quote(b.name)}{', a draft' * b.draft}",
    ]
    for part in parts:
        own = genes[part.origin].tolist()
        names = [f"a{g + 1}" if g < first_genes else f"b{g - first_genes + 1}" for g in own]
        comments += [f"{name}: {_quote(families[g])}" for name, g in zip(names, own, strict=True)]
        try:
            add(program, part, _core.Search(part, 0).solution().tolist(), names)
        except TooLargeError:
            begin, _, end, _, _ = max(parts[0].families, key=lambda family: family[2] - family[0])
            raise InputError(
                f"the model would have over {MAX_COEFFICIENTS:,} coefficients; drop large families "
                f"such as {families[genes[parts[0].origin[begin]]]} ({end - begin:,} undecided "
                "copies), or leave out --write-model",
                os.fspath(target),
            ) from None
    with atomic_text(target) as file:
        file.writelines(f"{line}\n" for line in lines(program, comments))


def _quote(name: str) -> str:
    """A name in printable ASCII, short enough for one line of comment."""
    quoted = json.dumps(name)
    return quoted if len(quoted) <= 200 else f"{quoted[:197]}..."
