from dcjilp.ancestry.search import polish
from dcjilp.ancestry.search.runs import run
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.simulation import random_tree, simulate
from tests.ancestry.test_native import FOREVER, instance_of


def test_polishing_breaks_fewer_adjacencies_at_no_cost():
    made = simulate(80, theta=0.2, gamma=0.1, tree=random_tree(6))
    search = TreeSearch(instance_of(made.tree, made.genomes), 1, 0, None, FOREVER)
    search.best = before = run(search.instance, 1000, 0, 60, FOREVER)
    polish.polish(search, FOREVER)
    assert search.best.score <= before.score and search.best.breaks < before.breaks
