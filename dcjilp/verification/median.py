"""Checking each claim of a stored median."""

from collections.abc import Iterator, Sequence
from itertools import chain

from dcjilp.genome import Genome
from dcjilp.verification import claims
from dcjilp.verification.claims import Rejected
from dcjilp.verification.stored import Stored


def check_median(stored: Stored, genomes: Sequence[Genome], model: str) -> Iterator[str]:
    median = claims.read_genome(stored.part("median"), "the median")
    if stored.part("options").value("content", str) == "median":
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
