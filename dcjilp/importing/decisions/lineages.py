"""Whether tables of BUSCO markers come from one data set. In two, one id means different genes."""

from collections.abc import Iterable

from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted
from dcjilp.importing.model import Lineage

_REMEDY = "run BUSCO or compleasm on every genome with one lineage data set"
# Fewer markers than this are an excerpt, and may have little in common by chance.
_MARKERS_OF_A_REAL_TABLE = 20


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
    raise InputError(message, source)
