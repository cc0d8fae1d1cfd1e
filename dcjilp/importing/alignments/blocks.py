"""What the readers of blocks share: their places, and which sequences make a genome."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from itertools import filterfalse

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt
from dcjilp.formats.genes import check_gene_count
from dcjilp.formats.text import Text
from dcjilp.importing.endings import whole_lines
from dcjilp.importing.model import Annotation, Gene, Sequence
from dcjilp.importing.settings.options import Grouping

# Anything shorter is a small variant, by the usual definition, and no structural one.
SHORTEST_BLOCK = 50
# A thousand bacteria of five thousand blocks each.
MAX_PLACES = 5_000_000
_TOO_MANY = (
    f"the file is past the limit of {MAX_PLACES:,} blocks in all its genomes; make larger blocks, "
    "or align fewer genomes"
)

_PANSN = re.compile(r"([^#]+)#(\d+)#(.+)")
_PART = re.compile(r"chr|contig|ctg|scaf|plasmid", re.IGNORECASE)
# Where genomes differ in their number of dots, only the sequence's name shows where it starts.
_BEFORE_SEQUENCE = (
    re.compile(rf"(.+?)\.((?i:{_PART.pattern}|node).*|[A-Z_]+\d{{5,}}\.\d+|[^.]+)"),
    re.compile(rf"(.+?)[-_|:]((?i:{_PART.pattern}|node).*)"),
)
# The name of a genome seldom has more dots than this.
_MOST_DOTS = 8

# For each sequence as the file names it, its genome and its name within that.
Owners = Mapping[str, tuple[str, str]]


class AlignedBlocks:
    """The blocks of one file. A sequence has no stated topology until its reader gives it one."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.sequences: dict[str, Sequence] = {}
        self._dropped = Counter[tuple[str, str]]()
        self._places = 0

    def sequence(self, name: str) -> Sequence:
        if name not in self.sequences:
            check_places(len(self.sequences), self.source)
            self.sequences[name] = Sequence(name, topology_stated=False)
        return self.sequences[name]

    def add(
        self, name: str, block: str, start: int, end: int, forward: bool, line: int | None = None
    ) -> Gene:
        """Put a block on the sequence `name`. Bases count from 1."""
        self._places += 1
        check_places(self._places, self.source, line)
        genes = self.sequence(name).genes
        genes.append(Gene(start, end, forward, id=block, family=block))
        check_gene_count(len(genes), self.source, line)
        return genes[-1]

    def append(self, name: str, block: str, forward: bool, line: int | None = None) -> None:
        """Put a block after the others of a sequence that has no coordinates."""
        sequence = self.sequence(name)
        sequence.ranked, rank = True, len(sequence.genes) + 1
        self.add(name, block, rank, rank, forward, line)

    def drop(self, unwanted: Callable[[Gene], bool], reason: str) -> None:
        for key, sequence in self.sequences.items():
            kept = list(filterfalse(unwanted, sequence.genes))
            self._dropped[key, reason] += len(sequence.genes) - len(kept)
            sequence.genes = kept

    def genomes(self, owners: Owners) -> list[Annotation]:
        groups, dropped = defaultdict(list), defaultdict[str, Counter[str]](Counter)
        for (key, reason), count in self._dropped.items():
            if count and key in owners:
                dropped[owners[key][0]][reason] += count
        for key, sequence in self._filled().items():
            genome, sequence.name = owners[key]
            groups[genome].append(sequence)
        for sequences in groups.values():
            check_gene_count(sum(len(sequence.genes) for sequence in sequences), self.source)
        return [
            Annotation(name, self.source, sequences, dropped[name], has_families=True)
            for name, sequences in groups.items()
        ]

    def grouped(self, name: str, grouping: Grouping) -> list[Annotation]:
        """The genomes of a file that names only sequences. All as one genome are called `name`."""
        apart = {key: (key, key) for key in self._filled()}
        if grouping != "auto":
            return self.genomes(apart if grouping == "genomes" else {k: (name, k) for k in apart})
        stated = _pansn(apart)
        splits = [split | stated for split in self.splits("#.") if _genome_count(split) > 1]
        # The chromosomes of a polyploid share their blocks, so there only their names can tell.
        unstated = apart.keys() - stated.keys()
        named = [split for split in splits if all(_PART.match(split[k][1]) for k in unstated)]
        others = [split | stated for split in self.uneven_splits() if _genome_count(split) > 1]
        owners = self.likeliest(named or [apart | stated, *others, *splits])
        self._doubt_parts([key for key, owner in owners.items() if owner == (key, key)])
        return self.genomes(owners)

    def splits(self, marks: str) -> Iterator[dict[str, tuple[str, str]]]:
        """Each way to read the names as a genome, one of `marks`, and a sequence."""
        for mark in marks:
            words = {key: key.split(mark) for key in self._filled()}
            most = min(max(map(len, words.values())), _MOST_DOTS)
            for at in [*range(1, most), -1] if most > 1 else ():
                halves = {key: (mark.join(w[:at]), mark.join(w[at:])) for key, w in words.items()}
                yield {key: pair if all(pair) else (key, key) for key, pair in halves.items()}

    def uneven_splits(self) -> Iterator[dict[str, tuple[str, str]]]:
        for pattern in _BEFORE_SEQUENCE:
            found = {key: pattern.fullmatch(key) for key in self._filled()}
            yield {key: (m[1], m[2]) if m else (key, key) for key, m in found.items()}

    def likeliest(self, choices: list[dict[str, tuple[str, str]]]) -> Owners:
        """The first of the groupings by which most blocks are in most genomes."""

        def fit(owners: Owners) -> float:
            held: defaultdict[str, set[str]] = defaultdict(set)
            for key, (genome, _) in owners.items():
                held[genome] |= self._content(key)
            return sum(map(len, held.values())) ** 2 / len(held)

        return max(choices, key=fit) if choices[1:] else choices[0]

    def _filled(self) -> dict[str, Sequence]:
        filled = {key: sequence for key, sequence in self.sequences.items() if sequence.genes}
        if not filled:
            message = "the file holds no block; align again with a smaller least block size"
            raise InputError(message, self.source)
        return filled

    def _content(self, key: str) -> set[str]:
        return {gene.family for gene in self.sequences[key].genes}

    def _doubt_parts(self, lone: list[str]) -> None:
        """Genomes that were worth aligning share a block. The chromosomes of one need not."""
        if not lone:
            return
        smallest = min(lone, key=lambda key: len(self.sequences[key].genes))
        content = self._content(smallest)
        if other := next((key for key in lone if content.isdisjoint(self._content(key))), None):
            doubt(
                f"each sequence is read as a genome, but {excerpt(smallest)} and {excerpt(other)} "
                "share no block; name the sequences of one genome as in 'genome#1#sequence', or "
                "confirm with --records genomes",
                self.source,
            )


