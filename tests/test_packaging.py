"""The conda recipe describes the package that pyproject.toml does."""

import tomllib
from pathlib import Path

import yaml
from packaging.requirements import Requirement

import dcjilp
from dcjilp.common.libraries import LIBRARIES
from tests.test_libraries import NOT_ON_CONDA_FORGE

ROOT = Path(__file__).parents[1]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
PROJECT = SETTINGS["project"]
RECIPE = yaml.safe_load((ROOT / "conda/recipe.yaml").read_text("utf-8"))


def versions(lines, but=()):
    kept = (Requirement(line) for line in lines if line.split()[0] not in but)
    return {needed.name.removesuffix("-base"): needed.specifier for needed in kept}


def test_the_recipe_has_the_same_version_and_description():
    assert RECIPE["package"] == {"name": PROJECT["name"], "version": dcjilp.__version__}
    about = RECIPE["about"]
    assert (about["summary"], about["license"]) == (PROJECT["description"], PROJECT["license"])
    commands = [f"{name} = {function}" for name, function in PROJECT["scripts"].items()]
    assert RECIPE["build"]["python"]["entry_points"] == commands


def test_the_recipe_builds_with_the_same_tools():
    tools = versions(RECIPE["requirements"]["host"], but=["python", "python-abi3", "pip"])
    assert tools == versions(SETTINGS["build-system"]["requires"])


def test_the_recipe_needs_the_same_libraries_but_those_that_conda_forge_lacks():
    needed = versions(PROJECT["dependencies"])
    for name in NOT_ON_CONDA_FORGE:
        del needed[name]
    assert versions(RECIPE["requirements"]["run"], but=["python", "scip"]) == needed


def test_pip_brings_every_library_but_dask():
    packages = {library.package for name, library in LIBRARIES.items() if name != "distributed"}
    assert packages - versions(PROJECT["dependencies"]).keys() == set()
