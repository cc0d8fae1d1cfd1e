"""How often each decision is made in vain, or missed, on real genomes and on altered ones."""

import logging
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.bench import Bench
from benchmarks.drafts import cut
from dcjilp import Chromosome, Genome, InputError, InputWarning, read_genomes
from dcjilp.genomes.genome import thinned

# Bases from one gene to the next, as BED needs places and gene orders have none.
BACTERIUM, YEAST, ANIMAL = 1000, 2000, 50_000
REFUSED = "a refusal"
# The options whose values are decisions, as the report names them.
DECISIONS = {
    "draft": "drafts",
    "unplaced": "unplaced scaffolds",
    "exclude_chromosomes": "haplotypes",
    "circular": "circles",
    "align_isomers": "isomers",
    "organelle_lists": "lists of genes",
    "ignore_case": "letter case",
    "merge_copies": "numbered copies",
    "merge_isoforms": "isoforms",
    "collapse_tandem": "rows of exons",
    "sprawling": "sprawling genes",
    "records": "several genomes",
    "cluster": "families from proteins",
    REFUSED: "refusals",
}


class Trial(NamedTuple):
    """Files that call for the `due` decisions, may have the `harmless` ones, and need no other."""

    kind: str
    files: Sequence[Path | str]
    due: tuple[str, ...] = ()
    harmless: tuple[str, ...] = ()


def bed(genome: Genome, step: int, name: str = "chr{}", rows: Sequence[str] = ("{}",)) -> str:
    """With new names for the sequences and, from each of `rows`, one for each gene."""
    return "".join(
        f"{c.name or name.format(number)}\t{at * step}\t{at * step + 900}\t"
        f"{row.format(f'x{family}x')}\t0\t{'-+'[forward]}\n"
        for number, c in enumerate(genome.chromosomes, 1)
        for at, (family, forward) in enumerate(zip(c.families, c.forward, strict=True))
        for row in rows
    )


def bare(genome: Genome, *more: Chromosome) -> Genome:
    return Genome("", [*(Chromosome(c.families, c.forward) for c in genome.chromosomes), *more])


def rotated(genome: Genome, random: Random) -> Genome:
    [c] = genome.chromosomes
    at = random.randrange(1, max(len(c), 2))
    return Genome(
        "", [Chromosome(*(column[at:] + column[:at] for column in (c.families, c.forward)))]
    )


def scattered(genome: Genome, random: Random) -> Genome:
    """With 20 of its genes on scaffolds of their own."""
    loose, families = set(random.sample(range(len(genome)), 20)), list(genome.families())
    rest = thinned(genome, (at not in loose for at in range(len(genome))))
    return bare(rest, *(Chromosome([families[at]], [True]) for at in loose))


def eukaryotes(bench: Bench, random: Random) -> Iterator[Trial]:
    sets = {
        "trees/ygob/genomes.unimog": YEAST,
        "polyploids/eudicots/genomes.unimog": ANIMAL,
        "backbones/lepidoptera/*.gz": ANIMAL,
        "vertebrates/chicken_human/*": ANIMAL,
        "gredo/*.all": ANIMAL,
    }
    for pattern, step in sets.items():
        # Five of the yeasts are in scaffolds, and some others have a stray one.
        genomes = read_genomes(*bench.data_files(pattern), as_written=True, min_genes=12)
        whole = [bare(genome) for genome in genomes if len(genome.chromosomes) < 45][:6]
        for one, other in pairwise(whole):
            beside, pieces = bed(other, step), len(one.chromosomes)
            for name in "chr{}", "ptg{:06}l", "scaffold_{}":
                yield Trial("finished eukaryotes", [bed(one, step, name), beside])
            for times in 2, 3, 5, 20:
                for name in "contig_{}", "s{}":
                    text = bed(cut(one, times * pieces, times, True), step, name)
                    kind = f"eukaryotes cut into {times} times their chromosomes"
                    yield Trial(kind, [text, beside], ("draft",), ("unplaced",))
            for name in "scaffold_{}", "s{}":
                text = bed(scattered(one, random), step, name)
                yield Trial("eukaryotes with scaffolds", [text, beside], ("unplaced",))
            copy = replace(one.chromosomes[0], name="chr1_alt")
            numbered = (
                bare(thinned(g, g.families(), (str(n) for n, _ in enumerate(g.families()))))
                for g in (one, other)
            )
            for due, files in {
                "exclude_chromosomes": [bed(bare(one, copy), step), beside],
                "ignore_case": [bed(one, step).replace("x", "X"), beside],
                "merge_isoforms": [bed(one, step, rows=("{}", "{}b")), beside],
                REFUSED: [bed(genome, step) for genome in numbered],
            }.items():
                yield Trial("eukaryotes with altered rows", files, (due,))


