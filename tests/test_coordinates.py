import pytest

from dcjilp import Chromosome, InputError
from dcjilp.genomes.coordinates import extent, gaps, size, sizes, span_of, stretches

# Eight genes of 60 bases, one every 100.
SPANS = [(100 * at + 21, 100 * at + 80) for at in range(8)]


def chromosome(spans, circular=True, length=None):
    return Chromosome(range(len(spans)), [1] * len(spans), circular, spans=spans, length=length)


def turned(*places):
    source = dict(zip(places, reversed(places), strict=True))
    return chromosome([SPANS[source.get(at, at)] for at in range(8)], length=800)


def test_a_length_is_in_bases_and_len_in_genes():
    assert (len(one := chromosome(SPANS, length=800)), extent(one)) == (8, 800)
    assert extent(chromosome(SPANS)) == 780
    with pytest.raises(InputError, match="length"):
        chromosome(SPANS, length=0)


def test_a_span_across_the_origin_has_both_its_parts():
    assert size((791, 10), 800) == 20
    assert sizes(chromosome([*SPANS[:2], (791, 10)], length=800)) == [60, 60, 20]
    assert sizes(chromosome([*SPANS[:2], (791, 10)])) == [60, 60, 11]


def test_stretches_fill_a_circle_and_end_with_the_last_gene_of_a_line():
    assert stretches(chromosome(SPANS, length=800)) == stretches(turned(2, 3, 4)) == [100] * 8
    assert stretches(chromosome([(221, 480), (521, 180)], length=800)) == [300, 500]
    assert stretches(chromosome(SPANS[:2], circular=False, length=800)) == [100, 60]


def test_gaps_at_the_origin():
    assert gaps(chromosome(SPANS[:2], circular=False)) == [(81, 120)]
    assert gaps(chromosome(SPANS[:2], length=200)) == [(81, 120), (181, 20)]
    assert gaps(chromosome(SPANS[:2])) == [(81, 120), (1, 20)]
    assert gaps(chromosome([(1, 80), (70, 90)], length=100)) == [None, (91, 100)]
    assert gaps(chromosome([(1, 80), (81, 90)])) == [None, None]
    assert gaps(chromosome([(21, 80), (91, 10)], length=100)) == [(81, 90), (11, 20)]
    assert gaps(chromosome([(21, 80), (91, 30)], length=100)) == [(81, 90), None]


@pytest.mark.parametrize("places", [(2, 3), (2, 3, 4), (7, 0, 1), (5, 6, 7), (0, 1, 2)])
def test_a_turned_region_takes_its_gaps_along(places):
    expected = gaps(chromosome(SPANS, length=800))
    edges = [places[0] - 1, *places]
    for at, gap in zip(edges, [expected[at] for at in reversed(edges)], strict=True):
        expected[at] = gap
    assert gaps(turned(*places)) == expected


def test_the_span_of_several_genes():
    plain = chromosome(SPANS)
    assert span_of(plain, 1, 3) == (121, 380)
    assert span_of(plain, 6, 1) == (621, 180)
    assert span_of(plain, 0, 7) == (21, 780)
    assert span_of(plain, 3, 2) == (321, 280)
    assert span_of(turned(2, 3, 4), 2, 4) == (221, 480)
    assert span_of(turned(7, 0, 1), 7, 1) == (721, 180)
    assert span_of(chromosome([(1, 900), (101, 200)], circular=False), 0, 1) == (1, 900)
