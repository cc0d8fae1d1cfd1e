import gzip
from random import Random

import pytest
from Bio.Seq import Seq

from benchmarks.assemblies import Species
from dcjilp import InputError, InputWarning, distance, read_genomes
from dcjilp.importing.model import Annotation
from dcjilp.importing.sequences.calling import call_genes
from dcjilp.importing.sequences.dna import canonical, reverse_complement
from dcjilp.importing.sequences.fasta import Contig
from dcjilp.importing.sequences.training import leaders, model_of

PLING = {(0, 1): 21, (0, 2): 15, (1, 2): 18}


def check_invariance(circles, dna, random):
    at = random.randrange(len(dna))
    a, b = sorted(random.sample(range(len(dna)), 2))
    turned, inverted = dna[at:] + dna[:at], dna[:a] + reverse_complement(dna[a:b]) + dna[b:]
    first, *others = circles(dna, turned, reverse_complement(turned), inverted)
    rotation, mirror, inversion = (distance(first, other, threads=1).distance for other in others)
    assert (rotation, mirror) == (0, 0)
    assert inversion <= 5


@pytest.mark.parametrize("seed", range(8))
def test_rotation_and_strand_cost_nothing_and_an_inversion_little(circles, seed):
    species = Species(seed)
    check_invariance(circles, species.spell(species.genes(2 + 3 * seed)), Random(seed))


@pytest.mark.parametrize("number", range(4))
def test_the_same_on_real_plasmids(circles, shared, number):
    path = sorted(shared.glob("data/assemblies/*.fna.gz"))[number]
    dna = "".join(gzip.decompress(path.read_bytes()).decode().split("\n")[1:])
    check_invariance(circles, dna, Random(number))


def test_real_plasmids_are_as_far_apart_as_pling_finds(shared):
    genomes = read_genomes(*sorted(shared.glob("data/assemblies/*.fna.gz")))
    for (a, b), published in PLING.items():
        assert abs(distance(genomes[a], genomes[b], threads=1).distance - published) <= 4


def test_an_inversion_between_genes_costs_one(circles):
    species = Species(3)
    a, b, c = (species.spell(species.genes(5)) + "TTAATTAATTAA" * 5 for _ in range(3))
    assert distance(*circles(a + b + c, a + reverse_complement(b) + c)).distance == 1


def test_the_order_of_the_files_changes_no_gene(circles):
    strains = [*Species(1).strains(3, 20_000, 0.2), *Species(2, 3).strains(2, 20_000)]
    ahead, back = circles(*strains), circles(*strains[::-1])[::-1]
    assert [genome.chromosomes for genome in ahead] == [genome.chromosomes for genome in back]


@pytest.mark.parametrize("codons", [300, 6000])
def test_a_gene_across_the_origin_is_whole_and_its_span_points_at_it(circles, codons):
    species = Species(4)
    gene = species.codons(codons)
    dna = species.spell([(gene, True), *species.genes(5)])
    dna = dna[500:] + dna[:500]
    [genome] = circles(dna)
    [(start, end)] = [span for span in genome.chromosomes[0].spans if span[0] > span[1]]
    assert dna[start - 1 :] + dna[:end] == f"ATG{''.join(gene)}TAA"


def test_every_span_is_an_open_reading_frame_on_its_strand(circles, plasmid):
    for dna in (plasmid, reverse_complement(plasmid)):
        [chromosome] = circles(dna)[0].chromosomes
        assert len(chromosome) == 12
        for (start, end), forward in zip(chromosome.spans, chromosome.forward, strict=True):
            gene = Seq(dna[start - 1 : end])
            assert (gene if forward else gene.reverse_complement()).translate(11, cds=True)


def test_relatives_share_a_model_and_strangers_do_not():
    strains = [*Species(1, 0.4).strains(2, 50_000), *Species(2, 3).strains(2, 50_000)]
    a, b, c, d = leaders([[canonical(dna, True)] for dna in strains])
    assert a == b != c == d


def test_a_genome_that_reads_tga_as_tryptophan_is_found_out():
    species = Species(5, 0.15)
    genes = species.genes(20)
    assert model_of([canonical(species.spell(genes), True)]).translation_table == 11
    for codons, _ in genes:
        codons[20::40] = ["TGA"] * len(codons[20::40])
    assert model_of([canonical(species.spell(genes), True)]).translation_table == 4


@pytest.mark.parametrize(("title", "bases"), [("mitochondrion", 32_000), ("", 500_000)])
def test_few_genes_are_refused_in_an_organelle_or_a_chromosome(tmp_path, plasmid, title, bases):
    (path := tmp_path / "x").write_text(
        f">x circular=true {title}\n{plasmid}{'TTAA' * (bases // 4)}"
    )
    with pytest.raises(InputError, match=r"cover only .*eukaryote.*--as-written"):
        read_genomes(path)
    with pytest.warns(InputWarning, match="cover only"):
        read_genomes(path, as_written=True)


def test_a_plasmid_may_have_few_genes(circles, plasmid):
    assert len(circles(plasmid + "TTAA" * 8000)[0]) > 10


def test_a_plasmid_without_genes_is_left_empty_beside_others(plasmid):
    full, bare = (Annotation("a", "a", [Contig("c", dna=dna)]) for dna in (plasmid, "TTAA" * 99))
    call_genes([full, bare])
    assert full.genes() and not bare.genes()
