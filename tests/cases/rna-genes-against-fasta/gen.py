import random

rng = random.Random(7)
CODONS = [
    "GCG",
    "GCC",
    "GAA",
    "GAT",
    "AAA",
    "CTG",
    "ATT",
    "ACC",
    "GGC",
    "CGT",
    "CAG",
    "AAC",
    "GTG",
    "TTT",
    "TAT",
    "AGC",
    "CCG",
    "CAT",
    "ATG",
]


def gene():
    spacer = "".join(rng.choices("ATTAGC", k=40))
    return spacer + "TAAGGAGGTAAAAA" + "ATG" + "".join(rng.choices(CODONS, k=250)) + "TAA"


def write(name, *records):
    with open(name, "w") as file:
        file.writelines(f">{header}\n{dna}\n" for header, dna in records)


dna, rows = "", []
for number in range(20):
    start = len(dna) + 55
    dna += gene()
    rows.append(f"s\t.\tCDS\t{start}\t{len(dna)}\t.\t+\t0\tID=c{number}")
    if number % 5 == 2:
        rows.append(
            f"s\t.\ttRNA\t{len(dna) + 2}\t{len(dna) + 38}\t.\t+\t.\t"
            f"ID=t{number};gene=rna{'ABCD'[number // 5]}"
        )
write("north.fna", ("north circular=true", dna))
rows.insert(0, f"##gff-version 3\ns\t.\tregion\t1\t{len(dna)}\t.\t+\t.\tID=s;Is_circular=true")
with open("south.gff", "w") as file:
    file.write("\n".join(rows) + f"\n##FASTA\n>s\n{dna}\n")
