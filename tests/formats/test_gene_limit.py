import pytest

from dcjilp import InputError
from dcjilp.formats import gene_limit, genes
from dcjilp.formats.gene_table import COLUMNS
from dcjilp.genomes.genome import MAX_GENES

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")

# A header, a gene's line, and a line that is refused if it is ever parsed.
LAYOUTS = {
    "BED": ("", "c\t{0}0\t{0}9\tg{0}\t0\t+\n", "c\t0\t9\tg\t0\tx\n"),
    "GFF3": ("", "c\t.\tgene\t{0}0\t{0}9\t.\t+\t.\tName=g{0}\n", "c\t.\tgene\t1\t9\t.\tx\t.\t.\n"),
    "table": ("gene,chr,start,strand\n", "g{0},c,{0},+\n", "g,c,1,x\n"),
    "tbl": (">Feature c\n", "{0}0\t{0}9\tgene\n", "x\n"),
    "ours": ("\t".join(COLUMNS) + "\n", "a\tc\tlinear\t{0}\tg\tf{0}\t1\t1\t9\n", "a\tx\n"),
}


def test_a_bed_file_past_the_limit_is_refused_without_being_parsed(read):
    _, line, fault = LAYOUTS["BED"]
    unusual = gene_limit.UNUSUAL + 20_000
    text = line.format(1) * unusual + fault + line.format(1) * (MAX_GENES - unusual + 1)
    with pytest.raises(InputError, match="past the limit of 2,000,000 genes"):
        read(text)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_lines_are_counted_ahead_and_then_read_whole(read, monkeypatch, layout):
    header, line, fault = LAYOUTS[layout]
    monkeypatch.setattr("dcjilp.formats.text.BLOCK_BYTES", 5000)
    monkeypatch.setattr(gene_limit, "UNUSUAL", 500)
    monkeypatch.setattr(genes, "MAX_GENES", 2000)
    lines = [line.format(number) for number in range(1, 2500)]
    assert len(read("".join([header, *lines[:1500]]))[0]) == 1500
    with pytest.raises(InputError, match="past the limit"):
        read("".join([header, *lines[:1500], fault, *lines[1500:]]))
