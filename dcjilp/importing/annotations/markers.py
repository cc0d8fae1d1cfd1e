"""Tables of markers, for runs that want only each gene's chromosome.

Each row is a whole gene under its family's name. So the rules that make genes of features, which
are most of the time that reading takes, have nothing to do.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from operator import attrgetter

from dcjilp.common.collector import uncollected
from dcjilp.common.errors import InputError
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.pipeline import read_annotations
from dcjilp.importing.annotations.readers.busco import read_busco
from dcjilp.importing.detection.layouts import MARKERS
from dcjilp.importing.model import Annotation, Gene, Sequence

_ROW = re.compile(r"^(\w[\w.:-]*)\t(\w[\w.:|-]*)\t(\d{1,12})\t(\d{1,12})$", re.MULTILINE)


@uncollected()
def busco_markers(text: Text, name: str) -> list[Annotation]:
    document = read_busco(text, stranded=False)
    rows = [(f.family, f.record.name, *f.parts[0][:2]) for f in document.features]
    if not rows:
        raise InputError("BUSCO found no marker in this genome; leave it out", text.name)
    return [replace(_annotation(rows, name, text), lineage=document.lineage)]


@uncollected()
def listed_markers(text: Text, name: str) -> list[Annotation]:
    """A table that is not just as programs write it gets all the care of any other."""
    whole = "".join(block for _, block in text.limit_genes(lambda b: b.count("\n")).blocks())
    rows = _ROW.findall(whole)
    if len(rows) < whole.count("\n") or text.unterminated:
        again = "\n" * (text.first_line - 1) + whole.removesuffix("\n" * text.unterminated)
        return read_annotations(Text(text.name, iter([again])), MARKERS, name, stranded=False)
    return [_annotation(((m, c, int(a), int(b)) for m, c, a, b in rows), name, text)]


def _annotation(rows: Iterable[tuple[str, str, int, int]], name: str, text: Text) -> Annotation:
    genes = defaultdict(list)
    for marker, sequence, one, other in rows:
        start, end = (one, other) if one < other else (other, one)
        genes[sequence].append(Gene(start, end, True, marker, marker, family=marker))
    sequences = [
        Sequence(sequence, genes=sorted(own, key=attrgetter("start")), topology_stated=False)
        for sequence, own in genes.items()
    ]
    return Annotation(name, text.name, sequences, has_families=True, stranded=False)
