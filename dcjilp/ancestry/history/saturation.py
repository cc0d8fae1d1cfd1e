"""The warning that branches are too long for the search."""

from collections import defaultdict
from collections.abc import Sequence

from dcjilp.common.messages import listed, warn
from dcjilp.distances.result import DistanceResult

# Up to here a minute's search finds nine tenths of the true adjacencies in simulations, and beyond
# it soon few (docs/benchmarks/ancestors.md).
MOST_EVENTS_A_GENE = 0.28
# In a smaller genome a few events exceed that rate, and the search copes with a few.
FEWEST_GENES = 100


def warn_of_long_branches(branches: Sequence[DistanceResult], ancestors: Sequence[str]) -> None:
    """Two short branches hold an ancestor in place, however long its others are."""
    rates = defaultdict(list)
    for branch in branches:
        genes = max(map(len, branch.genomes))
        for genome in branch.genomes:
            rates[genome.name].append(branch.distance / genes if genes >= FEWEST_GENES else 0)
    loose = [name for name in ancestors if sorted(rates[name])[1] > MOST_EVENTS_A_GENE]
    if loose:
        warn(
            f"the branches around {listed(loose)} have over {MOST_EVENTS_A_GENE} events a "
            "gene. In simulations a tenth of the adjacencies are then wrong, and on longer "
            "branches most: trust only the stable ones, or add closer genomes"
        )
