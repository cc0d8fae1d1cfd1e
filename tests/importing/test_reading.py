import pytest

from dcjilp import InputError, parse_genome, read_genomes, write_genomes
from dcjilp.formats.digest import genome_digest

GREDO = "g1 1 1 1\n"


@pytest.mark.parametrize(
    ("files", "text", "names"),
    [
        (["human.dcj", "mouse.dcj"], GREDO, ["human", "mouse"]),
        (["human.dcj", "human.all"], GREDO, ["human.dcj", "human.all"]),
        (["a/genes.dcj", "b/genes.dcj"], GREDO, ["a/genes.dcj", "b/genes.dcj"]),
        (["human.dcj", "human.dcj"], GREDO, ["human", "human_2"]),
        (["a.txt", "b.txt"], ">genome\n1 |\n", ["a.txt", "b.txt"]),
        (["a.txt", "a.txt"], ">x\n1 |\n>y\n1 |\n", ["x", "y"]),
    ],
)
def test_each_genome_gets_a_name_of_its_own(tmp_path, files, text, names):
    paths = [tmp_path / file for file in files]
    for path in paths:
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
    assert [genome.name for genome in read_genomes(*paths)] == names


def test_a_name_repeated_among_files_of_several_genomes_is_refused(tmp_path):
    for name in "ab":
        (tmp_path / name).write_text(f">x\n1 |\n>{name}\n1 |\n")
    with pytest.raises(InputError, match=r"b: the genome name 'x' is in .*a too"):
        read_genomes(tmp_path / "a", tmp_path / "b")


def test_a_gz_name_is_written_compressed(tmp_path):
    genomes = [parse_genome("1 -2 | 3 )", "E. coli K-12"), parse_genome("é )", "b")]
    write_genomes(genomes, tmp_path / "out.gz")
    assert (tmp_path / "out.gz").read_bytes().startswith(b"\x1f\x8b")
    assert read_genomes(tmp_path / "out.gz") == genomes


def test_the_digest_is_of_content_alone(read):
    assert genome_digest(read("g 1 c 1\nh -2 c 1\n")[0]) == genome_digest(parse_genome("1 -2 |"))
    others = ["1 -2 |", "1 2 |", "1 -2 )", "1 | -2 |", "-2 1 |", "12 -3 |", "1 -23 |"]
    assert len({genome_digest(parse_genome(text)) for text in others}) == len(others)
