"""One rule by which a genome is known from a file's name, a table's column or a tree's leaf."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

# What says which of a genome's files this is. Parsnp adds ".ref" to its reference's.
_ENDING = re.compile(
    r"(\.(gz|bz2|xz|ref|f[anf]?[an]|fas(ta)?|fsa|pep(\.all)?|aa|gff3?|gtf|bed|gb(k|ff?)?|embl|tsv"
    r"|txt|list)|[._-](genomic|annotation|genes|proteins?|translated_cds|cds_from_genomic))$"
)
_PUNCTUATION = re.compile(r"[\W_]+")
# Only between two numbers does punctuation tell names apart.
_NEEDLESS = re.compile(r"(?<!\d) | (?!\d)")
_ACCESSION = re.compile(r"(?<![a-z])(gc[af]|[a-z]{2})_?\d{6,}")
_MOST_WORDS = 20


def _bare(name: str) -> str:
    for _ in range(_MOST_WORDS):
        if not (ending := _ENDING.search(name, max(1, len(name) - 20))):
            break
        name = name[: ending.start()]
    return name


def genome_key(name: str) -> str:
    """A name without letter case, punctuation, or the folders and endings of a file."""
    bare = _bare(name := name.casefold())
    bare = bare if bare == name else bare.rpartition("/")[2]
    return _NEEDLESS.sub("", _PUNCTUATION.sub(" ", bare))


def _shortened(name: str) -> set[str]:
    """The keys of its folders, its first words and its accession."""
    *folders, last = name.casefold().split("/")
    starts = [last[: mark.start()] for mark in re.finditer("[._{-]| [#$]", last)][:_MOST_WORDS]
    accessions = [found[0] for found in _ACCESSION.finditer(name.casefold())]
    return set(map(genome_key, (*folders, *starts, *accessions)))


def _signs(names: Iterable[str], own: str, other: str) -> set[str]:
    """Marked so that a whole name on one side meets only a shortened name on the other."""
    whole = {own + key for name in names if (key := genome_key(name))}
    short = {key for name in names for key in _shortened(name)} - {""}
    return whole | {other + key for key in short} | set(filter(_ACCESSION.fullmatch, short))


def are_alike(label: str, names: Iterable[str]) -> bool:
    """Whether a label is one of a genome's names cut short, or the other way round."""
    return not _signs([label], "<", ">").isdisjoint(_signs(names, ">", "<"))


def pair_names(
    labels: Iterable[str], genomes: Mapping[str, Sequence[str]], shorten: bool = True
) -> dict[str, str]:
    """The genome that each label means, if there is one. `genomes` has their further names.

    The surer ways come first, and none pairs a label or a genome that it could pair otherwise.
    """
    ways: list[Callable[[list[str], str], set[str]]] = [
        lambda names, _: {names[0]},
        # In Newick an underscore may stand for a blank.
        lambda names, _: {names[0].replace("_", " ")},
        lambda names, _: {genome_key(names[0])},
        lambda names, _: set(map(genome_key, names)),
    ]
    if shorten:
        ways.append(lambda names, sides: _signs(names, *sides))
    paired: dict[str, str] = {}
    left, free = list(labels), dict(genomes)
    for signs in ways:
        bearers = defaultdict(set)
        for name, others in free.items():
            for sign in signs([name, *others], "<>") - {""}:
                bearers[sign].add(name)
        fits = {x: [bearers[s] for s in signs([x], "><") if s in bearers] for x in left if free}
        sure = {x: set().union(*f) for x, f in fits.items() if all(len(one) == 1 for one in f)}
        claims = Counter(name for names in sure.values() for name in names)
        for label, names in sure.items():
            if len(names) == 1 and claims[name := names.pop()] == 1:
                paired[label] = name
                del free[name]
        left = [label for label in left if label not in paired]
    return paired
