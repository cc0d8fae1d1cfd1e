import pytest

from dcjilp import InputError

HEADER = (
    "Gene stable ID,Chromosome/scaffold name,Gene start (bp),Strand,Ensembl Protein Family ID(s)\n"
)
ROWS = "E2,1,1000,-1,F2\nE1,1,900,1,\nE1,1,900,1,F9\nE1,1,900,1,F1\nE1,1,900,1,F1\nE3,X,5,1,\n"


@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROWS,
        (HEADER + ROWS).replace(",", "\t") + "[success]\n",
        "My export\n\n" + (HEADER + ROWS).upper().replace(",", ";"),
        "ensembl_gene_id,chromosome_name,start_position,strand,family\n" + ROWS,
        "gene,chromosome,start,strand,family\n" + ROWS.replace("1000,-1", '"1,000",-'),
        HEADER + "".join(f"{at},{row}\n" for at, row in enumerate(ROWS.split(), 1)),
        HEADER + ROWS.replace("\n", ",\n"),
    ],
)
def test_a_gene_counts_once_in_its_commonest_family(orders, text):
    assert orders(x=text) == ["F1 -F2 | x:E3 |"]


def test_without_a_family_column_names_or_a_table_serve(orders):
    text = "Gene name,Protein stable ID,Chromosome Name,Gene Start (bp),Strand\na,P1,1,5,1\n"
    assert (orders(x=text), orders("P1 F\n", x=text)) == (["a |"], ["F |"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEADER.replace("Strand", "Band") + ROWS, "line 1: the table has no strand column"),
        (HEADER + ROWS + "E4,1", "line 8: .* truncated"),
        (HEADER + ROWS + "E4,1,5,1", "line 8: .* truncated"),
        (HEADER + "E4,1,1.2E+07,1,F", "line 2: '1.2E.07' is no position"),
        (HEADER + "E4,1,5,0,F", "line 2: the strand is '0'"),
        (HEADER, "no genes"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "#Sequence Id\tType\tStart\tStop\tStrand\tLocus Tag\tGene\tProduct\n"
            'c\tcds\t1\t90\t+\tL1\ta\t"odd name\n'
            "c\toriC\t95\t99\t?\t\t\t\nc\ttRNA\t100\t170\t-\tL2\tb\t\n",
            ["a -b |"],
        ),
        (
            "Accession\tBegin\tEnd\tChromosome\tOrientation\tName\tSymbol\tGene ID\n"
            "NC_1.1\t1\t90\t\tplus\tsome protein\ta\t7\nNC_1.1\t100\t190\t\tminus\tother\tb\t8\n",
            ["a -b |"],
        ),
        ("gene,contig,start,stop,strand\na,c,1,90,+\nb,c,190,100,-\n", ["a -b |"]),
        ("gene,contig,start,stop,strand\na,c,9000,90,+\nb,c,100,190,-\n", ["a -b )"]),
        ("gene,chr,Exon region start (bp),strand\na,c,1,+\nb,c,900,-\na,c,200,+\n", ["a -b |"]),
        ("species,gene,chr,start,strand\ncat,a,1,5,+\ndog,a,1,5,-\n", ["a |", "-a |"]),
    ],
    ids=["Bakta", "NCBI Datasets", "from the 5' end", "across the origin", "exons", "two species"],
)
def test_other_tables(orders, text, expected):
    assert orders(x=text) == expected
