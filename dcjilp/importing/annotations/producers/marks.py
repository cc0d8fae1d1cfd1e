"""What producers are recognised by, and the rewriting that several of them share."""

import re
from collections.abc import Iterator

from dcjilp.importing.annotations.features import Feature

NAME_KEYS = ("gene", "name", "gene_name", "product")


class Marks:
    """The header of a document, and its first features."""

    def __init__(self, header: str, features: list[Feature]) -> None:
        self.header, self.features = header, features
        self.sources = {feature.source.strip().lower() for feature in features}
        self.keys = set[str]().union(*(feature.attributes for feature in features))

    def in_header(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.header, re.IGNORECASE | re.MULTILINE))

    def in_sources(self, pattern: str) -> bool:
        """Whether a source column starts with this, in lower case."""
        return any(re.match(pattern, source) for source in self.sources)

    def in_attribute(self, key: str, pattern: str) -> bool:
        values = (feature.attributes.get(key, "") for feature in self.features)
        return key in self.keys and any(re.search(pattern, value) for value in values)


def without_copy_numbers(features: Iterator[Feature], suffix: str) -> Iterator[Feature]:
    """Take off the suffix by which a program keeps the names of copies apart."""
    pattern = re.compile(f"(?<=.){suffix}$")
    for feature in features:
        for key in ("gene", "name", "gene_name"):
            name = feature.attributes.get(key)
            if name and name not in (feature.key, feature.attributes.get("locus_tag")):
                feature.attributes[key] = pattern.sub("", name)
        yield feature
