import logging
from pathlib import Path
from types import SimpleNamespace

import pytest

from dcjilp.cli import main


@pytest.fixture
def dcjilp(tmp_path, monkeypatch, capsys):
    """Run the program in a scratch folder, after writing `files` (name: text) there."""
    monkeypatch.chdir(tmp_path)
    # As outside pytest, whose own handler would take what the library tells.
    monkeypatch.setattr(logging.getLogger("dcjilp"), "handlers", [logging.lastResort])

    def run(*arguments, files=None):
        for name, text in (files or {}).items():
            Path(name).write_text(text, encoding="utf-8")
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=stop.value.code, out=out, err=err)

    return run