def prokaryotes(bench: Bench, random: Random) -> Iterator[Trial]:
    files = bench.data_files("drafts/saureus/[CJNU]*")
    for one, other in pairwise(map(bare, read_genomes(*files))):
        beside = bed(other, BACTERIUM, "ptg{:06}l")
        # The strains start at one gene, so as circles they would have the same distance.
        yield Trial(
            "finished bacteria", [bed(one, BACTERIUM, "NODE_{}"), beside], (), ("circular",)
        )
        yield Trial(
            "rotated bacteria", [bed(rotated(one, random), BACTERIUM), beside], ("circular",)
        )
        for pieces in 2, 3, 5, 20, 100:
            text = bed(cut(one, pieces, pieces, True), BACTERIUM, "s{}")
            yield Trial("bacteria cut into 2 to 100", [text, beside], ("draft",), ("circular",))
    plasmids = {g.name: bare(g) for g in read_genomes(*bench.data_files("typing/fasta/*"))}
    [pairs] = bench.data_files("typing/pling_pairs.tsv")
    for one, other, *_ in map(str.split, pairs.read_text().splitlines()[1:]):
        texts = [bed(rotated(plasmids[name], random), BACTERIUM) for name in (one, other)]
        yield Trial("close plasmids, rotated", texts, ("circular",))
    isolates = defaultdict(list)
    for name, genome in plasmids.items():
        isolates[name.partition("_")[0]] += genome.chromosomes
    texts = [bed(Genome("", own), BACTERIUM, "contig_{}") for own in isolates.values() if own[2:]]
    for two in pairwise(texts):
        yield Trial("isolates' plasmids, named as contigs", two, (), ("circular",))


def as_they_are(bench: Bench, random: Random) -> Iterator[Trial]:
    for pattern, due in {
        "drafts/ecoli/[Mm]*": ("draft", "circular"),
        "drafts/saureus/[RN][NC]*": ("draft", "circular"),
        "drafts/saureus/[Uu]*": ("draft", "circular"),
        "assemblies/*": ("circular",),
        "events/spyogenes_blocks*": ("circular",),
        "events/melanogaster*": ("unplaced",),
        "backbones/lepidoptera/*.gz": ("unplaced",),
        "backbones/apes/*.gz": ("unplaced",),
        "trees/ygob/genomes.unimog": ("draft", "unplaced"),
        "plastomes/geraniales/*": ("align_isomers",),
        "plastomes/textbook/*": ("align_isomers",),
        "plastomes/irregular/[BN]*": ("align_isomers", "circular"),
        "mitogenomes/*.txt": ("organelle_lists", "circular"),
        "linkage/flies/*.gz": (),
        "gredo/*.all": (),
    }.items():
        yield Trial("real files", bench.data_files(pattern), due)


SOURCES: tuple[Callable[[Bench, Random], Iterator[Trial]], ...] = (
    eukaryotes,
    prokaryotes,
    as_they_are,
)


def made(bench: Bench, trial: Trial) -> set[str]:
    files = [
        bench.folder / f"{at}.bed" if isinstance(f, str) else f for at, f in enumerate(trial.files)
    ]
    for file, text in zip(files, trial.files, strict=True):
        if isinstance(text, str):
            file.write_text(text)
    try:
        return DECISIONS.keys() & (read_genomes(*files, literal=False)[0].reading or {})
    except InputError:
        return {REFUSED}


def run(bench: Bench) -> None:
    logging.getLogger("dcjilp").disabled = True
    warnings.simplefilter("ignore", InputWarning)
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for source in filter(lambda source: bench.wants(source.__name__), SOURCES):
        for trial in source(bench, Random(1)):
            found = made(bench, trial)
            for option in DECISIONS.keys() - set(trial.harmless):
                wrong = (option in found) != (option in trial.due)
                due, fault = ("due", "missed") if option in trial.due else ("not due", "in vain")
                counts[option].update({due: 1, fault: wrong})
                if wrong:
                    bench.record(decision=DECISIONS[option], fault=fault, input=trial.kind)
    columns = "due", "missed", "not due", "in vain"
    bench.table(
        [{"decision": DECISIONS[o], **{c: counts[o][c] for c in columns}} for o in DECISIONS]
    )
    faults = Counter(tuple(row.values()) for row in bench.rows)
    bench.table(
        [
            dict(zip(("decision", "fault", "input", "times"), (*k, n), strict=True))
            for k, n in faults.items()
        ]
    )
