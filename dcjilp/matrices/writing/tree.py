"""A neighbour-joining tree in Newick."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dcjilp.formats.newick import label


def newick(names: Sequence[str], square: NDArray[np.float64]) -> str:
    """The unrooted tree, with negative branch lengths set to zero."""
    if len(names) < 3:
        return f"({','.join(f'{label(name)}:{square.max() / 2:g}' for name in names)});\n"

    from skbio import DistanceMatrix
    from skbio.tree import nj

    root = nj(DistanceMatrix(square, list(map(str, range(len(names))))))
    # scikit-bio's writer turns blanks into underscores, which most readers do not turn back.
    texts: dict[int, str] = {}
    for node in root.postorder():
        below = ",".join(texts.pop(id(child)) for child in node.children)
        text = f"({below})" if below else label(names[int(node.name)])
        texts[id(node)] = text if node is root else f"{text}:{round(node.length, 6) + 0:.10g}"
    return f"{texts[id(root)]};\n"
