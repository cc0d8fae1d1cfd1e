"""What a run needs when it has FASTA, or asks for families by similarity."""

from collections.abc import Sequence

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, warn
from dcjilp.genomes.genome import Genome
from dcjilp.importing.model import Annotation
from dcjilp.importing.sequence_names import name_matches
from dcjilp.importing.sequences.fasta import is_assembly
from dcjilp.importing.settings.options import ReadOptions
from dcjilp.importing.settings.threshold import DEFAULT_IDENTITY


def prepare_sequences(inputs: Sequence[Genome | Annotation], options: ReadOptions) -> float | None:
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
    if assemblies:
        from dcjilp.importing.sequences.calling import call_genes

        _settle_topology(assemblies, options)
        call_genes(assemblies, options.genetic_code)
    return identity or DEFAULT_IDENTITY


def _settle_topology(assemblies: list[Annotation], options: ReadOptions) -> None:
    """Before the genes are called, since a circle has some across its origin."""
    unstated = []
    for assembly in assemblies:
        topology = options.topology_of(assembly.draft, len(assembly.sequences))
        for contig in assembly.sequences:
            if name_matches(contig.name, options.circular):
                contig.circular = True
            elif topology:
                contig.circular = topology == "circular"
            elif not (contig.topology_stated or assembly.draft):
                unstated += [assembly] if len(assembly.sequences) == 1 else []
    if unstated:
        others = f" (as are {len(unstated) - 1:,} more)" if unstated[1:] else ""
        warn(
            f"{excerpt(unstated[0].name)} is a lone record that states no topology, so it is read "
            f"as linear{others}; for a circle, add circular=true to the header, or use "
            "--topology circular",
            unstated[0].source,
        )
