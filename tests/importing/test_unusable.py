import re

import pytest

from dcjilp import InputError
from dcjilp.importing.alignments.gfa import ASSEMBLY_GRAPH
from dcjilp.importing.detection import layouts, unusable
from dcjilp.importing.detection import sequences as sniffing
from tests.importing.alignments import samples


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("at1\tAT1G01010\t3631\t5899\n", "MCScanX"),
        ("## Alignment 0: score=9.0 e_value=0 N=6 a&b plus\n", "collinearity"),
        ("locus_tag\tftype\tlength_bp\tgene\tEC_number\tCOG\tproduct\n", "Prokka's .tsv"),
        ("X, complete genome - 1..9\n1 proteins\nLocation\tStrand\tLength\tPID\tGene\n", "ptt"),
        ("m\ttRNA\ttrnF\tmitfi\t0\t70\t1\t1e-9\n", "MITOS"),
        ("Gene\tnorth\tsouth\ndnaA\t1\t1\ngyrB\t1\t0\n", "Rtab"),
        ("c1\t0\t400\nc1\t500\t900\n", "BED of three"),
        ("q\t900\t0\t800\t+\tt\t900\t0\t800\t790\t800\t60\n", "PAF"),
        ("a\tb\t98.5\t100\t1\t0\t1\t100\t1\t100\t1e-50\t200\n", "BLAST"),
        ("0at7088\tc1\t5283916\t5392584\n1at7088\tc1\t162457\t163419\n", "syngraph"),
        ("/a.fa /b.fa\nNUCMER\n>a b 900 900\n1 800 1 801 2 2 0\n-35\n0\n", "MUMmer"),
        ("| gene | kind |\n|---|---|\n| a | b |\n", "Markdown"),
        ("0\t1\t2\t3\n0\t-2\t-1\t3\n", "mauveAligner"),
        ("c\t1\t9\t-\t-\tc\t1\t9\tSYN1\t-\tSYN\t-\n", "SyRI"),
        ("###\na1\tb1\t500\n", "JCVI"),
        ("# Summarized benchmarking in BUSCO notation for file a.fa\n", "summary by BUSCO"),
        ("90\t0\t0\t0\t0\t0\t0\t0\t+\tq\t90\t0\t90\tt\t900\t0\t90\t1\n", "PSL"),
        ("seq0_leftend\tseq0_rightend\n1\t90\n", "backbone"),
        ("H\tVN:Z:1.0\nS\t1\tACGT\n", "assembly graph"),
        ("S\t1\tACGT\tKC:i:90\nP\tNODE_1\t1+\t*\n", "assembly graph"),
        ('<?xml version="1.0"?>\n<orthoXML version="0.3">\n', "OrthoXML"),
        ("((a:1,b:2):1,c:3);\n", "tree"),
    ],
)
def test_a_known_format_is_refused_under_its_name(read, text, name):
    with pytest.raises(InputError, match=f"line 1: this is .*{name}.*; "):
        read(text)


@pytest.mark.parametrize("genes", ["3,F,12S,V", "a;-b;c;d", "a,-b,c,d |"])
def test_names_between_commas_are_not_one_gene(read, genes):
    with pytest.raises(InputError, match="line 2: commas join these genes"):
        read(f">x\n{genes}\n")
    assert len(read(">x\na,-b,c,d,|\n")[0]) == len(read(">x\n1,-2,3,4\n")[0]) == 4


def test_a_sign_in_some_later_column_makes_no_bed(read):
    with pytest.raises(InputError, match=r"starts no format.*--columns"):
        read("c\t1\t90\td\t5\t95\tpair\t0\t+\t-\n")


@pytest.mark.parametrize("first", ["##fileformat=VCFv4.2", "<!DOCTYPE html>", "{", "CLUSTAL W"])
def test_any_other_file_is_refused_with_its_first_line(read, first):
    with pytest.raises(InputError, match=re.escape(f"line 1: '{first}' starts no format")):
        read(f"{first}\nmore\n")


@pytest.mark.parametrize(
    "text",
    [
        ">read\n" + "40 40 38 12 40 " * 9,
        "> query\n1 1 32\n34 34 148\n183 190 389\n573 580 86\n660 667 155\n",
        ">MA0004.1\nA [ 4 19 0 ]\nC [ 16 0 20 ]\n",
        ">motif\n0.1 0.2 0.3 0.4\n0.7 0.1 0.1 0.1\n",
        ">contig\norf00001 1 300 +1 2.51\norf00002 900 400 -2 7.03\n",
        ">rna\nGGGAAACCC\n(((...))) ( -1.20)\n",
        "> Did the run end (at last)?\nYes, it did (see the log)\nand all is well\n",
    ],
    ids=["qualities", "MUMs", "JASPAR", "HOMER", "Glimmer", "RNAfold", "a letter"],
)
def test_a_line_that_starts_with_an_angle_makes_no_gene_order(read, text):
    with pytest.raises(InputError, match="nor signs of a gene order"):
        read(text)


@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
@pytest.mark.parametrize(
    "text",
    [
        ">a\nx y z w\n",
        ">a\n1 2\n3 4\n",
        ">a\nx -y\nz w\n",
        ">a\n7001 9002\n5003 8004\n>b\n9002 7001\n5003 8004\n",
        ">a\n1.1 1.2\n1.3 1.4 |\n",
    ],
)
def test_a_gene_order_needs_a_mark_or_the_look_of_one(read, text):
    assert len(read(text)[0]) == 4


GFF = "##gff-version 3\nc\t.\tgene\t1\t90\t.\t+\t.\tID=g;Name=a\n"
GENBANK = (
    "LOCUS       c 90 bp DNA linear\nFEATURES             Location/Qualifiers\n"
    '     gene            1..90\n                     /gene="a"\n//\n'
)
# What a remedy may name, and such a file as its program writes it.
REMEDIES = {
    r"GFF3|\bgff\b|annotations": GFF,
    r"GenBank|\.gbk": GENBANK,
    r"BED|\.bed": "c\t0\t90\ta\t0\t+\n",
    r"\.tbl": ">Feature c\n1\t90\tgene\n\t\t\tgene\ta\n",
    "FASTA|'>name'": ">c\n" + "TTAGTTAGTTAGAGGAGGTAAAAAATG" + "GCTAAAGAACTGGTT" * 40 + "TAA\n",
    "BUSCO": "1at2\tComplete\tc\t1\t90\t+\n",
    "gene table": "gene\tchromosome\tstart\tstrand\na\tc\t1\t+\n",
    "XMFA|Mauve": samples.MAUVE,
    "blocks_coords.txt": samples.MAF2SYNTENY,
    "SibeliaZ": samples.SIBELIAZ,
    "ntSynt": samples.NTSYNT,
}


def test_every_remedy_names_a_file_that_is_read():
    kinds = [*unusable._FORMATS, *sniffing._NOT_FASTA, ASSEMBLY_GRAPH, *layouts.LAYOUTS]
    others = [k.name for k in kinds if k.instead and not re.search("|".join(REMEDIES), k.instead)]
    assert not others


@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
@pytest.mark.parametrize("named", REMEDIES)
def test_the_file_of_a_remedy_is_read(read, named):
    assert len(read(REMEDIES[named])[0]) > 0
