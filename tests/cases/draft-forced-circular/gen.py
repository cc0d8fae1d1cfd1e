"""Write small made-up sequences whose genes a gene caller finds."""

import random

R = random.Random(7)
CODONS = [
    "GCT",
    "GCA",
    "GAA",
    "GAA",
    "GAT",
    "AAA",
    "AAA",
    "CTG",
    "TTA",
    "ATT",
    "GTT",
    "GGT",
    "ACT",
    "TCT",
    "CGT",
    "AAT",
    "CAA",
    "TTT",
    "TAT",
    "CCA",
    "ATG",
    "CAT",
]


def gene(extra=()):
    body = "".join(R.choice([*CODONS, *extra]) for _ in range(R.randint(220, 380)))
    return (
        "".join(R.choice("AT") for _ in range(50)) + "TAAGGAGGTAATTACATG" + body + "TAATTAATTAATTAA"
    )


def write(name, records):
    with open(name, "w") as out:
        out.writelines(f">{header}\n{bases}\n" for header, bases in records)


genes = [gene() for _ in range(90)]
write("north.fa", [("north circular=true", "".join(genes))])
pieces = ["".join(genes[i : i + 3]) for i in range(0, 90, 3)]
R.shuffle(pieces)
write("south.fa", [(f"NODE_{i}_length_{len(p)}_cov_31.5", p) for i, p in enumerate(pieces, 1)])
