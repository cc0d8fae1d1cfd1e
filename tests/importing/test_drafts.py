"""Marking drafts, dropping scaffolds, and the warnings for those who did neither."""

import warnings
from itertools import count, pairwise
from random import Random

import pytest

from benchmarks.assemblies import Species
from dcjilp import Chromosome, Genome, InputError, import_genomes, read_genomes, write_genomes

PAIR = ">whole\na b c d )\n>one[1]\na b |\nc d |\n>other\na b c |\nd |\n>lone\na b c d |\n"
BIRD = [2100, 1400, 1200, 1100, 900, *range(520, 200, -20), *range(200, 30, -10), 20, 14, 9]


def genome(name, sizes, label=None, circular=False, bases=0):
    numbers = count()
    chromosomes = []
    for at, size in enumerate(sizes, 1):
        spans = [(bases * n + 1, bases * n + 900) for n in range(size)] if bases else None
        families = [next(numbers) for _ in range(size)]
        own = label.format(at) if label else f"s{at}"
        chromosomes.append(Chromosome(families, [True] * size, circular, own, spans=spans))
    return Genome(name, chromosomes)


def broken(genes, pieces):
    cuts = [0, *sorted(Random(pieces).sample(range(1, genes), pieces - 1)), genes]
    return [b - a for a, b in pairwise(cuts)]


@pytest.fixture
def said(tmp_path):
    def read(*genomes, **options):
        write_genomes(genomes, tmp_path / "in", "table")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            read_genomes(tmp_path / "in", **options)
        return [str(warning.message) for warning in caught]

    return read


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


@pytest.mark.parametrize("name", ["othr", "Other", "the other one"])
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


def test_a_gene_table_keeps_the_mark_and_unimog_says_that_it_cannot(pair, tmp_path):
    result, table = import_genomes(pair, draft="other"), tmp_path / "table"
    result.write(table, "table")
    assert [genome.draft for genome in read_genomes(table)] == [False, False, True, False]
    with pytest.warns(UserWarning, match=r"cannot mark drafts \(other\)"):
        result.write(tmp_path / "orders")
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
        [genome("x", [30] * 4, "NODE_{}_length_9")],
        [genome("x", [900, 700, 400], "JABCDE01000000{}.1")],
        [genome("x", broken(4000, 30), "{}", bases=1000)],
        [genome("x", broken(14000, 1000))],
        [genome("x", [100] * 10), genome("y", [1000], circular=True)],
        [genome("x", broken(1000, 50)), genome("y", [200] * 5)],
        [genome("x", [20] * 50), genome("y", [1000])],
    ],
)
def test_a_draft_gets_one_warning(said, genomes):
    [warning] = said(*genomes)
    assert warning.startswith("x (") and warning.endswith("give --draft x")
    [warning] = said(*genomes, topology="circular")
    assert "--topology circular makes a circle of each contig" in warning
    assert said(*genomes, draft="x") == said(*genomes, draft="*", topology="circular") == []


@pytest.mark.parametrize(
    "tailed",
    [genome("x", [900] * 9 + [1, 2, 3] * 9), genome("x", [900] * 9 + [3, 1, 1], "HiC_scaffold_{}")],
)
def test_a_tail_of_scaffolds_gets_one_warning(said, tailed):
    [warning] = said(tailed, genome("y", [900] * 9))
    assert warning.startswith("x (") and "--min-genes 4," in warning
    assert said(tailed, min_genes=4) == said(tailed, draft="x") == []


@pytest.mark.parametrize(
    "genomes",
    [
        [genome("bird", BIRD), genome("opossum", [2000] * 9)],
        [genome("bird", BIRD, "{}", bases=60_000), genome("fly", [3000] * 5)],
        [genome("butterfly", [60] * 220), genome("moth", [400] * 31)],
        [genome("yeast", [100, 180, 150, 800, 300, 130, 560, 290, 220], "scaffold_{}", bases=2000)],
        [
            genome("Borrelia", [850, *range(10, 70, 5)], bases=1000),
            genome("y", [900], circular=True),
        ],
        [
            genome("plasmids", [4000, *range(2, 30)], circular=True),
            genome("y", [4000], circular=True),
        ],
        [genome("closed", [4000, 80, 9], "contig_{}", bases=1000)],
    ],
    ids=lambda genomes: genomes[0].name,
)
def test_finished_genomes_stay_quiet(said, genomes):
    assert said(*genomes) == []


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "files",
    [
        "gredo/*.all*",
        "vertebrates/chicken_molerat/*",
        "trees/mammals6/genomes*",
        "backbones/lepidoptera/*.gz",
    ],
)
def test_public_finished_genomes_stay_quiet(shared, files):
    assert len(read_genomes(*(shared / "data").glob(files))) > 1
