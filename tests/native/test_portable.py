"""What builds on other systems need of the sources."""

import re
import subprocess
import sysconfig

import nanobind

from tests.native.programs import FLAGS, NATIVE, WARNINGS, skip_unless_it_works


def test_each_file_compiles_with_the_compiler_and_library_of_macos(tmp_path):
    command = ["clang++", "-stdlib=libc++"]
    skip_unless_it_works(tmp_path, command)
    command += [*FLAGS, *WARNINGS, "-fsyntax-only"]
    command += ["-isystem", nanobind.include_dir(), "-isystem", sysconfig.get_path("include")]
    built = subprocess.run([*command, *NATIVE.rglob("*.cpp")], capture_output=True, text=True)
    assert built.returncode == 0, built.stderr[:4000]


def test_python_is_reached_only_through_nanobind_or_the_stable_abi():
    """A build for Python 3.11 does not check that."""
    stable = {"PyBuffer_Release", "PyErr_Clear", "PyObject_GetBuffer", "PySequence_Check"}
    text = "".join(path.read_text("utf-8") for path in NATIVE.rglob("*.[ch]*"))
    assert set(re.findall(r"\b(_?Py[A-Za-z]*_\w+)\(", text)) == stable
