"""The reading options. Commands, `read_genomes` and stored results all take them from here."""

import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import Field, dataclass, field, fields, replace
from functools import partial
from typing import Any, Literal, NamedTuple, TypeVar, get_args

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.formats.text import STDIN, Source
from dcjilp.importing.settings.block_size import checked_size
from dcjilp.importing.settings.genetic_codes import checked_code
from dcjilp.importing.settings.ploidy import checked_ploidy
from dcjilp.importing.settings.threshold import DEFAULT_IDENTITY, checked_identity

F = TypeVar("F", bound=Callable[..., object])

Grouping = Literal["auto", "genomes", "chromosomes"]
Topology = Literal["linear", "circular"]


class ValueType(NamedTuple):
    """What an option takes: its type on a command line, and the check of any value but None."""

    typed: object
    metavar: str | None
    check: Callable[[str, Any], object]


def _names(name: str, value: object) -> tuple[str, ...]:
    given = (
        [value] if isinstance(value, str) else [*arguments.items(name, value, "a list of names")]
    )
    words = (word for item in given for word in arguments.label(f"each of {name}", item).split(","))
    names = tuple(filter(None, map(str.strip, words)))
    # As from a variable of the shell that was never set.
    if given and not names:
        raise InputError(f"--{name.replace('_', '-')} is empty; name something, or leave it out")
    return names


def _columns(name: str, value: object) -> tuple[str, ...]:
    """An empty name keeps its place, or all that follow would shift."""
    given = [value] if isinstance(value, str) else arguments.items(name, value, "a list of names")
    items = (arguments.instance(f"each of {name}", item, str) for item in given)
    return tuple(word.strip() or "-" for item in items for word in item.split(","))


def _one_of(words: Any) -> ValueType:  # noqa: ANN401
    return ValueType(words | None, None, partial(arguments.keyword, allowed=get_args(words)))


FILE = ValueType(str | None, "FILE", arguments.path)
FLAG = ValueType(bool, None, arguments.boolean)
# Unless it is given either way, it is decided.
SWITCH = ValueType(bool | None, None, arguments.boolean)
NAMES = ValueType(list[str] | None, "NAMES", _names)
COUNT = ValueType(int | None, "N", partial(arguments.integer, least=1))


def _option(kind: ValueType, help: str, default: object = None, across: bool = False) -> Any:  # noqa: ANN401
    """An option works `across` a run if it picks among its sequences, or compares its genomes."""
    return field(default=default, metadata={"type": kind, "help": help, "across": across})


