"""One alignment in the layout of each program: north is 1 2 3, and south is 1 -2 3."""

PLACES = [
    (block, genome, 1000 * block + 1, 1000 * block + 900, "+-"[(block, genome) == (2, "south")])
    for block in (1, 2, 3)
    for genome in ("north", "south")
]


def _blocks(row, before="", after=""):
    return "".join(
        before.format(b=block) + "".join(row(*p) for p in PLACES if p[0] == block) + after
        for block in (1, 2, 3)
    )


def _index(genome):
    return 1 + (genome == "south")


def _coordinates(first_base):
    def row(_, genome, start, end, strand):
        ends = sorted((start - 1 + first_base, end), reverse=strand == "-")
        return f"{_index(genome)}\t{strand}\t{ends[0]}\t{ends[1]}\t900\n"

    rule = "-" * 80 + "\n"
    heading = "Block #{b}\nSeq_id\tStrand\tStart\tEnd\tLength\n"
    sequences = "Seq_id\tSize\tDescription\n1\t5000\tnorth\n2\t5000\tsouth\n3\t90\tunaligned\n"
    return sequences + rule + _blocks(row, heading, rule)


MAUVE = "#FormatVersion Mauve1\n#Sequence1File\t/d/north.fa\n#Sequence2File\tC:\\d\\south.gbk\n"
MAUVE += _blocks(lambda _, g, a, z, s: f"> {_index(g)}:{a}-{z} {s} {g}.fa\nAC-T\n", after="=\n")
PARSNP = "#FormatVersion Parsnp v1.1\n##SequenceIndex 1\n##SequenceFile north.fna.ref\n"
PARSNP += "##SequenceHeader >c\n##SequenceIndex 2\n##SequenceFile south.fna\n"
PARSNP += _blocks(
    lambda b, g, a, z, s: f">{_index(g)}:{a}-{z} {s} cluster{b} s1:p{a}\nACGT\n", after="=\n"
)
SIBELIA, MAF2SYNTENY = _coordinates(1), _coordinates(0)
SIBELIA_GFF = _blocks(
    lambda b, g, a, z, s: f"{g}\tSibelia\tsynteny_block_copy\t{a}\t{z}\t.\t{s}\t.\t{b}\n"
)
SIBELIAZ = "##gff-version 3\n" + _blocks(
    lambda b, g, a, z, s: f"{g}\tSibeliaZ\tSO:0000856\t{a}\t{z}\t.\t{s}\t.\tID={b}\n"
)
NTSYNT = _blocks(lambda b, g, a, z, s: f"{b}\t{g}\tc\t{a - 1}\t{z}\t{s}\t30\tNone\n")
INFERCARS = _blocks(lambda _, g, a, z, s: f"{g}.c:{a - 1}-{z} {s}\n", ">{b}\n", "\n")
SEGMENTS = "H\tVN:Z:1.1\n" + "".join(f"S\t{block}\t*\tLN:i:900\n" for block in (1, 2, 3))
WALKS = SEGMENTS + _blocks(
    lambda b, g, a, z, s: f"W\t{g}\t0\tc\t{a - 1}\t{z}\t{'><'[s == '-']}{b}\n"
)
