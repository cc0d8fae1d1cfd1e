import numpy as np

from dcjilp import Chromosome, Genome, parse_genome
from dcjilp.genomes.extremities import mates_of


def test_lines_end_in_telomeres_and_circles_close():
    assert mates_of(parse_genome("a -b | c ) d e )")).tolist() == [-1, 3, -1, 1, 5, 4, 9, 8, 7, 6]


def test_genes_without_a_number_are_passed_over():
    genome = parse_genome("x | a x -b | x ) x c x )")
    numbers = np.array([-1, 2, -1, 0, -1, -1, 1, -1])
    assert mates_of(genome, numbers).tolist() == [-1, 5, 3, 2, -1, 1]


def test_a_genome_without_genes_has_no_mates():
    for chromosomes in (), (Chromosome((), (), True),):
        assert mates_of(Genome("empty", chromosomes)).tolist() == []
