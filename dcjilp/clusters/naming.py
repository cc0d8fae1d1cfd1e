"""Names for communities and types, which last from one run to the next."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Changes:
    """What became of the types of an earlier run.

    Attributes:
        kept: The names that are still in use.
        new: The types that have no plasmid of an earlier type.
        merged: Each name that is given up, with the type that has most of its plasmids now.
        split: Each new name for a part of an earlier type, with that type's name.
        gone: The types whose plasmids are all absent, or are hubs now.
        moved: The plasmids that left their type for another earlier one.
    """

    kept: list[str] = field(default_factory=list)
    new: list[str] = field(default_factory=list)
    merged: dict[str, str] = field(default_factory=dict)
    split: dict[str, str] = field(default_factory=dict)
    gone: list[str] = field(default_factory=list)
    moved: list[str] = field(default_factory=list)


def name_groups(
    groups: Sequence[Sequence[str]], letter: str, previous: Mapping[str, str]
) -> tuple[list[str], Changes]:
    """A name for each group of plasmids. `previous` has the earlier name of each, or "".

    An earlier name goes to the group that has most of its plasmids. Of several, a group takes the
    one that brought most.
    """
    earlier = [Counter(filter(None, map(previous.get, group))) for group in groups]
    shares = sorted(
        (-count, _by_number(name), at)
        for at, own in enumerate(earlier)
        for name, count in own.items()
    )
    heirs: dict[str, int] = {}
    inherited: dict[int, str] = {}
    for _, (_, name), at in shares:
        if name not in heirs:
            heirs[name] = at
            inherited.setdefault(at, name)

    # A name that merged away is in no later table. Its number was below that of the plasmids.
    known = set(filter(None, previous.values()))
    numbers = (re.fullmatch(rf"{letter}(\d{{1,18}})", name) for name in known)
    last = max([len(previous), *(int(found[1]) for found in numbers if found)])
    names, changes = [], Changes(gone=sorted(known - heirs.keys(), key=_by_number))
    for at, own in enumerate(earlier):
        if at in inherited:
            changes.kept.append(name := inherited[at])
        else:
            name = f"{letter}{(last := last + 1)}"
            if own:
                changes.split[name] = max(sorted(own), key=own.__getitem__)
            else:
                changes.new.append(name)
        names.append(name)
    changes.merged.update((old, names[at]) for old, at in heirs.items() if names[at] != old)
    for at in inherited:
        changes.moved.extend(p for p in groups[at] if heirs.get(previous.get(p, ""), at) != at)
    changes.moved.sort()
    return names, changes


def _by_number(name: str) -> tuple[int, str]:
    """T9 comes before T10."""
    return len(name), name
