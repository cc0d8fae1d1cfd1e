"""Drafts, unplaced scaffolds and haplotypes: as the user marks them, and as they are found."""

from itertools import count, pairwise
from random import Random

import pytest

from benchmarks.assemblies import Species
from dcjilp import Chromosome, Genome, InputError, distance, import_genomes, read_genomes
from dcjilp.importing.reading import decided

PAIR = ">whole\na b c d )\n>one[1]\na b |\nc d |\n>other\na b c |\nd |\n>lone\na b c d |\n"
BIRD = [2100, 1400, 1200, 1100, 900, *range(520, 200, -20), *range(200, 30, -10), 20, 14, 9]


def genome(name, sizes, label=None, circular=False, bases=0, assumed=False):
    numbers = count()
    chromosomes = []
    for at, size in enumerate(sizes, 1):
        spans = [(bases * n + 1, bases * n + 900) for n in range(size)] if bases else None
        families = [next(numbers) for _ in range(size)]
        own = label.format(at) if label else f"s{at}"
        forward = [family % 3 > 0 for family in families]
        chromosomes.append(
            Chromosome(families, forward, circular, own, None, spans, assumed=assumed)
        )
    return Genome(name, chromosomes)


def broken(genes, pieces):
    cuts = [0, *sorted(Random(pieces).sample(range(1, genes), pieces - 1)), genes]
    return [b - a for a, b in pairwise(cuts)]


@pytest.fixture
def pair(tmp_path):
    (tmp_path / "pair").write_text(PAIR)
    return tmp_path / "pair"


@pytest.mark.parametrize(
    ("names", "marked"),
    [
        ("*", "one[1] other lone"),
        ("o*", "one[1] other"),
        ("one[1],l?ne", "one[1] lone"),
        ("whole", ""),
    ],
)
def test_names_and_wildcards(pair, names, marked):
    assert [g.name for g in read_genomes(pair, draft=names) if g.draft] == marked.split()


@pytest.mark.parametrize("name", ["othr", "Other", "other one"])
def test_an_unknown_name_gets_the_nearest(pair, name):
    with pytest.raises(InputError, match="did you mean 'other'"):
        read_genomes(pair, draft=name)


def test_circles_are_not_made_of_a_drafts_contigs(pair, tmp_path):
    genomes = read_genomes(pair, draft="*", topology="circular")
    assert [(g.draft, g.chromosomes[0].circular) for g in genomes] == [
        (False, True),
        (True, False),
        (True, False),
        (False, True),
    ]
    species = Species(1)
    contigs = "".join(f">NODE_{n}\n{species.spell(species.genes(3))}\n" for n in range(3))
    (tmp_path / "x.fa").write_text(contigs)
    [draft] = read_genomes(tmp_path / "x.fa", draft="x", topology="circular")
    assert draft.draft and [c.circular for c in draft.chromosomes] == [False] * 3


def test_a_name_may_have_a_comma_and_may_not_be_empty(read):
    text = ">a, b\n1 2 |\n>a\n1 2 |\n>c\n1 2 |\n"
    assert [genome.draft for genome in read(text, draft="c,a, b")] == [True, False, True]
    with pytest.raises(InputError, match="--draft is empty"):
        read(text, draft="")


@pytest.mark.parametrize("format", ["unimog", "table"])
def test_what_is_saved_keeps_drafts_and_finished_genomes(pair, tmp_path, format):
    import_genomes(pair, draft="other", finished="lone").write(tmp_path / "saved", format)
    saved = read_genomes(tmp_path / "saved")
    assert [g.name for g in saved if g.draft] + [g.name for g in saved if g.finished] == [
        "other",
        "lone",
    ]


def test_a_table_may_not_mix_contigs_and_chromosomes(pair, tmp_path):
    import_genomes(pair, draft="other").write(table := tmp_path / "table", "table")
    table.write_text(table.read_text().replace("2\tcontig", "2\tlinear"))
    with pytest.raises(InputError, match="write contig for them all"):
        read_genomes(table)


def test_min_genes_drops_short_sequences(pair):
    assert [len(genome) for genome in read_genomes(pair, min_genes=2)] == [4, 4, 3, 4]
    with pytest.raises(InputError, match=r"no gene of one\[1\] is left \(4 on short sequences"):
        read_genomes(pair, min_genes=3)


@pytest.mark.parametrize(
    "genomes",
    [
        [genome("x", [30] * 4, "NODE_{}_length_9"), genome("y", [120], circular=True)],
        [genome("x", [900, 700, 400], bases=1000), genome("y", [1200, 800], bases=1000)],
        [genome("x", broken(6000, 40), "ptg{}l"), genome("y", [375] * 16, "chr{}")],
        [genome("x", broken(4000, 30), "{}", bases=1000)],
        [genome("x", broken(14000, 1000))],
        [genome("x", [100] * 10), genome("y", [1000], circular=True)],
        [genome("x", broken(1000, 50)), genome("y", [200] * 5)],
        [genome("x", [20] * 50), genome("y", [1000])],
    ],
)
def test_a_draft_is_found(read, genomes):
    for options in {}, {"topology": "circular"}:
        first = read(*genomes, **options)[0]
        assert first.draft and not any(c.circular for c in first.chromosomes)
    assert not read(*genomes, finished="x")[0].draft
    assert not read(*genomes, as_written=True)[0].draft


