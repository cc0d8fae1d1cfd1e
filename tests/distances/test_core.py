from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from dcjilp import Genome, Model
from dcjilp.distances.core import core_distance, paired_distance
from dcjilp.genomes.genome import thinned
from tests.enumeration import genome
from tests.scenarios.drafts import as_drafts, draft_formula
from tests.strategies import genomes, seeded

WITH_REPEATS = genomes("1234567", max_genes=10, max_copies=2)
WITHOUT = genomes("123456", max_genes=12, max_copies=1)


@seeded(200)
@given(WITH_REPEATS | WITHOUT, WITHOUT, st.booleans(), st.booleans())
def test_it_is_the_distance_of_the_single_copy_genes(a, b, first_draft, second_draft):
    a, b = replace(a, draft=first_draft), replace(b, draft=second_draft)
    in_a, in_b = a.content(), b.content()
    cores = [thinned(g, (in_a[f] == in_b[f] == 1 for f in g.families())) for g in (a, b)]
    assert core_distance(a, b) == core_distance(b, a) == draft_formula(*cores)


def test_repeats_and_private_genes_do_not_count():
    assert core_distance(genome("1 t 2 x 3 t 4 |"), genome("t 1 -3 -2 4 | y |")) == 1
    assert core_distance(genome("1 2 |"), Genome("empty", ())) == 0


@seeded(60)
@given(genomes(), genomes(), st.tuples(st.booleans(), st.booleans()), st.sampled_from(Model))
def test_the_pairs_of_a_witness(a, b, drafts, model):
    result = as_drafts(a, b, drafts, model=model, backend="bnb")
    a, b = result.relabelled()
    assert paired_distance(result) == core_distance(a, b)
