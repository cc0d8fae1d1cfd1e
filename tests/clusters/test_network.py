from collections import Counter
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

from dcjilp.clusters.network import NO_TYPE, Network
from dcjilp.clusters.rules import Rules


def types(graph, weights=None, **rules):
    ends = np.array(graph.edges, np.int32).reshape(-1, 2)
    distances = np.array([d for *_, d in graph.edges(data="distance", default=1)], np.int32)
    weights = np.array(weights or [1] * len(graph))
    return Network(weights, tuple(ends.T), distances, np.ones(len(ends))).types(Rules(**rules))


def groups(labels):
    return sorted(np.flatnonzero(labels == label).tolist() for label in set(labels) - {NO_TYPE})


def random_case(rng):
    """Dense groups with a few links between them, and that graph with every copy spelled out."""
    sizes = [rng.randrange(1, 8) for _ in range(7)]
    graph = nx.Graph(nx.random_partition_graph(sizes, 0.8, rng.random() / 5, rng.randrange(99)))
    weights = rng.choices([1, 2, 5], [8, 2, 1], k=len(graph))
    whole = nx.empty_graph(copies := [(n, k) for n in graph for k in range(weights[n])])
    whole.add_edges_from(
        (a, b) for a, b in combinations(copies, 2) if a[0] == b[0] or graph.has_edge(a[0], b[0])
    )
    return graph, weights, whole


def test_hubs_and_labels_are_those_of_the_definition():
    rng, rounds = Random(1), Counter()
    for _ in range(150):
        graph, weights, whole = random_case(rng)
        links, density = rng.choice([3, 5, 10]), rng.choice([0.2, 1 / 3, 0.5])
        labels = types(graph, weights, hub_links=links, hub_density=density, small_type=0)
        turns = 0
        while hubs := [
            node
            for node, share in nx.clustering(whole).items()
            if whole.degree(node) >= links and share <= density
        ]:
            whole.remove_nodes_from(hubs)
            turns += 1
        rounds[turns] += 1
        assert set(np.flatnonzero(labels != NO_TYPE)) == {node for node, _ in whole}
        for node in whole:
            votes = Counter(labels[other] for other, _ in whole[node])
            assert votes[labels[node[0]]] == max(votes.values(), default=0)
    assert {0, 1, 2} <= rounds.keys()


@pytest.mark.parametrize("seed", range(10))
def test_a_bridge_does_not_join_two_types(seed):
    places = Random(seed).sample(range(11), 11)
    graph = nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(6))
    graph.add_edge(0, 5, distance=0)
    labels = types(nx.relabel_nodes(graph, dict(enumerate(places))))
    assert groups(labels[places]) == [list(range(5)), list(range(5, 11))]


@pytest.mark.parametrize(("distances", "side"), [((1, 3), 0), ((3, 1), 5)])
def test_a_tie_goes_to_the_closer_type(distances, side):
    graph = nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(5))
    graph.add_weighted_edges_from([(10, 0, distances[0]), (10, 5, distances[1])], "distance")
    labels = types(graph)
    assert (labels[10], len(set(labels))) == (labels[side], 2)


def test_a_small_type_joins_its_largest_neighbour():
    graph = nx.disjoint_union_all(map(nx.complete_graph, (4, 5, 6)))
    graph.add_edges_from([(0, 4), (1, 9)])
    assert groups(types(graph)) == [[0, 1, 2, 3, *range(9, 15)], list(range(4, 9))]
    assert len(groups(types(graph, small_type=3))) == 3
