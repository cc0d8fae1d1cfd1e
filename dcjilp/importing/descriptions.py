"""What the title of a record says, in GenBank and in FASTA."""

import re

_WHOLE = re.compile(r"complete genome", re.IGNORECASE)
_PART = re.compile(r"chromosome|plasmid|segment|replicon|contig|scaffold|[DR]NA[- ]?[AB\d]", re.I)


def is_whole_genome(description: str) -> bool:
    return bool(_WHOLE.search(description)) and not _PART.search(description)
