"""Checking each claim of a stored median."""

from collections.abc import Iterator, Sequence
from itertools import chain

from dcjilp.genomes.genome import Genome
from dcjilp.verification import claims
from dcjilp.verification.chimeras import check_no_chimeras
from dcjilp.verification.claims import Rejected
from dcjilp.verification.stored import Stored

_STOPS = ("bound", "stalled", "restarts", "time", "interrupt")


def check_median(stored: Stored, genomes: Sequence[Genome], model: str) -> Iterator[str]:
    median = claims.read_genome(stored.part("median"), "the median")
    if (origin := stored.part("options").value("content", str)) not in ("median", "given"):
        raise stored.malformed("content")
    if origin == "median":
        counts, content = [genome.content() for genome in genomes], median.content()
        for family in chain(content, *counts):
            if content[family] != (wanted := sorted(count[family] for count in counts)[1]):
                raise Rejected(f"median: it has {content[family]} of {family}, and needs {wanted}")
        yield "the median has the median number of copies of each family"
    if "shape" in stored.fields:
        yield from claims.check_shape(stored, [median], genomes)
    distances, score = stored.values("distances", int, 3), stored.value("score", int)
    for genome, witness, stated in zip(
        genomes, stored.parts("witnesses", 3), distances, strict=True
    ):
        claims.check_pairing(witness, (median, genome), model, stated)
    yield f"the three pairings obey the {model} model"
    if sum(distances) != score:
        raise Rejected(
            f"score: the result states {score}, but its distances sum to {sum(distances)}"
        )
    yield f"the pairings give the score {' + '.join(map(str, distances))} = {score}"
    claims.check_bound(stored, score)
    lowers = stored.values("distance_lower_bounds", int, 3)
    proved = stored.values("distances_optimal", bool, 3)
    for genome, lower, distance, optimal in zip(genomes, lowers, distances, proved, strict=True):
        claims.check_interval(lower, distance, optimal, f"lower bound to {genome.name}")
    _check_search(stored)
    yield from check_no_chimeras(stored, [median], genomes)


def _check_search(stored: Stored) -> None:
    """The account of the search leaves no witness, but it can contradict the rest."""
    search, lower = stored.part("search"), stored.value("lower_bound", int)
    if (stopped := search.value("stopped", str)) not in _STOPS:
        raise stored.malformed("stopped")
    if stored.value("interrupted", bool) != (stopped == "interrupt"):
        raise Rejected(f"search: 'interrupted' contradicts its cause for stopping, {stopped!r}")
    if stopped == "bound" and not stored.value("optimal", bool):
        raise Rejected("search: it is said to have reached the bound, but the score is above it")
    for key in ("start_score", "descent_score"):
        if search.fields.get(key) is not None and (score := search.value(key, int)) < lower:
            raise Rejected(f"lower bound: {lower} is more than {score}, which is the {key}")
    for key in ("shrunk", "restarts"):
        if search.value(key, int) < 0:
            raise stored.malformed(key)
