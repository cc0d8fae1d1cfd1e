"""The identity at which two proteins are of one family."""

from dcjilp.common import arguments
from dcjilp.common.errors import InputError

# See docs/benchmarks/sequences.md for how the threshold changes families and distances.
DEFAULT_IDENTITY = 0.6
# Below this, related proteins share too few words to be found.
MIN_IDENTITY = 0.3


def checked_identity(name: str, value: object) -> float:
    if (share := arguments.share(name, value)) < MIN_IDENTITY:
        message = f"an identity under {MIN_IDENTITY:.0%} is past what the search can find"
        raise InputError(f"{message}; raise it, or give --families from an orthology tool")
    return share
