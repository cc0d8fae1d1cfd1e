from hypothesis import given
from hypothesis import strategies as st

from dcjilp.importing.sequences.dna import Call, canonical, reverse_complement

WORDS = st.lists(st.sampled_from(["A", "C", "G", "T", "N", "ATG", "CAT"]), min_size=1, max_size=9)
DNA = st.builds(lambda words, times: "".join(words) * times, WORDS, st.integers(1, 3))


@given(DNA)
def test_every_rotation_of_either_strand_has_one_spelling(dna):
    turned = [s[at:] + s[:at] for s in (dna, reverse_complement(dna)) for at in range(len(dna))]
    [spelling] = {canonical(circle, True).dna for circle in turned}
    assert spelling in turned


@given(DNA, st.booleans(), st.data())
def test_places_lead_back_to_the_same_bases(dna, circular, data):
    molecule = canonical(dna, circular)
    start = data.draw(st.integers(1, len(dna)))
    end = data.draw(st.integers(start, start + len(dna) - 1 if circular else len(dna)))
    first, last, forward = molecule.place(Call(start - 1, end, True, ""))
    found = (2 * dna)[first - 1 : last]
    assert (found if forward else reverse_complement(found)) == (2 * molecule.dna)[start - 1 : end]
