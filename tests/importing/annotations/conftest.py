import pytest

from dcjilp import read_genomes
from tests.importing.annotations.samples import spelled


@pytest.fixture
def orders(tmp_path):
    """The gene order of each genome in the texts (file stem: text), given a family table or not."""

    def read(table=None, **texts):
        for name, text in {**texts, "table": table or ""}.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        families = None if table is None else tmp_path / "table"
        genomes = read_genomes(*(tmp_path / name for name in texts), families=families)
        return [spelled(genome) for genome in genomes]

    return read
