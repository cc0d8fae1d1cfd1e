"""Circles of twelve and of six invented genes, written twice and opened at different places."""

import random

random.seed(5)
CODONS = [
    "GCG",
    "GCC",
    "CGT",
    "AAC",
    "GAT",
    "CAG",
    "GAA",
    "GGC",
    "GGT",
    "CAT",
    "ATT",
    "CTG",
    "AAA",
    "TTT",
    "CCG",
    "AGC",
    "ACC",
    "TAT",
    "GTG",
]


def gene():
    return "TTAATTAATTAAAGGAGGTAAAACATG" + "".join(random.choices(CODONS, k=300)) + "TAATAACTAGCTAG"


circles = [[gene() for _ in range(12)], [gene() for _ in range(6)]]
for name, turn in (("north", 0), ("south", 3)):
    with open(f"{name}.fa", "w") as file:
        for number, genes in enumerate(circles, 1):
            dna = "".join(genes[turn:] + genes[:turn])
            file.write(f">Utg{number}0 LN:i:{len(dna)} RC:i:80 XO:i:1\n{dna}\n")
