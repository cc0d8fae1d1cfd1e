"""BUSCO markers and inferCARs blocks."""

import pytest

from dcjilp import InputError


@pytest.mark.parametrize(
    "sequences",
    [
        {"cat": "cat.NC_1.1 cat.NC_2.1", "dog": "dog.NC_3.1 dog.NC_4.2"},
        {"ST.01.7": "ST.01.7.1 ST.01.7.2", "ST.01.8": "ST.01.8.1 ST.01.8.2"},
    ],
)
def test_species_and_chromosomes_may_both_have_dots(read, sequences):
    places = zip(*map(str.split, sequences.values()), strict=True)
    text = "".join(f">{n}\n{a}:0-90 + [1]\n{b}:0-90 -\n\n" for n, (a, b) in enumerate(places))
    assert {genome.name: len(genome) for genome in read(text)} == dict.fromkeys(sequences, 2)


def test_busco_names_of_called_genes_give_their_contig(orders):
    rows = (f"{n}at2\tComplete\tNC_1.1_{n}\t{n}000\t{n}900\t+\n" for n in (3, 1, 2))
    assert orders(x="".join(rows)) == ["1at2 2at2 3at2 |"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "# Busco id\tStatus\tContig\tStart\tEnd\n1at2\tComplete\tc\t1\t9\n",
            "line 1: this BUSCO table has no strand",
        ),
        (
            "1at2\tComplete\tc\t1\t9\t+\n2at2\tComplete\tc\t1",
            "line 2: this BUSCO row has no strand",
        ),
        (">1\ncat.1:0-90 +\ndog.1:0-", "line 3: 'dog.1:0-' is not 'species"),
        (">Feature c\n1\t90\tgene\n99\n", "line 3: '99' is neither an interval"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
