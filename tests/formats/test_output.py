import csv
import io
import os

import pytest

from dcjilp import InputError
from dcjilp.formats.output import atomic_text, check_outputs
from dcjilp.formats.tsv import from_text, write_tsv


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "out"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_text(path) as file:
        file.write("new")
        raise KeyboardInterrupt
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_links_and_permissions_are_kept(tmp_path):
    path, link = tmp_path / "out", tmp_path / "link"
    path.touch(0o600)
    link.symlink_to(path)
    with atomic_text(link) as file:
        file.write("new")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    with atomic_text(tmp_path / "pipe") as file:
        file.write("new")
    assert os.read(reader, 10) == b"new"
    os.close(reader)


@pytest.mark.parametrize(
    ("name", "cause"), [(".", "folder"), ("no/out", "does not exist"), ("input", "destroy")]
)
def test_hopeless_outputs_are_refused(tmp_path, name, cause):
    (tmp_path / "input").touch()
    with pytest.raises(InputError, match=cause):
        check_outputs([(tmp_path / name, None)], [tmp_path / "input"])


def test_text_in_a_table_stays_text():
    names = ["=1+1", "+a", "-a", "@a", "'a", 'say "a"\tb\n', "plain"]
    file = io.StringIO()
    write_tsv(file, [[*names, -1, None]])
    [row] = csv.reader(io.StringIO(file.getvalue()), delimiter="\t")
    assert row[:4] == ["'=1+1", "'+a", "'-a", "'@a"]
    assert [from_text(cell) for cell in row] == [*names, "-1", ""]
