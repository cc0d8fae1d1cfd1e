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
    held = [row & set(families) for row in rows]
    return set().union(*held) == set(families) and all(len(some) < 2 for some in held)


def holds(expect, run):
    wanted = {"exit": 0} | expect
    said = [
        *(words in run.err.lower() for words in wanted.pop("stderr_has", ())),
        *(words in run.out for words in wanted.pop("stdout_has", ())),
        *(words not in run.out for words in wanted.pop("stdout_lacks", ())),
        apart(wanted.pop("apart", ()), run),
    ]
    seen = observed(run) if wanted.keys() - {"exit"} else {"exit": run.status}
    return all(said) and all(seen.get(key) == value for key, value in wanted.items())


@pytest.mark.parametrize("path", CASES, ids=[path.parent.name for path in CASES])
def test_case(dcjilp, path):
    case = json.loads(path.read_text())
    shutil.copytree(path.parent, ".", dirs_exist_ok=True)
    if "generate" in case:
        runpy.run_path(case["generate"], run_name="__main__")
    # What a case writes to that device would pass pytest's capture by.
    (said := Path("stderr")).touch()
    run = dcjilp(*(said if word == "/dev/stderr" else word for word in case["run"]))
    run.err += said.read_text("utf-8")
    outcomes = case["expect"].get("either", [case["expect"]])
    assert any(holds(expect, run) for expect in outcomes), (case["why"], run.out, run.err)
