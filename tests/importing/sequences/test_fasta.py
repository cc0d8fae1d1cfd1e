import gzip
import textwrap

import pytest

from dcjilp import InputError, read_genomes
from dcjilp.formats.text import BLOCK_BYTES, open_text
from dcjilp.importing.sequences import fasta

HEADER = ">p topology=linear\n"


def contigs(tmp_path, text):
    (tmp_path / "x").write_text(text)
    with open_text(tmp_path / "x") as opened:
        return fasta.read_fasta(opened, "x")[0].sequences


def wrapped(dna, width, end="\n"):
    return end.join(dna[at : at + width] for at in range(0, len(dna), width))


@pytest.mark.parametrize(
    "write",
    [
        lambda dna: HEADER + dna,
        lambda dna: HEADER + wrapped(dna.lower(), 7),
        lambda dna: HEADER + wrapped(dna, 1),
        lambda dna: "\ufeff" + HEADER + wrapped(dna, 60, "\r\n"),
        lambda dna: f"My plasmid\n\n{HEADER};a comment\n{wrapped(dna, 60, chr(10) * 2)}",
        lambda dna: HEADER + textwrap.indent(wrapped(wrapped(dna, 10, " "), 66), "   1 "),
        lambda dna: HEADER + dna.replace("T", "U"),
        lambda dna: HEADER + "RYSWKMBDHVNn" + dna[12:],
    ],
)
def test_the_layout_changes_nothing(read, plasmid, write):
    assert read(write(plasmid)) == read(f"{HEADER}{plasmid}\n")


def test_a_gzipped_file_is_named_without_its_extensions(tmp_path, plasmid):
    (tmp_path / "K12.1.fna.gz").write_bytes(gzip.compress(f"{HEADER}{plasmid}".encode()))
    [genome] = read_genomes(tmp_path / "K12.1.fna.gz")
    assert (genome.name, genome.chromosomes[0].ids[:2]) == ("K12.1", ("p_1", "p_2"))


def test_a_line_longer_than_a_block_is_recognised(read, plasmid):
    assert len(read(f"{HEADER}{'N' * BLOCK_BYTES}{plasmid}\n")[0]) == 12


@pytest.mark.parametrize(
    ("header", "circular", "stated"),
    [
        ("1 length=9 depth=1.00x circular=true", True, True),
        ("c [gcode=11] [topology=circular]", True, True),
        ("c [Topology = Linear]", False, True),
        ("c circular=False", False, True),
        ("c circular=Y", True, True),
        ("tig01 len=9 suggestCircular=yes", True, True),
        ("tig01 len=9 suggestCircular=no", False, False),
        ("NODE_1_length_9_cov_2_cutoff_5_type_circular", True, True),
        ("ptg000001c", True, True),
        ("ptg000001l", False, False),
        ("c Bacillus circulans, not circular", False, False),
    ],
)
def test_topology_comes_from_the_header(tmp_path, header, circular, stated):
    [contig] = contigs(tmp_path, f">{header}\nACGT\n")
    assert (contig.circular, contig.topology_stated) == (circular, stated)


def test_a_circle_that_canu_left_untrimmed_is_trimmed(tmp_path):
    [contig] = contigs(tmp_path, ">tig1 suggestCircular=yes trim=1-3\nACGT\n")
    assert contig.dna == "CG"


def test_a_lone_record_is_a_circle_and_contigs_are_not(read, plasmid):
    [draft] = read(f">a\n{plasmid}\n>b\n{plasmid[:3000]}\n>tiny\nACGTACGT\n")
    assert [chromosome.circular for chromosome in draft.chromosomes] == [False, False]
    assert read(f">a\n{plasmid}\n")[0].chromosomes[0].circular


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (">p\nMKVLAAGIVGLLLAQEEF\n", "line 2: this is protein FASTA.*nucleotide"),
        ("@read\nACGTACGTAC\n+\n>IIIIIIIII\n", "line 1: this is FASTQ.*assemble"),
        (">a\nACGTACGTAC\nAC--GT\n", "line 3: this is an alignment, with gaps"),
        (">a\n------ACGT\n", "line 2: this is an alignment"),
        (">a\n>b\nACGTACGTAC\n", "line 1: the record 'a' is empty"),
        (">a\nACGTACGTAC\n>b\n\n", "line 3: the record 'b' is empty"),
        (">a\nACGTACGTAC\nAC?GT\n", r"line 3: '\?' is no nucleotide"),
        (">a\nACGTACGTAC\nACGT>b\nACGT\n", "line 3: a header starts in mid-line"),
        ("ACGT" * 20, "no FASTA header"),
        (HEADER + "ACGT\n", "no gene was found in"),
        (">a circular=true\n" + "N" * 900, "no gene was found in"),
        (">a circular=true\n" + "GCA" * 300, "no gene was found"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_an_empty_record_alone_is_known_by_its_file_name(read):
    with pytest.raises(InputError, match="the record 'a' is empty"):
        read(">a\n", "a.fasta")


def test_a_genome_too_large_is_refused_before_its_end(read, monkeypatch):
    monkeypatch.setattr(fasta, "PROKARYOTE_BASES", 15)
    with pytest.raises(InputError, match=r"line 4: .*too large for a prokaryote.*--families"):
        read(">a\nACGTACGTAC\n>b\nACGTACGTAC\n>empty\n")


def test_too_many_records_are_refused_before_the_end(read, monkeypatch):
    monkeypatch.setattr(fasta, "MAX_RECORDS", 2)
    with pytest.raises(InputError, match=r"line 5: .*limit of 2 records.*assemble"):
        read(">a\nACGTACGTAC\n" * 3 + "?")


@pytest.mark.parametrize("order", ["A C G T |", "CAT TAG -GAT )", "a1 c2 g3 t4"])
def test_gene_orders_are_not_taken_for_sequence(read, order):
    assert len(read(f">a\n{order}\n", "a.fa" if "|" in order else "a")[0]) >= 3
