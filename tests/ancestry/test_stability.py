from dcjilp import parse_genome
from dcjilp.ancestry.stability import stability


def test_direction_and_rotation_do_not_matter():
    genome = parse_genome("1 2 -3 | 4 5 )")
    assert set(stability(genome, [genome, parse_genome("-4 -5 ) 3 -2 -1 |")])) == {1}


def test_shares_follow_the_adjacencies_and_count_repeats():
    genome = parse_genome("1 2 1 2 3 |")
    assert stability(genome, [genome, parse_genome("1 2 1 -2 3 |")]) == (1, 0.75, 1, 0.75, 0.5, 1)
