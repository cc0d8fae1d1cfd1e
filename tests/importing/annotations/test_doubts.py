import warnings

import pytest

from tests.importing.annotations.samples import genbank, gff

MITO = [*(f"nad{n}" for n in "123456"), "nad4L", "cox1", "cox2", "cox3", "cob", "atp6", "atp8"]
NAMES = [f"gen{letter}" for letter in "ABCDEFGHIJKL"]


def genes(names, sequence="c", step=1000):
    places = ((f"{at * step + 1} {at * step + 900}", name) for at, name in enumerate(names))
    return gff(*(f"{sequence} gene {place} + Name={name}" for place, name in places))


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        (genes(["tuf_1", "tuf_2", "ssb", "ssb_2", *NAMES]), "4 names differ only in a numbered"),
        (genes(["tufA_1", "tufA_2", *NAMES]), "2 names differ only in a numbered"),
        (genes(["genA.1", "genA.2", *NAMES[1:]]), "2 names differ only in a numbered"),
        (genes(NAMES) + genes(name.upper() + "x" for name in NAMES), "12 places have two genes"),
        (genes(sorted(NAMES * 3)), "24 of 36 genes repeat the one before"),
        (genes(["ORF?", "x"] * 8), "8 genes are all named"),
        (genes(["a", *["hypothetical protein"] * 3]), "3 of 4 genes have no name"),
        (genes(["-"] * 3), "no gene has a name"),
        (genes(NAMES) + genes(NAMES, "d"), "c and d have nearly the same genes"),
        ("".join(genes([name], name) for name in NAMES), "12 of 12 genes are alone"),
        (genes(f"g{number}" for number in range(400)), "all 400 genes are on one strand"),
        (genes(MITO), "read as circular; if it is linear"),
        (genes(MITO[:11]), "has no topology, so is read as linear"),
        (genes([*MITO, *"pqrstu"]), "6 names, such as 'p', are neither standard"),
        (genes(NAMES[5:] + NAMES[:5]), "first and last genes are neighbours in y"),
    ],
    ids=range(15),
)
def test_each_sign_names_the_genome(orders, text, sign):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        orders(x=text, y=genes(NAMES))
    [message] = [str(warning.message) for warning in caught if sign in str(warning.message)]
    assert message.startswith("x: ") and "; " in message


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        genes(NAMES),
        genes(f"orf_{number}" for number in range(1, 20)),
        genes(["KRTAP4-1", "KRTAP4-2", "MIR9-1", "MIR9-2", *NAMES]),
        gff("c region 1 20000 + Is_circular=true") + genes(map(str.upper, MITO)),
        genbank("tRNA 1..70 product=tRNA-Leu", "gene 100..900 gene=ND1", "tRNA 950..999 gene=trnL"),
    ],
    ids=range(5),
)
def test_clean_files_are_quiet(orders, text):
    one, other = orders(x=text, y=text.replace("X1.1", "X2.1"))
    assert one == other


@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
def test_whole_organelles_in_one_file_are_genomes(orders):
    assert orders(x=genes(MITO) + genes(MITO[::-1], "d")) == [
        " ".join([*MITO, ")"]),
        " ".join([*MITO[::-1], ")"]),
    ]
