"""Checking a stored result of any kind."""

from collections.abc import Iterator, Sequence

from dcjilp.common.messages import listed
from dcjilp.genomes.genome import Genome
from dcjilp.verification import pairing
from dcjilp.verification.ancestors import check_ancestors
from dcjilp.verification.claims import find_inputs
from dcjilp.verification.distance import check_distance
from dcjilp.verification.median import check_median
from dcjilp.verification.stored import Stored

# For each kind of result, how many inputs it has if that is fixed, and what checks the rest.
_KINDS = {
    "distance": (2, check_distance),
    "median": (3, check_median),
    "ancestors": (None, check_ancestors),
}


def check(stored: Stored, inputs: Sequence[Genome]) -> Iterator[str]:
    """Yield what is confirmed, a line at a time, and raise Rejected at the first false claim."""
    model = stored.value("model", str)
    if model not in pairing.MODELS:
        raise stored.malformed("model")
    count, check_rest = _KINDS[stored.kind]
    genomes = find_inputs(stored, inputs, count)
    which = ", ".join(genome.name for genome in genomes) if count else f"{len(genomes):,} genomes"
    yield f"the inputs are those of the result: {which}"
    if drafts := [genome.name for genome in genomes if genome.draft]:
        yield f"these are drafts, whose breaks cost nothing: {listed(drafts)}"
    yield from check_rest(stored, genomes, model)
