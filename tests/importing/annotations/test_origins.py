"""Annotations that were carried over from one reference are matched by its ids."""

import pytest

from dcjilp import InputError, distance, read_genomes

# A gene's length follows from its number. The second genome has genes 3 to 5 inverted.
NORTH, SOUTH = [1, 2, 3, 4, 5, 6, 7, 8], [1, 2, -5, -4, -3, 6, 7, 8]
LINES = {
    "Liftoff": "Liftoff gene ID=g{n};Name=EVM.{n};extra_copy_number=0;copy_num_ID=g{n}_0",
    "Liftoff, renamed": "Liftoff gene ID=new{at};copy_num_ID=g{n}_0",
    "LiftOn": "LiftOn gene ID=g{n}_{at};extra_copy_number={at}",
    "miniprot": "miniprot mRNA ID=MP{at:06};Target=g{n} 1 90",
    "exonerate": "exonerate:protein2genome:local gene gene_id 1 ; sequence g{n} ; identity 9",
    "GeMoMa": "GeMoMa mRNA ID=R{at};ref-gene=g{n}",
    "CAT": "CAT gene ID=G{at};Name=G{at};source_gene=g{n}",
}
REFERENCE = "pred gene ID=g{n}"


def places(order):
    for at, gene in enumerate(order, 1):
        start = 100_000 * at
        yield at, abs(gene), start, start + 100 * 2 ** abs(gene), "+-"[gene < 0]


def gff(line, order):
    source, kind, attributes = line.split(maxsplit=2)
    return "".join(
        f"c\t{source}\t{kind}\t{start}\t{end}\t.\t{strand}\t.\t{attributes.format(n=n, at=at)}\n"
        for at, n, start, end, strand in places(order)
    )


def toga(name, order):
    return "".join(
        f"c\t{start}\t{end}\t{name.format(n=n)}\t1000\t{strand}\t{start}\t{end}\t0,0,200\t1\t"
        f"{end - start},\t0,\n"
        for _, n, start, end, strand in places(order)
    )


@pytest.fixture
def apart(tmp_path):
    def solve(north, south):
        (tmp_path / "north").write_text(north)
        (tmp_path / "south").write_text(south)
        genomes = read_genomes(tmp_path / "north", tmp_path / "south", topology="linear")
        return distance(*genomes).distance, *map(len, genomes)

    return solve


@pytest.mark.parametrize("program", LINES)
def test_projections_match_each_other_and_their_reference(apart, program):
    south = gff(LINES[program], SOUTH)
    assert apart(gff(LINES[program], NORTH), south) == (1, 8, 8)
    assert apart(gff(REFERENCE, NORTH), south) == (1, 8, 8)


def test_an_annotation_that_only_has_the_same_numbers_is_not_the_reference(apart):
    with pytest.raises(InputError, match="--families"):
        apart(gff("pred gene ID=g{at}", NORTH[::-1]), gff(LINES["miniprot"], SOUTH))


def test_proteins_that_land_on_one_place_are_one_gene(apart):
    isoforms = LINES["miniprot"].replace("MP", "MQ").replace("g{n}", "iso{n}")
    north = gff(LINES["miniprot"], NORTH) + gff(isoforms, NORTH)
    assert apart(north, gff(isoforms, SOUTH)) == (1, 8, 8)


@pytest.mark.parametrize(
    ("north", "south"),
    [
        ("g{n}.t1.3", "g{n}.t1.21"),
        ("g{n}.t1", "g{n}.t1.21"),
        ("ENST{n}.AB{n}.3", "ENST9{n}.AB{n}.21"),
        ("XM_{n}.1#AB{n}#3", "XM_{n}.1#AB{n}#21#paralog"),
    ],
)
def test_the_chain_is_no_part_of_a_gene_of_toga(apart, north, south):
    assert apart(toga(north, NORTH), toga(south, SOUTH)) == (1, 8, 8)


def test_a_gene_that_toga_pieced_together_lies_at_its_longest_piece(apart):
    scrap = toga("g8.-1", [1]).replace("c\t", "d\t")
    south = toga("g{n}.7", SOUTH).replace("g8.7", "g8.-1") + scrap
    assert apart(toga("g{n}.3", NORTH), south) == (1, 8, 8)
