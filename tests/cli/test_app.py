import pytest

import dcjilp as package


def test_version_and_help(dcjilp):
    assert dcjilp("--version").out == f"dcjilp {package.__version__}\n"
    assert "distance" in dcjilp().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("distanse", "Did you mean 'distance'"),
        ("distance", "Missing argument"),
        ("distance a --model best", "'exemplar'"),
        ("distance a --time-limit -1", "0 or more"),
        ("distance a --time-limit nan", "0 or more"),
        ("distance a --threads 0", "--threads"),
        ("distance a --colour", "No such option"),
    ],
)
def test_usage_errors_take_one_line(dcjilp, arguments, cause):
    run = dcjilp(*arguments.split())
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err


def test_every_public_name_exists():
    assert all(getattr(package, name).__name__ == name for name in package.__all__)
