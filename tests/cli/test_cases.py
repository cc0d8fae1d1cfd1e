"""Small inputs in the layouts of real programs. Each folder's case.json has the right value."""

import json
import runpy
import shutil
from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parents[1] / "cases").glob("*/case.json"))


def observed(run):
    seen = {"exit": run.status}
    if run.out.startswith("{"):
        result = json.loads(run.out)
        seen |= {"names": result["genomes"], "genes": result["genes"]}
        return seen | {"distance": result["distance"], "genomes": len(result["genomes"])}
    records = [text.partition("\n") for text in run.out.split(">")[1:]]
    genes = [sum(word not in "|)" for word in body.split()) for _, _, body in records]
    return seen | {"names": [name for name, _, _ in records], "genes": genes, "genomes": len(genes)}


def apart(families, run):
    """Whether each is on a chromosome, and none has two of them."""
    rows = [{word.lstrip("-") for word in line.split()} for line in run.out.splitlines()]
    return [len(both) for row in rows if (both := row & set(families))] == [1] * len(families)


def holds(expect, run):
    values = {"exit": 0} | {k: v for k, v in expect.items() if k not in ("stderr_has", "apart")}
    said = all(words in run.err.lower() for words in expect.get("stderr_has", ()))
    said = said and apart(expect.get("apart", ()), run)
    return said and all(observed(run).get(key) == value for key, value in values.items())


@pytest.mark.parametrize("path", CASES, ids=[path.parent.name for path in CASES])
def test_case(dcjilp, path):
    case = json.loads(path.read_text())
    shutil.copytree(path.parent, ".", dirs_exist_ok=True)
    if "generate" in case:
        runpy.run_path(case["generate"], run_name="__main__")
    run = dcjilp(*case["run"])
    outcomes = case["expect"].get("either", [case["expect"]])
    assert any(holds(expect, run) for expect in outcomes), (case["why"], observed(run), run.err)
