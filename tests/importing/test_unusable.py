import pytest

from dcjilp import InputError


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("at1\tAT1G01010\t3631\t5899\n", "MCScanX"),
        ("## Alignment 0: score=9.0 e_value=0 N=6 a&b plus\n", "collinearity"),
        ("locus_tag\tftype\tlength_bp\tgene\tEC_number\tCOG\tproduct\n", "Prokka's .tsv"),
        ("X, complete genome - 1..9\n1 proteins\nLocation\tStrand\tLength\tPID\tGene\n", "ptt"),
        ("m\ttRNA\ttrnF\tmitfi\t0\t70\t1\t1e-9\n", "MITOS"),
        ("Gene\tnorth\tsouth\ndnaA\t1\t1\ngyrB\t1\t0\n", "Rtab"),
        ("##fileformat=VCFv4.2\n", "VCF"),
        ("q\t900\t0\t800\t+\tt\t900\t0\t800\t790\t800\t60\n", "PAF"),
        ("a\tb\t98.5\t100\t1\t0\t1\t100\t1\t100\t1e-50\t200\n", "BLAST"),
        ("#FormatVersion Mauve1\n> 1:1-9 + a\nACGT\n", "XMFA"),
        ("<!DOCTYPE html>\n<html>\n", "web page"),
        ('{\n  "genome": {\n', "JSON"),
        ("((a:1,b:2):1,c:3);\n", "tree"),
    ],
)
def test_a_known_format_is_refused_under_its_name(read, text, name):
    with pytest.raises(InputError, match=f"line 1: this is .*{name}.*; "):
        read(text)
