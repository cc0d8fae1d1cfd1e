"""A pair of genomes to benchmark, and the files that the tools read it from."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from dcjilp.formats.genomes import write_genomes
from dcjilp.genomes.genome import Genome, thinned


@dataclass(frozen=True, eq=False)
class Pair:
    """`known` maps a model to a published interval. `files` are the originals, if any."""

    name: str
    genomes: tuple[Genome, ...]
    known: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    files: tuple[Path, ...] = ()
    true_events: int | None = None

    @property
    def balanced(self) -> bool:
        return self.genomes[0].content() == self.genomes[1].content()

    def balanced_copy(self) -> "Pair":
        """The pair without each family's surplus, which is taken from its last copies."""
        if self.balanced:
            return self
        common = self.genomes[0].content() & self.genomes[1].content()
        return Pair(f"{self.name}.balanced", tuple(_keep(g, common.copy()) for g in self.genomes))

    def write_unimog(self, folder: Path) -> Path:
        write_genomes(self.genomes, path := folder / "pair.unimog")
        return path

    def write_gredo(self, folder: Path) -> list[Path]:
        """Two GREDO files, with families numbered from 1."""
        names = dict.fromkeys(family for genome in self.genomes for family in genome.families())
        numbers = {name: str(number) for number, name in enumerate(names, 1)}
        paths = [folder / "first.dcj", folder / "second.dcj"]
        for genome, path in zip(self.genomes, paths, strict=True):
            write_genomes([renamed(genome, numbers)], path, "gredo")
        return paths


def renamed(genome: Genome, names: Mapping[str, str]) -> Genome:
    """The genome with new names for some of its families."""
    chromosomes = (
        replace(c, families=tuple(names.get(family, family) for family in c.families))
        for c in genome.chromosomes
    )
    return Genome(genome.name, tuple(chromosomes))


def _keep(genome: Genome, allowance: Counter[str]) -> Genome:
    stays = []
    for family in genome.families():
        stays.append(allowance[family] > 0)
        allowance[family] -= 1
    return thinned(genome, stays)
