import subprocess
import sys

import pytest

from dcjilp import InputError, read_genomes
from dcjilp.importing.sequences import parallel
from dcjilp.importing.sequences.frames import is_too_repetitive

# With the refusal of repeats turned off, Prodigal would work for minutes in one native call.
STUCK = """
import signal, sys, threading
from dcjilp.cli import main
from dcjilp.importing.sequences import calling, parallel
parallel.GRACE_SECONDS, calling.is_too_repetitive = 0, lambda *_: False
signal.signal(signal.SIGINT, signal.default_int_handler)
def model_of(*given, real=calling.model_of):
    if sys.argv[1] == "999":
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    return real(*given)
calling.model_of = model_of
main(["distance", "x", "x", "--topology", "linear", "--time-limit", sys.argv[1]])
"""


@pytest.mark.parametrize(("limit", "status", "lines"), [("1", 2, 1), ("999", 130, 0)])
def test_the_process_ends_in_the_midst_of_a_native_call(tmp_path, limit, status, lines):
    (tmp_path / "x").write_text(">x\n" + "ATG" * 400_000)
    command = [sys.executable, "-c", STUCK, limit]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=30)
    assert (run.returncode, len(run.stderr.strip().splitlines())) == (status, lines)


@pytest.mark.parametrize("unit", ["ATG", "CAT", "ATGC", "GTGTTGCAC"])
def test_a_long_repeat_of_start_codons_is_refused(circles, unit):
    with pytest.raises(InputError, match=r"thousands of start codons.*with N"):
        circles(unit * (600_000 // len(unit)))


def test_giant_genes_short_repeats_and_repeats_between_gaps_are_not():
    assert not is_too_repetitive(("ATG" + "GCC" * 19) * 5000, 11)
    assert not is_too_repetitive("ATG" * 5000, 11)
    assert not is_too_repetitive(("ATG" * 1000 + "N" * 50) * 100, 11)


def test_a_small_input_is_read_in_no_time_and_the_limit_is_not_recorded(circles, plasmid):
    [genome] = circles(plasmid, time_limit=0)
    assert len(genome) == 12 and "time_limit" not in genome.reading


def test_when_time_is_up_the_error_has_the_remedy(circles, plasmid, monkeypatch):
    monkeypatch.setattr(parallel, "GRACE_SECONDS", 0)
    with pytest.raises(InputError, match=r"time limit of 0 s ran out.*--time-limit.*import"):
        circles(plasmid, time_limit=0)
    with pytest.raises(InputError, match="time_limit"):
        read_genomes("x", time_limit=-1)
