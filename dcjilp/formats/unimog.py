"""UniMoG and GRIMM: a ">name" line, then signed genes, with a mark after each chromosome."""

import re
from collections.abc import Iterable, Iterator
from itertools import compress, count
from typing import TextIO

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt, settled
from dcjilp.formats.genes import (
    SIGNS,
    Vocabulary,
    check_copies,
    check_flood,
    check_gene_count,
    signed,
    split_signs,
)
from dcjilp.formats.text import BLOCK_BYTES, Text
from dcjilp.genomes.genome import MAX_COPIES, MAX_GENES, Chromosome, Genome
from dcjilp.genomes.topology import may_close

CIRCULAR = {"|": False, "$": False, ")": True, "@": True}
HEADER = re.compile(r"^[ \t]*>.*\n", re.MULTILINE)

_MARK = re.compile(r"[|)$@]")
_COMMENT = re.compile(r"(?:^|(?<=[\s|)$@]))#")
# After a name, "#" starts a comment, unless it is a number's or has a backslash before it.
_AFTER_NAME = re.compile(r"\s#(?!\d)")
# What `write_unimog` says there, as other programs allow no comment on a line of its own.
_DRAFT, _FINISHED, _UNKNOWN = "draft", "finished", "topology unknown"
_NUMBERS = re.compile(rf"[{re.escape(SIGNS)}\d|()$@]+")
_SEPARATED = r"[,;]\s*[|)$@][\s,;]*$|^[-+\d\s|)$@]*[,;][-+\d\s,;|)$@]*$|[,;] \S+[,;] "
_SPACED = str.maketrans({"(": " "} | {mark: f" {mark} " for mark in CIRCULAR})
_SIGNS_AND_MARKS = frozenset([*SIGNS, *CIRCULAR])
_MAX_WORDS = 2 * MAX_GENES + 2


def parse_genome(genes: str, name: str = "genome") -> Genome:
    """Make a genome from its chromosomes in UniMoG or GRIMM notation, such as "1 -2 | 3 )".

    `genes` is that text, and `name` the genome's name.
    """
    genes, name = arguments.instance("genes", genes, str), arguments.label("name", name)
    genomes = read_unimog(Text(name, iter([genes])), name, typed=True)
    if len(genomes) != 1:
        raise InputError(f"the text holds {len(genomes)} genomes; give the genes of one", name)
    return genomes[0]


def read_unimog(text: Text, default_name: str, typed: bool = False) -> list[Genome]:
    """Read every genome. In a file without a ">" line, the one genome gets `default_name`.

    A text that was `typed` into a program cannot have been cut off.
    """
    genomes: list[Genome] = []
    header_lines: dict[str, int] = {}
    draft = _Draft(default_name, text.name, None)
    all_marked = True
    in_title = bool(HEADER.search(text.head))
    vocabulary = Vocabulary()

    def finish() -> Genome:
        # Remembering the words of a mere pair would cost more than it saves.
        return draft.finish(vocabulary if len(genomes) >= 2 else None)

    for number, run in _runs(text):
        if (line := run.strip()).startswith(">"):
            if draft.header_line is not None:
                all_marked &= not draft.is_open()
                genomes.append(finish())
            elif not draft.is_title:
                message = "the text above the first '>' looks like a genome, but has no name"
                doubt(f"{message}; give it a '>name' line, or start it with '#'", text.name, number)
            in_title = False
            draft = _Draft(_header_name(line, text.name, number), text.name, number)
            draft.remarks = _remarks(line)
            if (earlier := header_lines.setdefault(draft.name, number)) != number:
                message = f"the genome name {excerpt(draft.name)} is on line {earlier} too"
                raise InputError(f"{message}; rename one", text.name, number)
        elif not line or line.startswith(("#", "//")):
            continue
        elif in_title:
            draft.is_title &= not _has_genes(line)
        else:
            draft.add(line, number)
    # GRIMM needs no "$" after a genome's last chromosome.
    if draft.is_open() and not typed and (draft.last_mark in {*"|)@"} or (genomes and all_marked)):
        message = f"no mark ends the last chromosome of {excerpt(draft.name)}, unlike those before"
        remedy = "if the file was not cut off, end it with '|' or ')'"
        doubt(f"{message}; {remedy}", text.name, draft.last_line)
    return [*genomes, finish()]