def _genome_count(owners: Owners) -> int:
    return len({genome for genome, _ in owners.values()})


def _pansn(names: Owners) -> dict[str, tuple[str, str]]:
    """Of "sample#haplotype#sequence", each haplotype is a genome. A lone one needs no number."""
    parts = {name: found.groups() for name in names if (found := _PANSN.fullmatch(name))}
    ploidy = Counter(sample for sample, _ in {part[:2] for part in parts.values()})
    return {
        name: (f"{sample}#{haplotype}" if ploidy[sample] > 1 else sample, sequence)
        for name, (sample, haplotype, sequence) in parts.items()
    }


def check_places(count: int, source: str, line: int | None = None) -> None:
    if count > MAX_PLACES:
        raise InputError(_TOO_MANY, source, line)


def data_lines(text: Text, marks: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """The trimmed lines, without comments, rules, and what a spreadsheet makes of an empty row.

    Each of `marks` in the text stands for a block, so that too many are refused before parsing.
    """
    text.limit(MAX_PLACES, _TOO_MANY, lambda run: sum(map(run.count, marks)))
    for number, raw in whole_lines(text):
        line = raw.strip().rstrip(",; \t")
        if line.strip("-") and not line.startswith(("#", '"#')):
            yield number, line


def malformed(line: str, expected: str, source: str, number: int) -> InputError:
    message = f"{excerpt(line)} is not {expected}; correct it, or copy the whole file again"
    return InputError(message, source, number)
