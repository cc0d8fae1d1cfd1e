"""One file for each program's habits. It knows the program by its marks, and undoes them.

A producer has `recognises(marks)`, and `rewrite(features)`, which yields plain features.
"""

from collections.abc import Iterator
from itertools import chain, islice

from dcjilp.importing.annotations.features import Document, Feature
from dcjilp.importing.annotations.producers import (
    ape,
    bakta,
    funannotate,
    geneious,
    geseq,
    mfannot,
    mitofinder,
    mitohifi,
    mitos,
    mitoz,
    pgap,
    pharokka,
    phylosuite,
    prodigal,
    projectors,
    prokka,
    snapgene,
    toga,
)
from dcjilp.importing.annotations.producers.marks import Marks

# Several may have had a hand in one file. An editor's changes are undone before an annotator's.
PRODUCERS = (
    geneious,
    snapgene,
    ape,
    phylosuite,
    pgap,
    bakta,
    prokka,
    pharokka,
    prodigal,
    funannotate,
    geseq,
    mitoz,
    mitos,
    mitofinder,
    mitohifi,
    mfannot,
    projectors,
    toga,
)
# Enough for a whole mitogenome, and for every predictor of a pipeline to have shown itself.
_SAMPLE = 200


def plain_features(document: Document) -> Iterator[Feature]:
    """The features of a document, without the habits of the programs that wrote it."""
    sample = list(islice(document.features, _SAMPLE))
    marks = Marks(document.header, sample)
    features: Iterator[Feature] = chain(sample, document.features)
    for producer in [producer for producer in PRODUCERS if producer.recognises(marks)]:
        features = producer.rewrite(features)
    return features
