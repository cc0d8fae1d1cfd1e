"""From links to hubs and types, by the rules of pling and plasnet (Frolova and others 2024).

A node stands for all plasmids with one gene order, and counts as many times.
"""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from dcjilp.clusters.rules import Rules
from dcjilp.matrices.pairs import Ends

Numbers = NDArray[np.intp]

NO_TYPE = -1
# Closeness is a whole number, so that a sum of it does not depend on the order of its terms.
_FULLY_SHARED = 10_000


def components(count: int, pairs: Ends) -> Numbers:
    graph = coo_array((np.ones(len(pairs[0]), bool), pairs), (count, count))
    return np.asarray(connected_components(graph, directed=False)[1], np.intp)


class Network:
    """Each node is its own neighbour, as its plasmids are each other's."""

    def __init__(
        self,
        weights: Numbers,
        links: Ends,
        distances: NDArray[np.int32],
        shared: NDArray[np.float64],
    ) -> None:
        own = np.arange(len(weights), dtype=np.int32)
        closeness = np.rint(_FULLY_SHARED * (shared - distances)).astype(np.int64)
        values = np.concatenate([closeness, closeness, np.full(len(own), _FULLY_SHARED)])
        ends = np.concatenate([*links, own]), np.concatenate([*links[::-1], own])
        graph = coo_array((values, ends)).tocsr()
        self._weights, self._starts = weights, graph.indptr[:-1]
        self._neighbours = np.split(graph.indices, graph.indptr[1:-1])
        self._closeness = np.split(graph.data, graph.indptr[1:-1])

    def types(self, rules: Rules) -> Numbers:
        """A number for each node's type, or NO_TYPE for a hub."""
        weights = self._weights.copy()
        while hubs := self._hubs(weights, rules):
            weights[hubs] = 0
        labels = self._propagate(weights)
        self._join_small(labels, weights, rules.small_type)
        return np.where(weights > 0, labels, NO_TYPE)

    def _degrees(self, weights: Numbers) -> Numbers:
        return np.add.reduceat(weights[np.concatenate(self._neighbours)], self._starts) - 1

    def _hubs(self, weights: Numbers, rules: Rules) -> list[int]:
        """Counting the links around one node clears the others of a dense type, too."""
        degrees = self._degrees(weights)
        suspect = (degrees >= rules.hub_links) & (weights > 0)
        around, hubs = np.zeros_like(weights), []
        for node in np.flatnonzero(suspect).tolist():
            if not suspect[node]:
                continue
            near = self._neighbours[node]
            around[near] = weights[near]
            within = np.array([around[self._neighbours[other]].sum() for other in near.tolist()])
            around[near] = 0
            unlinked = weights[near].sum() ** 2 - weights[near] @ within
            # Among another's neighbours here, no more than these can be missing.
            linked = (within - 1) * (within - 2) - unlinked
            possible = np.maximum(1, degrees[near] * (degrees[near] - 1))
            suspect[near[linked / possible > rules.hub_density]] = False
            if suspect[node]:
                hubs.append(node)
        return hubs

    def _propagate(self, weights: Numbers) -> Numbers:
        """Each node takes the commonest label of its neighbours, until none changes.

        Where pling throws dice, the closer neighbours win. Nodes with few links go first, so that
        a bridge between two types chooses when both have formed.
        """
        near = zip(self._neighbours, self._closeness, strict=True)
        closeness = [weights[others] @ close for others, close in near]
        order = np.lexsort((np.negative(closeness), self._degrees(weights)))
        labels = order.argsort()
        unsettled = np.ones(len(order), bool)
        while len(turn := order[(unsettled & (weights > 0))[order]]):
            for node in turn.tolist():
                if (best := self._choice(node, labels, weights)) != labels[node]:
                    labels[node], unsettled[self._neighbours[node]] = best, True
                unsettled[node] = False
        return labels

    def _choice(self, node: int, labels: Numbers, weights: Numbers) -> int:
        near = self._neighbours[node]
        theirs, votes = labels[near], weights[near] - (near == node)
        # Mostly the earliest label has over half of the votes, which spares ranking them.
        if 2 * (votes @ (theirs == (least := theirs.min()))) > votes.sum():
            return int(least)
        offered, which = np.unique(theirs, return_inverse=True)
        counts, ties = np.bincount(which, votes), np.bincount(which, votes * self._closeness[node])
        return int(offered[np.lexsort((offered != labels[node], -ties, -counts))[0]])

    def _join_small(self, labels: Numbers, weights: Numbers, small: int) -> None:
        """Smallest first, a small type joins its largest neighbour, if that is no smaller."""
        sizes = np.bincount(labels, weights)
        members = defaultdict(list)
        for node in np.flatnonzero((sizes[labels] <= small) & (weights > 0)).tolist():
            members[int(labels[node])].append(node)
        for label in sorted(members, key=lambda label: (sizes[label], label)):
            near = np.concatenate([self._neighbours[node] for node in members[label]])
            others = labels[near[(weights[near] > 0) & (labels[near] != label)]]
            if sizes[label] <= small and len(others):
                offered, links = np.unique(others, return_counts=True)
                largest = int(offered[np.lexsort((-links, -sizes[offered]))[0]])
                if sizes[largest] >= sizes[label]:
                    labels[members[label]] = largest
                    members[largest] += members[label]
                    sizes[largest] += sizes[label]
