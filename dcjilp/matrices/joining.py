"""A neighbour-joining tree in Newick."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dcjilp.formats.newick import label

# Up to here NumPy is done before scikit-bio, which takes seconds to load, would have started.
MOST_FOR_NUMPY = 1000


def newick(names: Sequence[str], square: NDArray[np.float64]) -> str:
    """The unrooted tree, with negative branch lengths set to zero."""
    labels = list(map(label, names))
    if len(labels) < 3:
        return f"({','.join(f'{leaf}:{square.max() / 2:g}' for leaf in labels)});\n"
    join = _join if len(labels) <= MOST_FOR_NUMPY else _join_many
    return f"{join(labels, square)};\n"


def _join(labels: list[str], square: NDArray[np.float64]) -> str:
    """Saitou and Nei's method. Subtrees are kept in scikit-bio's order, so that ties go alike."""
    subtrees, apart = labels.copy(), square.astype(float)
    while (count := len(subtrees)) > 3:
        totals = apart.sum(axis=1)
        criterion = (count - 2) * apart
        criterion -= totals[:, None]
        criterion -= totals
        np.fill_diagonal(criterion, np.inf)
        a, b = sorted(divmod(int(criterion.argmin()), count))
        half, lead = apart[a, b] / 2, (totals[a] - totals[b]) / (2 * (count - 2))
        subtrees[a] = f"({_branch(subtrees[a], half + lead)},{_branch(subtrees[b], half - lead)})"
        apart[a] = apart[:, a] = (apart[a] + apart[b]) / 2 - half
        subtrees[b] = subtrees[-1]
        apart[b] = apart[-1]
        apart[:, b] = apart[:, -1]
        subtrees, apart = subtrees[:-1], apart[:-1, :-1]
    lengths = apart.sum(axis=1) - apart.sum() / 4
    return f"({','.join(map(_branch, subtrees, lengths))})"


def _join_many(labels: list[str], square: NDArray[np.float64]) -> str:
    from skbio import DistanceMatrix
    from skbio.tree import nj

    root = nj(DistanceMatrix(square, list(map(str, range(len(labels))))))
    # scikit-bio's writer turns blanks into underscores, which most readers do not turn back.
    texts: dict[int, str] = {}
    for node in root.postorder():
        below = ",".join(texts.pop(id(child)) for child in node.children)
        text = f"({below})" if below else labels[int(node.name)]
        texts[id(node)] = text if node is root else _branch(text, node.length)
    return texts[id(root)]


def _branch(subtree: str, length: float) -> str:
    return f"{subtree}:{round(max(0.0, length), 6):.10g}"
