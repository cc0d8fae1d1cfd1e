"""Small collections whose types are known."""

from dcjilp import parse_genome


def plasmid(name, lineage, *turned, genes=20, extra=""):
    """A lineage's genes, with those at the places `turned` inverted, each by itself."""
    order = [f"{'-' * (at in turned)}{lineage}{at}" for at in range(genes)]
    return parse_genome(f"{' '.join(order)} {extra} )", name)


def hospital():
    """Ten lineages and a small plasmid that all have, two types of another, and a stranger."""
    genomes = [
        plasmid(f"{lineage}{member}", lineage, *[2 * member][:member], extra="tnpA tnpR bla")
        for lineage in "abcdefghij"
        for member in range(2)
    ]
    genomes += [plasmid(f"x{member}", "x", member) for member in (1, 3, 5)]
    genomes += [plasmid(f"far{member}", "x", 7, 9, 11, 13, 15, member) for member in (1, 17)]
    return [*genomes, parse_genome("tnpA tnpR bla rep )", "small"), plasmid("stranger", "z")]


def partition(result, column="type"):
    groups = {}
    for row in result:
        groups.setdefault(getattr(row, column), set()).add(row.genome)
    return {frozenset(group) for name, group in groups.items() if name}
