"""Write small made-up sequences whose genes a gene caller finds."""

import random

R = random.Random(7)
SPELLED = "GCT GCA GAA GAA GAT AAA AAA CTG TTA ATT GTT GGT ACT TCT CGT AAT CAA TTT TAT CCA ATG CAT"
CODONS = SPELLED.split()


def gene(extra=()):
    body = "".join(R.choice([*CODONS, *extra]) for _ in range(R.randint(220, 380)))
    return (
        "".join(R.choice("AT") for _ in range(50)) + "TAAGGAGGTAATTACATG" + body + "TAATTAATTAATTAA"
    )


def write(name, records):
    with open(name, "w") as out:
        out.writelines(f">{header}\n{bases}\n" for header, bases in records)


def recoded():
    bases = gene()
    for at in (68 + 3 * 70, 68 + 3 * 150):
        bases = bases[:at] + "TAG" + bases[at + 3 :]
    return bases


write("phage.fa", [("phage circular=true", "".join(recoded() for _ in range(50)))])
