"""Which formulation a solver is given."""

from contextlib import suppress

from dcjilp import _core
from dcjilp.distances.formulations.choices import Choices, count_pairs
from dcjilp.distances.formulations.compact import add_compact
from dcjilp.distances.formulations.linear import Program, StoppedError, TooLargeError
from dcjilp.distances.formulations.packing import add_packing

# The longest lists, before and after the native bound, on which the packing beats the compact form.
ALL_WALKS, PRUNED_WALKS = 2_000, 10_000
# At this size a solver still stays under 1 GiB, and stops promptly.
MAX_COEFFICIENTS = 400_000


def formulate(
    search: _core.Search, stop: _core.Stop, threads: int, unaided: bool
) -> Choices | None:
    """An exact program that starts from the best solution.

    None if the native bound leaves nothing to prove. Raises TooLargeError or StoppedError.
    """
    graph = search.graph
    if max(count_pairs(graph), graph.copies) > MAX_COEFFICIENTS:
        raise TooLargeError
    # Even without the root bound, the native listing leaves out the walks that cannot pay.
    walks = None if unaided else search.walks(stop, ALL_WALKS)
    if walks is None and not unaided:
        search.bound(stop, threads)
        if search.solved:
            return None
        if stop.reached:
            raise StoppedError
        walks = search.walks(stop, PRUNED_WALKS)
    # Read after the walks, this solution is good enough for its own to be among them.
    start = search.solution().tolist()
    if walks is not None:
        with suppress(TooLargeError):
            return add_packing(Program(MAX_COEFFICIENTS, stop), graph, start, walks)
    return add_compact(Program(MAX_COEFFICIENTS, stop), graph, start)
