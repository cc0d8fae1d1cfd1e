"""The searches for ancestors and for a median, under the sanitizers."""

import pytest

from tests.native.programs import COMPILERS, MEMORY, THREADS, check

SOURCES = ["ancestry/*.cpp", "median/*.cpp", "distance/graph/graph.cpp", "distance/graph/score.cpp"]
CASES = 16  # each model under each kind of limit on chromosomes


@pytest.mark.parametrize("sanitizers", [MEMORY, THREADS])
@pytest.mark.parametrize("compiler", COMPILERS)
def test_threads_that_share_a_problem_find_valid_solutions(tmp_path, compiler, sanitizers):
    check(tmp_path, "ancestry_test.cpp", SOURCES, compiler, sanitizers, "-O0", CASES)
