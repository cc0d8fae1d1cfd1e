"""Our own table of genes: gene orders that keep their ids and coordinates."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import TextIO

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.delimited import heading, is_forward, position, quoted_rows, separator
from dcjilp.formats.genes import check_copies, check_gene_count
from dcjilp.formats.text import Text
from dcjilp.formats.tsv import from_text, write_tsv
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names
from dcjilp.genomes.topology import may_close

COLUMNS = (
    "genome",
    "chromosome",
    "topology",
    "position",
    "gene",
    "family",
    "strand",
    "start",
    "end",
)
# A linear chromosome is "finished" if the user said that it is no contig, whatever it seems.
TOPOLOGIES = "linear", "circular", "contig", "finished", "unknown"

_Gene = tuple[int, str, bool, str, tuple[int, int] | None]


def is_header(cells: list[str]) -> bool:
    return set(COLUMNS) <= set(map(heading, cells))


def write_gene_table(file: TextIO, genomes: Iterable[Genome]) -> None:
    write_tsv(file, [COLUMNS])
    for genome in genomes:
        write_tsv(file, _rows(genome))


def _rows(genome: Genome) -> Iterator[tuple[object, ...]]:
    names = chromosome_names(genome)
    if len(set(names)) < len(names):
        names = [f"{name}_{number}" for number, name in enumerate(names, 1)]
    linear = "contig" if genome.draft else "finished" if genome.finished else "linear"
    for name, chromosome, loose in zip(names, genome.chromosomes, may_close(genome), strict=True):
        topology = "circular" if chromosome.circular else "unknown" if loose else linear
        for at, family in enumerate(chromosome.families):
            gene = chromosome.ids[at] if chromosome.ids else family
            strand = 1 if chromosome.forward[at] else -1
            span = chromosome.spans[at] if chromosome.spans else (None, None)
            yield genome.name, name, topology, at + 1, gene, family, strand, *span


def read_gene_table(text: Text) -> list[Genome]:
    """Read every genome. Genes are in the order of `position`, however the rows are sorted."""
    delimiter = separator(text.head)
    table = quoted_rows(text.limit_genes(_largest_genome(text.head)).lines(), delimiter, text.name)
    number, header = next(((n, cells) for n, cells in table if is_header(cells)), (1, [*COLUMNS]))
    places = [[heading(cell) for cell in header].index(column) for column in COLUMNS]
    genomes: dict[str, dict[str, tuple[str, list[_Gene]]]] = {}
    counts: dict[str, int] = {}
    for number, cells in table:
        if cells == header or cells[0].startswith("# "):
            continue
        try:
            name, chromosome, stated, gene = _parse([*cells, *[""] * len(header)], places)
        except ValueError as error:
            raise InputError(str(error), text.name, number) from None
        topology, genes = genomes.setdefault(name, {}).setdefault(chromosome, (stated, []))
        if topology != stated:
            both = " and ".join(sorted((topology, stated), reverse=True))
            message = f"chromosome {excerpt(chromosome)} is both {both}; choose one"
            raise InputError(message, text.name, number)
        genes.append(gene)
        counts[name] = counts.get(name, 0) + 1
        check_gene_count(counts[name], text.name, number)
    if not genomes:
        raise InputError("the table has a header but no genes; write it again", text.name, number)
    return [_genome(name, chromosomes, text.name) for name, chromosomes in genomes.items()]


def _largest_genome(head: str) -> Callable[[str], int]:
    """Counts by how much each block enlarges the largest genome, if genomes are in column 1."""
    sizes = Counter({"": 0})

    def count(block: str) -> int:
        before = max(sizes.values())
        sizes.update(re.findall(r"^[^\t\n]+(?=\t)", block, re.MULTILINE))
        return max(sizes.values()) - before

    return count if head.startswith("genome\t") else lambda block: 0


def _parse(cells: list[str], places: list[int]) -> tuple[str, str, str, _Gene]:
    name, chromosome, topology, place, label, family, strand, start, end = (
        from_text(cells[at]) for at in places
    )
    if not name or family.split() != [family]:
        raise ValueError("the row needs a genome, and a family without spaces; fill them in")
    if topology.lower() not in TOPOLOGIES:
        raise ValueError(f"the topology is {excerpt(topology)}; write {' or '.join(TOPOLOGIES)}")
    span = (position(start), position(end)) if start or end else None
    gene = (position(place), family, is_forward(strand), label, span)
    return name, chromosome, topology.lower(), gene


def _genome(name: str, sequences: dict[str, tuple[str, list[_Gene]]], source: str) -> Genome:
    chromosomes = []
    for label, (topology, genes) in sequences.items():
        genes.sort(key=lambda gene: gene[0])
        _, families, forward, ids, spans = zip(*genes, strict=True)
        known = None if None in spans else spans
        circular, assumed = topology == "circular", topology == "unknown"
        chromosomes.append(
            Chromosome(families, forward, circular, label, ids, known, assumed=assumed)
        )
    topologies = {topology for topology, _ in sequences.values()}
    if "contig" in topologies and topologies & {"linear", "finished"}:
        message = f"{excerpt(name)} has contigs, so its other linear sequences would count as such"
        raise InputError(f"{message}; write contig for them all, or linear", source)
    draft, finished = "contig" in topologies, "finished" in topologies
    genome = Genome(name, tuple(chromosomes), draft=draft, finished=finished)
    check_copies(genome.families(), name, source)
    return genome
