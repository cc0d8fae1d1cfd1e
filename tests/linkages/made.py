"""Genomes written as elements: "a+b c" is two chromosomes, and "a1" the first half of a."""

from random import Random

from dcjilp import Chromosome, Genome

GENES = 40


def genes(part):
    every = [f"{part[0]}.{n}" for n in range(GENES)]
    return {"": every, "1": every[: GENES // 2], "2": every[GENES // 2 :]}[part[1:]]


def of_rows(name, rows, draft=False):
    random = Random(name)
    rows = [random.sample(row, len(row)) for row in rows]
    made = (Chromosome(row, [random.random() < 0.5 for _ in row]) for row in rows)
    return Genome(name, tuple(made), draft=draft)


def rows_of(text):
    return [[g for part in word.split("+") for g in genes(part)] for word in text.split()]


def leaves(**texts):
    return [of_rows(name, rows_of(text)) for name, text in texts.items()]


def elements(families):
    return "+".join(sorted({family[0] for family in families}))


def karyotype(result, ancestor):
    return " ".join(sorted(elements(group.families) for group in result.groups[ancestor]))


def paint(folder, letters="abcdef"):
    path = folder / "elements.tsv"
    path.write_text("".join(f"{g}\t{e.upper()}\n" for e in letters for g in genes(e)))
    return path
