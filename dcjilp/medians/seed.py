"""Where the search starts: a rounded LP solution, or a random 0-matching."""

from collections.abc import Iterable, Sequence
from random import Random

from dcjilp import _core
from dcjilp.distances.formulations.linear import StoppedError, TooLargeError
from dcjilp.distances.formulations.relaxation import relax
from dcjilp.genomes.extremities import TELOMERE
from dcjilp.medians.program import Edge, Links, median_program

# Weights are whole numbers, so that the matching is exact and repeatable.
WHOLE = 1000
# NetworkX's matching takes cubic time, so the LP's support is cut into pieces of this size.
PIECE = 100


def to_mates(extremities: int, edges: Iterable[Edge]) -> list[int]:
    """The 0-matching with each of these adjacencies whose extremities are still free."""
    mates = [TELOMERE] * extremities
    for u, v in edges:
        if mates[u] == mates[v] == TELOMERE:
            mates[u], mates[v] = v, u
    return mates


def random_edges(extremities: int, fixed: Sequence[Edge], linear: int, seed: int) -> list[Edge]:
    """Random adjacencies on all open extremities but the telomeres of `linear` chromosomes."""
    free = [e for e, mate in enumerate(to_mates(extremities, fixed)) if mate == TELOMERE]
    Random(seed).shuffle(free)
    return list(zip(free[2 * linear :: 2], free[2 * linear + 1 :: 2], strict=True))


def input_edges(links: Links) -> list[Edge]:
    """The inputs' own adjacencies, the most frequent first."""
    edges = [(u, v) for link in links for u, v in enumerate(link) if u < v]
    return sorted(edges, key=lambda edge: -sum(link[edge[0]] == edge[1] for link in links))


def lp_edges(links: Links, stop: _core.Stop) -> list[Edge]:
    """A rounded solution of the median ILP's relaxation, or nothing if time runs out."""
    try:
        program, edges = median_program(links, stop)
        values = relax(program, stop) if edges else []
    except (StoppedError, TooLargeError):
        return []
    weights = {edge: round(WHOLE * value) for edge, value in zip(edges, values, strict=False)}
    return heaviest_matching({edge: weight for edge, weight in weights.items() if weight}, stop)


def heaviest_matching(weights: dict[Edge, int], stop: _core.Stop) -> list[Edge]:
    """A matching of maximum weight in each piece of the graph."""
    matching = []
    for piece in _pieces(weights):
        if len(piece) == 1 or stop.reached:
            matching.append(piece[0])
            continue
        import networkx

        graph = networkx.Graph()
        graph.add_weighted_edges_from((u, v, weights[u, v]) for u, v in piece)
        matching += sorted(networkx.max_weight_matching(graph))
    return matching


def _pieces(weights: dict[Edge, int]) -> list[list[Edge]]:
    """The connected components, less the lightest edges of any with over PIECE vertices."""
    piece = {vertex: [vertex] for edge in weights for vertex in edge}
    edges = sorted(weights, key=lambda edge: -weights[edge])
    for u, v in edges:
        small, large = sorted((piece[u], piece[v]), key=len)
        if small is not large and len(small) + len(large) <= PIECE:
            large += small
            piece.update(dict.fromkeys(small, large))
    within: dict[int, list[Edge]] = {}
    for u, v in edges:
        if piece[u] is piece[v]:
            within.setdefault(piece[u][0], []).append((u, v))
    return list(within.values())
