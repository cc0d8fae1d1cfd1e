"""What the name or the title of a sequence says. There is no other list of such names."""

import re

_ASSEMBLED = (
    r"contig|scaf|shotgun|(?<![a-z])(node|edge|ctg|tig|([pu]|h\d)tg|k\d+)_?\d"
    r"|^(NZ_)?[A-Z]{4}([A-Z]{2})?\d{8}|^N[TW]_\d"
)
_UNPLACED = r"^(chr_?)?un(known)?(?![a-z])|_random$|unloc|unplaced|unanchored|^\S*chr0+$"
_PIECE = re.compile(f"{_ASSEMBLED}|{_UNPLACED}", re.I)
# By accession in RefSeq and GenBank, or by word.
_REPLICON = re.compile(
    r"(^|\|)(NC_|(NZ_)?(C[MP]|A[EP]))\d{6}|^(chr|LG)|chromosome|plasmid|segment|replicon"
    r"|complete (genome|sequence)",
    re.I,
)
# Chromosomes of eukaryotes go by these, but so do the contigs of some assemblers of bacteria.
_NUMERAL = re.compile(r"\d\d?[A-Z]?|[IVX]+|[A-Z]", re.I)
_ALTERNATE = re.compile(
    r"^CHR_|^LRG_|_PATCH$|^HSCHR|_alt$|_fix$|(?i:(?<![a-z])hap_?[2-9](?!\d)|paternal$)|^h2tg\d"
)
_SEX_LIMITED = re.compile(r"(.*(chr(omosome)?|super|LG)_?)?[YW]\d?", re.I)
_PART = re.compile(r"chromosome|plasmid|segment|replicon|contig|scaffold|[DR]NA[- ]?[AB\d]", re.I)


def is_piece(title: str) -> bool:
    """Whether it is named as assemblers and archives name a contig or a scaffold."""
    return bool(_PIECE.search(title))


def is_unplaced(name: str) -> bool:
    return bool(re.search(_UNPLACED, name, re.I))


def is_replicon(title: str, numerals: bool = False) -> bool:
    """Whether it is named as a whole chromosome or plasmid."""
    named = _REPLICON.search(title) or (numerals and _NUMERAL.fullmatch(title))
    return bool(named) and not is_piece(title)


def is_alternate(name: str) -> bool:
    """Whether it is a patch, or of a second haplotype."""
    return bool(_ALTERNATE.search(name))


def is_sex_limited(name: str) -> bool:
    return bool(_SEX_LIMITED.fullmatch(name))


def is_whole_genome(description: str) -> bool:
    return "complete genome" in description.lower() and not _PART.search(description)
