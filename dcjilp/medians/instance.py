"""Three inputs as the tree with one ancestor."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from dcjilp._median import Solution
from dcjilp.ancestry.instance import Column, Instance
from dcjilp.ancestry.topology import Topology
from dcjilp.distances.options import Model
from dcjilp.genome import Genome
from dcjilp.shapes import Shape

NAME = "median"


class Star(Instance):
    """The median's genes are numbered in the order of `content`."""

    def __init__(
        self,
        genomes: Sequence[Genome],
        content: Counter[str],
        model: Model,
        shape: Shape = Shape.ANY,
    ) -> None:
        name, taken = NAME, {genome.name for genome in genomes}
        while name in taken:
            name += "_"
        super().__init__(genomes, Topology.star(3), [name], model, shape.limits(genomes), content)
        self.content, self.extremities = content, 2 * content.total()

    def solution(self, mates: Sequence[int], fates: Sequence[Column]) -> Solution:
        """A median under these pairings, mended where they do not obey the model or the shape."""
        return self.problem.evaluate([np.array(mates, np.int32)], fates)

    def rejoined(self, paired: Solution, mates: Sequence[int]) -> Solution:
        """Other adjacencies under the same pairings."""
        return self.solution(mates, [paired.fates(branch) for branch in range(3)])
