"""The doubts, in the order in which they are settled."""

from dcjilp.importing.decisions import circles, drafts, genes, homology, records, scaffolds
from dcjilp.importing.decisions.decision import Decision, Doubt
from dcjilp.importing.run import Run

# These look at the files alone, so that a refusal comes before genes are called or compared.
_BEFORE_FAMILIES: tuple[Doubt, ...] = (
    genes.organelle_lists,
    genes.no_strands,
    records.collections,
    homology.separate_alignments,
    homology.mixed_lineages,
    drafts.assemblies,
    circles.plasmids,
    circles.assemblies,
    circles.organelles,
    homology.same_genes,
    homology.uncalled_genes,
)
_OF_GENES: tuple[Doubt, ...] = (
    homology.nameless,
    genes.transcripts,
    genes.letter_case,
    genes.numbered_copies,
    homology.serial_names,
    homology.strange_names,
    genes.isoforms,
    genes.exon_rows,
    genes.lost_strands,
    genes.sprawling,
)
_OF_SEQUENCES: tuple[Doubt, ...] = (
    scaffolds.haplotypes,
    records.twins,
    drafts.contigs,
    scaffolds.unplaced,
    scaffolds.omitted,
    circles.rotations,
    circles.lines,
    circles.isomers,
)


def decide(run: Run) -> tuple[Run, list[str]]:
    """The run with all its decided options, and a line for each decision."""
    doubts = (*_BEFORE_FAMILIES, *_OF_GENES, *(() if run.plasmids else _OF_SEQUENCES))
    options, lines = run.options, list[str]()
    while True:
        made: list[Decision] = []
        for doubt in doubts:
            if decision := doubt(run):
                made.append(decision)
                if decision.anew:
                    break
                run.take(decision.values)
        if not (made and made[-1].anew):
            return run, lines + [decision.line for decision in made]
        # What was decided before it may now come out otherwise.
        options = options.plus(made[-1].values)
        lines.append(made[-1].line)
        run = run.anew(options)
