"""Whether tables of BUSCO markers come from one data set. In two, one id means different genes."""

from collections.abc import Iterable
from dataclasses import dataclass

from dcjilp.errors import InputError
from dcjilp.messages import counted, listed, warn

_REMEDY = "run BUSCO or compleasm on every genome with one lineage data set"
# Fewer markers than this are an excerpt, and may have little in common by chance.
_MARKERS_OF_A_REAL_TABLE = 20


@dataclass(frozen=True)
class Lineage:
    """What a table shows of its data set. A text is empty where it shows nothing."""

    # Such as lepidoptera_odb10.
    name: str
    # Such as odb10.
    edition: str
    # All its ids, those of missing markers too.
    markers: frozenset[str]
    # True if it lists missing markers, as a table does that nobody has filtered.
    whole: bool

    @property
    def taxa(self) -> str:
        """An id such as 12at7088 ends in the taxon of its lineage."""
        parts = (marker.lower().partition("at") for marker in self.markers)
        taxa = {taxon for number, _, taxon in parts if number.isdecimal() and taxon.isdecimal()}
        return listed([f"ids that end in at{taxon}" for taxon in sorted(taxa)], 3)


def check_lineages(tables: Iterable[tuple[str, Lineage]]) -> None:
    """Refuse tables, each given beside the name of its file, that are of different data sets."""
    stated: dict[int, tuple[str, str]] = {}
    first = None
    for source, lineage in tables:
        for kind, sign in enumerate((lineage.name, lineage.edition, lineage.taxa)):
            if sign and (known := stated.setdefault(kind, (source, sign)))[1] != sign:
                message = f"this BUSCO table has {sign}, and {known[0]} has {known[1]}"
                raise InputError(f"{message}; {_REMEDY}", source)
        first = first or (source, lineage)
        if not (lineage.edition and first[1].edition):
            _check_markers(source, lineage, *first)


def _check_markers(source: str, one: Lineage, other_source: str, other: Lineage) -> None:
    """Editions number their markers afresh, so that they have few ids in common."""
    shared, fewer = len(one.markers & other.markers), min(len(one.markers), len(other.markers))
    if fewer < _MARKERS_OF_A_REAL_TABLE or 2 * shared >= fewer:
        return
    message = (
        f"this BUSCO table shares {shared:,} of its {counted(len(one.markers), 'id')} with "
        f"{other_source}, as do tables of different editions, such as odb10 and odb12; {_REMEDY}"
    )
    if one.whole or other.whole:
        raise InputError(message, source)
    warn(message, source)
