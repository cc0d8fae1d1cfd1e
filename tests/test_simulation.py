import numpy as np
import pytest

from dcjilp.common.errors import InputError
from dcjilp.formats.newick import parse_newick
from dcjilp.simulation import TrueEvents, random_tree, simulate


def adjacencies(genome):
    """Each pair of neighbouring extremities, with None for a telomere."""
    found = set()
    for chromosome in genome.chromosomes:
        ends = [
            (family, head)
            for family, forward in zip(chromosome.families, chromosome.forward, strict=True)
            for head in (not forward, forward)
        ]
        ends = [*ends[1:], ends[0]] if chromosome.circular else [None, *ends, None]
        found |= set(map(frozenset, zip(ends[::2], ends[1::2], strict=True)))
    return found


def test_without_events_the_descendants_are_the_ancestor():
    result = simulate(30, theta=0, chromosomes=4, families=20)
    assert [len(c) for c in result.ancestor.chromosomes] == [7, 8, 7, 8]
    assert len(result.ancestor.content()) == 20
    assert all(genome.chromosomes == result.ancestor.chromosomes for genome in result.genomes)
    assert result.events == (TrueEvents(), TrueEvents())


@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize("seed", range(20))
def test_one_inversion_breaks_two_adjacencies(circular, seed):
    result = simulate(4, theta=0.25, circular=circular, seed=seed)
    for genome in result.genomes:
        assert genome.content() == result.ancestor.content()
        assert len(adjacencies(result.ancestor) - adjacencies(genome)) == 2


@pytest.mark.parametrize("chromosomes", [1, 7, 100])
def test_the_counts_explain_the_gene_content(chromosomes):
    result = simulate(200, theta=0.3, gamma=0.2, phi=0.1, genomes=3, chromosomes=chromosomes)
    for genome, events in zip(result.genomes, result.events, strict=True):
        assert (events.inversions, events.duplications, events.total) == (60, 20, 120)
        assert len(genome) == 200 + events.insertions + events.duplications - events.deletions
        assert len(genome.chromosomes) == chromosomes
        assert min(map(len, genome.chromosomes)) >= 2


def test_inserted_families_belong_to_one_branch():
    result = simulate(100, gamma=0.3, segment=3)
    first, second = (set(g.content()) - set(result.ancestor.content()) for g in result.genomes)
    assert first and second and not first & second


def test_tandem_duplicates_follow_their_source():
    families = list(simulate(50, theta=0, phi=0.2, tandem=1).genomes[0].families())
    assert len(families) == 60
    assert families == sorted(families, key=int)


def test_a_seed_fixes_the_result_and_a_triple_extends_its_pair():
    rates = {"theta": 0.2, "gamma": 0.1, "phi": 0.1}
    pair = simulate(100, seed=5, **rates).genomes
    assert simulate(100, seed=5, genomes=3, **rates).genomes[:2] == pair
    assert simulate(100, seed=6, **rates).genomes != pair
    assert pair[0].chromosomes != pair[1].chromosomes


@pytest.mark.parametrize(
    "options",
    [
        {"genes": 1},
        {"genes": 10**9},
        {"theta": -0.1},
        {"theta": float("nan")},
        {"gamma": 5},
        {"chromosomes": 501},
        {"families": 1001},
        {"segment": 1000, "genes": 100_000, "phi": 1},
    ],
)
def test_impossible_settings_are_refused_by_name(options):
    with pytest.raises(InputError, match=next(iter(options))):
        simulate(**options)


def test_each_branch_of_a_tree_starts_from_its_parent():
    made = simulate(500, theta=0.002, tree=random_tree(9, seed=1))
    assert (len(made.genomes), len(made.ancestors)) == (9, 7)
    nodes = {genome.name: adjacencies(genome) for genome in made.nodes}
    assert [len(nodes[parent] - nodes[child]) for parent, child in made.tree.branches] == [2] * 15


def test_lengths_scale_the_rates():
    tree = parse_newick("((a:1,b:-1)x:3,c:0.5);")
    made = simulate(100, theta=0.1, gamma=0.04, phi=0.02, tree=tree, by_length=True)
    assert [events.total for events in made.history] == [0, 48, 16, 0, 8]
    with pytest.raises(InputError, match="theta times the length above 'x'"):
        simulate(theta=5, tree=tree, by_length=True)
    with pytest.raises(InputError, match="above 'b' has no length"):
        simulate(tree=parse_newick("(a:1,b,c:1);"), by_length=True)


def test_numpy_scalars_give_the_same_genomes():
    assert simulate(np.int64(30), theta=np.float64(0.2), seed=np.int32(3)) == simulate(
        30, theta=0.2, seed=3
    )


def test_a_seed_gives_the_genomes_that_it_gave_in_earlier_releases():
    made = simulate(8, theta=0.25, gamma=0.25, phi=0.25, chromosomes=2, seed=3)
    assert [" ".join(genome.families()) for genome in made.genomes] == [
        "6 7 9 2 3 4 6 5 7 8",
        "1 3 4 3 1 5 6 7 8 10",
    ]


@pytest.mark.parametrize(
    ("kind", "cut", "gained"), [("translocations", 2, 0), ("fusions", 2, -1), ("fissions", 1, 1)]
)
@pytest.mark.parametrize("seed", range(5))
def test_one_event_between_chromosomes_is_one_step(kind, cut, gained, seed):
    made = simulate(20, theta=0, chromosomes=3, seed=seed, **{kind: 0.05})
    assert made.events == (TrueEvents(**{kind: 1}),) * 2
    for genome in made.genomes:
        assert genome.content() == made.ancestor.content()
        assert len(adjacencies(made.ancestor) - adjacencies(genome)) == cut
        assert len(genome.chromosomes) == 3 + gained


def test_events_that_cannot_happen_are_counted_as_what_they_became():
    made = simulate(12, theta=0, chromosomes=2, translocations=1, fusions=1, fissions=1, genomes=9)
    for genome, events in zip(made.genomes, made.events, strict=True):
        assert events.total == 36 and events.inversions
        assert len(genome.chromosomes) == 2 + events.fissions - events.fusions


def test_a_duplication_copies_the_ancestor_just_before_it():
    made = simulate(100, theta=0.2, chromosomes=2, tree="(a,b,c);", wgd=["c:3", "c"])
    assert [genome.name for genome in made.ancestors] == ["A1", "pre1-c", "pre2-c"]
    assert [len(genome.chromosomes) for genome in made.nodes[3:]] == [2, 6, 12]
    assert set(made.genomes[2].content().values()) == {6}
    assert [events.total for events in made.history[3:]] == [6, 7, 7]
    assert made.genomes[:2] == simulate(100, theta=0.2, chromosomes=2, tree="(a,b,c);").genomes[:2]


def test_each_leaf_loses_its_share_of_the_copies_and_no_family():
    a, b, c, *_ = simulate(200, tree="(((a,b),c),d,e);", wgd="a+c", loss="70%").genomes
    assert [(len(genome), len(genome.content())) for genome in (a, b, c)] == [(260, 200)] * 3
    assert a.content() != b.content()


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"wgd": "G3"}, "no node"),
        ({"wgd": 3}, "a list of nodes"),
        ({"wgd": "G1:8", "genes": 400_000}, "could pass"),
        ({"loss": 0.5}, "give --wgd"),
        ({"fusions": 0.1}, "two chromosomes"),
        ({"fissions": 0.1, "circular": True}, "linear"),
    ],
)
def test_impossible_duplications_and_fusions_are_refused(options, complaint):
    with pytest.raises(InputError, match=complaint):
        simulate(**options)
