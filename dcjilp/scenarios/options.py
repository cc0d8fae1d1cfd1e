"""The choices of how a history is told."""

from enum import StrEnum


class Repeats(StrEnum):
    """Whether copies of repeated families take part in rearrangements, or are counted `APART`."""

    AUTO = "auto"
    APART = "apart"
    PAIRED = "paired"
