"""Python can do what each command does, with the same text, files and warnings."""

import re
import warnings
from pathlib import Path

import pytest

import dcjilp as api

# d shares little with the others, which every function should point out, or else refuse.
FILES = {
    "in": ">a\n1 2 3 4 5 2 |\n>b\n1 -3 -2 4 5 |\n>c\n1 2 -4 3 5 x |\n>d\n1 p q r s t |\n",
    "batch": ">a~b:a\n1 2 3 )\n>a~b:b\n1 -2 3 )\n",
}
TREE = "((a,b),c,d);"


def distance():
    a, *_, d = api.read_genomes("in", topology="circular")
    result = api.distance(a, d, correction="ede", write_model="1.lp")
    result.write_mapping("2")
    api.write_genomes(result.relabelled(), "3")
    api.write_plot(result, "4.svg")
    api.write_report(result, "5")
    return result


def scenario():
    a, *_, d = api.read_genomes("in")
    steps = api.Scenario(api.distance(a, d, model="exemplar"))
    steps.write_genomes("1")
    return steps


def median():
    a, b, c, _ = api.read_genomes("in")
    result = api.median(a, b, c, l1=4, k=2, threads=1)
    api.write_plot(result, "1.svg")
    return result


def ancestors():
    genomes = api.read_genomes("in", as_written=True)
    result = api.ancestors(genomes, TREE, threads=1, all_events=True)
    result.write_tree("1")
    result.write_events("2")
    result.write_stability("3")
    api.write_plot(result, "4.svg", reference="b")
    api.write_report(result, "5", reference="b")
    return result


def matrix():
    result = api.matrix(api.read_genomes("in"), threads=1)
    api.write_matrix(result, "1")
    api.write_matrix(result, "2", "square")
    return result


def pling():
    result = api.matrix(api.read_pling("batch"), threads=1)
    api.write_matrix(result, "1", "pling")
    return result


def importing():
    result = api.import_genomes("in", max_copies=1)
    result.write("1", "table")
    return result


def simulate():
    made = api.simulate(30, tree="random", genomes=4, gamma="10%")
    api.write_genomes(made.genomes, "1")
    made.write_events("2")
    made.write_tree("3")
    return made


LINES = {
    distance: "distance in --pair a d --topology circular --correct ede --write-model 1.lp "
    "--mapping 2 --relabelled 3 --plot 4.svg --report 5",
    scenario: "scenario in --pair a d --model exemplar --out 1",
    median: "median in --genomes a b c --l1 4 --k 2 --threads 1 --plot 1.svg",
    ancestors: f"ancestors in --tree {TREE} --threads 1 --tree-out 1 --events 2 --stability 3 "
    "--plot 4.svg --report 5 --reference b --as-written",
    matrix: "matrix in --threads 1 --out 1 --square 2 --no-checkpoint",
    pling: "matrix batch --pling --threads 1 --out 1 --no-checkpoint",
    importing: "import in --max-copies 1 --format table --out 1",
    simulate: "simulate --genes 30 --tree random --genomes 4 --gamma 10% --out 1 --events 2 "
    "--tree-out 3",
}


def timeless(text):
    return re.sub(r'\d+\.\d+ s\b|"seconds": [\d.e-]+', "TIME", text)


def written():
    """The numbered files, which are then removed."""
    files = {file.name: timeless(file.read_text("utf-8")) for file in Path().glob("[0-9]*")}
    for name in files:
        Path(name).unlink()
    return files


@pytest.mark.parametrize("job", LINES, ids=lambda job: job.__name__)
def test_the_same_text_files_and_warnings(dcjilp, job):
    run = dcjilp(*LINES[job].split(), files=FILES)
    files = written()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", api.InputWarning)
        result = job()
    said = [f"warning: {warning.message}\n" for warning in caught]
    assert said or job in (pling, simulate, ancestors)
    assert timeless(run.err + run.out) == timeless("".join(said) + result.summary())
    assert written() == files != {}


@pytest.mark.parametrize("job", [distance, scenario, median, ancestors], ids=lambda j: j.__name__)
def test_the_same_json_which_verify_accepts(dcjilp, job):
    printed = dcjilp(*LINES[job].split(), "--json", files=FILES).out
    with warnings.catch_warnings(action="ignore", category=api.InputWarning):
        result = job()
    assert timeless(result.to_json()) == timeless(printed)
    run = dcjilp("verify", "result", "in", files={"result": result.to_json()})
    for given in (result, result.to_json(), "result"):
        verdict = api.verify(given, "in")
        assert verdict and verdict.summary() == run.out


def test_verify_takes_genomes_and_is_false_for_others():
    a, b, other = (
        api.parse_genome(g, name) for g, name in [("1 2 |", "a"), ("1 -2 |", "b"), ("2 |", "b")]
    )
    result = api.distance(a, b)
    assert api.verify(result, [a, b]) and api.verify(result, a, b)
    verdict = api.verify(result, a, other)
    assert not verdict and verdict.fault.startswith("input: b differs")
