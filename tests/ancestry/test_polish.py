import pytest

from dcjilp import _core
from dcjilp.ancestry import polish
from dcjilp.ancestry.runs import run
from dcjilp.ancestry.search import TreeSearch
from dcjilp.formats.newick import parse_newick
from dcjilp.shapes import Limits
from dcjilp.simulation import random_tree, simulate
from tests.ancestry.test_native import FOREVER, instance_of
from tests.enumeration import genome

STAR = parse_newick("(a,b,c);")


@pytest.mark.parametrize(
    ("concession", "circles", "score", "chromosomes"),
    [(0, 0, 4, 1), (0.3, 0, 5, 2), (0.3, None, 4, 1)],
)
def test_a_little_score_may_go_to_the_typical_chromosomes(
    monkeypatch, concession, circles, score, chromosomes
):
    monkeypatch.setattr(polish, "CONCESSION", concession)
    leaves = list(map(genome, ("1 2 | 3 x 4 |", "1 | 2 3 4 |", "1 2 3 | 4 |"), "abc"))
    search = TreeSearch(instance_of(STAR, leaves, limits=Limits(circles)), 1, 0, None, FOREVER)
    assert search.best.score == 4
    polish.restore_chromosomes(search, _core.Stop(60))
    assert (search.best.score, len(search.instance.rows(search.best, 0))) == (score, chromosomes)


def test_polishing_breaks_fewer_adjacencies_at_no_cost():
    made = simulate(80, theta=0.2, gamma=0.1, tree=random_tree(6))
    search = TreeSearch(instance_of(made.tree, made.genomes), 1, 0, None, FOREVER)
    search.best = before = run(search.instance, 1000, 0, 60, FOREVER)
    polish.polish(search, FOREVER)
    assert search.best.score <= before.score and search.best.breaks < before.breaks
