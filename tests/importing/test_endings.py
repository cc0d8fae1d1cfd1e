"""A file that was cut off is refused, and one that only lacks its last line end is not."""

import pytest

from dcjilp import InputError, read_genomes
from tests.importing.alignments.samples import PARSNP, SEGMENTS, SIBELIA
from tests.importing.annotations.samples import gff


def genes(count):
    return gff(
        *(f"c gene {n}001 {n}900 {'+-'[n % 2]} ID=g{n};Name=abc{n}" for n in range(1, count + 1))
    )


BED = "".join(f"c\t{n}000\t{n}900\tx{n}\t0\t+\t{n}000\t{n}900\t0\n" for n in range(11, 31))
TABLE = "gene\tchr\tstart\tstrand\tfamily\n" + "".join(
    f"g{n}\tc\t{n}000\t+\tF{n:04}\n" for n in range(1, 31)
)
BUSCO = "# The lineage dataset is: aves_odb10 (number of BUSCOs: 30)\n0at8\tMissing\n" + "".join(
    f"{n}at8\tComplete\tc\t{n}000\t{n}900\t+\t55.5\t300\n" for n in range(1, 30)
)
WALKS = SEGMENTS + "W\ta\t0\tc\t0\t2700\t>1>2>3\nW\tb\t0\tc\t0\t2700\t>1<2>3\n"
PATHS = SEGMENTS + "P\ta\t1+,2+,3+\t*\nP\tb\t1+,2-,3+\t*\n"
# A whole file, and how many characters a cut takes off.
CUTS = {
    "GFF in a name": (genes(40), 2),
    "GFF after an attribute": (genes(40), len(";Name=abc40\n")),
    "long GFF": (genes(150), 2),
    "GFF between lines": (
        "##sequence-region c 1 401000\n" + genes(400),
        len(genes(400)) - len(genes(200)),
    ),
    "BED after the strand": (BED, 10),
    "table in a family": (TABLE, 3),
    "BUSCO in a row": (BUSCO, 8),
    "BUSCO between rows": (BUSCO, len(BUSCO) - BUSCO.index("20at8")),
    "Parsnp between blocks": (
        PARSNP.replace("\n", "\n#IntervalCount 3\n", 1),
        len(PARSNP) - PARSNP.rindex("=", 0, -2) - 2,
    ),
    "Sibelia": (SIBELIA.rstrip("-\n") + "\n", 2),
    "GFA walk": (WALKS, 3),
    "GFA path": (PATHS, 6),
}


@pytest.mark.parametrize("name", CUTS)
def test_a_cut_is_told_from_a_missing_line_end(read, tmp_path, name):
    text, cut = CUTS[name]
    assert read(text[:-1]) == read(text)
    with pytest.raises(InputError, match="the file is truncated"):
        read(text[:-cut])
    with pytest.warns(match="the file is truncated"):
        assert read_genomes(tmp_path / "input.txt", as_written=True)


@pytest.mark.parametrize("row", ["g{0}\tF{0}\n", "F{0}: g{0} h{0}\n"])
def test_a_table_of_families_that_ends_within_an_id(tmp_path, row):
    (tmp_path / "x").write_text(genes(30))
    (tmp_path / "table").write_text("".join(map(row.format, range(1, 31)))[:-2])
    with pytest.raises(InputError, match="line 30: the last line seems to break off"):
        read_genomes(tmp_path / "x", families=tmp_path / "table")
