"""The reader of each format of blocks."""

from collections.abc import Sequence

from dcjilp.common.collector import uncollected
from dcjilp.formats.text import Text
from dcjilp.genomes.genome import Genome
from dcjilp.importing.alignments import gfa, iags, infercars, mauve, sibelia
from dcjilp.importing.detection.format import Aligned
from dcjilp.importing.model import Annotation
from dcjilp.importing.settings.options import Grouping


@uncollected()
def read_blocks(
    text: Text, format: Aligned, name: str, grouping: Grouping
) -> Sequence[Genome | Annotation]:
    """The genomes of a file. `grouping` is for the formats that name only sequences."""
    match format:
        case Aligned.INFERCARS:
            return infercars.read_infercars(text)
        case Aligned.XMFA:
            return mauve.read_xmfa(text)
        case Aligned.MAUVE_PERMUTATIONS:
            return mauve.read_permutations(text, name)
        case Aligned.SIBELIA_COORDINATES:
            return sibelia.read_coordinates(text, name, grouping)
        case Aligned.SIBELIA_GFF:
            return sibelia.read_gff(text, name, grouping)
        case Aligned.SIBELIA_PERMUTATIONS:
            return sibelia.read_permutations(text, name, grouping)
        case Aligned.GFA:
            return gfa.read_gfa(text, name, grouping)
        case Aligned.IAGS:
            return [iags.read_iags(text, name)]
