"""FASTA and --cluster on the command line."""

import json
import re
from pathlib import Path

import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqFeature import SeqFeature, SimpleLocation
from Bio.SeqRecord import SeqRecord

from benchmarks.assemblies import Species
from dcjilp import InputError, read_genomes

SPECIES = Species(7)
GENES = SPECIES.genes(6)
DNA = SPECIES.spell(GENES)
INVERTED = SPECIES.spell([*GENES[:2], *((g, not s) for g, s in GENES[3:1:-1]), *GENES[4:]])
FILES = {"a.fa": f">ca circular=true\n{DNA}\n", "b.fa": f">cb circular=true\n{INVERTED}\n"}


def places(dna, genes):
    for codons, forward in genes:
        gene = Seq(f"ATG{''.join(codons)}TAA")
        start = dna.index(str(gene if forward else gene.reverse_complement()))
        yield start, start + len(gene), forward, str(gene.translate(to_stop=True))


def write_record(name, genes=GENES, names=(), translated=True, kind="genbank", rna=False):
    dna = DNA if genes is GENES else SPECIES.spell(genes)
    about = {"molecule_type": "DNA", "topology": "circular", "organism": name}
    record = SeqRecord(Seq(dna), name, name, annotations=about)
    for at, (start, end, forward, protein) in enumerate(places(dna, genes)):
        qualifiers = {"locus_tag": f"{name}_{at}", "product": "hypothetical protein"}
        qualifiers |= {"translation": protein} if translated else {}
        qualifiers |= {"gene": names[at]} if at < len(names) else {}
        location = SimpleLocation(start, end, 1 if forward else -1)
        record.features.append(SeqFeature(location, "CDS", qualifiers=qualifiers))
    if rna:
        location = SimpleLocation(len(dna) - 80, len(dna) - 9, 1)
        record.features.append(SeqFeature(location, "tRNA", qualifiers={"gene": "trnH-GUG"}))
    SeqIO.write(record, name, kind)
    return name


def write_gff(name, sequence=True):
    rows = [f"c\t.\tregion\t1\t{len(DNA)}\t.\t+\t.\tID=c;Is_circular=true"]
    for start, end, forward, _ in places(DNA, GENES):
        rows.append(f"c\t.\tCDS\t{start + 1}\t{end}\t.\t{'-+'[forward]}\t0\tID=g{start}")
    tail = f"##FASTA\n>c\n{DNA}\n" if sequence else ""
    Path(name).write_text("\n".join(["##gff-version 3", *rows, tail]))
    return name


def test_a_table_keeps_the_families_and_coordinates_of_fasta(dcjilp):
    direct = dcjilp("distance", "a.fa", "b.fa", "--json", "--mapping", "direct", files=FILES)
    dcjilp("import", "a.fa", "b.fa", "--format", "table", "--out", "genes.tsv")
    later = dcjilp("distance", "genes.tsv", "--json", "--mapping", "later")
    assert json.loads(direct.out)["distance"] == json.loads(later.out)["distance"] == 1
    assert Path("direct").read_text() == Path("later").read_text()
    expected = tuple((start + 1, end) for start, end, *_ in places(DNA, GENES))
    assert read_genomes("genes.tsv")[0].chromosomes[0].spans == expected


def test_a_file_is_at_no_distance_from_itself(dcjilp):
    assert (
        json.loads(dcjilp("distance", "a.fa", "a.fa", "--json", files=FILES).out)["distance"] == 0
    )


def test_fasta_goes_straight_to_a_tree(dcjilp):
    files = FILES | {"c.fa": FILES["a.fa"]}
    run = dcjilp("matrix", *files, "--tree-out", "tree.nwk", "--threads", 1, files=files)
    assert [row.split("\t")[2] for row in run.out.splitlines()[1:]] == ["1", "0", "1"]
    assert sorted(re.findall("[abc]", Path("tree.nwk").read_text())) == ["a", "b", "c"]


def test_records_and_topology_apply_before_genes_are_called(dcjilp):
    files = {"all.fa": f">x\n{DNA}\n>y\n{DNA[300:]}{DNA[:300]}\n"}
    options = ("--records", "genomes", "--topology", "circular", "--out", "both")
    assert "warning" not in dcjilp("import", "all.fa", *options, files=files).err
    answer = json.loads(dcjilp("distance", "both", "--pair", "x", "y", "--json").out)
    assert answer["distance"] == 0


@pytest.mark.parametrize(
    "write",
    [
        write_record,
        lambda name: write_record(name, translated=False),
        lambda name: write_record(name, kind="embl", translated=False),
        write_gff,
    ],
)
def test_an_annotation_mixes_with_fasta_in_either_order(dcjilp, write):
    for files in ((write("x"), "b.fa"), ("b.fa", "x")):
        assert json.loads(dcjilp("distance", *files, "--json", files=FILES).out)["distance"] == 1


def test_families_have_their_commonest_name_and_rna_genes_their_own(dcjilp):
    names = {"x": ["repA", "repA"], "y": ["repA", "traB"], "z": ["rep", "repA"]}
    files = [write_record(name, names=names[name], rna=True) for name in names]
    dcjilp("import", *files, "--cluster", "--out", "out")
    [order] = {" ".join(genome.families()) for genome in read_genomes("out")}
    digest = "_[0-9a-f]{12}"
    assert re.fullmatch(f"(repA repA{digest}|repA{digest} repA)( p{digest}){{4}} trnH-GUG", order)


def test_fasta_has_the_genes_of_its_annotation_which_gains_those_of_others(dcjilp):
    record = SeqIO.read(write_record("x"), "genbank")
    # One gene that Prodigal would not call, in the place of two that it would.
    start, end = int(record.features[1].location.start), int(record.features[2].location.end)
    odd = SeqFeature(SimpleLocation(start, end, 1), "CDS", qualifiers={"translation": "MW" * 99})
    record.features[1:3] = [odd]
    SeqIO.write(record, "x", "genbank")
    assert json.loads(dcjilp("distance", "x", "a.fa", "--json", files=FILES).out)["distance"] == 0
    assert [len(genome) for genome in read_genomes("x", "a.fa")] == [5, 5]
    del record.features[1]
    SeqIO.write(record, "x", "genbank")
    run = dcjilp("distance", "x", "b.fa", "--json")
    assert json.loads(run.out)["distance"] == 1 and "added 2 genes" in run.err


def test_identity_sets_the_threshold(dcjilp):
    distant = [(SPECIES.mutated(codons, 0.2), forward) for codons, forward in GENES]
    files = write_record("x"), write_record("y", distant)
    assert "100.0% in a family" in dcjilp("import", *files, "--cluster").err
    assert " 0.0% in a family" in dcjilp("import", *files, "--identity", "95%").err
    x, y = read_genomes(*files, identity=0.6)
    assert x.content() == y.content()
    with pytest.raises(InputError, match="identity must be a share"):
        read_genomes(*files, identity=80)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("distance a.fa b.fa --families order", "leave out --families"),
        ("import bare --cluster --families order", "leave out --families"),
        ("distance a.fa order", "'o' is a gene order"),
        ("import bare --cluster", "neither translations nor the sequence"),
        ("distance bare a.fa", "neither translations nor the sequence"),
        ("import a.fa --identity 10%", "under 30%"),
        ("median a.fa b.fa a.fa --content a.fa", "only within one run"),
    ],
)
def test_refusals(dcjilp, command, cause):
    write_gff("bare", sequence=False)
    run = dcjilp(*command.split(), files=FILES | {"order": ">o\n1 2 )\n"})
    assert run.status == 2
    assert cause in run.err
