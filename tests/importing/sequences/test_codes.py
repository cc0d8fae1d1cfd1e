import pytest

from benchmarks.assemblies import Species
from dcjilp import InputError
from dcjilp.importing.model import Annotation, Gene, Sequence
from dcjilp.importing.sequences.proteins import proteins_of


def phage(count, glutamine="CAG"):
    species = Species(6)
    genes = species.genes(count)
    for codons, _ in genes:
        codons[50::120] = [glutamine] * len(codons[50::120])
    return species.spell(genes)


def test_code_15_is_noticed_also_beside_a_larger_relative_in_another_code(circles):
    amber, plain, more = phage(30, "TAG"), phage(30), "TTAA" * 9
    assert len(circles(amber)[0]) == 30
    for pair in ((amber + more, plain), (amber, plain + more)):
        one, other = circles(*pair)
        assert list(one.families()) == list(other.families()) and len(one) == 30


@pytest.mark.parametrize(("code", "codon"), [(15, "TAG"), (4, "TGA"), (25, "TGA"), (6, "TAG")])
def test_a_code_can_be_asked_for(circles, code, codon):
    species = Species(6)
    genes = [
        ([*species.codons(150), codon, *species.codons(150), "TGA" if code == 6 else "TAA"], True)
        for _ in range(4)
    ]
    dna = species.spell(genes)

    def longest(code):
        [genome] = circles(dna + "TTAA" * 9, genetic_code=code)
        assert genome.reading["genetic_code"] == code
        return max(end - start for start, end in genome.chromosomes[0].spans)

    assert longest(code) > 900 > longest(11)


@pytest.mark.parametrize("code", [0, 7, 99, "four", True])
def test_an_unknown_code_is_refused(circles, code):
    with pytest.raises(InputError, match="genetic_code"):
        circles("ACGT", genetic_code=code)


def test_an_annotations_own_code_comes_first():
    genes = [Gene(1, 9, True, coding=((1, 9, True),), genetic_code=code) for code in (0, 11)]
    annotation = Annotation("a", "a", [Sequence("s", genes=genes, dna="ATGTAGAAA")])
    assert list(proteins_of(annotation, 15).values()) == ["MQK", "MXK"]
