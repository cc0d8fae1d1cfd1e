"""Three inputs as the tree with one ancestor."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from dcjilp._ancestry import Solution
from dcjilp.ancestry.search.instance import Column, Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.distances.options import Model
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import Shape

NAME = "median"


class Star(Instance):
    """The median's genes are numbered in the order of `content`.

    Without one it is most parsimonious, so each family has the median of its three counts.
    """

    def __init__(
        self,
        genomes: Sequence[Genome],
        content: Counter[str] | None,
        model: Model,
        shape: Shape = Shape.ANY,
    ) -> None:
        name, taken = NAME, {genome.name for genome in genomes}
        while name in taken:
            name += "_"
        super().__init__(
            genomes, NumberedTree.star(3), [name], model, shape.limits(genomes), content
        )
        self.genes = len(self.families[0])
        self.extremities = 2 * self.genes

    @cached_property
    def content(self) -> Counter[str]:
        return Counter(self.family_names[self.families[0]].tolist())

    def solution(self, mates: Sequence[int], fates: Sequence[Column]) -> Solution:
        """A median under these pairings, mended where they do not obey the model or the shape."""
        return self.problem.evaluate([np.array(mates, np.int32)], fates)

    def rejoined(self, paired: Solution, mates: Sequence[int]) -> Solution:
        """Other adjacencies under the same pairings."""
        return self.solution(mates, [paired.fates(branch) for branch in range(3)])
