"""Telling sequence files from gene orders, which start with ">name" too."""

import re

from dcjilp.common.errors import InputError
from dcjilp.formats.text import Text
from dcjilp.formats.unimog import HEADER
from dcjilp.importing.detection.signatures import Signature, first_signature

_SNIFFED = 2000
# These marks are for the text as it stands, as a read or a sequence may be one very long line.
_NOT_FASTA = (
    Signature(
        r"\A\s*@.*\n[A-Z.]+\n(\+|\Z)",
        "FASTQ, which holds reads",
        "assemble them, and give the assembly's FASTA",
    ),
    Signature(
        rf"\A(?=\s*[ACGTN]{{30}})([A-Z\s]{{{_SNIFFED}}}|[A-Z\s]*\Z)",
        "a sequence with no FASTA header",
        "put a line such as '>name' above it",
    ),
)
_BARE_DNA = r"(?i)\s*[ACGTN]{30}[A-Z\s]*"
_COMMENT = re.compile(r"^[ \t]*[;#].*", re.MULTILINE)
_RESIDUES = re.compile(r"[A-Za-z*.\s-]+")
_BASES = re.compile(r"[ACGTUN-]{3,}", re.IGNORECASE)
_RUN_OF_BASES = re.compile(r"[\s\d]*[ACGTUN]{10}[^|)$@]*", re.IGNORECASE)
_FASTA_NAME = re.compile(r"\.(fa|fna|fsa|fas|fasta)(\.(gz|bz2|xz))?$", re.IGNORECASE)


def refuse_other_sequence(text: Text) -> None:
    if kind := first_signature(_NOT_FASTA, text.head):
        raise InputError(kind.complaint, text.name, text.first_line)


def is_fasta(text: Text) -> bool:
    """Whether the first record that is not empty holds bases or amino acids."""
    bodies = (_COMMENT.sub("", body).strip() for body in HEADER.split(text.head, _SNIFFED)[1:])
    body = next(filter(None, bodies), "")
    # Short lines of bases could be genes' names, but not in a file that is named as FASTA.
    if _FASTA_NAME.search(text.name) and (not body or _RESIDUES.fullmatch(body)):
        return True
    if not _RESIDUES.fullmatch(body):
        return bool(_RUN_OF_BASES.fullmatch(body))
    words = body[:_SNIFFED].split()
    bases = all(map(_BASES.fullmatch, words)) or re.fullmatch(_BARE_DNA, "".join(words))
    return bool(bases) or len(words[0]) >= 10
