"""Which sequences are circles, and which circles have two isomers."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import compress, product

from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names
from dcjilp.genomes.topology import may_close
from dcjilp.importing.annotations.organelle import is_complete
from dcjilp.importing.decisions.decision import Decision, some
from dcjilp.importing.decisions.relatives import Relatives, ends, single_in_both
from dcjilp.importing.filters.isomers import is_plastome
from dcjilp.importing.model import PLASTID
from dcjilp.importing.run import Run
from dcjilp.importing.sequences.fasta import is_assembly
from dcjilp.importing.settings.selection import Address, spelled_out

# Opening a circle breaks the gene or block that lies there, so each end may have a piece that the
# other genome lacks, and that genome has the whole between the two ends.
_PASSED_OVER = 2
# The ends of fewer genes meet by chance, unless the other sequence has just the same blocks.
_FEWEST = 4
# Enough to find a witness among many genomes, without comparing all their pairs.
_MOST_PLACES = 50

_Signed = tuple[str, bool]


def plasmids(run: Run) -> Decision | None:
    found = []
    for item in run.inputs if run.plasmids else ():
        if isinstance(item, Genome):
            unstated = [c.assumed and not c.circular for c in item.chromosomes]
        else:
            unstated = [not s.topology_stated for s in item.sequences]
        names = zip(run.contents[item.name], unstated, strict=True)
        found += [(item.name, name) for name, is_open in names if is_open and not item.draft]
    return _closed(found, run, "plasmids with no stated topology")


def assemblies(run: Run) -> Decision | None:
    found = [
        (name, sequence.name)
        for name, annotation in run.annotations.items()
        if is_assembly(annotation)
        for sequence in annotation.sequences
        if not sequence.topology_stated
    ]
    return _closed(found, run, "finished sequences of prokaryotes")


def organelles(run: Run) -> Decision | None:
    """Also those marked linear, which is what an archive writes unless it is told otherwise."""
    found = [
        (name, sequence.name)
        for name, annotation in run.annotations.items()
        for sequence in annotation.sequences
        if sequence.organelle and not (sequence.circular and sequence.topology_stated)
        if not annotation.draft and is_complete(sequence.genes, sequence.organelle)
    ]
    return _closed(found, run, "whole genomes of organelles")


def rotations(run: Run) -> Decision | None:
    """Sequences whose ends are neighbours elsewhere, and those whose counterpart is a circle."""
    loose = {
        (genome.name, name): (genome, chromosome)
        for genome in (item.genome for item in run.subjects)
        for name, chromosome in compress(
            zip(chromosome_names(genome), genome.chromosomes, strict=True), may_close(genome)
        )
    }
    if not loose or run.options.topology:
        return None
    witnesses = _Witnesses(run.genomes, [chromosome for _, chromosome in loose.values()])
    blocks = {name for name, annotation in run.annotations.items() if annotation.has_families}
    found = {at: c for at, (g, c) in loose.items() if witnesses.close(g, c, g.name in blocks)}
    circles = [c for genome in run.genomes for c in genome.chromosomes if c.circular]
    contents = {frozenset(c.families) for c in (*circles, *found.values())}
    closed = frozenset[str]().union(*contents)
    for at, (_, c) in loose.items():
        most = len(c) >= _FEWEST and 2 * sum(map(closed.__contains__, c.families)) > len(c)
        if most or frozenset(c.families) in contents:
            found[at] = c
    why = "sequences whose ends are neighbours in another genome, or that match a circle"
    return _closed([at for at in loose if at in found], run, why)


def lines(run: Run) -> Decision | None:
    """FASTA that was taken for a circle, but ends where a relative that is marked linear does."""
    stated = [
        genome
        for genome in run.genomes
        if not genome.draft and any(not (c.circular or c.assumed) for c in genome.chromosomes)
    ]
    if not stated or run.options.topology:
        return None
    relatives, found = Relatives(stated), dict[Address, None]()
    for genome in (g for g in run.genomes if is_assembly(run.annotations.get(g.name))):
        for other in relatives.of(genome):
            shared = single_in_both(genome.content(), relatives.content(other.name))
            known = [c for c in other.chromosomes if not (c.circular or c.assumed)]
            telomeres = {_telomeres(c, shared) for c in known} - {frozenset()}
            found |= {
                (genome.name, c.name or ""): None
                for c in genome.chromosomes
                if c.circular and c.assumed and _telomeres(c, shared) in telomeres
                if (genome.name, c.name) not in run.given.circles
            }
    if not found:
        return None
    line = f"read as linear, since they end where a linear relative does: {_which(found, run)}"
    values = {"linear": spelled_out(found, run.contents)}
    return Decision(values, f"{line}; --circular NAMES closes them", anew=True)


def isomers(run: Run) -> Decision | None:
    genomes = [item.genome for item in run.subjects]
    if run.options.align_isomers is not None or not run.genomes[1:]:
        return None
    if not any(genome.organelle == PLASTID or is_plastome(genome) for genome in genomes):
        return None
    line = "either direction of a plastome's small single-copy region is taken, as a plant has both"
    return Decision({"align_isomers": True}, f"{line}; --no-align-isomers counts the difference")


def _closed(found: Iterable[Address], run: Run, why: str) -> Decision | None:
    selection = run.selection
    named = selection.circles | selection.lines
    new = {
        at: None
        for at in found
        if at not in named and at[0] not in selection.drafts and selection.keeps(at)
    }
    if not new or run.options.topology:
        return None
    line = f"read as circles, being {why}: {_which(new, run)}; --linear NAMES keeps some open"
    return Decision({"circular": spelled_out(new, run.contents)}, f"{line}, --topology linear all")


def _which(found: Iterable[Address], run: Run) -> str:
    return some(f"{g}:{name}" if len(run.contents[g]) > 1 else g for g, name in found)


def _telomeres(chromosome: Chromosome, families: set[str]) -> frozenset[_Signed]:
    row = ends(chromosome, families)
    return frozenset(row[:1] + row[-1:])


class _Witnesses:
    """Where the families lie that end an open sequence, but for the same end of others."""

    def __init__(self, genomes: Sequence[Genome], loose: Sequence[Chromosome]) -> None:
        named = {genome.name: genome for genome in genomes}
        self._content = cache(lambda name: named[name].content())
        self._places: dict[str, list[tuple[Genome, Chromosome, int]]] = defaultdict(list)
        wanted, seen = {f for c in loose for f in c.families[-1 - _PASSED_OVER :]}, set()
        for genome in genomes:
            for c in genome.chromosomes:
                for at, family in [(at, f) for at, f in enumerate(c.families) if f in wanted]:
                    around = (family, *_beyond(c, at, 1), None, *_beyond(c, at, -1))
                    if around not in seen and len(self._places[family]) < _MOST_PLACES:
                        seen.add(around)
                        self._places[family].append((genome, c, at))

    def close(self, genome: Genome, chromosome: Chromosome, of_blocks: bool) -> bool:
        """Whether another genome has the last gene right before the first."""
        families, forward = chromosome.families, chromosome.forward
        content: Counter[str] = self._content(genome.name)
        lone = len(genome.chromosomes) == 1
        for first, back in product(range(_PASSED_OVER + 1), repeat=2):
            last = len(chromosome) - 1 - back
            # Contigs end in repeats, and two copies of those may well be neighbours elsewhere.
            if first >= last or (
                not lone and content[families[first]] + content[families[last]] > 2
            ):
                continue
            pieces = *families[:first], *families[last + 1 :]
            for other, twin, at in self._places[families[last]]:
                if other is genome or any(f in self._content(other.name) for f in pieces):
                    continue
                onward = _beyond(twin, at, 1 if twin.forward[at] == forward[last] else -1)
                met = next((gene for gene in onward if gene[0] in content), None)
                if met == (families[first], forward[first]):
                    one, two = set(families), set(twin.families)
                    alike = lone or 2 * len(one & two) > max(len(one), len(two))
                    if alike if len(chromosome) >= _FEWEST else of_blocks and one == two:
                        return True
        return False


def _beyond(chromosome: Chromosome, at: int, step: int) -> Iterator[_Signed]:
    """The next genes in one direction, with their strands as seen in that direction."""
    for place in range(at + step, at + step * (_PASSED_OVER + 2), step):
        if chromosome.circular or 0 <= place < len(chromosome):
            on = place % len(chromosome)
            yield chromosome.families[on], chromosome.forward[on] == (step > 0)
