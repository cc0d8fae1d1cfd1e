"""Which names are one gene, and which annotations have no homology to go by."""

import json
from pathlib import Path
from random import Random

import pytest

from dcjilp import InputError, distance, read_genomes
from tests.importing.annotations.samples import genbank, gff, spelled

MITO = [*(f"nad{n}" for n in "123456"), "nad4L", "cox1", "cox2", "cox3", "cob", "atp6", "atp8"]
NAMES = [f"gen{letter}" for letter in "ABCDEFGHIJKL"]
MANY = [f"x{a}{b}{c}" for a in "abcdefgh" for b in "abcdefgh" for c in "abcdefgh"]


def genes(names, sequence="c", strands="+"):
    return gff(
        *(
            f"{sequence} gene {at}001 {at}900 {strands[at % len(strands)]} Name={name}"
            for at, name in enumerate(names, 1)
        )
    )


@pytest.mark.parametrize(
    ("one", "other", "option"),
    [
        (genes(["tuf_1", *NAMES, "tuf_2"]), genes(["tuf_2", *NAMES, "tuf_1"]), "merge_copies"),
        (genes(["a.1", *NAMES, "a.2"]), genes(["a", *NAMES, "a"]), "merge_copies"),
        (genes(NAMES) + genes(f"{name}x" for name in NAMES), genes(NAMES), "merge_isoforms"),
        (genes(sorted(NAMES * 3)), genes(NAMES), "collapse_tandem"),
        (genes(map(str.upper, NAMES)), genes(NAMES), "ignore_case"),
        (
            genes([*MITO[:4], "trnL1", *MITO[4:], "trnL2"]),
            genes([*MITO[:4], "trnL2", *MITO[4:], "trnL1"]),
            "merge_copies",
        ),
        (
            ">x\n" + " ".join([*MITO, "trnS(UCN)", "D-loop", "trnS(AGN)"]),
            ">y\n" + " ".join(["trnS", "S*", "ND1", *MITO[1:7], "COI", *MITO[8:]]),
            "organelle_lists",
        ),
    ],
    ids=range(7),
)
@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
def test_equal_genomes_are_at_0_unless_the_decision_is_overridden(read, one, other, option):
    genomes = read(one, other)
    assert distance(*genomes).distance == 0 and genomes[0].reading[option] is True
    assert distance(*read(one, other, **{option: False})).distance > 0
    assert distance(*read(one, other, as_written=True)).distance > 0


def test_a_gene_that_spans_many_others_leaves_both_genomes(read):
    circle = gff("c region 1 20000 + Is_circular=true")
    texts = circle + genes(NAMES) + gff("c gene 1 15000 + Name=z"), circle + genes(["z", *NAMES])
    assert distance(*read(*texts)).distance == 0 < distance(*read(*texts, sprawling=True)).distance


