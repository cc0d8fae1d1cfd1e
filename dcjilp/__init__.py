"""Exact DCJ-indel distances of genomes with duplicated, gained and lost genes."""

from importlib import import_module
from typing import TYPE_CHECKING

from dcjilp._version import __version__ as __version__

if TYPE_CHECKING:
    from dcjilp.ancestry.result import AncestorsResult as AncestorsResult
    from dcjilp.ancestry.solve import ancestors as ancestors
    from dcjilp.common.errors import InputError as InputError
    from dcjilp.common.errors import InputWarning as InputWarning
    from dcjilp.common.errors import Interrupted as Interrupted
    from dcjilp.distances.corrections import correct as correct
    from dcjilp.distances.entry import distance as distance
    from dcjilp.distances.options import Backend as Backend
    from dcjilp.distances.options import Model as Model
    from dcjilp.distances.result import DistanceResult as DistanceResult
    from dcjilp.formats.genomes import write_genomes as write_genomes
    from dcjilp.formats.unimog import parse_genome as parse_genome
    from dcjilp.genomes.genome import Chromosome as Chromosome
    from dcjilp.genomes.genome import Genome as Genome
    from dcjilp.importing.reading import import_genomes as import_genomes
    from dcjilp.importing.reading import read_genomes as read_genomes
    from dcjilp.matrices.pling import read_pling as read_pling
    from dcjilp.matrices.result import MatrixResult as MatrixResult
    from dcjilp.matrices.solve import matrix as matrix
    from dcjilp.medians.result import MedianResult as MedianResult
    from dcjilp.medians.solve import median as median
    from dcjilp.reports.matrix import write_matrix as write_matrix
    from dcjilp.reports.pages import write_report as write_report
    from dcjilp.reports.pictures import write_plot as write_plot
    from dcjilp.scenarios.scenario import Scenario as Scenario
    from dcjilp.simulation import simulate as simulate
    from dcjilp.verification.verdict import verify as verify

# A name's module is loaded on first use, so that the command line starts quickly.
_MODULES = {
    "AncestorsResult": "ancestry.result",
    "Backend": "distances.options",
    "Chromosome": "genomes.genome",
    "DistanceResult": "distances.result",
    "Genome": "genomes.genome",
    "InputError": "common.errors",
    "InputWarning": "common.errors",
    "Interrupted": "common.errors",
    "MatrixResult": "matrices.result",
    "MedianResult": "medians.result",
    "Model": "distances.options",
    "Scenario": "scenarios.scenario",
    "ancestors": "ancestry.solve",
    "correct": "distances.corrections",
    "distance": "distances.entry",
    "import_genomes": "importing.reading",
    "matrix": "matrices.solve",
    "median": "medians.solve",
    "parse_genome": "formats.unimog",
    "read_genomes": "importing.reading",
    "read_pling": "matrices.pling",
    "simulate": "simulation",
    "verify": "verification.verdict",
    "write_genomes": "formats.genomes",
    "write_matrix": "reports.matrix",
    "write_plot": "reports.pictures",
    "write_report": "reports.pages",
}

if not TYPE_CHECKING:
    __all__ = list(_MODULES)

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
