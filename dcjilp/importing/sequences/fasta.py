"""Nucleotide FASTA: genomes that have their DNA, and no genes yet."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.text import Text
from dcjilp.genomes.topology import PROKARYOTE_BASES
from dcjilp.importing.model import Annotation, Sequence, organelle_in
from dcjilp.importing.sequence_names import is_whole_genome

if TYPE_CHECKING:
    from dcjilp.importing.settings.options import Grouping

# Twice the contigs of the largest genome in pieces of 200 bases, the shortest that archives take.
MAX_RECORDS = 200_000
_LONGEST_DESCRIPTION = 300

_HEADER_OR_COMMENT = re.compile(r"^[ \t]*([>;#])(.*)\n", re.MULTILINE)
# Sequence that is pasted from a GenBank record comes with spaces and numbers.
_LAYOUT = str.maketrans("", "", " \t\n0123456789")
_BASES = str.maketrans("URYSWKMBDHVX", "T" + "N" * 11)
_WITHOUT_BASES = str.maketrans("", "", "ACGTN")
_NO_CODE = re.compile(r"[^ACGTURYSWKMBDHVNX0-9 \t\n]", re.IGNORECASE)
_RESIDUES_SNIFFED = 1000
_CIRCLE = re.compile(
    r"topology\s*[=:]\s*circular"  # NCBI, SKESA
    r"|circular\s*[=:-]\s*(true|yes|y|1)(?![a-z0-9])"  # Unicycler, Canu, metaMDBG, myloasm
    r"|type_circular|\(circular\)"  # SPAdes, GetOrganelle
    r"|^\S*tg\d{6}c\b|\bXO:i:1\b",  # hifiasm, hifiasm-meta, miniasm; Raven
    re.IGNORECASE,
)
# An assembler's "not circular" says only that it did not close the sequence.
_LINE = re.compile(r"(topology\s*[=:]\s*|\s)linear\b|\scircular=false\b", re.IGNORECASE)
# Canu leaves both copies of the overlap that closes a circle, and says what to keep.
_TRIM = re.compile(r"\btrim=(\d{1,9})-(\d{1,9})")


@dataclass(eq=False)
class Contig(Sequence):
    """A sequence whose genes are ours to call."""


def is_assembly(item: object) -> bool:
    return isinstance(item, Annotation) and any(isinstance(s, Contig) for s in item.sequences)


def read_fasta(text: Text, name: str, grouping: "Grouping" = "auto") -> list[Annotation]:
    """The file as one genome, or each record as one, as it is if all say that they are."""
    contigs = list(_contigs(text, grouping))
    if grouping == "genomes" or (grouping == "auto" and _are_whole(contigs)):
        return [Annotation(contig.name, text.name, [contig]) for contig in contigs]
    return [Annotation(name, text.name, [*contigs])]


def _are_whole(contigs: list[Contig]) -> bool:
    # A plastome and a mitogenome each call themselves complete.
    kinds = {organelle_in(contig.description) for contig in contigs}
    return len(kinds) < len(contigs) and all(is_whole_genome(c.description) for c in contigs)


def _contigs(text: Text, grouping: "Grouping") -> Iterator[Contig]:
    apart = grouping != "chromosomes"
    header, start = None, 0
    pieces: list[str] = []
    records = bases = 0
    for line, is_header, part in _parts(text):
        if is_header:
            if header is not None:
                yield _contig(header, "".join(pieces), text.name, start)
            header, start, pieces = part, line, []
            apart = apart and (grouping == "genomes" or is_whole_genome(header))
            records, bases = records + 1, 0 if apart else bases
            if records > MAX_RECORDS:
                raise InputError(
                    f"the file is past the limit of {MAX_RECORDS:,} records; if they are reads, "
                    "assemble them, and if they are genomes, give them in several files",
                    text.name,
                    line,
                )
        elif header is not None and (dna := _dna(part, text.name, line)):
            pieces.append(dna)
            bases += len(dna)
            if bases > PROKARYOTE_BASES:
                raise InputError(_too_large(apart), text.name, line)
    yield _contig(header or "", "".join(pieces), text.name, start)


def _parts(text: Text) -> Iterator[tuple[int, bool, str]]:
    """Each header, and each run of lines between headers and comments, with its first line."""
    for line, block in text.blocks():
        at = 0
        # Most blocks are all bases, which the pattern takes far longer to see.
        for mark in _HEADER_OR_COMMENT.finditer(block) if any(m in block for m in ">;#") else ():
            yield line, False, block[at : mark.start()]
            line += block.count("\n", at, mark.start())
            if mark[1] == ">":
                yield line, True, mark[2]
            line, at = line + 1, mark.end()
        yield line, False, block[at:]


def _dna(lines: str, source: str, line: int) -> str:
    """In upper case, with N for each base that is in doubt."""
    letters = lines.translate(_LAYOUT).upper()
    dna = letters.translate(_BASES)
    if not dna.translate(_WITHOUT_BASES) or not (stray := _NO_CODE.search(lines)):
        return dna
    sample = letters.replace("-", "")[:_RESIDUES_SNIFFED]
    if stray[0] in "-.~":
        message = "this is an alignment, with gaps; give each genome's own sequence, without them"
    elif 2 * sum(map(sample.count, "ACGTUN")) < len(sample) and sample.replace("*", "").isalpha():
        message = (
            "this is protein FASTA, which has no places or strands of genes; give the genome's "
            "nucleotide FASTA, or its annotation"
        )
    elif stray[0] == ">":
        message = "a header starts in mid-line, as when files are joined; give it its own line"
    else:
        message = f"{excerpt(stray[0])} is no nucleotide; remove it, or write N"
    raise InputError(message, source, line + lines.count("\n", 0, stray.start()))


def _contig(header: str, dna: str, source: str, line: int) -> Contig:
    name = "".join(header.split()[:1]) or f"line_{line}"
    if not dna:
        message = f"the record {excerpt(name)} is empty; add its sequence, or remove its header"
        raise InputError(message, source, line)
    circular = bool(_CIRCLE.search(header.strip()))
    if circular and (trim := _TRIM.search(header)):
        dna = dna[int(trim[1]) : int(trim[2])] or dna
    stated = circular or bool(_LINE.search(header))
    description = "".join(header.split(maxsplit=1)[1:])[:_LONGEST_DESCRIPTION]
    return Contig(
        name, len(dna), circular, dna=dna, topology_stated=stated, description=description
    )


def _too_large(apart: bool) -> str:
    several = "" if apart else ", or if each record is a genome, use --records genomes"
    return (
        f"the genome is past the limit of {PROKARYOTE_BASES:,} bases, too large for a prokaryote; "
        f"for a eukaryote, give its annotation with --families from an orthology tool{several}"
    )
