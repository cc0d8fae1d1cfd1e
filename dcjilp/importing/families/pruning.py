"""Taking out of annotations what a table shows to be no gene of its own, or says nothing of."""

from collections import Counter

from dcjilp.importing.families.ids import GeneIndex
from dcjilp.importing.families.table import Column
from dcjilp.importing.model import CODING, Annotation, Assignment, Gene
from dcjilp.importing.result import OTHER_TYPES


def join_pieces(column: Column, index: GeneIndex) -> int:
    """Make one gene of the neighbouring pieces that a frameshift has left. Returns the joins."""
    listed = enumerate(column.pieces)
    whole = {gene: n for n, ids in listed for label in ids for gene in index.find(label)[2]}
    joins = 0
    for sequence in index.annotation.sequences if whole else ():
        kept: list[Gene] = []
        for gene in sorted(sequence.genes, key=lambda gene: gene.start):
            follows = kept and gene in whole and whole.get(kept[-1]) == whole[gene]
            if follows and kept[-1].forward == gene.forward:
                kept[-1].end, joins = max(kept[-1].end, gene.end), joins + 1
            else:
                kept.append(gene)
        sequence.genes = kept
    return joins


def drop_untabled(annotations: list[Annotation], assignments: list[Assignment]) -> int:
    """A table that was made from proteins lacks RNAs and pseudogenes, which are no indels."""
    pairs = list(zip(annotations, assignments, strict=True))
    tabled = Counter((g.kind, g.pseudo) for one in assignments for g in one.families)
    kinds = Counter((g.kind, g.pseudo) for one in annotations for g in one.genes())
    lacking = {kind for kind in kinds if 2 * tabled[kind] < kinds[kind]} - {
        (CODING, False),
        ("", False),
    }
    total = 0
    for annotation, assignment in pairs if tabled[CODING, False] else ():
        for sequence in annotation.sequences:
            genes, families = sequence.genes, assignment.families
            sequence.genes = [
                g for g in genes if g in families or (g.kind, g.pseudo) not in lacking
            ]
            annotation.dropped[OTHER_TYPES] += (dropped := len(genes) - len(sequence.genes))
            total += dropped
    return total
