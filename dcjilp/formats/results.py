"""What the JSON of every kind of result has in common."""

from collections.abc import Mapping, Sequence
from operator import methodcaller

from dcjilp._version import __version__
from dcjilp.formats.digest import genome_digest
from dcjilp.genomes.genome import Genome, Reading, common_reading

# The version in which each kind of result is written. All earlier ones are still read.
FORMAT_VERSIONS = {"distance": 3, "median": 2, "ancestors": 3}


def envelope(
    kind: str, inputs: Sequence[Genome], options: Mapping[str, object], seconds: float
) -> dict[str, object]:
    """What made a result, and what is needed to find its inputs again."""
    run = inputs[0].reading
    if not isinstance(run, Reading) or any(genome.reading is not run for genome in inputs):
        run = Reading()
    return {
        "seconds": round(seconds, 3),
        "version": __version__,
        "kind": kind,
        "format_version": FORMAT_VERSIONS[kind],
        "options": dict(options),
        "reading": common_reading(inputs),
        "decisions": run.decisions,
        "read_with": run.company,
        "digests": list(map(genome_digest, inputs)),
        "drafts": [genome.draft for genome in inputs],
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
