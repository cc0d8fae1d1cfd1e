"""Building and running a C++ test, with the default compiler and with Clang."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent
NATIVE = HERE.parents[1] / "dcjilp" / "native"
COMPILERS = {"default": os.environ.get("CXX", "c++"), "clang": "clang++"}
MEMORY, THREADS = "address,undefined", "thread"
FLAGS = ["-std=c++17", "-pthread", f"-I{NATIVE}", "-D_GLIBCXX_ASSERTIONS"]
WARNINGS = ["-Wall", "-Wextra", "-Werror"]
# The package fuses no multiply-adds, but no bound may rest on that. So Clang's builds do fuse.
WITH_FMA = ["-march=native"] if platform.machine() == "x86_64" else []
OWN_FLAGS = {
    "default": ["-ffp-contract=off"],
    "clang": ["-ffp-contract=on", *WITH_FMA, *WARNINGS],
}


def check(folder, test, patterns, compiler, sanitizers, optimisation, cases):
    """`build_and_run` under the sanitizers, if this machine has them."""
    flags = [*OWN_FLAGS[compiler], optimisation, f"-fsanitize={sanitizers}"]
    command = [COMPILERS[compiler], *flags, "-fno-sanitize-recover=all"]
    skip_unless_it_works(folder, command)
    build_and_run(folder, command, test, patterns, cases)


def skip_unless_it_works(folder, command):
    if shutil.which(command[0]) is None or sys.platform == "win32":
        pytest.skip(f"needs {command[0]}")
    if _run(folder, command, "#include <cstddef>\nint main() {}").returncode:
        pytest.skip(f"{' '.join(command)} does not work here")


def build_and_run(folder, command, test, patterns, cases, emulator=()):
    """Build `test` with the native sources that match `patterns`, and run so many cases."""
    sources = sorted(path for pattern in patterns for path in NATIVE.glob(pattern))
    sources = [path for path in sources if not path.name.endswith("bindings.cpp")]
    # As one unit, the standard headers are compiled once.
    unit = "".join(f'#include "{path}"\n' for path in [*sources, HERE / test])
    finished = _run(folder, command, unit, [str(cases)], emulator)
    assert finished.returncode == 0, finished.stdout[-2000:] + finished.stderr[-4000:]
    assert finished.stdout.endswith(" 0 failures\n")


def _run(folder, command, source, arguments=(), emulator=()):
    program = folder / "test"
    command = [*command, *FLAGS, "-x", "c++", "-", "-o", program]
    built = subprocess.run(command, input=source, capture_output=True, text=True)
    if built.returncode:
        return built
    return subprocess.run([*emulator, program, *arguments], capture_output=True, text=True)
