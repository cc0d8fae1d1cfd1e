"""Blocks keep the large differences between genomes, and only those."""

from dataclasses import replace
from itertools import combinations, groupby, pairwise
from random import Random

import pytest

from benchmarks.noisy import as_genomes, relatives, with_noise
from dcjilp import Chromosome, Genome
from dcjilp.distances.solve import distance
from dcjilp.importing.blocks.listing import block_rows
from dcjilp.importing.blocks.synteny import find_blocks
from dcjilp.importing.settings.block_size import block_size


def genes(first, last):
    """From `first` to `last`. Both are negative for an inverted stretch."""
    return list(range(first, last + 1))


def blocks(genomes, size=5, **options):
    return find_blocks(genomes, block_size("size", size), **options)


def distances(genomes):
    return [distance(a, b, threads=1).distance for a, b in combinations(genomes, 2)]


def apart(*orders, size=5, circular=False):
    return distances([one.genome for one in blocks(as_genomes(orders, circular), size)])


def kept(found):
    families = list(found.source.families())
    return {int(families[gene][1:]) for gene in found.genes}


def shuffled(items, seed):
    return Random(seed).sample(items, len(items))


@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize(
    ("other", "events"),
    [
        (genes(1, 10) + genes(-14, -11) + genes(15, 40), 0),
        (genes(1, 10) + genes(-15, -11) + genes(16, 40), 1),
        (genes(1, 10) + genes(15, 40), 0),
        (genes(1, 10) + genes(16, 40), 1),
        (genes(1, 10) + genes(51, 54) + genes(11, 40), 0),
        (genes(1, 10) + genes(51, 55) + genes(11, 40), 1),
        (genes(1, 10) + genes(15, 30) + genes(11, 14) + genes(31, 40), 0),
        (genes(1, 10) + genes(16, 30) + genes(11, 15) + genes(31, 40), 2),
        # Repeated and scrambled genes are not missing.
        (genes(1, 20) + genes(11, 40), 0),
        (genes(1, 10) + [-gene for gene in genes(11, 20)] + genes(21, 40), 0),
        # Small differences do not hide a large one.
        ([*genes(1, 10), -16, 99, -15, -14, 30, -12, -11, *genes(17, 29), *genes(31, 40)], 1),
    ],
)
def test_a_difference_counts_from_the_size_on(other, events, circular):
    for pair in ([genes(1, 40)], [other]), ([other], [genes(1, 40)]):
        assert apart(*pair, circular=circular) == [events]


def test_a_block_runs_across_the_origin():
    turned = genes(38, 40) + genes(1, 2)
    first, other = as_genomes([[genes(1, 40)], [[-g for g in turned[::-1]] + genes(3, 37)]], True)
    found = blocks([first, other])
    assert [len(one.genes) for one in found] == [40, 40]
    assert distances([one.genome for one in found]) == [1]


def test_a_moved_gene_is_dropped_only_where_it_is_out_of_place():
    orders = [[genes(1, 60)] for _ in range(30)]
    for at, [order] in enumerate(orders):
        order.insert(at + 20, order.pop(at))
    found = blocks(as_genomes(orders))
    assert [set(genes(1, 60)) - kept(one) for one in found] == [{at + 1} for at in range(30)]
    assert {len(one.genome) for one in found} == {1}


def test_a_genome_that_lacks_a_gene_of_a_least_block_still_has_it():
    turned = genes(1, 10) + genes(-15, -11) + genes(16, 30)
    lacking = [gene for gene in turned if gene != -13]
    assert apart([genes(1, 30)], [turned], [lacking]) == [1, 1, 0]


@pytest.mark.parametrize("scrambled", [1, 2, 4])
def test_a_scrambled_chromosome_stays(scrambled):
    second = [shuffled(genes(31, 60), at) if at < scrambled else genes(31, 60) for at in range(4)]
    found = [one.genome for one in blocks(as_genomes([[genes(1, 30), c] for c in second]))]
    assert all(len(one.chromosomes) == 2 and one.content() == found[0].content() for one in found)


