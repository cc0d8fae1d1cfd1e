import pytest

from benchmarks.assemblies import Species
from dcjilp import read_genomes


@pytest.fixture(scope="session")
def plasmid():
    species = Species(1)
    return "TTAA" * 6 + species.spell(species.genes(12)) + "TTAA" * 6


@pytest.fixture
def circles(tmp_path):
    """The genomes of these circular sequences, read in one run."""

    def read(*sequences, **options):
        paths = [tmp_path / f"g{number}.fasta" for number in range(len(sequences))]
        for path, dna in zip(paths, sequences, strict=True):
            path.write_text(f">c circular=true\n{dna}\n")
        return read_genomes(*paths, **options)

    return read
