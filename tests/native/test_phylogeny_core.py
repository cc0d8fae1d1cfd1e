"""The search for a tree, under the sanitizers."""

from tests.native.programs import MEMORY, check

SOURCES = [
    "phylogeny/*.cpp",
    "ancestry/problem.cpp",
    "ancestry/chromosomes.cpp",
    "ancestry/synteny.cpp",
]
CASES = 40


def test_threads_that_share_a_search_grow_valid_trees(tmp_path):
    check(tmp_path, "phylogeny_test.cpp", SOURCES, "clang", MEMORY, "-O0", CASES)
