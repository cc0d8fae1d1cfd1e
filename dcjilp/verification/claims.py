"""Claims that several kinds of stored result make."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dcjilp.formats.digest import genome_digest
from dcjilp.genomes.genome import Chromosome, Genome, isomers_of
from dcjilp.verification import pairing
from dcjilp.verification.stored import Stored


class Rejected(Exception):
    """A claim is false. The message starts with what is wrong: input, pairing, distance..."""


def read_genome(stored: Stored, name: str) -> Genome:
    chromosomes = []
    for part in stored.parts("chromosomes"):
        families = tuple(part.values("families", str))
        if not families:
            raise part.malformed("families")
        forward = tuple(part.values("forward", bool, len(families)))
        chromosomes.append(Chromosome(families, forward, part.value("circular", bool)))
    return Genome(name, tuple(chromosomes))


def find_inputs(stored: Stored, inputs: Sequence[Genome], count: int | None) -> list[Genome]:
    """The result's genomes, known by their content, so that a file may be renamed.

    The result says which are drafts, so the inputs need not.
    """
    names, drafts = stored.values("genomes", str, count), stored.drafts
    by_digest: dict[str, Genome] = {}
    digests = defaultdict(list)
    for draft in set(drafts):
        for genome in (one for given in inputs for one in isomers_of(given)):
            genome = replace(genome, draft=True) if draft else genome
            by_digest[digest := genome_digest(genome)] = genome
            digests[genome.name].append(digest)
    found = []
    stated = stored.values("digests", str, len(names))
    for name, draft, digest in zip(names, drafts, stated, strict=True):
        if digest not in digests.get(name, [digest]):
            raise Rejected(f"input: {name} differs from the genome that the result was made from")
        if digest not in by_digest or by_digest[digest].draft != draft:
            raise Rejected(f"input: no genome given is {name}, by name or by content")
        found.append(
            replace(by_digest[digest], name=name) if name in digests else by_digest[digest]
        )
    return found


def check_pairing(
    witness: Stored,
    genomes: Sequence[Genome],
    model: str,
    stated: int,
    bounds: pairing.Bounds = pairing.NO_BOUNDS,
    lossy: bool = False,
) -> list[list[int]]:
    fates = [witness.values(key, int) for key in ("first", "second")]
    which = " and ".join(genome.name for genome in genomes)
    for fault in pairing.faults(genomes, fates, model, bounds, lossy):
        raise Rejected(f"pairing of {which}: {fault}")
    if (found := pairing.distance(genomes, fates)) != stated:
        raise Rejected(
            f"distance of {which}: the result states {stated}, but its pairing gives {found}"
        )
    return fates


def check_bound(stored: Stored, attained: int) -> None:
    check_interval(stored.value("lower_bound", int), attained, stored.value("optimal", bool))


def check_interval(lower: int, attained: int, optimal: bool, what: str = "lower bound") -> None:
    """The bound cannot be checked here, but it can contradict the rest."""
    if lower > attained:
        raise Rejected(f"{what}: {lower} is more than {attained}, which is attained")
    if optimal != (lower == attained):
        raise Rejected(f"{what}: 'optimal' contradicts the interval {lower} to {attained}")


def check_shape(stored: Stored, made: Sequence[Genome], inputs: Sequence[Genome]) -> Iterator[str]:
    shape = stored.value("shape", str)
    if shape == "any":
        return
    if shape not in ("linear", "circular", "inputs"):
        raise stored.malformed("shape")
    if shape == "inputs":
        if not (finished := [genome for genome in inputs if not genome.draft]):
            raise Rejected("shape: 'inputs' follows the finished genomes, and there is none")
        most = max(map(_circles, finished))
        one_circle = all(len(genome.chromosomes) == _circles(genome) == 1 for genome in finished)
    else:
        most = one_circle = shape == "circular"
    for genome in made:
        circles = _circles(genome)
        linear = len(genome.chromosomes) - circles
        if circles > most or (one_circle and linear):
            has = f"{linear:,} linear and {circles:,} circular chromosomes"
            raise Rejected(f"shape: {genome.name} has {has}, which {shape!r} does not allow")
    yield f"the chromosomes have the shape {shape!r}"


def _circles(genome: Genome) -> int:
    return sum(chromosome.circular for chromosome in genome.chromosomes)
