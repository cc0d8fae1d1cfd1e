"""One look for each tool in every plot, in colours that the colour-blind can tell apart."""

from typing import Any

from benchmarks.tools import label

_LOOKS = {
    "auto": ("#000000", "o"),
    "bnb": ("#0072b2", "s"),
    "ilp": ("#009e73", "^"),
    "cpsat": ("#56b4e9", "v"),
    "gredo": ("#e69f00", "D"),
    "ding": ("#d55e00", "P"),
    "ding-cf": ("#999999", "*"),
    "dcj-sat": ("#cc79a7", "X"),
}


def style(tool: str, **changes: object) -> dict[str, Any]:
    colour, marker = _LOOKS[tool]
    return {"color": colour, "marker": marker, "markersize": 5, "label": label(tool)} | changes
