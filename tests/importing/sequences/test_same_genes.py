"""What changes no gene's place is no event, and what does still is."""

from random import Random

import pytest

from benchmarks.assemblies import Species
from dcjilp import distance, read_genomes
from dcjilp.importing.sequences import calling, prodigal
from dcjilp.importing.sequences.catalogue import Catalogue
from dcjilp.importing.sequences.dna import Call, Molecule, reverse_complement
from dcjilp.importing.sequences.same_genes import find_same_genes
from dcjilp.importing.sequences.training import model_of

SPACER = "TTAATTAATTAAGGAGGTAAAAC"
HARMS = {
    "missing base": lambda gene, at: gene[:at] + gene[at + 1 :],
    "extra base": lambda gene, at: f"{gene[:at]}C{gene[at:]}",
    "early stop": lambda gene, at: f"{gene[:at]}TAA{gene[at + 3 :]}",
    "lost start": lambda gene, at: f"CCC{gene[3:]}",
    "lost stop": lambda gene, at: f"{gene[:-3]}CAA",
}


def coding(seed, count=10):
    species = Species(seed)
    return [f"ATG{''.join(species.codons(200 + 20 * at))}TAA" for at in range(count)]


def spell(genes):
    parts = (SPACER + gene for gene in genes)
    return "".join(part if at % 3 else reverse_complement(part) for at, part in enumerate(parts))