def _has_genes(line: str) -> bool:
    """Whether a line looks like a chromosome rather than a title."""
    words = line.replace(",", " ").split(maxsplit=99)[:99]
    last = line.rsplit(maxsplit=1)[-1]
    return last in CIRCULAR or (bool(words) and all(map(_NUMBERS.fullmatch, words)))


def _runs(text: Text) -> Iterator[tuple[int, str]]:
    """Each line and its number, but a whole block at once where no line can hold a surprise."""
    for first, block in text.blocks():
        if _is_plain(block):
            yield first + block.count("\n") - 1, block
        else:
            yield from enumerate(block[:-1].split("\n"), first)


def _is_plain(block: str) -> bool:
    """Whether a block is only genes, and marks of one kind that stand apart after a gene."""
    if len(block) > 2 * BLOCK_BYTES or any(character in block for character in ">#/,;("):
        return False
    marks = [mark for mark in CIRCULAR if mark in block]
    words = block.split()
    if len(marks) > 1 or not words or words[0] in CIRCULAR or not set(SIGNS).isdisjoint(words):
        return False
    return all(block.count(mark) == words.count(mark) for mark in marks)


def _header_name(line: str, source: str, number: int) -> str:
    name, *comment = _AFTER_NAME.split(line[1:], maxsplit=1)
    # A spreadsheet pads short rows with separators.
    name = name if comment else name.rstrip(",; \t")
    name = re.sub(r"(?<=\s)\\(?=\\*#(?!\d))", "", name).strip()
    if not name:
        raise InputError("the genome has no name; write one after '>'", source, number)
    return name


def _remarks(line: str) -> set[str]:
    _, *comment = _AFTER_NAME.split(line[1:], maxsplit=1)
    return {remark.strip().casefold() for remark in re.split("[,;]", "".join(comment))}


def _header(genome: Genome) -> str:
    """The line from which `_header_name` and `_remarks` get all back."""
    name = re.sub(r"(?<=\s)(?=\\*#(?!\d))", r"\\", " ".join(genome.name.splitlines()))
    remarks = {_DRAFT: genome.draft, _FINISHED: genome.finished, _UNKNOWN: any(may_close(genome))}
    said = ", ".join(remark for remark, holds in remarks.items() if holds)
    return f">{name} # {said}".rstrip() if said or name.endswith((",", ";")) else f">{name}"


class _Draft:
    """The genome that is being read. A file may start with a title, or genes, before any name."""

    def __init__(self, name: str, source: str, header_line: int | None) -> None:
        self.name, self.source, self.header_line = name, source, header_line
        self.is_title = header_line is None
        self.words: list[str] = []
        self.ends: list[int] = []
        self.circular: list[bool] = []
        self.lines = self.last_line = self.checked = 0
        self.last_mark = ""
        self.remarks: set[str] = set()

    def add(self, line: str, number: int) -> None:
        try:
            words = _words(line)
        except ValueError as error:
            raise InputError(str(error), self.source, number) from None
        if self.is_title and words:
            self.is_title = not _has_genes(line)
        # Each pass over a large genome's words waits for memory, so one finds signs and marks.
        lone = list(compress(count(), map(_SIGNS_AND_MARKS.__contains__, words)))
        marks = [at for at in lone if words[at] in CIRCULAR]
        if not self.is_title and len(marks) < len(lone):
            message = "a sign stands alone; write it against its gene, as in -7"
            raise InputError(message, self.source, number)
        genes = len(words) - len(marks)
        check_gene_count(len(self.words) + genes, self.source, number)
        # The last line is left to `finish`, which checks them all.
        if genes and len(self.words) > self.checked + 4 * MAX_COPIES:
            check_flood(self.words[self.checked :], self.name, self.source, self.last_line)
            self.checked = len(self.words)
        start = 0
        for at in marks:
            self.words += words[start:at]
            # A mark may also open a line, as in "| 1 2 |".
            if self.is_open() or at > 0 or len(words) == 1:
                self._close(words[at], number)
            start = at + 1
        self.words += words[start:]
        if genes:
            self.lines, self.last_line = self.lines + 1 + line.count("\n"), number

    def is_open(self) -> bool:
        return len(self.words) > (self.ends[-1] if self.ends else 0)

    def _close(self, mark: str, number: int) -> None:
        if self.is_open():
            self.ends.append(len(self.words))
            self.circular.append(CIRCULAR[mark])
            self.last_mark = mark
        elif self.last_mark and CIRCULAR[mark] != CIRCULAR[self.last_mark]:
            message = f"a chromosome is both linear and circular ('{self.last_mark}' and '{mark}')"
            raise InputError(f"{message}; keep one mark", self.source, number)

    def finish(self, vocabulary: Vocabulary | None) -> Genome:
        marked = len(self.ends)
        if self.is_open():
            if not marked and self.lines > 1:
                settled("lines without '|' or ')' are read as one chromosome", self.source)
            self._close("|", self.last_line)
        if not self.words:
            message = f"genome {excerpt(self.name)} has no genes; list them below its name"
            raise InputError(message, self.source, self.header_line)
        families, forward = (vocabulary.split_signs if vocabulary else split_signs)(self.words)
        check_copies(families, self.name, self.source, self.header_line)
        # To GRIMM, whose genes are numbers, no mark means a line. To CREx and MITOS it does not.
        if marked < len(self.ends) and all(map(str.isdecimal, families)):
            marked = len(self.ends)
        chromosomes = (
            Chromosome(
                families[start:end],
                forward[start:end],
                circular,
                assumed=not circular and (at >= marked or _UNKNOWN in self.remarks),
            )
            for at, (start, end, circular) in enumerate(
                zip([0, *self.ends], self.ends, self.circular, strict=False)
            )
        )
        draft, finished = _DRAFT in self.remarks, _FINISHED in self.remarks
        return Genome(self.name, tuple(chromosomes), draft=draft, finished=finished)


