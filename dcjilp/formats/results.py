"""What the JSON of every kind of result has in common."""

from collections.abc import Mapping, Sequence

from dcjilp._version import __version__
from dcjilp.formats.digest import genome_digest
from dcjilp.genome import Genome, common_reading


def envelope(
    kind: str,
    format_version: int,
    inputs: Sequence[Genome],
    options: Mapping[str, object],
    seconds: float,
) -> dict[str, object]:
    """What made a result, and what is needed to find its inputs again."""
    reading = common_reading(inputs)
    return {
        "seconds": round(seconds, 3),
        "version": __version__,
        "kind": kind,
        "format_version": format_version,
        "options": dict(options),
        **({"reading": reading} if reading else {}),
        "digests": list(map(genome_digest, inputs)),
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
    import json

    return json.dumps(fields) + "\n"