def harmed(genes, harm, random):
    return [HARMS[harm](gene, 3 * random.randrange(5, len(gene) // 3 - 5)) for gene in genes]


def respelled(dna, random):
    at = random.randrange(len(dna))
    return random.choice([str, reverse_complement])(dna[at:] + dna[:at])


def changed(dna, share, random):
    bases = list(dna)
    for at in random.sample(range(len(dna)), int(share * len(dna))):
        bases[at] = random.choice("ACGT".replace(bases[at], ""))
    return "".join(bases)


def apart(one, other):
    return distance(one, other, threads=1).distance


@pytest.mark.parametrize("harm", HARMS)
@pytest.mark.parametrize("seed", range(3))
def test_a_broken_reading_frame_is_no_event(circles, harm, seed):
    random, genes = Random(seed), coding(seed)
    strains = [genes, harmed(genes, harm, random), harmed(genes, harm, random)]
    good, *others = circles(*(respelled(spell(strain), random) for strain in strains))
    assert [apart(good, other) for other in others] == [0, 0]
    # Without its stop, a gene may read on into the next, and both are then one.
    assert len(good) == len(genes) or harm == "lost stop"


def test_called_alone_a_frameshift_is_an_event(circles):
    genes = coding(0)
    pair = spell(genes), spell(harmed(genes, "missing base", Random(0)))
    assert apart(*circles(*pair, same_genes=False)) > 0


@pytest.mark.parametrize("seed", range(3))
def test_names_order_strand_origin_and_threads_change_no_gene(tmp_path, seed):
    random = Random(seed)
    strains = Species(seed).strains(7, 15_000, 0.05)
    strains = [dna[: (at := random.randrange(len(dna)))] + dna[at + 1 :] for dna in strains]

    def read(threads):
        order = random.sample(range(len(strains)), len(strains))
        paths = [tmp_path / f"{random.random()}.fna" for _ in order]
        for path, at in zip(paths, order, strict=True):
            path.write_text(f">c circular=true\n{respelled(strains[at], random)}\n")
        return dict(zip(order, read_genomes(*paths, threads=threads), strict=True))

    one, other = read(1), read(3)
    assert [apart(one[at], other[at]) for at in one] == [0] * len(strains)


@pytest.mark.parametrize("seed", range(4))
def test_the_larger_part_of_a_cut_gene_stands_for_it(circles, seed):
    genes, [transposase] = coding(seed), coding(99, 1)
    dna = spell(genes)
    a, b = (dna.index(genes[at]) + len(genes[at]) // 4 for at in (2, 7))
    inserted = f"{dna[:a]}{SPACER}{transposase}{SPACER}{dna[a:]}"
    inverted = dna[:a] + reverse_complement(dna[a:b]) + dna[b:]
    assert apart(*circles(dna, inserted)) == apart(*circles(dna, dna[:a] + dna[b:])) == 1
    # The smaller part of a gene may be called as a gene of its own.
    assert 1 <= apart(*circles(dna, inverted)) <= 2


@pytest.mark.parametrize("seed", range(4))
def test_a_small_gene_between_known_ones_is_found(circles, seed):
    genes = coding(seed)
    small = f"{SPACER}ATG{''.join(Species(9).codons(60))}TAA"
    dna = spell(genes)
    more = dna.replace(genes[4], genes[4] + small)
    assert [len(genome) for genome in circles(dna, more)] == [10, 11]


@pytest.mark.parametrize("seed", range(4))
def test_twins_agree_however_far_a_third_genome_is(circles, seed):
    random, genes = Random(seed), coding(seed)
    far = [
        gene[:3]
        + "".join(
            Species(seed).mutated([gene[at : at + 3] for at in range(3, len(gene) - 3, 3)], 0.13)
        )
        + "TAA"
        for gene in genes
    ]
    twins = spell(genes), spell(harmed(genes, "missing base", random))
    assert apart(*circles(*twins, spell(far))[:2]) == 0


def test_a_high_identity_keeps_alleles_apart(circles):
    species = Species(1)
    genes = species.genes(6)
    pair = species.spell(genes), species.spell([(species.mutated(g, 0.08), s) for g, s in genes])
    assert apart(*circles(*pair)) == 0
    one, other = circles(*pair, identity=0.97)
    assert set(one.families()).isdisjoint(other.families())


def test_a_draft_has_each_gene_that_its_breaks_cut_once(tmp_path):
    genes = coding(1)
    dna = spell(genes)
    a, b = dna.index(genes[2]) + 400, dna.index(genes[7]) + 600
    (tmp_path / "whole").write_text(f">c circular=true\n{dna}\n")
    (tmp_path / "draft").write_text(
        f">a\n{dna[a:b]}\n>b\n{reverse_complement(dna[b:] + dna[:a])}\n"
    )
    whole, draft = read_genomes(tmp_path / "whole", tmp_path / "draft", draft="draft")
    assert whole.content() == draft.content() and len(whole) == len(genes)


def test_the_stub_of_a_gene_on_a_contig_is_no_gene():
    [gene] = coding(1, 1)
    whole, stub = Molecule(gene, circular=False), Molecule(gene[400:] + SPACER, circular=False)
    calls = {whole: [Call(0, len(gene), True, "WHOLE")], stub: [Call(20, 206, True, "PART")]}

    def call(unseen):
        return {molecule: calls[molecule] for genome in unseen.values() for molecule in genome}

    assert find_same_genes([[whole], [stub]], {}, call, 0.6) == {whole: calls[whole], stub: []}


def test_a_repeat_that_once_reads_on_into_a_gene_keeps_its_own_family(circles):
    *genes, transposase = coding(2)
    fused = transposase[:-3] + genes[0]
    [genome] = circles(
        spell([transposase, *genes[1:5], transposase, fused, *genes[5:], transposase])
    )
    [chromosome] = genome.chromosomes
    [(family, copies)] = genome.content().most_common(1)
    spans = [
        span for f, span in zip(chromosome.families, chromosome.spans, strict=True) if f == family
    ]
    assert copies == 4 and {end - start + 1 for start, end in spans} == {len(transposase)}


def test_dna_that_was_seen_is_not_called_again(circles, monkeypatch):
    stretches = []

    def calls_in(molecule, stretch, model, real=calling.calls_in):
        stretches.append(stretch[1] - stretch[0])
        return real(molecule, stretch, model)

    monkeypatch.setattr(calling, "calls_in", calls_in)
    strains = Species(3).strains(30, 20_000)
    circles(*strains)
    assert sum(stretches) < sum(map(len, strains)) / 4


def test_a_gene_that_runs_off_a_contig_does_not_have_it_all_read(monkeypatch):
    read = []

    def find(dna, *rest, real=prodigal._find, **more):
        read.append(len(dna))
        return real(dna, *rest, **more)

    monkeypatch.setattr(prodigal, "_find", find)
    molecule = Molecule(SPACER.join(coding(1))[200:], circular=False)
    assert prodigal.calls_in(molecule, (0, 400), model_of([molecule])) == []
    assert sum(read) < 1000


@pytest.mark.parametrize("circular", [True, False])
@pytest.mark.parametrize("seed", range(10))
def test_the_catalogue_finds_every_planted_copy_and_no_other(seed, circular):
    random, genes = Random(seed), coding(seed)
    catalogue = Catalogue()
    for some in (genes[:3], [], genes[3:]):
        catalogue.add((gene, str(genes.index(gene))) for gene in some)
    dna, planted = "", []
    for at in random.choices(range(len(genes)), k=12):
        copy = changed(harmed([genes[at]], "missing base", random)[0], 0.06, random)
        forward = random.random() < 0.5
        planted.append((len(dna), len(dna) + len(copy), forward, str(at)))
        dna += copy if forward else reverse_complement(copy)
        dna += changed(genes[at], 0.2, random)
    turn = 300 * circular
    molecule = Molecule(
        SPACER * (not circular) + dna[turn:] + dna[:turn] + SPACER * (not circular), circular
    )
    shift = turn if circular else -len(SPACER)
    found = [m.call for m in catalogue.matches(molecule) if m.is_within(0.1)]
    found = sorted(found, key=lambda call: (call.start + shift + 1) % len(dna))
    assert [call[2:] for call in found] == [gene[2:] for gene in planted]
    for call, (start, end, *_) in zip(found, planted, strict=True):
        assert (call.start + shift - start + 1) % len(dna) <= 2 and abs(
            call.bases - end + start
        ) <= 1
