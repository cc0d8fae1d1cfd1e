"""What the JSON of every kind of result has in common."""

from collections.abc import Mapping, Sequence
from operator import methodcaller

from dcjilp._version import __version__
from dcjilp.formats.digest import genome_digest
from dcjilp.genomes.genome import Genome, common_reading

# Only a result with a draft needs these versions, so older releases still read the others.
DRAFT_FORMATS = {"distance": 3, "median": 2, "ancestors": 2}


def envelope(
    kind: str,
    format_version: int,
    inputs: Sequence[Genome],
    options: Mapping[str, object],
    seconds: float,
) -> dict[str, object]:
    """What made a result, and what is needed to find its inputs again."""
    reading, drafts = common_reading(inputs), [genome.draft for genome in inputs]
    return {
        "seconds": round(seconds, 3),
        "version": __version__,
        "kind": kind,
        "format_version": DRAFT_FORMATS[kind] if any(drafts) else format_version,
        "options": dict(options),
        **({"reading": reading} if reading else {}),
        "digests": list(map(genome_digest, inputs)),
        **({"drafts": drafts} if any(drafts) else {}),
    }


def genome_json(genome: Genome) -> dict[str, object]:
    return {
        "name": genome.name,
        "chromosomes": [
            {"families": c.families, "forward": c.forward, "circular": c.circular}
            for c in genome.chromosomes
        ],
    }


def json_line(fields: Mapping[str, object]) -> str:
    """A part with `as_json` becomes lists only while it is written, as all at once may be large."""
    import json

    return json.dumps(fields, default=methodcaller("as_json")) + "\n"
