"""Four leaves with the same four chromosomes, shuffled inside; two genes of each stray."""

import random

r = random.Random(1)
with open("leaves.unimog", "w") as out:
    for name in ("north", "south", "east", "west"):
        chromosomes = [[f"{c}{i}" for i in range(1, 31)] for c in "abcd"]
        for i, c in enumerate("abcd"):
            for number in r.sample(range(6, 31), 2):  # genes 1 to 5 never stray
                chromosomes[i].remove(f"{c}{number}")
                chromosomes[(i + r.randint(1, 3)) % 4].append(f"{c}{number}")
        print(f">{name}", file=out)
        for genes in chromosomes:
            r.shuffle(genes)
            print(*(r.choice(("", "-")) + gene for gene in genes), "|", file=out)
