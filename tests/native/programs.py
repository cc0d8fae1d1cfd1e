"""Building a C++ test under the sanitizers, with the default compiler and with Clang."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent
NATIVE = HERE.parents[1] / "dcjilp" / "native"
COMPILERS = {"default": os.environ.get("CXX", "c++"), "clang": "clang++"}
MEMORY, THREADS = "address,undefined", "thread"
FLAGS = ["-std=c++17", "-pthread", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS"]
# The build of the package shows the default compiler's warnings, and nothing else shows Clang's.
WARNINGS = {"default": [], "clang": ["-Wall", "-Wextra", "-Werror"]}


def check(folder, test, patterns, compiler, sanitizers, optimisation, cases):
    """Build `test` with the native sources that match `patterns`, and run so many cases."""
    found = shutil.which(COMPILERS[compiler])
    if found is None or sys.platform == "win32":
        pytest.skip(f"needs {COMPILERS[compiler]}")
    program = folder / "test"
    command = [found, *FLAGS, *WARNINGS[compiler], optimisation, f"-fsanitize={sanitizers}"]
    command += [f"-I{NATIVE}", "-x", "c++", "-", "-o", program]

    def run(source, *arguments):
        built = subprocess.run(command, input=source, capture_output=True, text=True)
        if built.returncode:
            return built
        return subprocess.run([program, *arguments], capture_output=True, text=True)

    if run("int main() {}").returncode:
        pytest.skip(f"{found} -fsanitize={sanitizers} does not work here")
    sources = sorted(path for pattern in patterns for path in NATIVE.glob(pattern))
    sources = [path for path in sources if path.name != "bindings.cpp"]
    # As one unit, the standard headers are compiled once.
    finished = run("".join(f'#include "{path}"\n' for path in [*sources, HERE / test]), str(cases))
    assert finished.returncode == 0, finished.stdout[-2000:] + finished.stderr[-4000:]
    assert finished.stdout.endswith(" 0 failures\n")
