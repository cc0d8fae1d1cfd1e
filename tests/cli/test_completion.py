import pytest


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("sc", ["scenario"]),
        ("distance --pl", ["--plot", "--ploidy"]),
        ("median --model ex", ["exemplar", "exemplar-indel"]),
    ],
)
def test_bash_is_offered_commands_options_and_values(dcjilp, monkeypatch, typed, offered):
    monkeypatch.setenv("_DCJILP_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"dcjilp {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    assert dcjilp().out.split() == offered
