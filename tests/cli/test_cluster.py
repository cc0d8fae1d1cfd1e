import signal
from pathlib import Path

import pytest

from dcjilp import write_genomes
from tests.clusters.support import hospital, plasmid
from tests.matrices.support import Tap, finish, hard_pair, read_table, wait_for

DNA = Path(__file__).resolve().parents[2] / "examples" / "dna"


def test_the_tables(dcjilp):
    files = {"in": ">a\n1 2 3 )\n>=b\n-2 3 1 4 )\n>c\n7 8 )\n"}
    run = dcjilp("cluster", "in", "--links", "links", "--no-checkpoint", files=files)
    assert (
        run.out == "genome\tcommunity\ttype\thub\na\tC1\tT1\tno\n'=b\tC1\tT1\tno\nc\tC2\tT2\tno\n"
    )
    assert Path("links").read_text().splitlines() == [
        "genome_1\tgenome_2\tdistance\tshared\tlower_bound\tupper_bound\tlinked",
        "a\t'=b\t2\t1.0\t2\t2\tyes",
    ]
    assert "Plasmids   3 in 2 communities" in run.err


def test_surveillance_keeps_names_and_solves_only_new_pairs(dcjilp):
    write_genomes(hospital(), "march")
    options = "--checkpoint", "kept", "--threads", 1
    assert dcjilp("cluster", "march", "--out", "old", *options).status == 0
    old = {row["genome"]: row for row in read_table("old")}
    assert (old["small"]["type"], old["small"]["hub"]) == ("", "yes")
    added = [plasmid("between", "x", 1, 7, 9, 11), *(plasmid(f"n{at}", "n", at) for at in range(6))]
    write_genomes(added, "april")
    run = dcjilp("cluster", "april", "march", "--previous", "old", "--out", "new", *options)
    assert f"New        T28\nMerged     {old['far1']['type']} into T1\n" in run.err
    assert "(40 from kept)" in run.err
    new = {row["genome"]: row for row in read_table("new")}
    assert [name for name in old if new[name] != old[name]] == ["far1", "far17"]


def test_each_record_of_fasta_is_a_circular_plasmid(dcjilp):
    bases = "".join((DNA / "pA.fasta").read_text().splitlines()[1:])
    files = {"all.fna": f">first\n{bases}\n>turned\n{bases[4000:]}{bases[:4000]}\n"}
    run = dcjilp("cluster", "all.fna", "--links", "-", files=files)
    assert run.out.splitlines()[1].startswith("first\tturned\t0\t1.0")


def test_ctrl_c_writes_the_links_so_far_and_no_types(tmp_path):
    write_genomes(hard_pair(), tmp_path / "in")
    options = "--threshold", 5000, "--time-limit", "inf", "--out", "types", "--links", "links"
    process = (tap := Tap(tmp_path)).start("in", *options, command="cluster", cwd=tmp_path)
    wait_for(tap.pairs)
    process.send_signal(signal.SIGINT)
    assert finish(process)[0] == 130
    assert [row["distance"] for row in read_table(tmp_path / "links")] == [""]
    assert not (tmp_path / "types").exists()


def test_a_failed_pair_is_undecided_and_sets_the_status(tmp_path):
    write_genomes(hospital()[:2], tmp_path / "in")
    tap = Tap(tmp_path, "raise MemoryError")
    status, errors = tap.run(tmp_path / "in", command="cluster")
    assert (status, "a0 and a1" in errors, "MemoryError" in errors) == (1, True, True)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--previous", "old", "--out", "old"], "destroy an input"),
        (["--links", "old"], "not a table of pairs"),
        (["--previous", "in"], "no columns are headed"),
        (["--plot", "plot.doc"], ".svg, .png or .pdf"),
        (["--min-shared", "70"], "with the % sign"),
    ],
)
def test_bad_input(dcjilp, options, complaint):
    files = {
        "in": ">a\n1 2 )\n>b\n1 -2 )\n",
        "old": "genome\tcommunity\ttype\thub\na\tC1\tT1\tno\n",
    }
    run = dcjilp("cluster", "in", *options, files=files)
    assert (run.status, run.err.count("\n"), complaint in run.err) == (2, 1, True), run.err