@dataclass(frozen=True)
class ReadOptions:
    """All that shapes the genomes of some files. A new field is at once a flag and a keyword."""

    as_written: bool = _option(
        FLAG, "Make no decision about the input, and refuse nothing that can be computed.", False
    )
    families: Source | None = _option(FILE, "A table of gene families, as from OrthoFinder.")
    cluster: bool | None = _option(
        SWITCH, "Make families of similar proteins, as for FASTA.", across=True
    )
    identity: float | None = _option(
        ValueType(str | None, "PERCENT", checked_identity),
        f"The identity that puts two proteins in one family; by default {DEFAULT_IDENTITY:.0%}.",
        across=True,
    )
    genetic_code: int | None = _option(
        ValueType(int | None, "N", checked_code),
        "NCBI's genetic code for FASTA; by default the best fit of 11, 4 and 15.",
        across=True,
    )
    same_genes: bool | None = _option(
        SWITCH, "Look for each gene of FASTA in all genomes.", across=True
    )
    records: Grouping = _option(
        _one_of(Grouping),
        "Whether a file's sequences are separate genomes, or one genome's chromosomes.",
        "auto",
    )
    topology: Topology | None = _option(
        _one_of(Topology), "Make every chromosome linear, or circular."
    )
    circular: tuple[str, ...] = _option(
        NAMES, "Make these chromosomes circular, such as MT or GENOME:*.", (), True
    )
    linear: tuple[str, ...] = _option(NAMES, "Make these chromosomes linear.", (), True)
    draft: tuple[str, ...] = _option(
        NAMES,
        "These genomes are drafts, whose linear sequences are contigs; '*' for all.",
        (),
        True,
    )
    finished: tuple[str, ...] = _option(
        NAMES, "Each sequence of these genomes is a whole chromosome; '*' for all.", (), True
    )
    columns: tuple[str, ...] = _option(
        ValueType(list[str] | None, "LIST", _columns),
        "The columns of a table without a header, such as chromosome,start,end,strand,-,gene.",
        (),
    )
    synonyms: Source | None = _option(
        FILE, "A table with a gene's name and its synonyms on each row."
    )
    standard_names: bool = _option(FLAG, "Unify the spellings of standard organelle genes.", True)
    organelle_lists: bool | None = _option(
        SWITCH, "Read gene orders with an organelle's names as annotations."
    )
    ignore_case: bool | None = _option(
        SWITCH, "Merge names that differ between genomes only in letter case.", across=True
    )
    merge_copies: bool | None = _option(
        SWITCH, "Take names such as tufA_1 and tufA_2 for copies of one gene.", across=True
    )
    merge_isoforms: bool | None = _option(SWITCH, "Keep one of the genes at each place.")
    sprawling: bool | None = _option(SWITCH, "Keep genes that span many others.", across=True)
    chromosomes: tuple[str, ...] = _option(
        NAMES, "Keep only these chromosomes, such as 1,2,X.", (), True
    )
    exclude_chromosomes: tuple[str, ...] = _option(
        NAMES, "Drop these chromosomes, such as 'Un*'.", (), True
    )
    unplaced: tuple[str, ...] = _option(
        NAMES, "Drop these sequences, and their genes from every genome.", (), True
    )
    min_genes: int | None = _option(COUNT, "Drop sequences with under N genes.")
    types: tuple[str, ...] = _option(
        NAMES._replace(metavar="TYPES"), "Keep only these types of gene, such as CDS,tRNA.", ()
    )
    pseudogenes: bool = _option(FLAG, "Keep pseudogenes.", True)
    align_isomers: bool | None = _option(
        SWITCH, "Take either direction of a plastome's small single-copy region.", across=True
    )
    collapse_tandem: bool | None = _option(SWITCH, "Keep one gene of each tandem array.")
    max_copies: int | None = _option(
        COUNT, "Drop families with over N copies in a genome.", across=True
    )
    balanced: bool = _option(
        FLAG, "Keep only families with equally many copies in all genomes.", False, True
    )
    core: bool = _option(FLAG, "Keep only families that every genome has once.", False, True)
    min_block: int | str | None = _option(
        ValueType(str | None, "SIZE", checked_size),
        "Work on synteny blocks of at least this size, such as 5 (genes) or 300kb.",
        across=True,
    )
    ploidy: tuple[str, ...] = _option(
        ValueType(list[str] | None, "NAME:K", checked_ploidy),
        "The copies of a gene that --core and --min-block allow a polyploid.",
        (),
        True,
    )

    def __post_init__(self) -> None:
        for option in OPTIONS:
            value = getattr(self, option.name)
            if value is not option.default:
                check = option.metadata["type"].check
                checked = option.default if value is None else check(option.name, value)
                super().__setattr__(option.name, checked)

    @classmethod
    def of(cls, keywords: Mapping[str, Any]) -> "ReadOptions":
        if unknown := keywords.keys() - {option.name for option in OPTIONS}:
            raise TypeError(f"{min(unknown)!r} is no reading option")
        return cls(**keywords)

    @property
    def files(self) -> dict[str, Source]:
        """The files that options name."""
        named = (option.name for option in OPTIONS if option.metadata["type"] is FILE)
        return {name: file for name in named if (file := getattr(self, name)) is not None}

    @property
    def threshold(self) -> float | None:
        """The identity that makes families, if the options ask for families by similarity."""
        return self.identity or (DEFAULT_IDENTITY if self.cluster else None)

    @property
    def names_something(self) -> bool:
        """Whether an option names a genome or a sequence."""
        return any(getattr(self, name) for name in BY_NAME)

    def given(self) -> dict[str, Any]:
        """The options that differ from their defaults, as keywords that JSON can hold."""
        values = {o.name: v for o in OPTIONS if (v := getattr(self, o.name)) != o.default}
        lists = {name: list(value) for name, value in values.items() if type(value) is tuple}
        return values | lists | {name: os.fspath(file) for name, file in self.files.items()}

    def recorded(self) -> dict[str, Any]:
        """As `given`, for a result. That may be published, so it names no folders."""
        return self.given() | {name: os.path.basename(file) for name, file in self.files.items()}

    def plus(self, values: Mapping[str, Any]) -> "ReadOptions":
        """Names are added to those that an option has."""
        added = {
            name: list(dict.fromkeys([*getattr(self, name), *values[name]]))
            for name in values.keys() & BY_NAME
        }
        return replace(self, **{**values, **added})

    def without(self, names: Iterable[str]) -> "ReadOptions":
        unset: dict[str, Any] = dict.fromkeys(names)
        return replace(self, **unset)


OPTIONS: tuple[Field[Any], ...] = fields(ReadOptions)
BY_NAME = frozenset(o.name for o in OPTIONS if o.metadata["type"] is NAMES)
FOR_ANNOTATIONS = "families", "types", "pseudogenes"


def takes_reading_options(function: F) -> F:
    """Show each option in the signature of a function that takes them as `**options`."""
    signature = inspect.signature(function)
    *own, _ = signature.parameters.values()
    keywords = (
        inspect.Parameter(
            o.name, inspect.Parameter.KEYWORD_ONLY, default=o.default, annotation=o.type
        )
        for o in OPTIONS
    )
    vars(function)["__signature__"] = signature.replace(parameters=[*own, *keywords])
    return function


def check_standard_input(*sources: object) -> None:
    """It can be read only once."""
    if sources.count(STDIN) > 1:
        raise InputError("standard input is named twice; put one of the two in a file")


def as_flags(given: Mapping[str, object]) -> str:
    """Recorded options as they are typed."""
    words = []
    for name, value in given.items():
        words.append(f"--{'no-' * (value is False)}{name.replace('_', '-')}")
        if not isinstance(value, bool):
            words.append(",".join(value) if isinstance(value, list) else str(value))
    return " ".join(words) or "no reading options"
