"""What the pictures have in common."""

import re
from typing import Any

from dcjilp.genome import Genome

# Okabe and Ito's colours, which stay apart under colour blindness.
SAME = "#0072b2"
OPPOSITE = "#e69f00"
DUPLICATED = "#009e73"
UNMATCHED = "#d55e00"
VANISHED = "#999999"
NEUTRAL = "#c9ced4"
INK = "#222222"
# Opposite events are a strong colour and a pale one, or black and grey.
EVENTS = {
    "inversion": "#0072b2",
    "transposition": "#56b4e9",
    "translocation": "#e69f00",
    "fusion": "#009e73",
    "fission": "#8fd9bf",
    "excision": "#a8437b",
    "integration": "#e6b3cf",
    "insertion": "#333333",
    "deletion": "#999999",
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


def chromosome_label(genome: Genome, number: int) -> str:
    name = shortened(genome.chromosomes[number].name or str(number + 1), 16)
    return re.sub(r"(?i)^chr(?=\d|[XYZW]$)", "", name) if len(genome.chromosomes) > 1 else name
