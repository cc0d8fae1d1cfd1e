"""Reading each input file with the reader of its format, and giving each genome its own name."""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.text import STDIN, Source, Text, file_stem, open_text, source_name
from dcjilp.formats.unimog import read_unimog
from dcjilp.genomes.genome import Genome
from dcjilp.importing.detection.detect import detect
from dcjilp.importing.detection.format import Aligned, Format
from dcjilp.importing.settings.options import ReadOptions

if TYPE_CHECKING:
    from dcjilp.importing.detection.layouts import TableLayout
    from dcjilp.importing.model import Annotation

Input: TypeAlias = "Genome | Annotation"
# A file's format, and what it holds.
Read: TypeAlias = tuple[object, Sequence[Input]]


class Files:
    """Files that can be read again under other options, though some may be pipes."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources = sources
        # Whether only each gene's chromosome is wanted, and neither its strand nor its place.
        self.unordered = False
        # Whether tables without strands are let in, to be made into blocks.
        self.unstranded = False
        # If these are the names of the genomes of an earlier run, only those are read.
        self.company: Sequence[str] = ()
        # The names of the gene orders whose file has each chromosome's end mark.
        self.marked: set[str] = set()
        self._piped: dict[str, tuple[object, bytes]] = {}

    def read(self, options: ReadOptions) -> list[Input]:
        """Annotations keep their proteins and bases if those are to be compared, as for FASTA."""
        keys = [(STDIN if s == STDIN else os.path.realpath(s), s) for s in self.sources]
        read = self._read_each(dict(keys), options, options.threshold is not None)
        found: list[tuple[Input, Source, str]] = []
        seen = set()
        for key, source in keys:
            if key not in seen or len(read[key][1]) == 1:
                found += [(item, source, key) for item in read[key][1]]
            seen.add(key)
        items, alone = [item for item, *_ in found], [len(read[key][1]) == 1 for *_, key in found]
        names = _distinct_names(_with_accessions(items, alone), [f[1] for f in found], alone)
        names = _as_before(names, self.company)
        inputs: list[Input] = []
        for (item, source, key), name, single in zip(found, names, alone, strict=True):
            if isinstance(item, Genome):
                aliases = (source_name(source),) if single else ()
                if read[key][0] is not Format.GENE_TABLE and not item.chromosomes[-1].assumed:
                    self.marked.add(name)
                same = name == item.name and not aliases
                inputs.append(item if same else replace(item, name=name, aliases=aliases))
            elif options.records == "genomes":
                inputs += _apart(replace(item, name=name))
            else:
                inputs.append(replace(item, name=name))
        if annotations := [item for item in inputs if not isinstance(item, Genome)]:
            from dcjilp.importing.annotations.origins import trace_origins

            traced = iter(trace_origins(annotations))
            inputs = [item if isinstance(item, Genome) else next(traced) for item in inputs]
        company = set(self.company)
        together = [item for item in inputs if item.name in company]
        return together if 0 < len(company) == len(together) else inputs

    def _read_each(
        self, sources: dict[str, Source], options: ReadOptions, sequences: bool
    ) -> dict[str, Read]:
        spared = self.unordered or (self.unstranded and not options.as_written)
        read, stranded = {}, options.min_block is None and not spared
        read_file = partial(_read_file, options=options, stranded=stranded, bare=self.unordered)
        for key, source in sources.items():
            if key not in self._piped and os.path.isfile(key):
                read[key] = read_file(source, sequences=sequences)
            else:
                read[key] = self._read_pipe(key, partial(read_file, source, sequences=True))
            if not sequences and _is_bare(read[key][1][0]):
                # The files before this FASTA were read without their proteins.
                rest = {other: sources[other] for other in sources if other != key}
                return {key: read[key]} | self._read_each(rest, options, True)
        return read

    def _read_pipe(self, key: str, read: Callable[[], Read]) -> Read:
        """Later stages change what was read, so a copy is kept."""
        import pickle

        if key in self._piped:
            return self._piped[key][0], pickle.loads(self._piped[key][1])
        format, items = read()
        self._piped[key] = format, pickle.dumps(items)
        return format, items


class InMemory(Files):
    def __init__(self, genomes: Sequence[Genome]) -> None:
        super().__init__(())
        self._genomes = genomes

    def read(self, options: ReadOptions) -> list[Input]:
        return list(self._genomes)


def _read_file(
    source: Source, options: ReadOptions, sequences: bool, stranded: bool, bare: bool
) -> Read:
    """With `bare`, only each gene's chromosome is wanted."""
    with open_text(source) as text:
        format = detect(text, options.columns, stranded)
        if bare and _has_markers(format):
            from dcjilp.importing.annotations.markers import busco_markers, listed_markers

            read = busco_markers if format is Format.BUSCO else listed_markers
            return format, read(text, file_stem(source))
        return format, _read_text(text, format, file_stem(source), options, sequences, stranded)


