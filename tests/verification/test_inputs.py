"""A right result is verified, however its files have been read, renamed or added to."""

import json

import pytest

from dcjilp import InputError, distance, read_genomes, verify
from tests.importing.annotations.samples import gff

ORDERS = {
    "a": "1 2 3 4 5 6 7 8 9 10 11 12 |",
    "b": "1 2 3 -9 -8 -7 -6 -5 -4 10 11 12 |",
    "c": "7 8 9 10 |\n1 2 3 4 5 6 |",
}


def unimog(path, **orders):
    path.write_text("".join(f">{name}\n{genes}\n" for name, genes in orders.items()))
    return path


def annotation(path, *contigs, circular=False):
    head = "c0 region 1 90000 + Is_circular=true"
    rows = (
        f"c{number} gene {at}001 {at}900 + ID={name};Name={name}"
        for number, contig in enumerate(contigs)
        for at, name in enumerate(contig, 1)
    )
    path.write_text(gff(*[head] * circular, *rows))
    return path


@pytest.fixture
def pieces(tmp_path):
    whole = annotation(tmp_path / "whole", "abcdefghijkl", circular=True)
    return whole, annotation(tmp_path / "pieces", "efgh", "abcd", "ijkl")


@pytest.mark.parametrize("options", [{"core": True}, {"min_block": 3, "draft": "c"}])
def test_a_genome_may_be_renamed_or_added(tmp_path, options):
    file = unimog(tmp_path / "in", **ORDERS)
    result = distance(*read_genomes(file, **options)[1:]).to_json()
    assert verify(result, unimog(file, z=ORDERS["a"], y=ORDERS["b"], x=ORDERS["c"]))
    assert verify(result, unimog(file, new="1 3 2 5 4 |", **ORDERS))
    assert not verify(result, unimog(file, **ORDERS | {"b": ORDERS["a"]}))


def test_decisions_are_recorded_and_not_made_for_a_result_without_them(pieces):
    decided = json.loads(distance(*read_genomes(*pieces)).to_json())
    assert (decided["distance"], decided["reading"]) == (0, {"draft": ["pieces"]})
    assert "read as drafts" in decided["decisions"][0] and verify(json.dumps(decided), *pieces)
    old = json.loads(distance(*read_genomes(*pieces, as_written=True)).to_json())
    for key in "reading", "decisions", "read_with":
        del old[key]
    assert old["distance"] == 3 and verify(json.dumps(old | {"version": "0.2.0"}), *pieces)


def test_an_earlier_reading_is_not_called_wrong_input(pieces):
    result = json.loads(distance(*read_genomes(*pieces)).to_json())
    annotation(pieces[1], "efgh", "abcd", "ijklm")
    assert "input" in verify(json.dumps(result), *pieces).fault
    with pytest.raises(InputError, match=r"dcjilp 0\.2\.0 made this result.* read them differ"):
        verify(json.dumps(result | {"version": "0.2.0"}), *pieces)


def test_a_result_names_no_folder_and_its_table_is_found(pieces, tmp_path):
    (table := tmp_path / "names.tsv").write_text("a\tb\n")
    result = distance(*read_genomes(*pieces, synonyms=table)).to_json()
    assert tmp_path.name not in result and '"synonyms": "names.tsv"' in result
    assert verify(result, *pieces)
