"""--history, and the events that the literature knows."""

import csv
from pathlib import Path

import pytest

from tests.cli.test_ancestors import FOUR, table


def events(name="out"):
    return list({row["event"]: row for row in table(name)}.values())


def test_the_table_of_a_tree_names_the_genes_without_coordinates(dcjilp):
    line = ["ancestors", "in", "--tree", "((a,b)north,c,d)south;", "--history"]
    assert dcjilp(*line, "out", files={"in": FOUR}).status == 0
    (row,) = (row for row in table("out") if row["child"] == "d" and row["role"] == "cut")
    assert (row["kind"], row["left_gene"], row["right_gene"]) == ("fusion or fission", "3", "4")
    assert (row["start"], row["times"], row["certain"]) == ("", "1", "yes")
    run = dcjilp(*line, "out.bed")
    assert (run.status, run.out) == (2, "") and "a has no coordinates" in run.err


def test_ancestors_of_blocks_can_be_read_beside_their_leaves(dcjilp):
    orders = {"a": [*range(1, 13)], "b": [*range(1, 13)], "c": [1, 2, 3, -6, -5, -4, *range(7, 13)]}
    files = {
        f"{name}.bed": "".join(
            f"chr\t{1000 * n}\t{1000 * n + 900}\tg{abs(g)}\t0\t{'+-'[g < 0]}\n"
            for n, g in enumerate(order)
        )
        for name, order in orders.items()
    }
    dcjilp("ancestors", *files, "--min-block", 3, "--out", "old", files=files)
    run = dcjilp("scenario", "old", *files, "--min-block", 3, "--pair", "A1", "c")
    assert "1 inversion\n" in run.out and "joined     c chr:2,901-3,000" in run.out


@pytest.mark.parametrize(
    "first, second, count",
    [
        ("PP492688", "PQ240605", 2),
        ("PP790750", "PV976833", 3),
        ("PV929843", "PV658296", 1),
        ("PV658296", "PV798172", 0),
    ],
)
def test_the_textbook_plastomes(dcjilp, shared, first, second, count):
    files = (shared / f"data/plastomes/textbook/{name}.1.gb.gz" for name in (first, second))
    dcjilp("scenario", *files, "--core", "--history", "out")
    assert [row["kind"] for row in events()] == ["inversion"] * count


@pytest.mark.parametrize(
    "other, kind", [("Cucumaria_miniata", "tdrl"), ("Patiria_pectinifera", "inversion")]
)
def test_from_the_sea_urchin(dcjilp, shared, other, kind):
    pair = ["--pair", "Strongylocentrotus_purpuratus", other]
    dcjilp("scenario", shared / "data/mitogenomes/echinoderms.txt", *pair, "--history", "out")
    (event,) = events()
    assert event["kind"] == kind and event["direction"].endswith(other) == (kind == "tdrl")


def test_the_inversion_that_recurs_in_streptococci_is_parebricks(dcjilp, shared):
    blocks, tree = "events/spyogenes_blocks_coords.txt.gz", "trees/spyogenes/tree.nwk"
    options = ["--core", "--tree", shared / "data" / tree, "--threads", 1, "--history", "out"]
    dcjilp("ancestors", shared / "data" / blocks, "--topology", "circular", *options)
    top = max(events(), key=lambda row: int(row["times"]))
    assert top["kind"] == "inversion" and 45 <= int(top["times"]) <= 55
    with Path(shared, "data/events/spyogenes_parebrick.csv").open(encoding="utf-8") as file:
        theirs = [row["adjacency"] for row in csv.DictReader(file)][:4]
    rows = [row for row in table("out") if row["event"] == top["event"]]
    ours = {g for r in rows for g in (r["left_gene"], r["right_gene"], *r["between"].split(", "))}
    assert {end[:-1] for adjacency in theirs for end in adjacency.split("-")} <= ours


def test_the_flies_steps_by_chromosome(dcjilp, shared):
    options = ["--chromosomes", "A,B,C,D,E,F", "--core", "--min-block", 5, "--history", "out"]
    flies = shared / "data/events/melanogaster_simulans_yakuba.tsv.gz"
    dcjilp("scenario", flies, "--pair", "D.melanogaster", "D.yakuba", *options)
    assert sum(int(row["steps"]) for row in events()) == 31
    assert all(
        row["lies_on"] and bool(row["group"]) == (row["certain"] == "no") for row in events()
    )
    assert any(row["group"] for row in events())