def _has_markers(format: object) -> bool:
    from dcjilp.importing.detection.layouts import MARKERS

    return format in (Format.BUSCO, MARKERS)


def _read_text(
    text: Text,
    format: "Format | Aligned | TableLayout",
    name: str,
    options: ReadOptions,
    sequences: bool,
    stranded: bool,
) -> Sequence[Input]:
    # Most runs read gene orders, and should not wait for the other readers to load.
    match format:
        case Format.UNIMOG:
            return read_unimog(text, name)
        case Format.GREDO:
            from dcjilp.formats.gredo import read_gredo

            return [read_gredo(text, name)]
        case Format.GENE_TABLE:
            from dcjilp.formats.gene_table import read_gene_table

            return read_gene_table(text)
        case Format.FASTA:
            from dcjilp.importing.sequences.fasta import read_fasta

            return read_fasta(text, name, options.records)
        case Aligned():
            from dcjilp.importing.alignments.reading import read_blocks

            return read_blocks(text, format, name, options.records)
        case _:
            from dcjilp.importing.annotations.pipeline import read_annotations

            return read_annotations(text, format, name, options.records, sequences, stranded)


def _apart(annotation: "Annotation") -> list["Annotation"]:
    """A genome for each sequence, also of those files that name their genomes themselves."""
    filled = [s for s in annotation.sequences if s.genes] or annotation.sequences
    if len(filled) < 2:
        return [annotation]
    return [
        replace(
            annotation,
            name=f"{annotation.name}_{s.name}",
            sequences=[s],
            dropped=Counter() if at else annotation.dropped,
            aliases=[],
        )
        for at, s in enumerate(filled)
    ]


def _as_before(names: list[str], company: Sequence[str]) -> list[str]:
    """If as many names are new as are missing, they are taken for the same genomes, in order."""
    present, earlier = set(names), set(company)
    missing = [name for name in company if name not in present]
    new = [name for name in names if name not in earlier]
    former = dict(zip(new, missing, strict=True)) if len(new) == len(missing) else {}
    return [former.get(name, name) for name in names]


def _is_bare(item: Input) -> bool:
    """Whether this is sequence whose genes are yet to be called."""
    return not isinstance(item, Genome) and not any(s.genes for s in item.sequences)


def _with_accessions(items: Sequence[Input], alone: Sequence[bool]) -> list[str]:
    """Records of one species are told apart by their accessions, and within a file by number."""
    counts = Counter(item.name for item in items)
    seen: Counter[str] = Counter()
    names = []
    for item, single in zip(items, alone, strict=True):
        name = item.name
        if counts[name] > 1 and not isinstance(item, Genome) and item.accession:
            name = f"{name}_{item.accession}"
            seen[name] += 1
            name += f"_{seen[name]}" if seen[name] > 1 and not single else ""
        names.append(name)
    return names


def _distinct_names(
    names: list[str], origins: Sequence[Source], alone: Sequence[bool]
) -> list[str]:
    """Settle clashes: a genome that is alone in its file can go by the end of the file's path."""
    places = defaultdict(list)
    for at, name in enumerate(names):
        places[name].append(at)
    taken = set(names)
    for name, clashing in places.items():
        if len(clashing) == 1:
            continue
        sources = [origins[at] for at in clashing]
        if not all(alone[at] for at in clashing):
            message = f"the genome name {excerpt(name)} is in {source_name(sources[0])} too"
            raise InputError(f"{message}; rename one", source_name(sources[1]))
        taken.remove(name)
        for at, label in zip(clashing, _path_labels(name, sources), strict=True):
            names[at], copy = label, 1
            while names[at] in taken:
                copy += 1
                names[at] = f"{label}_{copy}"
            taken.add(names[at])
    return names


def _path_labels(name: str, sources: Sequence[Source]) -> list[str]:
    """The shortest ends of the paths that tell them apart."""
    paths = [("stdin",) if s == STDIN else Path(os.path.abspath(s)).parts for s in sources]
    if len(set(paths)) == 1:
        return [name] * len(paths)
    depth = 1
    while len({path[-depth:] for path in paths}) < len(set(paths)):
        depth += 1
    return [Path(*path[-depth:]).as_posix() for path in paths]
