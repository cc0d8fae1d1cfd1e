import pytest

from dcjilp import Genome, InputError
from dcjilp.ancestry.inputs import check_genomes, fit_tree
from dcjilp.formats.newick import newick

GENOMES = [Genome(name, ()) for name in ("Homo sapiens", "mouse", "rat_6")]


def test_an_underscore_and_a_blank_are_alike():
    assert fit_tree("(Homo_sapiens,mouse,'rat 6');", GENOMES).leaves == (
        "Homo sapiens",
        "mouse",
        "rat_6",
    )


def test_pruning_keeps_the_name_of_the_last_common_ancestor():
    text = "((dog,(Homo_sapiens,(cat,(mouse:1,rat_6:1)Murinae:2)x:3)Euarchontoglires)y,fish);"
    assert (
        newick(fit_tree(text, GENOMES, True)) == "('Homo sapiens',(mouse:1,'rat_6':1)Murinae:5);\n"
    )


@pytest.mark.parametrize(
    "text, prune, message",
    [
        ("(Homo_sapiens,MOUSE,rat_6);", False, "'MOUSE' has no genome; .* genome is 'mouse'"),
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
