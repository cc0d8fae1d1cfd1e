"""GREDO: one genome, a gene a line, as `gene_id signed_family chromosome type`."""

import re
from dataclasses import dataclass, field
from itertools import groupby, islice
from typing import TextIO

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.delimited import SEPARATORS, position, readings
from dcjilp.formats.genes import (
    SIGNS,
    check_copies,
    check_flood,
    check_gene_count,
    signed,
    split_signs,
)
from dcjilp.formats.text import Text
from dcjilp.genomes.genome import Chromosome, Genome, read_as_written

_CIRCULAR = {"1": False, "1.0": False, "linear": False, "2": True, "2.0": True, "circular": True}
_COLUMNS = "gene_id signed_family chromosome type"
_LINES_SNIFFED = 50
# What a spreadsheet's number formats and errors make of a family: 7.0, (7), 7-, 1,200, 1E+03, #N/A.
_REWRITTEN = re.compile(
    r"([-+]?)(\d+\.0|\d{1,3}(?:,\d{3})+|\d[\d.]*[Ee]\+\d+|\(\d+\)|\d+-|#.+[!?A])"
)


def is_gredo(head: str) -> bool:
    """Whether a file that starts like this, and has no ">" line, is meant as GREDO."""
    lines = (line for line in head.split("\n", 5000) if len(line) < 1000)
    rows = islice(filter(None, map(_cells, lines)), _LINES_SNIFFED)
    return any(_is_gene(row) or (len(row) == 4 and row[3].isdigit()) for row in rows)


def _cells(line: str) -> list[str]:
    """The cells of a row, however it is separated. A comment or an empty row has none."""
    line = line.strip(",; \t")
    if line.count('"') == 2 and line[0] == line[-1] == '"':
        line = line[1:-1]
    if line.lstrip('"').startswith("#") or not line.strip(',;"\t '):
        return []
    words = line.split(maxsplit=8)
    if len(words) > 4 and words[4].startswith("#"):
        del words[4:]
    if _is_gene(words) and '"' not in line and words[0][-1] not in ",;":
        return words
    for separator, cells in readings(line, f"{SEPARATORS} "):
        row = [cell.strip() for cell in cells]
        # A spreadsheet may have a column of remarks.
        if len(row) == 4 or (separator != " " and _is_gene(row[:4]) and not row[4].isdigit()):
            return row[:4]
    return words


def _is_gene(row: list[str]) -> bool:
    return len(row) == 4 and row[3].lower() in _CIRCULAR


@dataclass
class _Draft:
    circular: bool
    line: int
    ids: list[str] = field(default_factory=list)
    genes: list[str] = field(default_factory=list)


