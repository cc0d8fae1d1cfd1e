"""Union-find."""

from collections.abc import Hashable
from typing import Generic, TypeVar

Member = TypeVar("Member", bound=Hashable)


class DisjointSets(Generic[Member]):
    """Sets that are each known by a leader. Whatever was never joined is a set of its own."""

    def __init__(self) -> None:
        self._above: dict[Member, Member] = {}

    def leader(self, member: Member) -> Member:
        above = self._above
        while member in above:
            parent = above[member]
            above[member] = above.get(parent, parent)
            member = above[member]
        return member

    def leads(self, member: Member) -> bool:
        return member not in self._above

    def join(self, one: Member, other: Member) -> None:
        """Unite their sets under the leader of the first."""
        one, other = self.leader(one), self.leader(other)
        if one != other:
            self._above[other] = one
