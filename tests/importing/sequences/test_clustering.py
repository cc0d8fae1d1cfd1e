from itertools import combinations
from random import Random

import pytest
from scipy.cluster.hierarchy import DisjointSet

from dcjilp.importing.sequences.alignment import are_similar
from dcjilp.importing.sequences.clustering import cluster

RESIDUES = "ACDEFGHIKLMNPQRSTVWY"


def protein(random, length):
    return "".join(random.choices(RESIDUES, k=length))


def changed(random, original, share):
    """With exactly this share of the residues replaced, and two inserted."""
    residues = list(original)
    for at in random.sample(range(len(residues)), round(share * len(residues))):
        residues[at] = random.choice(RESIDUES.replace(residues[at], ""))
    residues.insert(len(residues) // 2, "GG")
    return "".join(residues)


@pytest.mark.parametrize("length", [150, 6000])
def test_the_threshold_decides(length):
    random = Random(length)
    one = protein(random, length)
    other = changed(random, one, 0.25)
    assert len(set(cluster([one, other], 0.7).values())) == 1
    assert len(set(cluster([one, other], 0.8).values())) == 2


def test_a_shared_domain_or_a_fragment_joins_nothing():
    random = Random(1)
    domain, one, other = (protein(random, 100) for _ in range(3))
    assert len(set(cluster([domain, domain + one, domain + other], 0.7).values())) == 3


def test_giant_proteins_with_one_half_in_common_stay_apart():
    half = protein(Random(2), 2000)
    assert not are_similar(half + "W" * 2000, half + "D" * 2000, 0.7)


@pytest.mark.parametrize("identity", [0.5, 0.7, 0.9])
@pytest.mark.parametrize("seed", range(3))
def test_the_search_finds_what_aligning_all_pairs_does(seed, identity):
    random = Random(seed)
    founders = [protein(random, random.randrange(150, 200)) for _ in range(4)]
    shares = (0, 0.01, 0.02, 0.2, 0.35, 0.7)
    proteins = [changed(random, founder, share) for founder in founders for share in shares]
    expected = DisjointSet(proteins)
    for one, other in combinations(proteins, 2):
        if are_similar(one, other, identity):
            expected.merge(one, other)
    found = cluster(proteins, identity)
    assert all({p for p in proteins if found[p] == found[q]} == expected.subset(q) for q in found)
    assert cluster(proteins[::-1], identity) == found


def test_proteins_without_words_are_families_of_their_own():
    assert cluster(["MK", "XXXXXXXXXXM", "MK"], 0.7) == {"MK": "MK", "XXXXXXXXXXM": "XXXXXXXXXXM"}
