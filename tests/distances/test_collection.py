from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from random import Random

import numpy as np
import pytest

from dcjilp import Backend, Chromosome, Genome, Model, _core
from dcjilp.distances.collection import Collection
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.graph import native_collection, number_families
from dcjilp.simulation import simulate
from tests.enumeration import enumerated_distance, genome


def relatives(rng, count, genes, families):
    """Descendants of one order, so that they share runs, with repeats and indels within these."""
    root = [(str(rng.randrange(families)), rng.random() < 0.5) for _ in range(genes)]
    made = []
    for number in range(count):
        order = list(root)
        for _ in range(rng.randint(0, 3)):
            start, end = sorted(rng.randrange(len(order) + 1) for _ in range(2))
            new = str(rng.randrange(families + 3)), rng.random() < 0.5
            inverted = [(family, not forward) for family, forward in reversed(order[start:end])]
            order[start:end] = rng.choice(
                [inverted, order[start + 1 : end], [new] * rng.randint(1, 2) + order[start:end]]
            )
        if rng.random() < 0.5:
            order = [(family, not forward) for family, forward in reversed(order)]
        cuts = sorted(rng.randrange(len(order) + 1) for _ in range(rng.choice([0, 0, 1, 2])))
        chromosomes = [
            Chromosome(*zip(*order[start:end], strict=True), circular=rng.random() < 0.5)
            for start, end in pairwise([0, *cuts, len(order)])
            if start < end
        ]
        made.append(Genome(f"g{number}", chromosomes))
    return made


def settled(genomes, pairs, model=Model.MATCHING, bounds=None, backend=Backend.AUTO):
    """The distance of each pair, or None where it is left."""
    numbered, bounds = number_families(genomes, bounds)
    collection, answers = Collection(numbered, model, bounds), []
    while len(answers) < len(pairs):
        found, hard = collection.settle(pairs[len(answers) :], 600, backend=backend)
        answers += found.tolist() + [None] * hard
    return answers


@pytest.mark.parametrize(
    ("model", "bounded"),
    [(m, b) for m, b in product(Model, (False, True)) if not (b and m is Model.EXEMPLAR)],
)
def test_condensing_shared_runs_keeps_the_enumerated_distance(model, bounded):
    rng, compared = Random(f"{model} {bounded}"), 0
    for trial in range(90):
        genomes = relatives(rng, 3, genes=rng.randint(3, 7), families=12)
        genomes = [replace(g, draft=trial >= 60 and rng.random() < 0.6) for g in genomes]
        listed = {str(f): sorted(rng.choices(range(3), k=2)) for f in rng.sample(range(12), 4)}
        listed = listed if bounded else {}
        pairs = rng.sample(list(product(range(3), repeat=2)), 4)
        found = settled(genomes, pairs, model, CopyBounds(families=listed) if bounded else None)
        for (a, b), distance in zip(pairs, found, strict=True):
            possible = genomes[a].content() & genomes[b].content()
            if distance is not None and possible.total() - len(possible) < 4:
                own = {
                    f: [min(possible[f], n) for n in listed[f]] for f in listed.keys() & possible
                }
                assert distance == enumerated_distance(genomes[a], genomes[b], model, own)
                compared += 1
    assert compared > 200


def test_a_pair_has_the_same_graph_in_any_collection():
    genomes = relatives(Random(1), 5, genes=30, families=20)
    bounds = CopyBounds((Fraction(1, 2), Fraction(1)), {"3": (0, 1), "7": (2, 10**30)})

    def graph(members, *pair):
        numbered, own = number_families(members, bounds)
        made = native_collection(numbered, Model.MATCHING, own).graph(*pair)
        return made.families, made.link.tolist(), made.origin.tolist()

    assert graph(genomes, 4, 2) == graph([genomes[4], genomes[2]], 0, 1)


def test_a_long_search_is_left_and_the_next_pairs_are_not():
    genomes = [*simulate(300, theta=1, families=10, seed=1).genomes, genome("x y z |")]
    assert settled(genomes, [(2, 2), (0, 1), (0, 1), (0, 2)]) == [0, None, None, 2]


def test_an_outside_solver_keeps_the_pairs_that_need_a_search():
    genomes = simulate(12, theta=1, families=4, genomes=6, seed=1).genomes
    pairs = list(pairwise(range(6)))
    assert None not in settled(genomes, pairs)
    assert None in settled(genomes, pairs, backend=Backend.ILP)


def test_names_are_numbered_as_by_a_dict():
    rng, table, numbers = Random(1), _core.FamilyNumbers(), {}
    for size in (0, 1, 5, 40, 3000, 10):
        names = tuple(rng.choice("a\0é\ud800") + str(rng.randrange(500)) for _ in range(size))
        expected = [numbers.setdefault(name, len(numbers)) for name in names]
        assert table.number([names[:3], names[3:]]).tolist() == expected
    assert table.names() == list(numbers)


def test_columns_that_disagree_are_refused():
    collection = _core.Collection(_core.Model.MATCHING, None)
    for genes, lengths in ([0, 2], [3]), ([-2], [1]), ([0], [2, -1]):
        columns = np.array(genes, np.int32), np.array(lengths, np.int32)
        with pytest.raises(ValueError, match="do not describe"):
            collection.add(*columns, np.zeros(len(lengths), np.uint8), False)
    with pytest.raises(IndexError):
        collection.graph(0, 0)
