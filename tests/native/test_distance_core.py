"""The distance core's own test, under the sanitizers."""

import pytest

from tests.native.programs import MEMORY, THREADS, check


# Optimising pays for itself only over many cases, and one compiler is enough for those.
@pytest.mark.parametrize(
    ("compiler", "sanitizers", "optimisation", "cases"),
    [
        ("default", MEMORY, "-O1", 1600),
        ("default", THREADS, "-O1", 400),
        ("clang", MEMORY, "-O0", 40),
        ("clang", THREADS, "-O0", 40),
    ],
)
def test_rules_and_bounds_agree_with_enumeration(
    tmp_path, compiler, sanitizers, optimisation, cases
):
    sources = ["distance/*/*.cpp"]
    check(tmp_path, "distance_test.cpp", sources, compiler, sanitizers, optimisation, cases)