@pytest.mark.parametrize(
    ("one", "other", "cause"),
    [
        (genes(["ORF?", "x"] * 8), genes(NAMES), "8 genes of x are all named"),
        (
            genes(["a", *["hypothetical protein"] * 3]),
            genes(NAMES),
            "3 of the 4 genes of x have no",
        ),
        (genes(["-"] * 3), genes(NAMES), "no gene of x has a name"),
        (genes(f"X_{n}" for n in range(9)), genes(f"Y_{n}" for n in range(9)), "just numbered"),
        (*(genes((f"g{n}" for n in range(20)), strands=s) for s in ("+-", "++-")), "just numbered"),
        (*(genes(f"g{n}.t1" for n in range(size)) for size in (20, 21)), "just numbered"),
        ("".join(genes([name], name) for name in NAMES), genes(NAMES), "12 of its 12 genes are"),
        (genes(MANY), genes(MANY, strands="+-++--"), "512 genes are on one strand"),
        (genes(MANY), genes(MANY[:50] + MANY[:49:-1]), "512 genes are on one strand"),
        (genes([*MITO, *"pqrstu"]), genes([*MITO, *(f"trn{x}" for x in "ACDEFG")]), "6 names of x"),
    ],
    ids=range(10),
)
@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
def test_what_cannot_be_told_is_refused_unless_taken_as_written(read, one, other, cause):
    with pytest.raises(InputError, match=f"x: .*{cause}.*; "):
        read(one, other)
    assert len(read(one, other, as_written=True)) == 2


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        genes(NAMES),
        genes((f"orf_{number}" for number in range(1, 20)), strands="+-"),
        genes(["KRTAP4-1", "KRTAP4-2", "MIR9-1", "MIR9-2", *NAMES]),
        genes(["Cad", "cad", *NAMES]),
        genes(MANY),
        gff("c region 1 20000 + Is_circular=true") + genes(map(str.upper, MITO)),
        genbank("tRNA 1..70 product=tRNA-Leu", "gene 100..900 gene=ND1", "tRNA 950..999 gene=trnL"),
    ],
    ids=range(7),
)
def test_clean_files_need_no_decision(read, text):
    one, other = read(text, text.replace("X1.1", "X2.1"))
    assert spelled(one) == spelled(other) and not one.reading


def test_blocks_that_a_reference_numbers_are_homologous(read):
    numbers = [f"b{n}" for n in range(20)]
    assert distance(*read(genes(numbers), genes(numbers, strands="++++-"))).distance == 4


@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
@pytest.mark.parametrize("named", [0, 10])
def test_nameless_genes_go_by_their_proteins(read, named):
    proteins = ["M" + "".join(Random(n).choices("ACDEFGHIKLNPQRSTVWY", k=60)) for n in range(20)]

    def record(order):
        return genbank(
            *(
                f"CDS {at}001..{at}183 {f'gene={NAMES[n]}|' * (n < named) if n < 12 else ''}"
                f"translation={proteins[n]}"
                for at, n in enumerate(order, 1)
            ),
            organism="unknown",
        )

    texts = record(range(20)), record([*range(15), *range(17, 20)])
    assert distance(*read(*texts)).distance == 1 and read(*texts)[0].reading["cluster"]
    if named:
        assert distance(*read(*texts, cluster=False)).distance == 0


def test_whole_organelles_in_one_file_are_genomes_and_circles(read):
    orders = map(spelled, read(genes(MITO) + genes(MITO[::-1], "d")))
    assert list(orders) == [" ".join([*MITO, ")"]), " ".join([*MITO[::-1], ")"])]


def test_types_apply_to_a_list_of_genes(read):
    [genome] = read(">x\n" + " ".join([*MITO, "L1", "12S"]), types="tRNA,rRNA")
    assert spelled(genome) == "trnL1 rrnS )"


def test_the_urchins_are_equal_and_one_inversion_from_a_sea_star(shared):
    genomes = {g.name: g for g in read_genomes(shared / "data/mitogenomes/echinoderms.txt")}
    urchins = [g for name, g in genomes.items() if name.startswith("Strongylocentrotus")]
    assert [distance(urchins[0], other).distance for other in urchins] == [0, 0, 0]
    assert {distance(one, genomes["Patiria_pectinifera"]).distance for one in urchins} == {1}


def test_a_result_keeps_what_a_reader_decided_and_it_can_be_overridden():
    folder = Path(__file__).parents[2] / "cases/pirate-fission-cell"
    files, table = sorted(folder.glob("*.gff")), folder / "PIRATE.gene_families.tsv"
    stored = json.loads(distance(*read_genomes(*files, families=table)).to_json())
    assert stored["distance"] == 0
    assert [line.split(" (")[0] for line in stored["decisions"]] == [
        "PIRATE.gene_families.tsv: the pieces of a split gene are one gene"
    ]
    apart = read_genomes(*files, families=table, collapse_tandem=False)
    assert [len(genome) - 1 for genome in apart] == stored["genes"]
