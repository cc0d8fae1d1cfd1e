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


genes = [gene() for _ in range(20)]
write(
    "three.fna",
    *(
        (f"p{name}", "".join(genes[:at] + genes[at + 1 :]))
        for name, at in zip("ABC", (3, 9, 15), strict=False)
    ),
)
