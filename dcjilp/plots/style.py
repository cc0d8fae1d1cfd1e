"""What the pictures have in common."""

import re
from itertools import takewhile
from typing import Any

from dcjilp.genomes.genome import Genome

# Okabe and Ito's colours, which stay apart under colour blindness.
SAME = "#0072b2"
OPPOSITE = "#e69f00"
DUPLICATED = "#009e73"
UNMATCHED = "#d55e00"
VANISHED = "#999999"
NEUTRAL = "#c9ced4"
INK = "#222222"
FAINT = "#666666"
# Opposite events are a strong colour and a pale one, or black and grey. Either is between them.
EVENTS = {
    "inversion": "#0072b2",
    "transposition": "#56b4e9",
    "tdrl": "#d55e00",
    "translocation": "#e69f00",
    "fusion": "#009e73",
    "fission": "#8fd9bf",
    "excision": "#a8437b",
    "integration": "#e6b3cf",
    "insertion": "#333333",
    "deletion": "#999999",
    "fusion or fission": "#47bb99",
    "excision or integration": "#c77ba5",
    "insertion or deletion": "#666666",
    "not counted": "#e4e7ea",
}
# Neighbours differ in hue, and none is grey or so pale that it cannot be shaded.
CHROMOSOMES = [
    *("#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#9467bd", "#8c564b", "#e377c2", "#bcbd22"),
    *("#17becf", "#1a237e", "#ffd500", "#00695c", "#ff2e88", "#76e000", "#7b0d1e", "#6fa8ff"),
    *("#b8860b", "#6a00a8", "#00e0a0", "#ff8f75", "#4b5d16", "#e000e0", "#2f4cff", "#c24e00"),
    *("#b79cff", "#0b4a63", "#e0c080", "#a3195b", "#7fc98a", "#4a2c00", "#5ce1ff", "#c98c9a"),
]

# With more marks than this, a vector file embeds them as an image and so stays small.
MAX_VECTOR_MARKS = 3000
DPI = 150
# A longer name would not fit over one of thirty chromosomes.
SHORT_LABEL = 4

SETTINGS: dict[str, Any] = {
    "font.size": 10,
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "dcjilp",
    # A dollar sign in a name is no formula.
    "text.parse_math": False,
}


def shortened(name: str, width: int) -> str:
    """A user's text, cut to fit, and without the characters that XML forbids."""
    name = name if len(name) <= width else name[: width - 1] + "…"
    return "".join(c if c.isprintable() else " " for c in name)


def chromosome_label(genome: Genome, number: int, width: int = 16) -> str:
    name = shortened(genome.chromosomes[number].name or str(number + 1), width)
    return re.sub(r"(?i)^chr(?=\d|[XYZW]$)", "", name) if len(genome.chromosomes) > 1 else name


def short_labels(genome: Genome) -> tuple[str, list[str]]:
    """What long names of chromosomes share, such as "named LR990*.1", and the rest of each."""
    labels = [chromosome_label(genome, number, 40) for number in range(len(genome.chromosomes))]
    start, end = "", ""
    if max(map(len, labels)) > SHORT_LABEL:
        if len(versions := {re.sub(r".*?(\.\d+)?$", r"\1", label) for label in labels}) == 1:
            end = versions.pop()
        labels = [label.removesuffix(end) for label in labels]
        # A few odd names, as of organelles, must not keep the others long.
        odd = len(labels) // 10
        first, last = sorted(labels)[odd], sorted(labels)[-1 - odd]
        letters = zip(first[:-1], last[:-1], strict=False)
        start = "".join(one for one, _ in takewhile(lambda two: two[0] == two[1], letters))
    pattern = shortened(f"named {start}*{end}", 32) if start or end else ""
    return pattern, [shortened(label.removeprefix(start), 16) for label in labels]
