"""The property tests, built for 64-bit ARM and emulated. Only scripts/test-arm runs them."""

import pytest

from tests.native import test_ancestry_core as ancestry
from tests.native.programs import build_and_run

pytestmark = pytest.mark.arm


@pytest.mark.parametrize(
    ("test", "sources", "fusing", "cases"),
    [
        pytest.param("distance_test.cpp", ["distance/*/*.cpp"], "off", 1600, id="distance"),
        pytest.param("distance_test.cpp", ["distance/*/*.cpp"], "fast", 1600, id="distance-fused"),
        # Its bounds are sums of integers, which nothing fuses.
        pytest.param("ancestry_test.cpp", ancestry.SOURCES, "off", ancestry.CASES, id="ancestry"),
    ],
)
def test_the_properties_hold_on_arm(tmp_path, test, sources, fusing, cases):
    command = ["aarch64-linux-gnu-g++", "-O2", "-static", f"-ffp-contract={fusing}"]
    build_and_run(tmp_path, command, test, sources, cases, emulator=["qemu-aarch64"])