def test_the_fusion_of_a_scrambled_chromosome_is_seen():
    assert apart([genes(1, 30), genes(31, 60)], [genes(1, 30) + shuffled(genes(31, 60), 1)]) == [1]


def test_a_scrap_of_genes_from_all_over_is_no_chromosome():
    whole = [genes(20 * at + 1, 20 * at + 20) for at in range(6)]
    scrap = [chromosome[9] for chromosome in whole]
    assert apart(whole, [*([g for g in c if g not in scrap] for c in whole), scrap]) == [0]


@pytest.mark.parametrize("piece", [1, 3, 7, 25])
def test_the_ends_of_contigs_contradict_nothing(piece):
    whole = genes(1, 30) + genes(-60, -31) + genes(61, 100)
    contigs = [whole[at : at + piece] for at in range(0, 100, piece)]
    contigs = [[-g for g in c[::-1]] if at % 2 else c for at, c in enumerate(contigs)]
    same, other, draft = as_genomes([[whole], [genes(1, 100)], shuffled(contigs, piece)])
    draft = replace(draft, draft=True)
    found = blocks([same, draft])
    assert [(len(one.genome), len(one.genes)) for one in found] == [(1, 100)] * 2
    assert found[1].genome.draft
    if piece > 3:
        # Both ends of the inversion lie within contigs, and the blocks still show them.
        assert distances([one.genome for one in blocks([other, draft])]) == [1]


def test_a_draft_does_not_lack_what_lies_between_its_contigs():
    whole, gapped, short = as_genomes(
        [[genes(1, 60)], [genes(1, 20), genes(41, 60)], [genes(1, 20) + genes(41, 60)]]
    )
    for draft, count in (gapped, 1), (short, 3):
        assert len(blocks([whole, replace(draft, draft=True)])[0].genome) == count


def located(name, order, lengths):
    spans, end = [], 0
    for gene in order:
        spans.append((end + 101, end := end + 100 + lengths[abs(gene)]))
    [genome] = as_genomes([[order]])
    return Genome(name, [replace(genome.chromosomes[0], name="c", spans=spans)])


def test_a_size_in_bases_goes_by_lengths_and_blocks_keep_their_coordinates():
    lengths = {1: 5000, 2: 3000, 3: 5000, 4: 200, 5: 200, 6: 200, 7: 5000}
    orders = {"a": genes(1, 7), "b": [1, -2, 3, -6, -5, -4, 7]}
    pair = [located(name, order, lengths) for name, order in orders.items()]
    [chromosome] = blocks(pair, "1kb")[1].genome.chromosomes
    assert chromosome.forward == (True, False, True)
    assert chromosome.spans == ((101, 5100), (5201, 8200), (8301, 19300))
    assert (chromosome.name, chromosome.ids) == ("c", ("g1..g1", "g2..g2", "g3..g7"))
    assert [len(blocks(pair, size)[0].genome) for size in ("800bp", "801bp", "4kb")] == [5, 3, 1]


def test_an_unbroken_circle_starts_at_its_origin():
    circles = as_genomes([[[-1, *genes(2, 9)]]] * 2, circular=True)
    assert blocks(circles)[0].genome.chromosomes[0].ids == ("g1..g9",)


def test_noise_changes_few_distances():
    random = Random(1)
    orders = relatives(20, 1500, 3, 2, random)
    found = blocks(as_genomes([with_noise(order, random) for order in orders]))
    pairs = zip(distances(as_genomes(orders)), distances([f.genome for f in found]), strict=True)
    assert sum(true == seen for true, seen in pairs) >= 0.95 * 190
    assert all(len(one.genes) > 0.9 * len(one.source) for one in found)


def test_blocks_give_genes_without_strands_a_direction():
    random = Random(2)
    orders = relatives(8, 1500, 3, 2, random)
    noisy = [[list(map(abs, c)) for c in with_noise(order, random)] for order in orders]
    found = blocks(as_genomes(noisy), stranded=False)
    assert distances([one.genome for one in found]) == distances(as_genomes(orders))


