"""Simulated DNA of prokaryotes, with enough codon bias and Shine-Dalgarno sites to call genes."""

from itertools import product
from pathlib import Path
from random import Random

from dcjilp.importing.sequences.dna import reverse_complement

STOPS = ("TAA", "TAG", "TGA")
CODONS = [codon for bases in product("ACGT", repeat=3) if (codon := "".join(bases)) not in STOPS]
# Real genes favour G at a codon's first place, A and T at its second, and G and C at its third.
BIAS = ((24, 24, 36, 16), (29, 23, 18, 30), (18, 27, 29, 26))
GENE_BASES = 1050
ISLAND_GENES = 8


class Species:
    """A source of genes. Each is a list of codons, and a strain is a list of signed genes."""

    def __init__(self, seed: int, gc_shift: float = 1.0) -> None:
        self.random = Random(seed)
        self._weights = []
        for codon in CODONS:
            weight = gc_shift if codon[2] in "GC" else 1.0
            for place, base in enumerate(codon):
                weight *= BIAS[place]["ACGT".index(base)]
            self._weights.append(weight * Random(codon).lognormvariate(0, 0.6))

    def codons(self, count: int) -> list[str]:
        return self.random.choices(CODONS, self._weights, k=count)

    def gene(self) -> list[str]:
        return self.codons(80 + int(self.random.gammavariate(2, 115)))

    def mutated(self, gene: list[str], rate: float) -> list[str]:
        """With this share of the codons drawn anew, and now and then one lost."""
        gene = gene.copy()
        for codon in self.codons(round(rate * len(gene))):
            gene[self.random.randrange(len(gene))] = codon
        if self.random.random() < 5 * rate:
            del gene[self.random.randrange(len(gene))]
        return gene

    def spell(self, genes: list[tuple[list[str], bool]]) -> str:
        parts = []
        for codons, forward in genes:
            spacer = "".join(self.random.choices("ACGT", (3, 2, 2, 3), k=90))
            dna = f"{spacer}TAAGGAGGTAAAACATG{''.join(codons)}TAA"
            parts.append(dna if forward else reverse_complement(dna))
        return "".join(parts)

    def genes(self, count: int) -> list[tuple[list[str], bool]]:
        return [(self.gene(), self.random.random() < 0.6) for _ in range(count)]

    def strains(self, count: int, bases: int, rate: float = 0.02) -> list[str]:
        """Circles with a common core, of which a tenth are distant paralogs. Each has a fifth of
        its genes in islands from a common pool, copies of one transposon, and three inversions."""
        random, size = self.random, bases // GENE_BASES
        core = self.genes(size * 7 // 10)
        core += [(self.mutated(gene, 0.5), sign) for gene, sign in random.sample(core, size // 10)]
        random.shuffle(core)
        islands = max(size // 5 // ISLAND_GENES, 1)
        pool = [self.genes(ISLAND_GENES) for _ in range(4 * islands)]
        transposon = self.genes(1)
        strains = []
        for _ in range(count):
            genes = core.copy()
            for island in random.sample(pool, islands) + [transposon] * (2 + size // 250):
                at = random.randrange(len(genes))
                genes[at:at] = island
            for _ in range(3):
                a, b = sorted(random.sample(range(len(genes)), 2))
                genes[a:b] = [(gene, not sign) for gene, sign in reversed(genes[a:b])]
            strains.append(self.spell([(self.mutated(gene, rate), sign) for gene, sign in genes]))
        return strains


def write_circles(folder: Path, prefix: str, circles: list[str]) -> list[Path]:
    paths = [folder / f"{prefix}{number}.fasta" for number in range(len(circles))]
    for path, dna in zip(paths, circles, strict=True):
        lines = (dna[at : at + 80] for at in range(0, len(dna), 80))
        path.write_text("\n".join([f">{path.stem} circular=true", *lines, ""]))
    return paths
