"""How often polyploids are missed, misjudged or seen in vain, in real and simulated genomes."""

import logging
import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product
from random import Random
from typing import NamedTuple

from benchmarks.bench import Bench
from benchmarks.drafts import cut
from dcjilp import Genome, InputError, InputWarning, read_genomes, simulate
from dcjilp.ancestry.polyploids import place_duplications, star_of
from dcjilp.genomes.duplications import multiplied, parse_duplications
from dcjilp.genomes.genome import thinned
from dcjilp.genomes.tree import Tree
from dcjilp.importing.leaves import fit_tree

OUTCOMES = "right", "refused, right advice", "refused, other advice", "placed wrongly", "missed"
TREE = "(((a,b)ab,c)abc,d,e);"
TRIPLES = 40
ORDINARY = (
    "trees/mammals6/genomes.unimog",
    "trees/anopheles_x/genomes.unimog",
    "trees/spyogenes/genomes.unimog",
    "plastomes/geraniales.unimog",
    "backbones/apes/*.gz",
    "backbones/lepidoptera/*.gz",
    "linkage/flies/*.gz",
    "linkage/nematodes/*.gz",
    "linkage/brenthis/*.gz",
    "events/melanogaster*",
)


class Trial(NamedTuple):
    kind: str
    genomes: Sequence[Genome]
    tree: Tree
    wgd: Sequence[str] = ()


def star(kind: str, genomes: Sequence[Genome], *wgd: str) -> Trial:
    return Trial(kind, genomes, star_of([genome.name for genome in genomes]), wgd)


def fractionated(genome: Genome, random: Random, bias: float) -> Genome:
    """Doubled. Then most runs of 1 to 4 genes lose a copy, with this `bias` for the second."""
    lost: list[int | None] = []
    while len(lost) < len(genome):
        copy = int(random.random() < bias) if random.random() < 0.8 else None
        lost += [copy] * random.randint(1, 4)
    stays = [lost[gene] != copy for copy in (0, 1) for gene in range(len(genome))]
    return replace(thinned(multiplied(genome, 2), stays), source=None)


def real(bench: Bench, random: Random) -> Iterator[Trial]:
    for pattern in ORDINARY:
        # Some have no strands, and so are read only for blocks.
        blocks = read_genomes(*bench.data_files(pattern), literal=False, min_block=2, ploidy="*:1")
        genomes = [genome.source or genome for genome in blocks]
        yield star("real, no polyploid", genomes)
        for _ in range(TRIPLES if genomes[5:] else 0):
            yield star("real, no polyploid", random.sample(genomes, 3))
        for bias in (0.5, 0.7) if len(genomes[0]) > 500 else ():
            one, *others = random.sample(genomes, 3)
            yield star("real, one doubled", [fractionated(one, random, bias), *others], one.name)
    for folder, wgd in {
        "trees/ygob": ["postWGD"],
        "polyploids/yeast_ohnologs": ["Scerevisiae"],
        "polyploids/grasses": ["Zmays"],
        "polyploids/eudicots": ["core:3", "Buxus", "Tetracentron", "Tetracentron"],
    }.items():
        genomes = read_genomes(*bench.data_files(f"{folder}/genomes.unimog"), literal=False)
        tree = fit_tree(bench.data_files(f"{folder}/tree.nwk")[0], genomes)
        yield Trial("real polyploids", genomes, tree, wgd)
        whole = tree.duplicated(parse_duplications(wgd, tree))
        ploidy = dict(zip(whole.names, whole.ploidies, strict=True))
        triples = list(combinations(genomes, 3))
        for triple in random.sample(triples, min(len(triples), 4 * TRIPLES)):
            copies = sorted((ploidy[genome.name], genome.name) for genome in triple)
            if copies[0][0] == copies[2][0]:
                yield star("real, of equal ploidy", triple)
            elif copies[1][0] == 1:
                yield star("real polyploids", triple, copies[2][1])


def ordinary(bench: Bench, random: Random) -> Iterator[Trial]:
    for seed in range(1000):
        genes = random.choice([20, 50, 100, 200, 500, 2000])
        made = simulate(
            genes,
            theta=random.choice([0.01, 0.05, 0.2, 0.6]),
            gamma=random.choice([0, 0.05]),
            phi=(phi := random.choice([0, 0.05, 0.3])),
            segment=random.choice([1, 5 if phi > 0.1 else 20]),
            tandem=random.choice([0, 0.5]),
            families=random.choice([genes, genes, genes // 2]),
            chromosomes=random.choice([2, 4, 10]),
            translocations=random.choice([0, 0.02]),
            fusions=random.choice([0, 0.005]),
            fissions=random.choice([0, 0.005]),
            tree="(a:1,b:0.5,c:0.1);",
            by_length=True,
            seed=seed,
        )
        genomes = list(made.genomes)
        if genes > 100 and seed % 3 == 0:
            genomes[0] = cut(genomes[0], genes // 20 + len(genomes[0].chromosomes), seed, True)
        yield star("simulated, no polyploid", genomes)


def polyploid(bench: Bench, random: Random) -> Iterator[Trial]:
    kinds = {
        "one doubling": [["a"], ["ab"], ["abc"], ["a", "d"]],
        "a tripling": [["a:3"], ["ab:3"]],
        "two in a line": [["a", "a"], ["abc", "a"]],
        "sisters that doubled apart": [["a", "b"]],
    }
    for kind, choices in kinds.items():
        for wgd, genes, loss, theta in product(choices, (300, 3000), (0, 0.4, 0.7, 0.9), (1, 4)):
            made = simulate(
                genes,
                theta=theta / 400,
                translocations=theta / 1200,
                gamma=0.01,
                phi=0.01,
                chromosomes=5,
                tree=TREE,
                wgd=wgd,
                loss=loss,
                seed=random.randrange(10**6),
            )
            yield Trial(f"simulated, {kind}", made.genomes, fit_tree(TREE, made.genomes), wgd)


def outcome(trial: Trial) -> str:
    def right(values: Sequence[str]) -> bool:
        return parse_duplications(values, trial.tree) == parse_duplications(trial.wgd, trial.tree)

    try:
        placed = place_duplications(trial.genomes, trial.tree)
    except InputError as error:
        advice = re.findall(r"--wgd '?([^\s;']+)", str(error))
        return OUTCOMES[1 if right(advice) else 2]
    return OUTCOMES[0 if right(placed) else 3 if placed else 4]


def run(bench: Bench) -> None:
    logging.getLogger("dcjilp").disabled = True
    warnings.simplefilter("ignore", InputWarning)
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for source in filter(lambda source: bench.wants(source.__name__), (real, ordinary, polyploid)):
        for trial in source(bench, Random(1)):
            counts[trial.kind][found := outcome(trial)] += 1
            if found not in OUTCOMES[:2]:
                genomes = " ".join(f"{g.name}:{len(g)}" for g in trial.genomes[:5])
                bench.record(input=trial.kind, outcome=found, wgd=[*trial.wgd], genomes=genomes)
    bench.table([{"input": kind, **{o: own[o] for o in OUTCOMES}} for kind, own in counts.items()])
