"""From a file to annotations: features, producers' habits, loci, genomes, and genes in place."""

import re
from collections import Counter
from dataclasses import replace

from dcjilp.common.collector import uncollected
from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, warn
from dcjilp.formats.genes import check_gene_count
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.features import Document
from dcjilp.importing.annotations.grouping import (
    group_entries,
    group_sequences,
    is_whole_organelle,
    organism_name,
)
from dcjilp.importing.annotations.linking import Linked, link
from dcjilp.importing.annotations.organelle import evident_organelle, organelle_named
from dcjilp.importing.annotations.placing import place
from dcjilp.importing.annotations.producers import plain_features
from dcjilp.importing.annotations.readers import bed, busco, flatfile, gff, table, tbl
from dcjilp.importing.detection.format import Format
from dcjilp.importing.detection.layouts import TableLayout
from dcjilp.importing.endings import CUT_OFF
from dcjilp.importing.model import Annotation, Sequence
from dcjilp.importing.settings.options import Grouping

_AGORA_FILE = re.compile(r"^(genes(ST)?|ancGenome)\.(?=.)")
# A prokaryote has a gene in fewer bases than this, and never room for so many without one.
_DENSE_BASES, _LONGEST_DESERT = 3000, 100
# A record without genes has lost them if it has room for so many, and this share of its genome.
_GENES_MISSED, _SHARE_MISSED = 20, 0.05


@uncollected()
def read_annotations(
    text: Text,
    format: Format | TableLayout,
    name: str,
    grouping: Grouping = "auto",
    sequences: bool = False,
    stranded: bool = True,
) -> list[Annotation]:
    """The genomes of a file, called `name` unless it names them. `sequences` keeps the proteins.

    A table needs no strands unless `stranded`.
    """
    if format is Format.FLATFILE:
        documents = flatfile.read_flatfile(text, sequences)
        records = [linked for one in documents for linked in _linked(one, text, sequences)]
        if not records:
            raise InputError(
                "no record starts with a whole LOCUS or ID line; restore it", text.name
            )
        groups = group_entries(records, grouping)
        return [_annotation(g, organism_name(g[0]) or name, text, entries=True) for g in groups]
    if isinstance(format, TableLayout):
        document = table.read_table(text, format, stranded)
        name = _AGORA_FILE.sub("", name) if format.listing else name
    elif format is Format.TABLE:
        document = table.read_table(text, None, stranded)
    elif format is Format.GFF:
        document = gff.read_gff(text, sequences)
    elif format is Format.TBL:
        document = tbl.read_tbl(text)
    else:
        document = (bed.read_bed if format is Format.BED else busco.read_busco)(text, stranded)
    genomes = group_sequences(_linked(document, text, sequences), grouping)
    found = (_annotation(group, label or name, text) for label, group in genomes.items())
    return [replace(annotation, lineage=document.lineage) for annotation in found]


def _linked(document: Document, text: Text, sequences: bool) -> list[Linked]:
    found = link(plain_features(document), text.name, sequences)
    records = [found.get(record) or Linked(record) for record in document.records.values()]
    size = sum(map(_size, records))
    for linked in records:
        record = linked.record
        record.organelle = record.organelle or organelle_named(record.name)
        if not record.organelle:
            genes = [locus.gene for locus in linked.loci]
            record.organelle = evident_organelle(genes, _size(linked), size)
    return records


def _size(linked: Linked) -> int:
    """About how many genes there are, before CDS and RNA features have joined theirs."""
    declared = sum(locus.gene.declared for locus in linked.loci)
    return max(declared, (len(linked.loci) - declared) // (2 if declared else 1))


def _annotation(records: list[Linked], name: str, text: Text, entries: bool = False) -> Annotation:
    """`entries` are records that stand on their own, with an accession and a feature table."""
    lone = sum(bool(linked.loci) for linked in records) == 1
    sequences = [_sequence(linked, lone) for linked in records]
    lost = sum(place(*pair, text.name) for pair in zip(records, sequences, strict=True))
    _check_genes(records, sequences, text.name, entries)
    if all(s.extent <= len(s.genes) for s in sequences):
        for sequence in sequences:
            sequence.ranked = True
    dropped = +Counter({f"without {'a usable location' if entries else 'a strand'}": lost})
    stated = any(gene.family for sequence in sequences for gene in sequence.genes)
    accession = records[0].record.name if entries else ""
    stranded = all(linked.record.stranded for linked in records)
    return Annotation(name, text.name, sequences, dropped, accession, stated, stranded=stranded)


def _sequence(linked: Linked, lone: bool) -> Sequence:
    """Where a file is silent, a sequence is linear, unless it is all the genome of an organelle."""
    record = linked.record
    stated = record.circular is not None
    circular = bool(record.circular) if stated else lone and is_whole_organelle(linked)
    return Sequence(
        record.name,
        record.length,
        circular,
        record.organelle,
        [],
        record.dna,
        stated,
        record.description,
    )


def _check_genes(
    records: list[Linked], sequences: list[Sequence], source: str, entries: bool
) -> None:
    counts = [len(sequence.genes) for sequence in sequences]
    check_gene_count(sum(counts), source)
    empty = [linked.record for linked, count in zip(records, counts, strict=True) if not count]
    if not any(counts) and not entries:
        message = "no annotation: no gene, transcript or CDS has a strand (and in GTF a gene_id)"
        raise InputError(f"{message}; give a file of genes", source)
    if not any(counts):
        cause = "(no gene, CDS or RNA feature with a usable location); annotate it"
        if empty[0].constructed:
            cause = "and only lists its contigs; download the full record or the contigs"
        message = f"record {empty[0].name} has no annotation {cause}, or leave it out"
        raise InputError(message, source, empty[0].line)
    if not entries:
        _check_reach(next(s for s in reversed(sequences) if s.genes), source)
    elif empty:
        largest = max(empty, key=lambda record: record.length)
        message = f"{len(empty):,} of the {len(records):,} records of one genome have no genes"
        message += f", such as {largest.name}"
        room = largest.length / (sum(s.extent for s in sequences if s.genes) or 1)
        if room >= _SHARE_MISSED and room * sum(counts) >= _GENES_MISSED:
            doubt(f"{message}; annotate it, or remove it from the file", source, largest.line)
        else:
            warn(message, source, largest.line)


def _check_reach(last: Sequence, source: str) -> None:
    """A file that was cut between two lines shows it only where it gives a sequence's length."""
    reach, genes = max(gene.end for gene in last.genes), len(last.genes)
    dense = genes >= _LONGEST_DESERT and reach < _DENSE_BASES * genes
    if dense and last.length - reach > _LONGEST_DESERT * reach / genes:
        message = f"the genes of {last.name} stop at {reach:,} of its {last.length:,} bases"
        doubt(f"{message}; {CUT_OFF}", source)
