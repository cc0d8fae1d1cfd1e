import bz2
import gzip
import io
import lzma
import os
import sys
import threading

import pytest
from xopen import xopen

from dcjilp import InputError, InputWarning
from dcjilp.common.messages import taken
from dcjilp.formats import text as text_module
from dcjilp.formats.text import BLOCK_BYTES, open_text

CLEAN = ">Müller\n1 -2 |\n"


def zstd(data):
    with xopen(packed := io.BytesIO(), "wb", format="zst", threads=0) as file:
        file.write(data)
    return packed.getvalue()


PACKS = [bytes, gzip.compress, bz2.compress, lzma.compress, zstd]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]


def lines_of(tmp_path, data, name="input"):
    path = tmp_path / name
    path.write_bytes(data)
    with open_text(path) as text:
        return list(text.lines())


@pytest.mark.parametrize("pack", PACKS)
@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_every_way_of_saving_gives_the_same_lines(tmp_path, pack, encoding, end):
    data = pack(CLEAN.replace("\n", end).encode(encoding))
    assert lines_of(tmp_path, data) == [(1, ">Müller"), (2, "1 -2 |")]


def test_characters_and_line_ends_survive_block_boundaries(tmp_path, monkeypatch):
    monkeypatch.setattr(text_module, "BLOCK_BYTES", 8)
    lines = ["é" * length for length in range(1, 30)]
    assert lines_of(tmp_path, "\r\n".join(lines).encode()) == list(enumerate(lines, 1))


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_first_accent_may_come_late(tmp_path, encoding):
    lines = ["1 -2 3 4 5 6 7 |"] * (BLOCK_BYTES // 8) + [">Peña\u2019s \u2026", "José"]
    data = gzip.compress("\n".join(lines).encode(encoding), 1)
    assert lines_of(tmp_path, data) == list(enumerate(lines, 1))


@pytest.mark.parametrize("encoding", ENCODINGS[:-1])
def test_no_sample_ends_inside_a_character(tmp_path, encoding):
    for shift in range(4):
        lines = ["a" * (2044 + shift) + "\U0001f9ec" * 600, "b" * 9000]
        assert lines_of(tmp_path, "\n".join(lines).encode(encoding)) == list(enumerate(lines, 1))


def test_every_letter_of_the_code_page_is_read_and_said(tmp_path, caplog):
    for letter in bytes(range(128, 256)).decode("cp1252", "ignore").replace("\xa0", ""):
        assert lines_of(tmp_path, f"a{letter}b\n".encode("cp1252")) == [(1, f"a{letter}b")]
    assert "read as Windows-1252" in caplog.text


def test_utf_8_is_never_taken_for_the_code_page(tmp_path):
    for code in [*range(0xA1, 0x250, 3), *range(0x2010, 0x2028), 0x2212, 0x3B1, 0x4E2D]:
        lines = [">g", f"+aa {chr(code)}bb cc |", "# encoding: cp1252"]
        assert lines_of(tmp_path, "\n".join(lines).encode()) == list(enumerate(lines, 1))


def test_joined_files_keep_their_names(tmp_path):
    lines = lines_of(tmp_path, CLEAN.encode() + 2 * CLEAN.encode("utf-8-sig"))
    assert [line for _, line in lines] == CLEAN.splitlines() * 3


@pytest.mark.parametrize("pack", PACKS)
@pytest.mark.parametrize("name", ["x.gz", "x.bz2", "x.xz", "x.zst"])
def test_the_name_does_not_count(tmp_path, pack, name):
    assert lines_of(tmp_path, pack(CLEAN.encode("utf-16")), name)[0] == (1, ">Müller")


@pytest.mark.parametrize("pack", PACKS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_pipe_may_give_one_byte_at_a_time(tmp_path, pack, encoding):
    def drip():
        with open(pipe, "wb", buffering=0) as file:
            file.writelines(bytes([byte]) for byte in pack(CLEAN.encode(encoding)))

    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=drip, daemon=True).start()
    with open_text(pipe) as text:
        assert text.head == CLEAN


@pytest.mark.parametrize("pack", PACKS[1:])
def test_a_compressed_file_is_refused_wherever_it_is_cut(tmp_path, pack):
    member = pack(CLEAN.encode() * 9)
    assert len(lines_of(tmp_path, member * 2)) == 36
    for size in {*range(16, 2 * len(member))} - {len(member)}:
        with pytest.raises(InputError, match="truncated"):
            lines_of(tmp_path, (member * 2)[:size])


def test_bgzip_needs_its_end_mark(tmp_path):
    def member(data):
        rest = gzip.compress(data)[10:]
        return b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0%c\0%s" % (len(rest) + 17, rest)

    assert lines_of(tmp_path, member(b"a\n") + member(b"")) == [(1, "a")]
    with pytest.raises(InputError, match="end mark is missing"):
        lines_of(tmp_path, member(b"a\n"))
    with taken(as_written=True), pytest.warns(InputWarning):
        assert lines_of(tmp_path, member(b"a\n")) == [(1, "a")]


def test_gzipped_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"a\nb"))))
    with open_text("-") as text:
        assert (text.name, list(text.lines())) == ("standard input", [(1, "a"), (2, "b")])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (gzip.compress(b"", mtime=0), "empty"),
        (bytes(range(256)), "binary"),
        (b">a\n1 |\n\0", "line 3: this is binary"),
        (b"PK\x03\x04rest", "zip archive"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "truncated or damaged"),
        (lzma.compress(b"a")[:8] + bytes(40), "truncated or damaged"),
        (CLEAN.encode("utf-16")[:-1], "truncated|binary"),
        (CLEAN.encode("utf-32")[:-2], "truncated|binary"),
        ((">水\n" + "1 |\n" * BLOCK_BYTES + ">稻").encode()[:-1], "truncated"),
        (CLEAN.encode() + b"1 |\n" * BLOCK_BYTES + CLEAN.encode("cp1252"), "not all UTF-8"),
        (">a\n1 |\n>François\n".encode("mac_roman"), "save it again as UTF-8"),
    ],
    ids=range(13),
)
def test_refusals_name_the_cause(tmp_path, data, cause):
    with pytest.raises(InputError, match=cause):
        lines_of(tmp_path, data)


@pytest.mark.parametrize(("name", "cause"), [("absent", "no such file"), (".", "folder")])
def test_unreadable_paths(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause), open_text(tmp_path / name):
        pass


def test_an_endless_line_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(text_module, "MAX_LINE", 1000)
    with pytest.raises(InputError, match="line 2: the line is past the limit"):
        lines_of(tmp_path, b"a\n" + b"b" * 2000)