def wild(random, name, even=False):
    """A genome of any shape. An `even` one is finished, and has each gene once."""
    order = genes(1, 40)
    for _ in range(random.randrange(12)):
        i, j = sorted(random.sample(range(len(order) + 1), 2))
        part = [-gene for gene in order[i:j][::-1]]
        small = order[i : i + 4]
        changed = (
            [part] if even else [part, part, order[i + 3 : j], small + order[i:j], [*part, 50]]
        )
        order[i:j] = random.choice(changed)
    cuts = [0, *sorted(random.sample(range(1, len(order)), random.randrange(4))), len(order)]
    chromosomes = [
        Chromosome([abs(g) for g in part], [g > 0 for g in part], random.random() < 0.3)
        for part in map(order.__getitem__, map(slice, cuts, cuts[1:]))
    ]
    return Genome(name, chromosomes, draft=not even and random.random() < 0.3)


def test_blocks_of_one_gene_keep_every_distance():
    for random in map(Random, range(40)):
        genomes = [wild(random, name, even=True) for name in "abc"]
        assert distances([one.genome for one in blocks(genomes, 1)]) == distances(genomes)


def test_any_genomes_give_sound_blocks_in_any_order():
    for seed in range(60):
        random = Random(seed)
        genomes = [wild(random, name) for name in "abcde"[: random.randint(1, 5)]]
        size = random.randint(1, 8)
        found = blocks(genomes, size)
        assert [f.genome for f in blocks(genomes[::-1], size)][::-1] == [f.genome for f in found]
        homes = {}
        for one in found:
            rows = list(block_rows([one]))[1:]
            assert one.genome.content() == dict.fromkeys((row[0] for row in rows), 1), seed
            ways = {
                name: way
                for c in one.genome.chromosomes
                for name, way in zip(c.families, c.forward, strict=True)
            }
            for block, _, _, _, family, strand, _, _ in rows:
                assert homes.setdefault(family, (block, 0))[0] == block, seed
                if not one.genome.draft:
                    within = strand if ways[block] else -strand
                    assert homes[family][1] in (0, within), seed
                    homes[family] = block, within
            if not one.genome.draft:
                # Each block is in one piece, unless the origin of a circle cuts it.
                pieces = len(list(groupby(row[0] for row in rows)))
                assert pieces <= len(ways) + sum(c.circular for c in one.genome.chromosomes), seed


def disguised(genome, random, name):
    """Its chromosomes in any order, each read from either side and from any origin."""
    chromosomes = []
    for c in shuffled(genome.chromosomes, random.random()):
        at, step = random.randrange(len(c)) * c.circular, random.choice((1, -1))
        order = [*range(at, len(c)), *range(at)][::step]
        forward = [c.forward[gene] == (step > 0) for gene in order]
        chromosomes.append(Chromosome([c.families[gene] for gene in order], forward, c.circular))
    return replace(genome, name=name, chromosomes=chromosomes)


def cut_up(genome, random, chance):
    contigs = []
    for c in disguised(genome, random, "draft").chromosomes:
        cuts = [0, *(at for at in range(1, len(c)) if random.random() < chance), len(c)]
        contigs += [Chromosome(c.families[i:j], c.forward[i:j]) for i, j in pairwise(cuts)]
    return disguised(Genome("draft", contigs, draft=True), random, "draft")


def wild_run(seed):
    """Genomes, a size, and whether strands are known."""
    random = Random(seed)
    genomes, stranded = (
        [wild(random, name) for name in "abcde"[: random.randint(2, 5)]],
        seed % 4 > 0,
    )
    return random, genomes, random.randint(2 - stranded, 8), stranded


@pytest.mark.parametrize("seed", range(40))
def test_blocks_ignore_names_order_direction_and_origin(seed):
    random, genomes, size, stranded = wild_run(seed)
    turns = shuffled(range(len(genomes)), seed)
    others = [disguised(genomes[at], random, f"x{name}") for name, at in enumerate(turns)]
    found, again = (blocks(given, size, stranded=stranded) for given in (genomes, others))
    assert [kept_families(found[at]) for at in turns] == list(map(kept_families, again))
    assert distances([found[at].genome for at in turns]) == distances([f.genome for f in again])


def kept_families(found):
    families = list(found.source.families())
    return {families[gene] for gene in found.genes}


