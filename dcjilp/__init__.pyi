# The public names. Type checkers read this file, and so does __init__.py.

from .ancestry.result import AncestorsResult as AncestorsResult
from .ancestry.solve import ancestors as ancestors
from .clusters.result import ClusterResult as ClusterResult
from .clusters.solve import cluster as cluster
from .common.errors import InputError as InputError
from .common.errors import InputWarning as InputWarning
from .common.errors import Interrupted as Interrupted
from .distances.corrections import correct as correct
from .distances.entry import distance as distance
from .distances.options import Backend as Backend
from .distances.options import Model as Model
from .distances.result import DistanceResult as DistanceResult
from .formats.genomes import write_genomes as write_genomes
from .formats.unimog import parse_genome as parse_genome
from .genomes.genome import Chromosome as Chromosome
from .genomes.genome import Genome as Genome
from .importing.reading import import_genomes as import_genomes
from .importing.reading import read_genomes as read_genomes
from .linkages.result import LinkageResult as LinkageResult
from .linkages.solve import linkage as linkage
from .matrices.pling import read_pling as read_pling
from .matrices.result import MatrixResult as MatrixResult
from .matrices.solve import matrix as matrix
from .medians.result import MedianResult as MedianResult
from .medians.solve import median as median
from .reports.clusters import write_clusters as write_clusters
from .reports.linkage import write_linkage as write_linkage
from .reports.matrix import write_matrix as write_matrix
from .reports.pages import write_report as write_report
from .reports.pictures import write_plot as write_plot
from .scenarios.scenario import Scenario as Scenario
from .simulation import simulate as simulate
from .verification.verdict import verify as verify

__version__: str
