"""The limits on tables of families, bounds and synonyms."""

import gzip

import pytest

from dcjilp import InputError, read_genomes
from dcjilp.formats import row_limit
from dcjilp.formats.bounds_table import read_bounds
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.naming import read_synonyms


def families(table):
    (genome := table.with_name("x.bed")).write_text("c\t1\t900\tg\t0\t+\n")
    read_genomes(genome, families=table)


@pytest.mark.parametrize(
    ("read", "start", "row", "millions", "unit"),
    [
        (families, "", "g\tF\n", 10, "rows"),
        (families, "<orthoXML>\n", "<gene />\n", 10, "genes"),
        (lambda table: list(read_bounds(table, {"g"})), "", "g\t1\t1\n", 5, "rows"),
        (read_synonyms, "", "g\th\n", 1, "rows"),
    ],
)
def test_a_table_past_its_limit_is_refused(tmp_path, read, start, row, millions, unit):
    million = gzip.compress(row.encode() * 10**6, 1)
    (table := tmp_path / "table").write_bytes(
        gzip.compress((start + row).encode()) + million * millions
    )
    with pytest.raises(InputError, match=f"past the limit of {millions},000,000 {unit}"):
        read(table)


def test_a_table_at_its_limit_keeps_its_lines_and_their_numbers():
    with row_limit.within_limit(Text("t", iter(["\n\n", "é\n", "b"])), 2, "") as text:
        assert list(text.lines())[-2:] == [(3, "é"), (4, "b")]


def test_long_rows_are_limited_too(monkeypatch):
    monkeypatch.setattr(row_limit, "MAX_CHARACTERS", 5)
    with pytest.raises(InputError, match=r"line 1: .* limit of 5 characters; cut it"):
        row_limit.within_limit(Text("t", iter(["abcdef\n"])), 2, "cut it").__enter__()
