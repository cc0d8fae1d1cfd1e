"""Known elements, such as Nigon's or Muller's, as a genome with a chromosome for each."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import zip_longest

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.delimited import Row, rows
from dcjilp.formats.text import Source, open_text
from dcjilp.formats.tsv import from_text
from dcjilp.genomes.genome import MAX_GENES, Chromosome, Genome
from dcjilp.linkages.homes import FEWEST_GENES

NAME = "the paint"
# Far more than any clade has, and few enough for a picture's key.
MOST_ELEMENTS = 500
# A column that has one value in more of its rows tells a status, and no element.
_SAME = 0.9
_NO_ELEMENT = {"", "-", ".", "?", "na", "n/a", "#n/a", "nan", "null", "none", "unassigned"}
_REMEDY = "give a table of two columns, a family and its element"


def read_paint(source: Source, genomes: Sequence[Genome]) -> Genome:
    """The genomes' families by their element. A synteny block has that of most of its genes."""
    known = {
        f for genome in genomes for g in (genome, genome.source or genome) for f in g.families()
    }
    with open_text(source) as text:
        table = [
            (line, list(map(from_text, cells)))
            for line, cells in rows(text.limit_table(MAX_GENES, _REMEDY))
            if not cells[0].startswith("#")
        ]
    elements = _elements(table, known, text.name)
    votes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for genome in genomes:
        for family, genes in _genes(genome, elements):
            votes[family].update(elements[gene] for gene in genes if gene in elements)
    members = defaultdict(list)
    for family, own in sorted(votes.items()):
        for element, count in own.most_common(1):
            if 2 * count > own.total():
                members[element].append(family)
    if not 0 < len(members) <= MOST_ELEMENTS:
        problem = f"it gives the genomes {len(members):,} elements, and 1 to {MOST_ELEMENTS} fit"
        raise InputError(f"{problem}; {_REMEDY}", text.name)
    names = sorted(members, key=natural)
    made = (Chromosome(tuple(members[n]), (True,) * len(members[n]), name=n) for n in names)
    return Genome(NAME, tuple(made))


def natural(name: str) -> str:
    """A key that sorts M2 before M10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), name)


def _elements(table: Sequence[Row], known: Collection[str], source: str) -> dict[str, str]:
    """Rows of no known family are skipped, and so a header or a title needs no recognising."""
    columns = list(zip_longest(*(cells for _, cells in table), fillvalue=""))
    matches = [sum(cell in known for cell in set(column)) for column in columns]
    if not any(matches):
        example = f", such as {excerpt(min(known))}" if known else ""
        raise InputError(f"it names none of the genomes' families{example}; {_REMEDY}", source)
    families = columns.pop(matches.index(max(matches)))
    used = [at for at, family in enumerate(families) if family in known]
    others = [values for column in columns if any(values := [column[at] for at in used])]
    if len(others) > 1:
        others = list(filter(_divides, others))
    if len(others) != 1:
        raise InputError(f"no one column stands out as the elements; {_REMEDY}", source)
    found: dict[str, str] = {}
    for at, element in zip(used, others[0], strict=True):
        family, named = families[at], element.casefold() not in _NO_ELEMENT
        if named and found.setdefault(family, element) != element:
            problem = f"{excerpt(family)} has a second element; keep one"
            raise InputError(problem, source, table[at][0])
    return found


def _divides(values: Sequence[str]) -> bool:
    counts = Counter(values)
    return FEWEST_GENES * len(counts) <= len(values) and max(counts.values()) < _SAME * len(values)


def _genes(genome: Genome, painted: Mapping[str, str]) -> Iterator[tuple[str, Sequence[str]]]:
    """Each gene's family, and the families that it stands for. A block's id names its two ends."""
    whole = genome.source or Genome("", ())
    ids = (name for c in whole.chromosomes for name in c.ids or c.families)
    places, families = {name: at for at, name in enumerate(ids)}, list(whole.families())
    for c in genome.chromosomes:
        for family, name in zip(c.families, c.ids or c.families, strict=True):
            ends = [places[end] for end in name.split("..") if end in places]
            is_block = len(ends) == 2 and family not in painted
            yield family, families[min(ends) : max(ends) + 1] if is_block else [family]
