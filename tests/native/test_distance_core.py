"""The distance core's own test, under the sanitizers."""

import pytest

from tests.native.programs import MEMORY, THREADS, check

SOURCES = ["distance/*/*.cpp"]
CASES = 1600


# Optimising pays for itself only over many cases, and one compiler is enough for those.
@pytest.mark.parametrize(
    ("compiler", "sanitizers", "optimisation", "cases"),
    [
        ("default", MEMORY, "-O1", CASES),
        ("default", THREADS, "-O1", 400),
        ("clang", MEMORY, "-O0", 40),
        ("clang", THREADS, "-O0", 40),
    ],
)
def test_rules_and_bounds_agree_with_enumeration(
    tmp_path, compiler, sanitizers, optimisation, cases
):
    check(tmp_path, "distance_test.cpp", SOURCES, compiler, sanitizers, optimisation, cases)
