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


big, small = ("".join(gene() for _ in range(n)) for n in (60, 20))
write("north.fa", [("contig_1", big[500:] + big[:500]), ("contig_2", small[500:] + small[:500])])
write(
    "south.fa", [("contig_1", big[30500:] + big[:30500]), ("contig_2", small[9400:] + small[:9400])]
)
