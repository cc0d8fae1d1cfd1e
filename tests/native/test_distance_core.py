"""Builds the core's own test under the sanitizers, and runs it."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

HERE = Path(__file__).parent
NATIVE = HERE.parents[1] / "dcjilp" / "native"
COMPILER = shutil.which(os.environ.get("CXX", "c++"))
CASES = {"address,undefined": 1600, "thread": 400}

pytestmark = pytest.mark.skipif(
    COMPILER is None or sys.platform == "win32", reason="needs GCC or Clang"
)


def build_and_run(folder, sanitizers):
    """The finished run, or None if this compiler or kernel cannot run that sanitizer at all."""
    flags = ["-std=c++17", "-O1", "-pthread", f"-fsanitize={sanitizers}"]
    flags += ["-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS", f"-I{NATIVE}"]

    def run(source, *arguments):
        program = folder / sanitizers
        command = [COMPILER, *flags, "-x", "c++", "-", "-o", program]
        built = subprocess.run(command, input=source, capture_output=True, text=True)
        if built.returncode:
            return built
        return subprocess.run([program, *arguments], capture_output=True, text=True)

    if run("int main() {}").returncode:
        return None
    # As one unit, the standard headers are compiled once.
    sources = sorted(NATIVE.glob("distance/*/*.cpp"))
    unit = "".join(f'#include "{path}"\n' for path in [*sources, HERE / "distance_test.cpp"])
    return run(unit, str(CASES[sanitizers]))


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("core")
    with ThreadPoolExecutor() as pool:
        return {name: pool.submit(build_and_run, folder, name) for name in CASES}


@pytest.mark.parametrize("sanitizers", CASES)
def test_rules_and_bounds_agree_with_enumeration(runs, sanitizers):
    finished = runs[sanitizers].result()
    if finished is None:
        pytest.skip(f"-fsanitize={sanitizers} does not work here")
    assert finished.returncode == 0, finished.stdout[-2000:] + finished.stderr[-4000:]
    assert finished.stdout.endswith(" 0 failures\n")
