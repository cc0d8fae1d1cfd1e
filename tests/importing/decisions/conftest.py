import pytest

from dcjilp import Genome, read_genomes, write_genomes


@pytest.fixture
def read(tmp_path, caplog):
    """Read texts (x, y, z) or genomes, and check that the decisions are told and recorded."""

    def read(*given, **options):
        paths = [tmp_path / name for name in "xyz"[: len(given)]]
        for path, one in zip(paths, given, strict=True):
            if isinstance(one, Genome):
                write_genomes([one], path, "table")
            else:
                path.write_text(one)
        caplog.clear()
        genomes = read_genomes(*paths, **{"threads": 1, "literal": False} | options)
        reading = genomes[0].reading
        assert set(reading.decisions) <= {
            said.removeprefix(f"{tmp_path}/") for said in caplog.messages
        }
        if reading.decisions:
            assert read_genomes(*paths, threads=1, as_written=True, **reading) == genomes
        return genomes

    return read
