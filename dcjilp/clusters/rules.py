"""The numbers that define communities, hubs and types. The defaults are pling's."""

from typing import NamedTuple


class Rules(NamedTuple):
    min_shared: float = 0.5
    threshold: int = 4
    hub_links: int = 10
    hub_density: float = 0.2
    small_type: int = 4


DEFAULT = Rules()
