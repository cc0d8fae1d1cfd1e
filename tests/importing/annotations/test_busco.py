"""The data sets and contigs of BUSCO's tables."""

import pytest

from dcjilp import InputError

COMPLEASM = "Gene\tStatus\tSequence\tGene Start\tGene End\tStrand\n"


def table(data_set="", taxon=7088, ids=range(30), link="", missing=(), status="Complete"):
    rows = [f"# The lineage dataset is: {data_set} (Creation date: 2020)\n"] if data_set else []
    rows += [f"{n}at{taxon}\t{status}\tc\t{n}100\t{n}900\t{'+-'[n % 2]}\t9\t{link}\n" for n in ids]
    return "".join(rows + [f"{n}at{taxon}\tMissing\n" for n in missing])


@pytest.mark.parametrize(
    ("one", "other", "cause"),
    [
        (table("aves_odb10"), table("aves_odb12"), "has aves_odb12, and .*b has aves_odb10"),
        (table("aves_odb10"), table("insecta_odb10"), "has insecta_odb10"),
        (table("aves_odb12"), table(link="https://www.orthodb.org/v10?query=1"), "has odb10"),
        (table("aves_odb12"), table(link="https://v10-1.orthodb.org/?query=1"), "has odb10"),
        (table(), COMPLEASM + table(taxon=7147, status="Single"), "end in at7147.*at7088"),
        (table(), table(ids=range(25, 55), missing=[99]), "shares 5 of its 31 ids"),
    ],
    ids=range(6),
)
def test_different_data_sets_are_refused(orders, one, other, cause):
    with pytest.raises(InputError, match=cause):
        orders(a=table(), b=one, c=other)


@pytest.mark.filterwarnings("error:.*BUSCO")
def test_one_data_set_is_accepted_however_it_shows(orders):
    tables = {
        "a": table("aves_odb10"),
        "b": table("/data/aves_odb10", link="https://www.orthodb.org/v10?query=1"),
        "c": COMPLEASM + table(ids=range(5), missing=range(5, 30), status="Single"),
        "d": table("aves_odb10", ids=range(20, 50), missing=[99]),
    }
    assert len(orders(**tables)) == 4


def test_excerpts_with_little_in_common_are_refused(orders):
    with pytest.raises(InputError, match="shares 5 of its 30 ids"):
        orders(a=table(), b=table(ids=range(25, 55)))


@pytest.mark.parametrize(
    ("contig", "numbers", "chromosomes"),
    [
        ("k141", (1, 2, 3), 3),
        ("bin.2_k99", (1, 2, 3), 3),
        ("asm1_contig", (2, 1, 3), 3),
        ("asm1_contig", (500, 600, 700), 3),
        ("k141_17", (1, 2, 3), 1),
    ],
)
def test_only_the_numbers_of_called_genes_are_taken_off(orders, contig, numbers, chromosomes):
    rows = (
        f"{n}at2\tComplete\t{contig}_{n}\t{i}000\t{i}900\t+\n" for i, n in enumerate(numbers, 1)
    )
    assert orders(x="".join(rows))[0].count("|") == chromosomes
