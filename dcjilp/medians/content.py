"""Which genes the median has."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, warn
from dcjilp.genomes.genome import Genome
from dcjilp.medians.options import MAX_MEDIAN_GENES

Content = Genome | Mapping[str, int]


def given_content(genomes: Sequence[Genome], given: Content) -> Counter[str]:
    """The copies of each family."""
    content = _counted(given)
    known = set(chain.from_iterable(genome.families() for genome in genomes))
    unknown = [family for family in content if family not in known]
    if len(unknown) == len(content):
        raise InputError("the content has no gene of the three genomes; check its gene names")
    if unknown:
        warn(
            f"{len(unknown):,} of the content's families, such as {excerpt(unknown[0])}, "
            "are in none of the three genomes"
        )
    check_size("the median", content.total())
    return content


def _counted(given: Content) -> Counter[str]:
    if isinstance(given, Genome):
        return given.content()
    if not hasattr(given, "items"):
        raise arguments.refusal("content", given, "a Genome, or a mapping from family to copies")
    content = Counter[str]()
    for family, copies in given.items():
        name = arguments.label("each family of the content", family)
        content[name] += arguments.integer(f"the content's copies of {excerpt(name)}", copies, 0)
    return +content


def check_size(name: str, genes: int) -> None:
    if genes > MAX_MEDIAN_GENES:
        raise InputError(
            f"{name} has {genes:,} genes, over the limit of {MAX_MEDIAN_GENES:,} for a median; "
            "use fewer chromosomes, or synteny blocks"
        )


def require_equal_content(genomes: Sequence[Genome], content: Counter[str]) -> None:
    """Refuse what the exact method cannot solve, and name the first gene that is in its way."""
    for genome in genomes:
        if genome.draft:
            problem = f"the exact method needs finished genomes, but {genome.name} is a draft"
            raise InputError(f"{problem}; use the method lk")
    named = [(genome.name, genome.content()) for genome in genomes] + [("the content", content)]
    for name, counts in named:
        for family in chain.from_iterable(other for _, other in named):
            if counts[family] != 1:
                copies = f"{counts[family]} copies" if counts[family] else "no copy"
                raise InputError(
                    "the exact method needs three genomes with the same genes, one copy of each, "
                    f"but {name} has {copies} of {excerpt(family)}; use the method lk"
                )
