"""Programs written for a release still work. tests/released has what each one offered."""

import inspect
import json
import re
from pathlib import Path

import pytest
import typer

import dcjilp as api
from dcjilp.cli import app

TESTS = Path(__file__).resolve().parents[1]
GENOMES = TESTS / "stored/genomes.unimog"


@pytest.fixture(params=sorted(TESTS.glob("released/*.json")), ids=lambda file: file.stem)
def release(request):
    return json.loads(request.param.read_text())


def test_names_arguments_and_attributes(release):
    for name, had in release["names"].items():
        now = getattr(api, name)
        assert name in api.__all__
        if "positional" in had or "keywords" in had:
            parameters = inspect.signature(now).parameters
            positional = had.get("positional", "").split()
            assert list(parameters)[: len(positional)] == positional
            assert set(had.get("keywords", "").split()) <= parameters.keys()
        attributes = {*dir(now), *getattr(now, "__dataclass_fields__", ())}
        assert set(had.get("attributes", "").split()) <= attributes


def test_flags(release):
    commands = typer.main.get_command(app._app("")).commands
    for name, had in release["flags"].items():
        flags = {flag for p in commands[name].params for flag in (*p.opts, *p.secondary_opts)}
        assert set(had.split()) <= flags


def test_json_keys(dcjilp, release):
    pair = ["--pair", *(genome.name for genome in api.read_genomes(GENOMES)[:2])]
    for command, had in release["keys"].items():
        chosen = pair if command in ("distance", "scenario") else []
        result = json.loads(dcjilp(command, GENOMES, *chosen, "--json").out)
        assert set(had.split()) <= {*result, *(f"options.{key}" for key in result["options"])}


def test_the_earlier_spellings_of_matrix_work_but_are_hidden(dcjilp):
    old = dcjilp("matrix", GENOMES, "--jobs", 1, "--tree", "-")
    assert old.out == dcjilp("matrix", GENOMES, "--threads", 1, "--tree-out", "-").out
    assert old.out.endswith(");\n")
    assert not re.search(r"--jobs|--tree ", dcjilp("matrix", "--help").out)
    for both in (["--jobs", 1, "--threads", 2], ["--tree", "a", "--tree-out", "b"]):
        assert "the earlier name" in dcjilp("matrix", GENOMES, *both).err


def test_no_summary_of_a_command_is_cut_off(dcjilp):
    summaries = dcjilp("--help").out.partition("Commands:\n")[2].splitlines()
    assert len(summaries) == len(app.COMMANDS)
    assert all(re.search(r"\w\.$", line) for line in summaries)
