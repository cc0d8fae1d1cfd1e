"""Choosing Prodigal's model of genes for each genome.

Two models disagree on a few doubtful genes, and each such gene would count as an indel. So genomes
of like composition share one model, that of the largest among them.
"""

import re
from typing import Literal

import numpy as np
import pyrodigal
from numpy.typing import NDArray

from dcjilp.importing.sequences.dna import Molecule

_Code = Literal[11, 4]
_STANDARD_CODE: _Code = 11
_MYCOPLASMA_CODE: _Code = 4
# With fewer bases, one of Prodigal's ready-made models is better than one trained on them.
_BASES_TO_TRAIN = 500_000
# Trying the ready-made models costs 15 times as much as calling genes, so a sample has to do.
_SAMPLE_BASES, _SAMPLE_PIECES = 40_000, 4
# Where TGA is no stop, the standard code breaks most genes, and they cover much less of the DNA.
_USUAL_DENSITY, _GAIN_OF_ANOTHER_CODE = 0.8, 0.1
# Prodigal would count the gaps of a scaffold as A and T.
_GAP = re.compile("N{10,}")
_WORD = 4
# The share of 4-mers in which two genomes may differ, and still use one model.
_LIKE_COMPOSITION = 0.06
_DIGITS = bytes.maketrans(b"ACGTN", bytes(range(5)))


def leaders(genomes: list[list[Molecule]]) -> list[int]:
    """For each genome, the one whose model it uses. The order of the genomes does not matter."""
    spectra = np.array([_spectrum(genome) for genome in genomes])
    order = sorted(range(len(genomes)), key=lambda at: _rank(genomes[at]))
    chosen: list[int] = []

    def differences(at: int) -> NDArray[np.float64]:
        return np.asarray(np.abs(spectra[chosen] - spectra[at]).sum(axis=1) / 2)

    for at in order:
        if differences(at).min(initial=1) > _LIKE_COMPOSITION:
            chosen.append(at)
    return [chosen[differences(at).argmin()] for at in range(len(genomes))]


def _rank(genome: list[Molecule]) -> tuple[int, list[str]]:
    return -sum(len(molecule.dna) for molecule in genome), sorted(m.dna for m in genome)


def _spectrum(genome: list[Molecule]) -> NDArray[np.float64]:
    """The share of each word among those of both strands."""
    text = "N".join(molecule.dna for molecule in genome) + "N" * _WORD
    digits = np.frombuffer(text.encode().translate(_DIGITS), np.uint8)
    words = np.zeros(len(digits) - _WORD, np.uint16)
    for at in range(_WORD):
        words = 5 * words + digits[at : at + len(words)]
    counts = np.bincount(words, minlength=5**_WORD).reshape((5,) * _WORD)[(slice(4),) * _WORD]
    both = (counts + np.flip(counts).T).ravel()
    return np.asarray(both / max(both.sum(), 1))


def model_of(genome: list[Molecule]) -> pyrodigal.TrainingInfo:
    sequences = sorted(piece for molecule in genome for piece in _GAP.split(molecule.dna))
    sample = _sample("".join(sequences))
    standard = _model(sequences, sample, _STANDARD_CODE)
    density = _density(standard, sample)
    if density >= _USUAL_DENSITY:
        return standard
    other = _model(sequences, sample, _MYCOPLASMA_CODE)
    return other if _density(other, sample) > density + _GAIN_OF_ANOTHER_CODE else standard


def _sample(dna: str) -> str:
    if len(dna) <= _SAMPLE_BASES:
        return dna
    starts = (len(dna) * piece // _SAMPLE_PIECES for piece in range(_SAMPLE_PIECES))
    return "".join(dna[start : start + _SAMPLE_BASES // _SAMPLE_PIECES] for start in starts)


def _model(sequences: list[str], sample: str, code: _Code) -> pyrodigal.TrainingInfo:
    if sum(map(len, sequences)) >= _BASES_TO_TRAIN:
        return pyrodigal.GeneFinder().train(*sequences, translation_table=code)
    bins = [b for b in pyrodigal.METAGENOMIC_BINS if b.training_info.translation_table == code]
    finder = pyrodigal.GeneFinder(meta=True, metagenomic_bins=pyrodigal.MetagenomicBins(bins))
    best = finder.find_genes(sample).metagenomic_bin
    return (best or bins[0]).training_info


def _density(model: pyrodigal.TrainingInfo, sample: str) -> float:
    genes = pyrodigal.GeneFinder(model).find_genes(sample)
    return sum(gene.end - gene.begin + 1 for gene in genes) / max(len(sample), 1)
