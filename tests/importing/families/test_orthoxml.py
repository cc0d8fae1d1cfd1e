"""OrthoXML."""

import re

import pytest

from dcjilp import InputError
from tests.importing.families.test_reading import CAT, DOG

pytestmark = pytest.mark.filterwarnings("error")


def species(name, first, attributes='protId="{}"'):
    ids = (f'<gene id="{first + n}" {attributes.format(name[0] + str(n))}/>\n' for n in (1, 2, 3))
    return (
        f'<species name="{name}"><database><genes>\n{"".join(ids)}</genes></database></species>\n'
    )


def group(attributes, *members, tag="orthologGroup"):
    inside = (f'<geneRef id="{m}"/>' if isinstance(m, int) else m for m in members)
    return f"<{tag} {attributes}>{''.join(inside)}</{tag}>\n"


NOTES = '<property name="a" value="b"/><score id="s" value="1"/><notes><gene id="1"/><p/></notes>'
GROUPS = (
    group('id="A"', NOTES, group("", group('id="A.1"', 1), 2, tag="paralogGroup"), 13),
    group('id="B"', 3, 11, tag="paralogGroup"),
)
ORDERS = ["A A B |", "B dog:d2 A |"]


def document(groups=GROUPS, doctype="", **ids):
    return (
        f'<?xml version="1.0" encoding="ISO-8859-1"?>\n{doctype}'
        f'<orthoXML xmlns="http://orthoXML.org/2011/">\n{species("cat", 0, **ids)}'
        f"{species('dog', 10, **ids)}<groups>\n{''.join(groups)}</groups></orthoXML>\n"
    )


@pytest.mark.parametrize(
    "text",
    [
        document(),
        "\n\n " + document().replace("\n", ""),
        re.sub(r"<(/?)(?=\w)", r"<\1ox:", document()).replace("xmlns", "xmlns:ox"),
        document().replace('"cat"', '"Felis catus"').replace('"dog"', '"C. l. é &amp; f."'),
        document(attributes='geneId="{}"'),
        document(attributes='protId="P{0}9" geneId="G{0}9" transcriptId="{0}"'),
        document(attributes='protId="{} | a protein"'),
        document(doctype="<!DOCTYPE orthoXML>"),
    ],
)
def test_each_outermost_group_is_a_family(orders, text):
    assert orders(text, cat=CAT, dog=DOG) == ORDERS


@pytest.mark.parametrize(
    ("attributes", "a", "b"), [("", "group_1", "group_2"), ('id="A"', "A", "A_2")]
)
def test_groups_without_an_id_of_their_own_stay_apart(orders, attributes, a, b):
    text = document([group(attributes, 1, 2, 13), group(attributes, 3, 11)])
    assert orders(text, cat=CAT, dog=DOG)[0] == f"{a} {a} {b} |"


def test_groups_that_share_a_gene_are_joined(orders, caplog):
    text = document([group('id="A"', 1, 13), group('id="C"', 2, 13), GROUPS[1]])
    assert orders(text, cat=CAT, dog=DOG) == ORDERS
    assert "groups that share a gene are one family ('d3'" in caplog.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n" + document()[:-30], "line 18: the XML is cut off"),
        (document([group("", 1, 99)]), "line 14: the geneRef '99' means no gene"),
        (document().replace('gene id="11"', 'gene id="1"'), "'1' is empty or used twice"),
        (document([group("", 1, 2, 3)]), "the column 'dog' is empty"),
        (document(["<orthologGroup>" * 10_000]), "nested past the limit of 10,000"),
        (document(attributes='protId="&undeclared;"'), "undefined entity"),
        ('<?xml version="1.0"?>\n<phyloxml/>', "XML, HTML or JSON.*OrthoXML"),
    ],
    ids=lambda value: value[-20:],
)
def test_refusals(orders, text, cause):
    with pytest.raises(InputError, match=cause):
        orders(text, cat=CAT, dog=DOG)


@pytest.mark.parametrize(
    "declaration",
    [
        '[<!ENTITY e "A">]',
        '[<!ENTITY e SYSTEM "{file}">]',
        '[<!ENTITY % outer SYSTEM "{file}"> %outer;]',
        'SYSTEM "{file}"',
        'PUBLIC "x" "{file}"',
    ],
)
def test_entities_are_neither_expanded_nor_fetched(orders, tmp_path, declaration):
    (file := tmp_path / "entities.dtd").write_text('<!ENTITY e "A">')
    doctype = f"<!DOCTYPE orthoXML {declaration.format(file=file.as_uri())}>"
    with pytest.raises(InputError, match=r"line 2: .*never expanded or fetched"):
        orders(document(doctype=doctype).replace('"A"', '"&e;"'), cat=CAT, dog=DOG)
