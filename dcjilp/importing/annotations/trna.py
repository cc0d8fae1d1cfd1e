"""What a tRNA's name and qualifiers say: its amino acid, and perhaps its anticodon."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

# The numbering of MITOS and PhyloSuite. The human genes TRNL1 and TRNS1 are the other two.
NUMBERED_BY_CODON = {"trnL1": "tag", "trnL2": "taa", "trnS1": "gct", "trnS2": "tga"}

_LETTERS = "ARNDCQEGHILKMFPSTWYV"
_SHORT = "ala arg asn asp cys gln glu gly his ile leu lys met phe pro ser thr trp tyr val"
_LONG = (
    "alanine arginine asparagine aspartate cysteine glutamine glutamate glycine histidine "
    "isoleucine leucine lysine methionine phenylalanine proline serine threonine tryptophan "
    "tyrosine valine"
)
_AMINO_ACIDS = dict(zip(f"{_LONG} {_SHORT}".split(), 2 * _LETTERS, strict=True), fmet="fM")
_TRNA = re.compile(
    rf"(?:mt[-:])?(?:(?:t-?rna?|transfer[ _]rna)[-_ :]*\(?(?P<word>{'|'.join(_AMINO_ACIDS)})\)?"
    r"|(?:trna[-_ :]|trn)(?P<letter>fm|[a-z]))"
    r"[ ]?(?P<number>[12])?(?:[-_ .:]*[(\[]?(?P<triplet>[acgtu]{2}[acgtunry])[)\]]?|\([-?n]{3}\))?",
    re.IGNORECASE,
)
_ANTICODON = re.compile(r"(?:seq|anticodon)\W+([acgtu]{3})\b", re.IGNORECASE)
_CODON = re.compile(
    r"\bcodons?(?:[_ ]recogni[sz]ed)?\W+([acgtu]{2}[acgtunry])\b|\b([acgtu]{2}(?-i:[NRY]))\b",
    re.IGNORECASE,
)
_COMPLEMENT = str.maketrans("ACGU", "UGCA")


class Trna(NamedTuple):
    letter: str
    number: str = ""
    anticodon: str = ""

    def __str__(self) -> str:
        # The numbers in trnL1 and trnS2 mean opposite genes to different annotators, so they stay.
        return f"trn{self.letter}{f'-{self.anticodon}' if self.anticodon else self.number}"


def parse_trna(name: str, anticodons: Mapping[str, Sequence[str]], decoding: str) -> Trna | None:
    """The tRNA that a name stands for, given the usual anticodons of each amino acid."""
    trna = _TRNA.fullmatch(name)
    if trna is None:
        return None
    letter = _AMINO_ACIDS[trna["word"].lower()] if trna["word"] else trna["letter"].upper()
    if letter == "FM" or (letter == "M" and "fmet" in decoding.casefold()):
        letter = "fM"
    usual = anticodons.get(letter.lower(), [])
    triplet = _rna(trna["triplet"] or "")
    # Some annotators put the codon in the name: trnL(UUR), trnF(ttc).
    if triplet and triplet[2] in "NRY":
        triplet = _anticodon_for(triplet, usual)
    elif triplet and all(anticodon[1:] != triplet[1:] for anticodon in usual):
        triplet = _anticodon_for(triplet, usual) or triplet
    if not triplet and (found := _ANTICODON.search(decoding)) and _rna(found[1]) in usual:
        triplet = _rna(found[1])
    if not triplet and (found := _CODON.search(decoding)):
        triplet = _anticodon_for(_rna(found[1] or found[2]), usual)
    return Trna(letter, trna["number"] or "", triplet)


def _rna(bases: str) -> str:
    return bases.upper().replace("T", "U")


def _anticodon_for(codon: str, usual: Iterable[str]) -> str:
    """The one usual anticodon that reads a codon, with wobble where that leaves no doubt."""
    exact = codon.translate(_COMPLEMENT)[::-1]
    fitting = [anticodon for anticodon in usual if anticodon[1:] == exact[1:]]
    if codon.startswith("AG") and "GCU" in fitting:
        return "GCU"
    return exact if exact in fitting else fitting[0] if len(fitting) == 1 else ""