def read_gredo(text: Text, name: str) -> Genome:
    """Read the genome. A chromosome's genes are in the order of their lines."""
    drafts: dict[str, _Draft] = {}
    genes = 0
    for first, block in text.blocks():
        cells = _clean_cells(block)
        numbers: list[int] | range = range(first, first + len(cells) // 4)
        if not cells:
            cells, numbers = _careful_cells(block, first, text.name, started=genes > 0)
        row = 0
        for (chromosome, kind), run in groupby(zip(cells[2::4], cells[3::4], strict=True)):
            end, circular = row + len(list(run)), _CIRCULAR[kind.lower()]
            if chromosome not in drafts:
                drafts[chromosome] = _Draft(circular, numbers[row])
            draft = drafts[chromosome]
            if draft.circular != circular:
                raise InputError(
                    f"chromosome {excerpt(chromosome)} is both linear and circular (see line "
                    f"{draft.line}); give all its genes one type",
                    text.name,
                    numbers[row],
                )
            draft.ids += cells[4 * row : 4 * end : 4]
            draft.genes += cells[4 * row + 1 : 4 * end : 4]
            genes, row = genes + end - row, end
            check_gene_count(genes, text.name, numbers[end - 1])
        if numbers:
            check_flood(cells[1::4], name, text.name, numbers[-1])
    if not genes:
        raise InputError(f"no line is a gene; each needs {_COLUMNS}", text.name, text.first_line)
    chromosomes = []
    for chromosome in list(drafts):
        draft = drafts.pop(chromosome)
        families, forward = split_signs(draft.genes)
        ids = tuple(draft.ids)
        chromosomes.append(Chromosome(families, forward, draft.circular, chromosome, ids))
    genome = Genome(name, tuple(chromosomes))
    check_copies(genome.families(), name, text.name)
    return genome


def _clean_cells(block: str) -> list[str]:
    """All cells of a block in which each line is four plain words, else nothing. The fast path."""
    if any(character in block for character in '#",;'):
        return []
    # NUL never gets past the decoder, so it can stand for the line ends.
    cells = block.replace("\n", " \0 ").split()
    rows = block.count("\n")
    if len(cells) != 5 * rows or cells[4::5].count("\0") != rows:
        return []
    del cells[4::5]
    genes = " ".join([*cells[1::4], ""])
    odd = any(mark in genes for mark in (".0", "(", "E+", "e+", *(f"{sign} " for sign in SIGNS)))
    return [] if odd or not set(cells[3::4]) <= {"1", "2"} else cells


def _careful_cells(
    block: str, first: int, source: str, started: bool
) -> tuple[list[str], list[int]]:
    """All cells of a block and each row's line, without titles, headers and comments."""
    cells: list[str] = []
    numbers: list[int] = []
    for number, line in enumerate(block.split("\n"), first):
        row = _cells(line) if line else []
        if _is_gene(row) and row[1].strip(SIGNS) and row[2] and len(row[1].split()) == 1:
            if found := _REWRITTEN.fullmatch(row[1]):
                try:
                    row[1] = f"{found[1]}{position(found[2])}"
                except ValueError:
                    message = f"a spreadsheet seems to have changed the family {excerpt(row[1])}"
                    raise InputError(f"{message}; save it as in -7", source, number) from None
            cells += row
            numbers.append(number)
        elif row and (started or numbers or not _is_heading(row)):
            raise InputError(f"{_fault(row)}; each line needs {_COLUMNS}", source, number)
    return cells, numbers


def _is_heading(row: list[str]) -> bool:
    """Tell a title or header from a faulty first gene, which must not be skipped."""
    if _is_gene(row) or (len(row) == 4 and row[3].isdigit() and len(row[3]) == 1):
        return False
    return not (2 <= len(row) <= 5 and (row[1].lstrip(SIGNS).isdigit() or row[-1] in ("1", "2")))


def _fault(row: list[str]) -> str:
    if len(row) != 4:
        return f"found {len(row)} column{'s' * (len(row) != 1)}, not 4"
    if not _is_gene(row):
        return f"the type is {excerpt(row[3])}, not 1 (linear) or 2 (circular)"
    return "the family or chromosome is missing, or the family has a space"


def write_gredo(file: TextIO, genome: Genome) -> None:
    """Write a genome. Genes and chromosomes without a name of their own are numbered."""
    if genome.draft and not read_as_written([genome]):
        message = f"GREDO cannot mark {excerpt(genome.name)} as a draft, so its contigs would count"
        remedy = "write --format unimog or table, or give --as-written"
        raise InputError(f"{message} as chromosomes; {remedy}")
    names = [_word(chromosome.name or "") for chromosome in genome.chromosomes]
    if "" in names or len(set(names)) < len(names):
        names = [str(number) for number in range(1, len(names) + 1)]
    written = 0
    for name, chromosome in zip(names, genome.chromosomes, strict=True):
        ids = chromosome.ids or map(str, range(written + 1, written + len(chromosome) + 1))
        for gene, family, forward in zip(ids, chromosome.families, chromosome.forward, strict=True):
            if family.split() != [family]:
                raise InputError(f"GREDO cannot hold the gene name {excerpt(family)}; rename it")
            kind = 1 + chromosome.circular
            file.write(f"{_word(gene) or '.'} {signed(family, forward)} {name} {kind}\n")
        written += len(chromosome)


def _word(label: str) -> str:
    word = "_".join(label.split())
    return f"_{word}" if word.startswith(("#", ">")) else word
