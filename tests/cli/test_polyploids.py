"""The core and the blocks take their ploidy from --wgd."""

import json
from pathlib import Path

import pytest

# Too few families for the polyploid to be noticed.
TEXT = ">a\n1 2 3 4 5 6 |\n>b\n1 2 3 4 5 6 |\n>p\n1 2 3 4 5 6 |\n1 2 -4 -3 5 6 |\n"


@pytest.mark.parametrize("option", [["--core"], ["--min-block", "2"]])
@pytest.mark.parametrize("tree", [[], ["--tree", "(a,b,p);"]])
def test_both_copies_stay_and_the_result_verifies(dcjilp, option, tree):
    Path("in").write_text(TEXT)
    run = dcjilp("ancestors", "in", "--wgd", "p", *option, *tree, "--threads", "1", "--json")
    result = json.loads(run.out)
    assert (result["reading"]["ploidy"], result["score"]) == (["p:2"], 1)
    Path("result").write_text(run.out)
    assert dcjilp("verify", "result", "in").status == 0
