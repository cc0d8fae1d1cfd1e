"""Isomers of plastomes, and polyploids."""

import warnings
from itertools import product

import pytest

from dcjilp import InputWarning, distance, import_genomes, read_genomes

LARGE, REPEAT, SMALL = (
    [f"{letter}{at}" for at in range(count)] for letter, count in (("l", 20), ("r", 6), ("s", 5))
)


def turned(genes):
    return [gene[1:] if gene[0] == "-" else f"-{gene}" for gene in reversed(genes)]


def plastome(large=LARGE, small=SMALL, second=REPEAT):
    return large + REPEAT + small + turned(second)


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


@pytest.mark.parametrize(("origin", "mirrored"), list(product((0, 10, 23, 28, 34), (False, True))))
def test_isomers_agree_wherever_the_circle_starts(file, origin, mirrored):
    other = plastome(small=turned(SMALL))
    other = other[origin:] + other[:origin]
    path = file(a=plastome(), b=turned(other) if mirrored else other)
    with pytest.warns(InputWarning, match="inverted repeat.*--align-isomers"):
        assert distance(*read_genomes(path)).distance == 1
    result = import_genomes(path, align_isomers=True)
    assert distance(*result.genomes).distance == 0
    assert result.summary().count("turned") == 1


def test_an_inversion_of_most_of_the_large_region_is_no_isomer(file):
    large = LARGE[:2] + turned(LARGE[2:18]) + LARGE[18:]
    for small, warned in (SMALL, 0), (turned(SMALL), 1):
        path = file(a=plastome(), b=plastome(large, small))
        assert len(said(path)) == warned
        assert distance(*read_genomes(path, align_isomers=True)).distance == 1


def test_a_gene_may_be_missing_from_one_repeat(file):
    path = file(a=plastome(), b=plastome(small=turned(SMALL), second=REPEAT[:3] + REPEAT[4:]))
    assert distance(*read_genomes(path, align_isomers=True, core=True)).distance == 0


def test_without_a_repeat_it_is_an_inversion(file):
    path = file(a=LARGE + REPEAT + SMALL, b=LARGE + REPEAT + turned(SMALL))
    assert said(path) == []
    assert distance(*read_genomes(path, align_isomers=True)).distance == 1


def test_a_collection_gets_one_warning_of_each_kind(file):
    isomers = {f"p{at}": plastome(small=turned(SMALL) if at % 2 else SMALL) for at in range(20)}
    [line] = said(file(**isomers))
    assert "in p0 and the other in p1, p11, p13 and 7 more" in line
    [line] = said(file(d=LARGE, **{f"t{at}": [*LARGE, ")", *LARGE[3:]] for at in range(9)}))
    assert line.startswith("t0, t1, t2 and 6 more have most families at least twice as often as d")


def test_equal_ploidy_or_one_doubled_arm_gets_no_warning(file):
    assert said(file(a=[*LARGE, ")", *LARGE], b=[*LARGE, ")", *LARGE[1:]])) == []
    assert said(file(a=LARGE + SMALL + REPEAT, b=[*LARGE, *SMALL, *REPEAT, ")", *LARGE[:14]])) == []


def test_public_genomes_get_neither(shared):
    data = shared / "data"
    runs = [[path] for path in data.glob("trees/*/genomes.unimog")]
    runs += [list(data.glob(f"gredo/*.{kind}")) for kind in ("all", "dcj")]
    runs += [[data / "plastomes/geraniales.unimog"], [data / "plasmids/pairs.unimog"]]
    assert len(runs) == 10
    # One of the yeasts is in contigs.
    assert [line for files in runs for line in said(*files) if "--draft" not in line] == []