def test_the_names_of_blocks_depend_only_on_the_genes():
    for seed in range(10):
        _, genomes, size, _ = wild_run(seed)
        renamed = [
            replace(genome, name=name) for genome, name in zip(genomes, "zyxwv", strict=False)
        ]
        found, again = blocks(genomes, size), blocks(renamed[::-1], size)[::-1]
        assert [f.genome.chromosomes for f in found] == [f.genome.chromosomes for f in again]


def test_a_size_in_bases_ignores_the_direction_and_the_origin():
    for random in map(Random, range(15)):
        lengths = {gene: random.randint(100, 2000) for gene in genes(1, 40)}
        orders = [wild(random, "", even=True).chromosomes for _ in range(3)]
        circles = [
            Chromosome(sum((c.families for c in cs), ()), sum((c.forward for c in cs), ()), True)
            for cs in orders
        ]
        answers = []
        for _ in range(2):
            genomes = []
            for circle in circles:
                [c] = disguised(Genome("g", [circle]), random, "g").chromosomes
                [placed] = located("g", list(map(int, c.families)), lengths).chromosomes
                c = replace(c, spans=placed.spans, length=placed.spans[-1][1])
                genomes.append(Genome("g", [c]))
            answers.append(list(map(kept_families, blocks(genomes, "5kb"))))
        assert answers[0] == answers[1]


@pytest.mark.parametrize("seed", range(60))
def test_a_draft_is_at_0_from_the_genome_that_it_was_cut_from(seed):
    random, genomes, size, stranded = wild_run(seed)
    draft = cut_up(genomes[0], random, random.choice((0.05, 0.15, 0.4)))
    source, *_, draft = (f.genome for f in blocks([*genomes, draft], size, stranded=stranded))
    if len(source):
        assert len(draft) and distances([source, draft]) == [0]


def test_a_draft_with_no_run_in_place_keeps_its_blocks():
    scrambled = shuffled(genes(1, 30), 1)
    pieces = [scrambled[at : at + 6] for at in range(0, 30, 6)]
    *whole, draft = as_genomes([[genes(1, 30)]] * 3 + [[scrambled], pieces])
    assert {len(f.genome) for f in blocks([*whole, replace(draft, draft=True)])} == {1}


@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize("stray", genes(11, 20))
def test_a_scrambled_block_lies_where_most_of_its_genes_do(stray, circular):
    # The second genome makes a block of 11 to 20. In the third, one of them lies beside 31.
    inverted = genes(1, 10) + genes(-20, -11) + genes(21, 30) + genes(-40, -31) + genes(41, 50)
    scrambled = [gene for gene in (12, 19, 14, 17, 11, 15, 20, 13, 18, 16) if gene != stray]
    third = genes(1, 10) + scrambled + genes(21, 30) + [stray] + genes(31, 50)
    assert apart([genes(1, 50)], [inverted], [third], circular=circular)[:2] == [2, 0]


def test_a_scrambled_block_points_as_most_of_its_genes_do():
    inverted = genes(1, 10) + genes(-17, -11) + genes(18, 30)
    noisy = [*genes(1, 10), 17, 12, -15, -14, 11, 16, 13, *genes(18, 30)]
    assert apart([genes(1, 30)], [inverted], [noisy])[:2] == [1, 0]


def test_the_last_gene_of_a_run_does_not_stand_for_the_next_block():
    # 11 still follows 10, but the rest of its block is scrambled on the other chromosome.
    first = [genes(1, 20), genes(21, 40)]
    second = [genes(1, 10) + genes(-20, -11), genes(21, 40)]
    third = [genes(1, 11), [*genes(21, 40), 12, 19, 14, 17, 15, 20, 13, 18, 16]]
    found = blocks(as_genomes([first, second, third]))[2]
    assert list(map(len, found.genome.chromosomes)) == [1, 2]


def test_a_genome_with_no_block_costs_the_others_none():
    twice = [genes(1, 30), genes(1, 30)]
    inverted = genes(1, 10) + genes(-20, -11) + genes(21, 30)
    assert [len(f.genome) for f in blocks(as_genomes([[genes(1, 30)], [inverted], twice]))] == [
        3,
        3,
        0,
    ]
