"""What a run needs when it has FASTA, or asks for families by similarity."""

from collections.abc import Sequence

from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require
from dcjilp.common.messages import excerpt
from dcjilp.genomes.genome import Genome
from dcjilp.importing.model import Annotation
from dcjilp.importing.sequences.fasta import is_assembly
from dcjilp.importing.settings.options import ReadOptions
from dcjilp.importing.settings.selection import Selection
from dcjilp.importing.settings.threshold import DEFAULT_IDENTITY


def prepare_sequences(
    inputs: Sequence[Genome | Annotation], options: ReadOptions, selection: Selection
) -> float | None:
    """Call the genes of any FASTA. Returns the run's threshold, or None if it compares none."""
    identity = options.threshold
    assemblies = [item for item in inputs if isinstance(item, Annotation) and is_assembly(item)]
    if identity is None and not assemblies:
        return None
    source = assemblies[0].source if assemblies else None
    if options.families is not None:
        cause = "dcjilp finds the genes of FASTA itself, so no table has their ids"
        cause = cause if assemblies else "--cluster and --identity make the families anew"
        raise InputError(f"{cause}; leave out --families, or give it with annotations only", source)
    if order := next((item for item in inputs if isinstance(item, Genome)), None):
        raise InputError(
            f"{excerpt(order.name)} is a gene order, which has no proteins to compare; give its "
            "FASTA or annotation, so that all families are made in one run",
            source,
        )
    require(*(("pyrodigal", "Bio") if assemblies else ()), "pyopal", "rapidfuzz", "scipy")
    if assemblies:
        from dcjilp.importing.sequences.calling import call_genes

        # Before the genes are called, since a circle has some across its origin.
        for assembly in assemblies:
            for contig in assembly.sequences:
                at = assembly.name, contig.name
                contig.circular = selection.circular(at, contig.circular, assembly.draft)
        call_genes(
            assemblies,
            options.genetic_code,
            same_genes=bool(options.same_genes),
            identity=identity or DEFAULT_IDENTITY,
            annotated=[i for i in inputs if isinstance(i, Annotation) and not is_assembly(i)],
        )
    return identity or DEFAULT_IDENTITY
