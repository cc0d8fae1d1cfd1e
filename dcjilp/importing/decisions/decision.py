"""What becomes of a doubt: nothing, a decision, or an InputError."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from dcjilp.common.messages import listed
from dcjilp.importing.run import Run

# A share of fewer genes or sequences than this says little.
FEW = 8


class Decision(NamedTuple):
    """Reading options, as if the user had given them, and the line that says so.

    With `anew` they change a stage that is past, and the files are read again.
    """

    values: Mapping[str, Any]
    line: str
    anew: bool = False


Doubt = Callable[[Run], Decision | None]


def some(names: Iterable[str]) -> str:
    return listed(list(dict.fromkeys(names)))
