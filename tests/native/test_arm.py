"""The property tests, built for 64-bit ARM and emulated. Only scripts/test-arm runs them."""

from importlib import import_module

import pytest

from tests.native.programs import HERE, build_and_run

NAMES = sorted(path.name.removesuffix("_test.cpp") for path in HERE.glob("*_test.cpp"))
# Only the distance has bounds in floating point.
BUILDS = [("distance", "fast"), *((name, "off") for name in NAMES)]


@pytest.mark.arm
@pytest.mark.parametrize(("name", "fusing"), BUILDS)
def test_the_properties_hold_on_arm(tmp_path, name, fusing):
    own = import_module(f"tests.native.test_{name}_core")
    command = ["aarch64-linux-gnu-g++", "-O2", "-static", f"-ffp-contract={fusing}"]
    build_and_run(tmp_path, command, f"{name}_test.cpp", own.SOURCES, own.CASES, ["qemu-aarch64"])
