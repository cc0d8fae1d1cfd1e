"""The genomes and sequences that the options name, and the topology that each is to have."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from fnmatch import fnmatchcase

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt, listed, unknown_name
from dcjilp.importing.settings.options import ReadOptions

# The names of a genome and of one of its sequences.
Address = tuple[str, str]
# The names of each genome's sequences.
Contents = Mapping[str, Sequence[str]]


class Selection:
    """Unless `strict`, a name that matches nothing is passed over."""

    def __init__(self, options: ReadOptions, contents: Contents, strict: bool = True) -> None:
        self._options, self._contents, self._strict = options, contents, strict
        self.drafts, self.finished = self._genomes("draft"), self._genomes("finished")
        self.drafts -= self.finished
        self.circles, self.lines = self._sequences("circular"), self._sequences("linear")
        self.kept = self._sequences("chromosomes") if options.chromosomes else None
        self.dropped = self._sequences("exclude_chromosomes")
        self.unplaced = self._sequences("unplaced")
        self.opens = options.topology == "linear"

    def circular(self, at: Address, as_read: bool, draft: bool, closing: bool = True) -> bool:
        """A draft's contigs are pieces of a circle. Without `closing`, all sequences may be."""
        if at in self.lines or at in self.circles:
            return at not in self.lines
        if self._options.topology == "circular":
            return as_read or (closing and not (draft and len(self._contents[at[0]]) > 1))
        return as_read and not self.opens

    def keeps(self, at: Address) -> bool:
        return (self.kept is None or at in self.kept) and at not in self.dropped

    def _genomes(self, option: str) -> set[str]:
        found, names = set(), self._contents.keys()
        for pattern in _rejoined(getattr(self._options, option), names):
            wild = pattern.replace("[", "[[]")
            matching = [pattern] if pattern in names else [n for n in names if fnmatchcase(n, wild)]
            if not matching and self._strict:
                raise InputError(unknown_name(pattern, names), f"--{option}")
            found.update(matching)
        return found

    def _sequences(self, option: str) -> set[Address]:
        if not (patterns := getattr(self._options, option)):
            return set()
        every = [(genome, name) for genome, names in self._contents.items() for name in names]
        spelled: dict[str, list[Address]] = {}
        for genome, name in every:
            for spelling in f"{genome}:*", f"{genome}:{name}", *_spellings(name):
                spelled.setdefault(spelling, []).append((genome, name))
        found = set()
        for pattern in _rejoined(patterns, spelled):
            matching = spelled.get(pattern) or [
                at for at in every if any(fnmatchcase(s, pattern) for s in _forms(at, pattern))
            ]
            if not matching and self._strict:
                names = listed(list(dict.fromkeys(name for _, name in every)))
                flag = f"--{option.replace('_', '-')}"
                doubt(f"no chromosome is named {excerpt(pattern)}; the names are {names}", flag)
            found.update(matching)
        return found


def spelled_out(chosen: Collection[Address], contents: Contents) -> list[str]:
    """The shortest value of an option that names just these sequences."""
    genomes = dict.fromkeys(genome for genome, _ in chosen)
    whole = {g for g in genomes if all((g, name) in chosen for name in contents[g])}
    if len(whole) == len(contents):
        return ["*"]
    return list(dict.fromkeys(f"{g}:{'*' if g in whole else name}" for g, name in chosen))


def _spellings(name: str) -> set[str]:
    """The prefix "chr" and an accession's version may be left out."""
    return {name, name.removeprefix("chr"), f"chr{name}", name.rpartition(".")[0] or name}


def _forms(at: Address, pattern: str) -> set[str]:
    plain = _spellings(at[1])
    return plain | {f"{at[0]}:{name}" for name in plain} if ":" in pattern else plain


def _rejoined(words: Sequence[str], known: Iterable[str]) -> list[str]:
    """Commas separate the words, unless a known name has them."""
    whole = {tuple(filter(None, map(str.strip, n.split(",")))): n for n in known if "," in n}
    longest, joined, at = max(map(len, whole), default=0), [], 0
    while at < len(words):
        runs = (tuple(words[at : at + size]) for size in range(longest, 0, -1))
        run = next((run for run in runs if run in whole), None)
        joined.append(whole[run] if run else words[at])
        at += len(run) if run else 1
    return joined
