"""Hypothesis strategies for genomes that are small enough to enumerate."""

from dataclasses import replace

from hypothesis import settings
from hypothesis import strategies as st

from dcjilp.genomes.genome import Chromosome, Genome


def seeded(examples):
    """The same examples on every run and machine."""
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


@st.composite
def genomes(draw, families="12345", max_genes=7, max_copies=3, name="g"):
    """Any mix of linear and circular chromosomes, with repeats and tandem arrays."""
    runs = st.tuples(st.sampled_from(families), st.booleans(), st.sampled_from([1, 1, 1, 2, 3]))
    genes = []
    for family, forward, length in draw(st.lists(runs, min_size=1, max_size=max_genes)):
        room = max_copies - sum(f == family for f, _ in genes)
        genes += [(family, forward)] * min(length, room, max_genes - len(genes))
    cuts = sorted(draw(st.sets(st.integers(1, len(genes)), max_size=2)) | {len(genes)})
    return Genome(
        name,
        tuple(
            Chromosome(*zip(*genes[start:end], strict=True), circular=draw(st.booleans()))
            for start, end in zip([0, *cuts], cuts, strict=False)
        ),
    )


@st.composite
def with_drafts(draw, problems):
    """A problem that starts with two genomes, of which either or both become drafts."""
    a, b, *rest = draw(problems)
    first, second = draw(st.sampled_from([(True, False), (False, True), (True, True)]))
    return replace(a, draft=first), replace(b, draft=second), *rest


@st.composite
def bounded_pairs(draw, families=("123", "1234"), **shape):
    """Two genomes, and for most of their shared families a least and a most number of pairs."""
    a, b = (draw(genomes(own, **shape)) for own in families)
    bounds = {}
    for family, possible in sorted((a.content() & b.content()).items()):
        if draw(st.integers(0, 4)) < 4:
            bounds[family] = tuple(sorted(draw(st.integers(0, possible)) for _ in range(2)))
    return a, b, bounds
