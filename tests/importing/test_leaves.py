import pytest

from dcjilp import Genome, InputError
from dcjilp.formats.newick import newick
from dcjilp.importing.leaves import check_genomes, fit_tree

GENOMES = [Genome(name, ()) for name in ("Homo sapiens", "mouse", "rat_6")]


def test_an_underscore_and_a_blank_are_alike():
    assert fit_tree("(Homo_sapiens,mouse,'rat 6');", GENOMES).leaves == (
        "Homo sapiens",
        "mouse",
        "rat_6",
    )


@pytest.mark.parametrize(
    "leaf, name, aliases",
    [
        ("MOUSE", "mouse", ()),
        ("a #1", "a", ()),
        ("a.fna.ref", "a", ()),
        ("'runs/a.fasta.gz'", "a", ()),
        ("Homo sapiens", "Homo.sapiens", ()),
        ("GCF_000001405.40", "GCF_000001405.40/genomic.gff", ()),
        ("GCF_000001405.40_GRCh38_protein", "GCF_000001405.40_GRCh38_genomic", ()),
        ("RS_GCF_000001405.40", "GCF_000001405.40_GRCh38_genomic", ()),
        ("Mus_musculus.GRCm39.pep.all", "Mus_musculus.GRCm39.110", ()),
        ("Mus_musculus", "Mus_musculus/run_glires_odb10/full_table.tsv", ()),
        ("k12", "Escherichia_coli", ("data/k12.gbk", "U00096.3")),
        ("U00096", "Escherichia_coli", ("data/k12.gbk", "U00096.3")),
    ],
)
def test_a_leaf_may_be_named_after_any_file_of_its_genome(leaf, name, aliases, caplog):
    genomes = [Genome(name, (), aliases=aliases), Genome("s1.1", ()), Genome("s11", ())]
    assert fit_tree(f"(s11.fa,{leaf},s1_1);", genomes).leaves == ("s11", name, "s1.1")
    assert "'s11.fa' is taken for the genome 's11', and likewise 2 others" in caplog.text


def test_pruning_keeps_the_name_of_the_last_common_ancestor():
    text = "((dog,(Homo_sapiens,(cat,(mouse:1,rat_6:1)Murinae:2)x:3)Euarchontoglires)y,fish);"
    assert (
        newick(fit_tree(text, GENOMES, True)) == "('Homo sapiens',(mouse:1,'rat_6':1)Murinae:5);\n"
    )


@pytest.mark.parametrize(
    "text, prune, message",
    [
        ("(Homo_sapiens,mouse_1,mouse_2,rat_6);", False, "'mouse_1' has no genome .* is 'mouse'"),
        ("(Homo_sapiens,mouse_1,rat_6);", True, "'mouse' has no leaf; .* leaf is 'mouse_1'"),
        ("(Homo_sapiens,mouse,rat_7);", False, "'rat_7' has no genome"),
        ("(Homo_sapiens,muose,rat_6);", True, "'mouse' has no leaf; .* leaf is 'muose'"),
        ("(Homo,mouse,rat_6);", False, "nearest genome is 'Homo sapiens'"),
        ("(Homo_sapiens,mouse,rat_6,dog,cat);", False, "'dog' has no genome .one of 2 .*--prune"),
        ("(Homo_sapiens,rat_6)mouse;", False, "'mouse' has no leaf; add it to the tree"),
    ],
)
def test_a_name_that_fits_nothing_is_named(text, prune, message):
    with pytest.raises(InputError, match=message):
        fit_tree(text, GENOMES, prune)


@pytest.mark.parametrize("genomes", [GENOMES[:2], GENOMES * 2, [*GENOMES, Genome("", ())]])
def test_three_genomes_with_names_of_their_own_are_needed(genomes):
    with pytest.raises(InputError):
        check_genomes(genomes)