def _words(line: str) -> list[str]:
    """The genes and marks of a line, whether or not spaces set the marks apart."""
    if "#" in line:
        line = _COMMENT.split(line, maxsplit=1)[0]
    punctuated = "," in line or ";" in line
    if punctuated and (re.search(_SEPARATED, line[-200:]) or not line.strip(",;")):
        line = line.replace(",", " ").replace(";", " ")
    words = line.split(maxsplit=_MAX_WORDS)
    if len(words) > _MAX_WORDS or not words:
        return words
    marks = "".join(mark for mark in CIRCULAR if mark in line)
    written = sum(map(line.count, marks))
    at_end = words[-1] in CIRCULAR  # Most lines have no other, which saves a pass over the words.
    if "(" not in line and (written == at_end or written == sum(map(words.count, marks))):
        return words
    # In a line that ends the UniMoG way, GRIMM's marks are letters, as in the locus IGH@.
    marks = "|)" if words[-1][-1] in "|)" else "|)$@"
    spaced = words[-1] in CIRCULAR
    return [part for word in words for part in _detach(word, marks, spaced)]


def _detach(word: str, marks: str, spaced: bool) -> Iterator[str]:
    """Split the marks off a word, but not out of names like trnH(GUG) and sp|P12345."""
    if word in CIRCULAR or not (word.startswith("(") or _MARK.search(word)):
        yield word
    elif _NUMBERS.fullmatch(word) and (word[0] == "(" or "(" not in word or ")(" in word):
        yield from word.translate(_SPACED).split(maxsplit=_MAX_WORDS)
    elif word[0] == "(" and word.count("(") > word.count(")"):
        yield from _detach(word.lstrip("("), marks, spaced)
    elif word[-1] not in marks or (word[-1] == ")" and word.count("(") >= word.count(")")):
        yield word
    elif word[-1] == "|" and "|" in word.rstrip("|"):
        if not spaced:
            raise ValueError(
                f"in {excerpt(word)}, '|' may be part of a name or end a chromosome; "
                "put spaces around each one that ends a chromosome"
            )
        yield word
    else:
        name = word[:-1]
        # A second mark is split off too, so that "a|)" is seen to have both.
        both = name[-1] in marks and name[-1] != ")"
        yield from filter(None, [name[:-1], name[-1]] if both else [name])
        yield word[-1]


def spell(chromosome: Chromosome) -> str:
    """A chromosome as a line of UniMoG."""
    words = [*map(signed, chromosome.families, chromosome.forward), "|)"[chromosome.circular]]
    line = " ".join(words)
    if _words(line) != words or not CIRCULAR.keys().isdisjoint(words[:-1]):
        name = next((word for word in words if _words(f"{word} |") != [word, "|"]), words[0])
        raise InputError(f"UniMoG cannot hold the gene name {excerpt(name)}; rename that family")
    return line


def write_unimog(file: TextIO, genomes: Iterable[Genome]) -> None:
    """Write each genome as its name, then a chromosome a line."""
    for genome in genomes:
        file.write(f"{_header(genome)}\n")
        file.writelines(f"{spell(chromosome)}\n" for chromosome in genome.chromosomes if chromosome)
