"""Programs that carry the genes of one annotation over to other genomes, and say which is which."""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import GENE, TRANSCRIPT, Feature, role_of
from dcjilp.importing.annotations.producers.marks import Marks

# The attribute that has the reference's id, the sources that mean it so, and the id within it.
_ORIGINS = (
    ("copy_num_id", "", r"(.+)_\d+$"),  # Liftoff, LiftOn
    ("gene_id", "lifto", "(.+)"),
    ("id", "lifto", "(.+)"),
    ("target", "miniprot|exonerate|gth$", r"(\S+)"),
    ("sequence", "exonerate", "(.+)"),
    ("ref-gene", "", "(.+)"),  # GeMoMa
    ("source_gene", "cat$", "(?!N/A|None)(.+)"),
)


def recognises(marks: Marks) -> bool:
    return any(_origin(feature) for feature in marks.features)


def rewrite(features: Iterator[Feature]) -> Iterator[Feature]:
    for feature in features:
        if origin := _origin(feature):
            feature.origins = (origin,)
        yield feature


def _origin(feature: Feature) -> str:
    get = feature.attributes.get
    for tag, sources, pattern in _ORIGINS if role_of(feature.type) in (GENE, TRANSCRIPT) else ():
        if get(tag) and re.match(sources, feature.source.lower()):
            # A transcript's own id says nothing that its gene has not said.
            if (tag == "id" and feature.parent) or not (found := re.match(pattern, get(tag, ""))):
                return ""
            copy = get("extra_copy_number", "0") if sources == "lifto" else "0"
            return found[1] if copy == "0" else found[1].removesuffix(f"_{copy}")
    return ""
