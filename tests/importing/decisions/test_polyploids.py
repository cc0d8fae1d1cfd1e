"""Polyploids."""

import warnings

import pytest

from dcjilp import read_genomes

LARGE, REPEAT, SMALL = (
    [f"{letter}{at}" for at in range(count)] for letter, count in (("l", 20), ("r", 6), ("s", 5))
)


@pytest.fixture
def file(tmp_path):
    def write(**genomes):
        texts = (f">{name}\n{' '.join(genes)} )\n" for name, genes in genomes.items())
        (tmp_path / "in").write_text("".join(texts))
        return tmp_path / "in"

    return write


def said(*files, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        read_genomes(*files, **options)
    return [str(one.message) for one in caught]


def test_a_collection_gets_one_warning(file):
    [line] = said(file(d=LARGE, **{f"t{at}": [*LARGE, ")", *LARGE[3:]] for at in range(9)}))
    assert line.startswith("t0, t1, t2 and 6 more have most families at least twice as often as d")


def test_equal_ploidy_or_one_doubled_arm_gets_no_warning(file):
    assert said(file(a=[*LARGE, ")", *LARGE], b=[*LARGE, ")", *LARGE[1:]])) == []
    assert said(file(a=LARGE + SMALL + REPEAT, b=[*LARGE, *SMALL, *REPEAT, ")", *LARGE[:14]])) == []


def test_public_genomes_get_none(shared):
    data = shared / "data"
    runs = [[path] for path in data.glob("trees/*/genomes.unimog")]
    runs += [list(data.glob(f"gredo/*.{kind}")) for kind in ("all", "dcj")]
    runs += [[data / "plasmids/pairs.unimog"]]
    assert len(runs) == 9
    # One of the yeasts is in contigs.
    assert [line for files in runs for line in said(*files) if "--draft" not in line] == []
