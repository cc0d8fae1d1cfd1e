from random import Random

import pytest

from dcjilp import Model, _core
from dcjilp.ancestry.search.steps import Timer
from dcjilp.medians import seed
from dcjilp.medians.instance import Star
from dcjilp.medians.options import Init
from dcjilp.medians.program import median_program
from dcjilp.medians.search import MedianSearch
from dcjilp.simulation import simulate
from tests.medians.enumeration import equal_triple, matchings

FOREVER = _core.Stop(float("inf"))


def links_of(genomes):
    search = MedianSearch(
        Star(genomes, genomes[0].content(), Model.MATCHING), (2, 3, 2), 1, 0, None, Timer(FOREVER)
    )
    return search.problem.open_links(search.best, [])


def short_cycles(links, edges):
    """The cycles of up to three of these adjacencies, counted by walking."""
    mate = dict(edges) | {v: u for u, v in edges}
    found = set()
    for colour, link in enumerate(links):
        for start in mate:
            walk = [start]
            while len(walk) <= 6 and walk[-1] in mate:
                walk += [mate[walk[-1]], link[mate[walk[-1]]]]
                if walk[-1] == start:
                    found.add((colour, frozenset(walk)))
                    break
    return len(found)


@pytest.mark.parametrize("number", range(10))
def test_the_program_counts_the_short_cycles_of_every_matching(number):
    links = links_of(equal_triple(4, Random(number)))
    program, candidates = median_program(links)
    cost, most = dict(program.objective), 0
    for edges in matchings(list(range(8))):
        if set(edges) <= set(candidates):
            absent = {at for at, edge in enumerate(candidates) if edge not in edges}
            barred = {
                y
                for row in program.rows
                if row.bound == 0 and row.variables[-1] in absent
                for y in row.variables
            }
            cycles = -sum(value for at, value in cost.items() if at not in absent | barred)
            assert cycles == short_cycles(links, edges)
            most = max(most, cycles)
    values = seed.relax(program, FOREVER)
    assert -sum(values[at] * value for at, value in cost.items()) >= most - 1e-6


def test_rounding_beats_the_greedy_choice():
    weights = {(0, 1): 400, (1, 2): 600, (2, 3): 400, (4, 5): 1}
    matching = seed.heaviest_matching(weights, FOREVER)
    assert sorted(map(sorted, matching)) == [[0, 1], [2, 3], [4, 5]]


def test_a_large_support_is_rounded_in_pieces():
    weights = {(v, v + 1): 500 for v in range(5 * seed.PIECE)}
    used = [vertex for edge in seed.heaviest_matching(weights, FOREVER) for vertex in edge]
    assert len(used) == len(set(used)) == 5 * seed.PIECE


def test_without_time_there_is_no_lp():
    assert seed.lp_edges(links_of(equal_triple(4, Random(0))), _core.Stop(0)) == []


def test_the_lp_starts_below_the_greedy_consensus_and_a_random_matching():
    genomes = simulate(200, theta=0.4, genomes=3).genomes
    search = MedianSearch(
        Star(genomes, genomes[0].content(), Model.MATCHING), (2, 3, 2), 1, 0, None, Timer(FOREVER)
    )
    greedy = search.best.score
    lp, random = (search.start(init, FOREVER).score for init in (Init.LP, Init.RANDOM))
    assert lp < greedy < random == search.best.score