def test_fasta_in_a_few_pieces_is_shown_a_draft_by_its_relative(read):
    species = Species(1)
    genes = species.genes(24)
    pieces = "".join(f">s{at}\n{species.spell(genes[at : at + 8])}\n" for at in (16, 0, 8))
    draft, whole = read(pieces, f">y\n{species.spell(genes)}\n")
    assert draft.draft and whole.chromosomes[0].circular and distance(draft, whole).distance == 0


def test_gene_orders_with_end_marks_are_literal_for_a_distance(read):
    text = ">x\n" + "".join(f"{n} {n + 1} |\n" for n in range(0, 20, 2))
    text += f">y\n{' '.join(map(str, range(20)))} )\n"
    literal = read(text, literal=True)
    assert distance(*literal).distance == 10 and read(text)[0].draft
    assert decided(literal) == read(text) and decided(literal)[0].reading == {"draft": ["x"]}
    assert not read(">x\n1 2 3 |\n4 5 6 |\n>y\n1 2 3 4 5 6 )\n")[0].draft


@pytest.mark.parametrize(
    "tailed",
    [
        genome("x", [900] * 9 + [1, 2, 3] * 9),
        genome("x", [900] * 9 + [3, 1, 1], "HiC_scaffold_{}"),
        genome("x", [900] * 9 + [1] * 10 + [30]),
    ],
)
def test_the_genes_of_unplaced_scaffolds_leave_every_genome(read, tailed):
    whole = genome("y", [900] * 8 + [len(tailed) - 7200])
    assert distance(*read(tailed, whole)).distance == 0
    assert list(map(len, read(tailed, whole))) == [8100, 8100]
    for override in {"finished": "x"}, {"draft": "x"}:
        assert len(read(tailed, whole, **override)[0]) == len(tailed)


def bed(**sequences):
    return "".join(
        f"{name}\t{at * 5000}\t{at * 5000 + 900}\t{gene}Z\t0\t+\n"
        for name, genes in sequences.items()
        for at, gene in enumerate(genes)
    )


@pytest.mark.parametrize(
    ("extra", "kept"),
    [
        ({"chrUn_1": "ab"}, 16),
        ({"chr1_alt": "abcdefgh"}, 16),
        ({"chr1_hap2": "abcdefgh", "chr2_hap2": "ijklmnop"}, 16),
        ({"chrY": "xyz"}, 16),
        ({"MT": "xyz"}, 16),
        ({"chr3": "xyz"}, 19),
    ],
)
def test_what_is_no_chromosome_to_compare_is_left_out(read, extra, kept):
    common = {"chr1": "abcdefgh", "chr2": "ijklmnop"}
    texts = bed(**common, **extra), bed(**common)
    assert list(map(len, read(*texts))) == [kept, 16]
    assert len(read(*texts, finished="x")[0]) == 16 + sum(map(len, extra.values()))


def test_scaffolds_with_too_many_genes_are_refused_or_left_to_blocks(read):
    texts = bed(chr1="abcdefgh", chrUn_1="ijk"), bed(chr1="abcdefghijk")
    with pytest.raises(InputError, match="over a quarter of the genes"):
        read(*texts)
    assert list(map(len, read(*texts, core=True))) == [8, 8]


@pytest.mark.parametrize(
    "genomes",
    [
        [genome("bird", BIRD), genome("opossum", [2000] * 9)],
        [genome("bird", BIRD, "{}", bases=60_000), genome("fly", [3000] * 5)],
        [genome("butterfly", [60] * 220), genome("moth", [400] * 31)],
        [genome("yeast", [100, 180, 150, 800, 300, 130, 560, 290, 220], "scaffold_{}", bases=2000)],
        [
            genome("Borrelia", [850, *range(10, 70, 5)], bases=1000),
            genome("y", [850], circular=True),
        ],
        [
            genome("plasmids", [4000, *range(2, 30)], circular=True),
            genome("y", [4000], circular=True),
        ],
        [genome("hifiasm", [500] * 23, "ptg{}l"), genome("y", [575] * 20, "chr{}")],
        [genome("plasmids", [90, 60, 40, 9], "contig_{}", bases=1000, assumed=True)],
        [genome("closed", [4000, 80, 9], "contig_{}", bases=1000)],
    ],
    ids=lambda genomes: genomes[0].name,
)
def test_finished_genomes_are_left_alone(read, genomes):
    assert not read(*genomes)[0].reading


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "files",
    [
        "gredo/*.all*",
        "trees/mammals6/genomes*",
        "polyploids/eudicots/genomes*",
        "backbones/apes/genomes*",
        "linkage/flies/*.gz",
    ],
)
def test_public_finished_genomes_are_left_alone(shared, files):
    assert not read_genomes(*(shared / "data").glob(files), literal=False)[0].reading
