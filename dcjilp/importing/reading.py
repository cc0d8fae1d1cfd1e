"""Reading genomes, whatever the format."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from dcjilp import arguments
from dcjilp.errors import InputError
from dcjilp.formats.text import Source, source_name
from dcjilp.genome import Genome
from dcjilp.importing.inputs import read_inputs
from dcjilp.importing.sequences.threshold import asked_identity
from dcjilp.messages import warn

if TYPE_CHECKING:
    from dcjilp.importing.model import Annotation


def read_genomes(
    *sources: Source,
    families: Source | None = None,
    cluster: bool = False,
    identity: float | str | None = None,
) -> list[Genome]:
    """Read the genomes in these files ("-" is standard input), each under a name of its own.

    Formats, compression and encoding are recognised by content. The genes of an annotation get
    their families from the table `families`, or else from their names. With `cluster`, an
    `identity` such as "80%", or any FASTA, similar proteins make a family. Bad input raises
    InputError.
    """
    sources = tuple(arguments.path("each of sources", source) for source in sources)
    families = None if families is None else arguments.path("families", families)
    threshold = asked_identity(cluster, identity)
    return _as_genomes(read_inputs(sources, sequences=threshold is not None), families, threshold)


def read_beside(source: Source, families: Source | None) -> list[Genome]:
    """Read a further file, to which a command's family table applies only if it is annotation."""
    inputs = read_inputs([source])
    if any(not isinstance(item, Genome) and not item.genes() for item in inputs):
        message = "the families of FASTA hold only within one run; import it with the other genomes"
        raise InputError(f"{message}, and give each as a gene order", source_name(source))
    annotated = not all(isinstance(item, Genome) for item in inputs)
    return _as_genomes(inputs, families if annotated else None)


def _as_genomes(
    inputs: Sequence["Genome | Annotation"], families: Source | None, identity: float | None = None
) -> list[Genome]:
    genomes = [item for item in inputs if isinstance(item, Genome)]
    if len(genomes) == len(inputs) and families is None and identity is None:
        return genomes

    from dcjilp.importing.annotations.naming import Namer
    from dcjilp.importing.convert import ISOFORMS, convert
    from dcjilp.importing.doubts import warn_of_doubts
    from dcjilp.importing.sequences.assemblies import prepare_sequences

    identity = prepare_sequences(inputs, identity, families)
    namer = Namer()
    imported = convert(inputs, namer, families, identity=identity)
    warn_of_doubts(inputs, imported, namer)
    dropped = sum((item.dropped for item in imported), Counter[str]())
    del dropped[ISOFORMS]
    if dropped:
        reasons = " and ".join(f"{count:,} gene(s) {reason}" for reason, count in dropped.items())
        warn(f"left out {reasons}; 'dcjilp import' gives the details")
    return [item.genome for item in imported]
