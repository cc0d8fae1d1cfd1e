"""Knowing the columns of a table of genes by their headings."""

import re

from dcjilp.formats.delimited import heading

# BioMart's current headings, its older ones, biomaRt's attribute names, and plain words.
_HEADINGS = {
    "gene": ["(ensembl)?gene(stable)?id(version)?", "locustag|featureid", "gene|id|block|marker"],
    "chromosome": [
        "genomicaccession",
        "chromosome(scaffold)?(name)?",
        "chrom|chr|seq(uence)?(id|names?)|sequence|(scaffold|contig)(id|name)?|replicon",
    ],
    "start": [
        "genestart(bp)?|start(position|bp)?",
        "(transcript|tx)start(bp)?",
        "exon(region|chrom)?start(bp)?",
        "left|(chr)?beg(in)?",
    ],
    "end": [
        "geneend(bp)?|end(position|bp)?",
        "(transcript|tx)end(bp)?",
        "exon(region|chrom)?end(bp)?",
        "right|stop|chrend",
    ],
    "strand": ["(gene)?strand", "orientation"],
    "family": [
        "(ensembl)?(protein|gene)?family(stable)?(ids?)?",
        "genetree(stable)?id|orthogroup|block|marker",
        "(hmm)?panther(ids?)?",
    ],
    "gene_name": ["(associated|external)?genename", "(hgnc|mgi|gene)?symbol|name2", "gene", "name"],
    "gene_biotype": ["gene(bio)?type|biotype"],
    "class": ["class"],
    "type": ["feature(type)?|f?type"],
    "genome": ["genome(id|name)?|assembly", "sample|strain", "species|organism"],
    "locus_tag": ["locustag"],
    "product": ["product"],
    "transcript_id": ["(ensembl)?transcript(stable)?id(version)?|transcriptsaccession"],
    "protein_id": [
        "(ensembl)?(protein|peptide)(stable)?id(version)?|(protein|product)accession",
    ],
}
REQUIRED = ("gene", "chromosome", "start", "strand")


def find_columns(header: list[str]) -> dict[str, int]:
    """The place of each known column. Of two that fit, the earlier pattern wins."""
    names = [heading(cell) for cell in header]
    columns = {}
    for role, patterns in _HEADINGS.items():
        for pattern in patterns:
            for at, name in enumerate(names):
                if role not in columns and re.fullmatch(pattern, name):
                    columns[role] = at
    # Beside a symbol, NCBI's "name" is the product's.
    if "name" in names and "symbol" in names:
        columns.setdefault("product", names.index("name"))
    if "gene_name" in columns:
        columns.setdefault("gene", columns["gene_name"])
    # NCBI Datasets names the sequence so. Elsewhere an accession may be the gene's.
    if {"accession", "begin"} <= set(names):
        columns["chromosome"] = names.index("accession")
    return columns


def is_header(cells: list[str]) -> bool:
    """Whether a row is meant as the header of such a table, even if a column is missing."""
    columns = find_columns(cells)
    return len(set(columns.values())) >= 3 and not columns.keys().isdisjoint(REQUIRED[1:])
