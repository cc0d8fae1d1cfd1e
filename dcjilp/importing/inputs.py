"""Reading each input file with the reader of its format, and giving each genome its own name."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, warn
from dcjilp.formats.gredo import read_gredo
from dcjilp.formats.text import STDIN, Source, file_stem, open_text, source_name
from dcjilp.formats.unimog import read_unimog
from dcjilp.genomes.genome import Genome
from dcjilp.importing.detection.detect import detect
from dcjilp.importing.detection.format import Aligned, Format
from dcjilp.importing.settings.options import ReadOptions

if TYPE_CHECKING:
    from dcjilp.importing.model import Annotation


def read_inputs(sources: Iterable[Source], options: ReadOptions) -> list["Genome | Annotation"]:
    """The gene orders and annotations in these files.

    Annotations keep their proteins and bases if those are to be compared, as they are beside FASTA.
    """
    sequences = options.threshold is not None
    keys = [(STDIN if source == STDIN else os.path.realpath(source), source) for source in sources]
    read: dict[str, Sequence[Genome | Annotation]] = {}
    for key, source in keys:
        if key not in read:
            # A pipe cannot be read again if FASTA turns up.
            once = len(keys) > 1 and not os.path.isfile(key)
            read[key] = _read_file(source, options, sequences or once)
            if not sequences and _is_bare(read[key][0]):
                sequences = True
                for other, earlier in keys[: keys.index((key, source))]:
                    if os.path.isfile(other):
                        read[other] = _read_file(earlier, options, sequences)
    _warn_of_several_alignments(read.values())
    items: list[Genome | Annotation] = []
    origins: list[Source] = []
    alone: list[bool] = []
    seen = set()
    for key, source in keys:
        if key not in seen or len(read[key]) == 1:
            items += read[key]
            origins += [source] * len(read[key])
            alone += [len(read[key]) == 1] * len(read[key])
        seen.add(key)
    names = _distinct_names(_with_accessions(items, alone), origins, alone)
    return [replace(item, name=name) for item, name in zip(items, names, strict=True)]


def _read_file(
    source: Source, options: ReadOptions, sequences: bool
) -> Sequence["Genome | Annotation"]:
    # Most runs read gene orders, and should not wait for the other readers to load.
    with open_text(source) as text:
        name, stranded = file_stem(source), options.min_block is None
        match detect(text, options.columns, stranded):
            case Format.UNIMOG:
                return read_unimog(text, name)
            case Format.GREDO:
                return [read_gredo(text, name)]
            case Format.GENE_TABLE:
                from dcjilp.formats.gene_table import read_gene_table

                return read_gene_table(text)
            case Format.FASTA:
                from dcjilp.importing.sequences.fasta import read_fasta

                return read_fasta(text, name, options.records)
            case Aligned() as format:
                from dcjilp.importing.alignments.reading import read_blocks

                return read_blocks(text, format, name, options.records)
            case annotation:
                from dcjilp.importing.annotations.pipeline import read_annotations

                return read_annotations(
                    text, annotation, name, options.records, sequences, stranded
                )


def _warn_of_several_alignments(files: Iterable[Sequence["Genome | Annotation"]]) -> None:
    """Each run of an aligner numbers its blocks anew."""
    sources = [
        first.source
        for first, *others in files
        if others and not isinstance(first, Genome) and first.has_families
        if all(gene.id == gene.family for gene in first.genes())
    ]
    if sources[1:]:
        message = f"its blocks are matched by name with those of {sources[0]}"
        warn(f"{message}; if these are two alignments, align all genomes in one run", sources[1])


def _is_bare(item: "Genome | Annotation") -> bool:
    """Whether this is sequence whose genes are yet to be called."""
    return not isinstance(item, Genome) and not any(s.genes for s in item.sequences)


def _with_accessions(items: Sequence["Genome | Annotation"], alone: Sequence[bool]) -> list[str]:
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
