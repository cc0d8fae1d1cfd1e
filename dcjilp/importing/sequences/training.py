"""Choosing Prodigal's model of genes for each genome.

A model costs more than calling genes with it. So genomes of like composition share one model, that
of the largest among them.
"""

import re
from copy import copy
from typing import Any, NamedTuple, cast

import numpy as np
import pyrodigal
from numpy.typing import NDArray

from dcjilp.importing.sequences.dna import Molecule
from dcjilp.importing.sequences.parallel import check_time, in_parallel
from dcjilp.importing.settings.genetic_codes import AMBER, MYCOPLASMA, STANDARD

# With fewer bases, one of Prodigal's ready-made models is better than one trained on them.
_BASES_TO_TRAIN = 500_000
# Trying the ready-made models costs 15 times as much as calling genes, so a sample has to do.
_SAMPLE_BASES, _SAMPLE_PIECES = 40_000, 4
# Where TGA is no stop, the standard code breaks most genes, and they cover much less of the DNA.
_USUAL_DENSITY, _GAIN_OF_ANOTHER_CODE = 0.8, 0.1
# Where TAG is no stop, the pieces of genes may still cover the DNA, but they are short.
_GAIN_IN_LENGTH = 0.4
# In less DNA than the smallest phage of that code, a few genes could gain as much by chance.
BASES_TO_TELL_A_CODE = 15_000
# A genome keeps its relative's code on this share of the gain, so that borderline cases agree.
_GAIN_TO_FOLLOW = 0.4
# Prodigal's numbers for codons, in its table of pairs of them.
_CODONS = [a + b + c for c in "AGCT" for b in "AGCT" for a in "AGCT"]
# Prodigal would count the gaps of a scaffold as A and T.
_GAP = re.compile("N{10,}")
_WORD = 4
# The share of 4-mers in which two genomes may differ, and still use one model.
_LIKE_COMPOSITION = 0.06
# Each genome is compared with every leader. Past this many, small genomes make do with the nearest.
_MOST_LEADERS = 1000
_DIGITS = bytes.maketrans(b"ACGTN", bytes(range(5)))


def leaders(genomes: list[list[Molecule]]) -> list[int]:
    """For each genome, the one whose model it uses. The order of the genomes does not matter."""
    spectra = np.array(in_parallel(_spectrum, genomes, "genome"))
    order = sorted(range(len(genomes)), key=lambda at: _rank(genomes[at]))
    chosen: list[int] = []

    def differences(at: int) -> NDArray[np.float64]:
        check_time()
        return np.asarray(np.abs(spectra[chosen] - spectra[at]).sum(axis=1) / 2)

    for at in order:
        if len(chosen) < _MOST_LEADERS and differences(at).min(initial=1) > _LIKE_COMPOSITION:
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


class _Fit(NamedTuple):
    """The share of a sample that a model's genes cover, and their mean length."""

    density: float
    length: float


def model_of(genome: list[Molecule], code: int | None = None) -> pyrodigal.TrainingInfo:
    """In this genetic code, or else in the one that fits."""
    sequences = _pieces(genome)
    sample = _sample("".join(sequences))
    if code is not None:
        return _model(sequences, sample, code)
    standard = _model(sequences, sample, STANDARD)
    fit = _fit(standard, sample)
    others = [_recoded(standard, AMBER)] if len(sample) >= BASES_TO_TELL_A_CODE else []
    if fit.density < _USUAL_DENSITY:
        others.append(_model(sequences, sample, MYCOPLASMA))
    gains = [_gain(other, sample, fit) for other in others]
    if max(gains, default=0) <= 1:
        return standard
    best = others[gains.index(max(gains))]
    return _model(sequences, sample, AMBER) if best.translation_table == AMBER else best


def adopted(model: pyrodigal.TrainingInfo, genome: list[Molecule]) -> pyrodigal.TrainingInfo:
    """A relative's model, in the genome's own code: phages of one family can differ in theirs."""
    sample = _sample("".join(_pieces(genome)))
    if len(sample) < BASES_TO_TELL_A_CODE:
        return model
    standard = _recoded(model, STANDARD)
    fit = _fit(standard, sample)
    if standard is not model and _gain(model, sample, fit) > _GAIN_TO_FOLLOW:
        return model
    codes = (AMBER, MYCOPLASMA) if fit.density < _USUAL_DENSITY else (AMBER,)
    others = (_recoded(standard, code) for code in codes)
    gain, best = max(((_gain(m, sample, fit), m) for m in others), key=lambda pair: pair[0])
    return best if gain > 1 else standard


def _pieces(genome: list[Molecule]) -> list[str]:
    return sorted(piece for molecule in genome for piece in _GAP.split(molecule.dna))


def _sample(dna: str) -> str:
    if len(dna) <= _SAMPLE_BASES:
        return dna
    starts = (len(dna) * piece // _SAMPLE_PIECES for piece in range(_SAMPLE_PIECES))
    return "".join(dna[start : start + _SAMPLE_BASES // _SAMPLE_PIECES] for start in starts)


def _model(sequences: list[str], sample: str, code: int) -> pyrodigal.TrainingInfo:
    if sum(map(len, sequences)) >= _BASES_TO_TRAIN:
        return pyrodigal.GeneFinder().train(*sequences, translation_table=cast(Any, code))
    bins = [b for b in pyrodigal.METAGENOMIC_BINS if b.training_info.translation_table == code]
    if bins:
        finder = pyrodigal.GeneFinder(meta=True, metagenomic_bins=pyrodigal.MetagenomicBins(bins))
        if best := finder.find_genes(sample).metagenomic_bin:
            return best.training_info
    if code == STANDARD:
        return bins[0].training_info
    return _recoded(_model(sequences, sample, STANDARD), code)


def _recoded(model: pyrodigal.TrainingInfo, code: int) -> pyrodigal.TrainingInfo:
    """The model in another code. A stop that gains a meaning scores as a synonym of it does."""
    if code == model.translation_table:
        return model
    from Bio.Data.CodonTable import unambiguous_dna_by_id as tables

    old, new = tables[model.translation_table].forward_table, tables[code].forward_table
    other = copy(model)
    other.translation_table = cast(Any, code)
    scores = np.array(model.coding_statistics).reshape(len(_CODONS), -1)
    for codon in sorted(new.keys() - old.keys()):
        synonyms = [at for at, known in enumerate(_CODONS) if old.get(known) == new[codon]]
        scores[_CODONS.index(codon)] = scores[synonyms[0]]
        scores[:, _CODONS.index(codon)] = scores[:, synonyms[0]]
    np.asarray(other.coding_statistics)[:] = scores.ravel()
    return other


def _fit(model: pyrodigal.TrainingInfo, sample: str) -> _Fit:
    genes = pyrodigal.GeneFinder(model).find_genes(sample)
    coding = sum(gene.end - gene.begin + 1 for gene in genes)
    return _Fit(coding / max(len(sample), 1), coding / max(len(genes), 1))


def _gain(model: pyrodigal.TrainingInfo, sample: str, standard: _Fit) -> float:
    """How much better than the standard code another fits, where over 1 is enough to choose it."""
    fit = _fit(model, sample)
    gain = (fit.density - standard.density) / _GAIN_OF_ANOTHER_CODE
    if model.translation_table == AMBER and gain > 0 and standard.length:
        return max(gain, (fit.length / standard.length - 1) / _GAIN_IN_LENGTH)
    return gain
