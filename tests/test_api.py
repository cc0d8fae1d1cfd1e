"""What holds for every public function, and so for arguments that are yet to be added."""

import inspect
import pickle

import numpy as np
import pytest

import dcjilp

ORDERS = {"a": "1 2 3 4 |", "b": "1 -3 2 4 |", "c": "1 2 -4 3 |"}
GENOMES = [dcjilp.parse_genome(order, name) for name, order in ORDERS.items()]
FUNCTIONS = [name for name in dcjilp.__all__ if name.islower()] + ["Scenario"]


@pytest.fixture(scope="module")
def needed(tmp_path_factory):
    """A good value for each argument that has no default."""
    folder = tmp_path_factory.mktemp("api")
    dcjilp.write_genomes(GENOMES, folder / "in")
    (folder / "batch").write_text(">a~b:a\n1 2 )\n>a~b:b\n1 -2 )\n")
    shared = dict(zip(ORDERS, GENOMES, strict=True))
    shared |= {"genomes": GENOMES, "genes": "1 2 |", "tree": "(a,b,c);"}
    results = {
        "write_matrix": dcjilp.matrix(GENOMES, threads=1),
        "write_clusters": dcjilp.cluster(GENOMES, threads=1),
        "write_linkage": dcjilp.linkage(GENOMES, "(a,b,c);"),
        "write_plot": dcjilp.ancestors(GENOMES),
    }
    pair = dcjilp.distance(*GENOMES[:2])

    def call(name, /, **changes):
        values = shared | {"result": results.get(name, pair), "method": "ede"}
        values["target"] = folder / f"{name}.svg"
        given = {p.name: values[p.name] for p in parameters(name) if p.default is p.empty}
        readers = dict.fromkeys(("read_genomes", "import_genomes", "verify"), folder / "in")
        sources = [(readers | {"read_pling": folder / "batch"})[name]] if reads(name) else []
        sources[:0] = [(given | changes).pop("result")] if name == "verify" else []
        given = {k: v for k, v in (given | changes).items() if (name, k) != ("verify", "result")}
        return getattr(dcjilp, name)(*sources, **given)

    return call


def reads(name):
    return "sources" in inspect.signature(getattr(dcjilp, name)).parameters


def parameters(name):
    every = inspect.signature(getattr(dcjilp, name)).parameters.values()
    return [p for p in every if p.kind is not p.VAR_POSITIONAL]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_senseless_argument_is_refused_by_name(needed, name):
    for parameter in parameters(name):
        with pytest.raises(dcjilp.InputError, match=parameter.name):
            needed(name, **{parameter.name: object()})


@pytest.mark.parametrize("name", FUNCTIONS)
def test_numpy_scalars_are_taken_and_the_result_survives_pickle(needed, name):
    plain = [p for p in parameters(name) if isinstance(p.default, int | float | str)]
    result = needed(name, **{p.name: np.array(p.default)[()] for p in plain})
    copy = pickle.loads(pickle.dumps(dcjilp.Interrupted(result))).result
    assert type(copy) is type(result)
    assert getattr(copy, "lower_bound", None) == getattr(result, "lower_bound", None)
