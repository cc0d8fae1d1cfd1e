"""Recognising the files of aligners by how they start."""

import re

from dcjilp.importing.detection.format import Aligned

# For the text above the first ">" line.
_ABOVE = {
    Aligned.SIBELIA_COORDINATES: r"^ *Seq_id\s+Size\s+Description\s",
    Aligned.SIBELIA_GFF: r"^[^#\n].*\s(SibeliaZ?|maf2synteny)\s+\S+\s+\d+\s+\d+\s",
    Aligned.GFA: r"^ *(H\s+(\S+[ \t]+)?VN:Z:|S[ \t]+\S+[ \t]+(\*|(?-i:[ACGTNacgtn]+))[ \t]*"
    r"(\w\w:[a-z]:|$)|L([ \t]+\S+[ \t]+[-+]){2}[ \t]+(\*|\d+M)|P\t\S+\t\S+[-+]\t(\*|\d+M))",
    Aligned.XMFA: r"^ *#FormatVersion\s+(Mauve|Parsnp|MultiSNiP)",
    Aligned.IAGS: r"\A(?=[^\d]*\d)(\s*^ *[sc]([ \t]+[-+]?\d[\d_]*+)*+[-+ \t]*$)++\s*\Z",
}
# For the text from there on. Sibelia signs every block, and has one line for each name.
_BELOW = {
    Aligned.XMFA: r"[ \t]*>\s*\d+:\d+-\d+[ \t]+[-+]\s",
    Aligned.INFERCARS: r".*\n\s*(#.*\s*)*\S+\.\S+:\d+-\d+\s+[-+](\s|$)",
    Aligned.SIBELIA_PERMUTATIONS: r"(?=[^+]*\+\d)(\s*>.*\n\s*([-+]\d+[ \t]+)*+\$[ \t]*\n)++"
    r"\s*(>.*\n)?\Z",
}
# Commas, and a "$" that touches the last block. Genomes that agree throughout have one block.
_MAUVE = r"^(?=[^\n]*[,*])[-+\d,*$ ]*\d\*?\$[$ ]*$|\A(\s*-?1\$ *\n){2}"


def aligner_format(head: str, above: str, below: str) -> Aligned | None:
    """`above` has the first lines, cut short, up to any ">" line. `below` starts with that."""
    if not below and "$" in head and re.search(_MAUVE, head, re.MULTILINE):
        return Aligned.MAUVE_PERMUTATIONS
    for format, mark in _ABOVE.items() if above else ():
        if re.search(mark, above, re.MULTILINE | re.IGNORECASE):
            return format
    if ":" not in below and "$" not in below:  # Most gene orders need not wait for these patterns.
        return None
    return next((format for format, mark in _BELOW.items() if re.match(mark, below)), None)
