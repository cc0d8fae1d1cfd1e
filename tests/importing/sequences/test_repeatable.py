"""One input has one answer, whatever the process, its memory and its threads."""

import os
import subprocess
import sys
from random import Random

import pyrodigal
import pytest

from benchmarks.assemblies import Species
from dcjilp import read_genomes
from dcjilp.importing.sequences.alignment import _align
from dcjilp.importing.sequences.dna import reverse_complement
from dcjilp.importing.sequences.frames import with_closed_gaps
from dcjilp.importing.settings.genetic_codes import CODES

READ = """
import sys
from dcjilp import read_genomes
for genome in sorted(read_genomes(*sys.argv[2:], threads=int(sys.argv[1])), key=lambda g: g.name):
    print(genome.name, [(c.families, c.forward, c.spans) for c in genome.chromosomes])
"""


def scaffold(genes, gaps):
    random = Random(gaps)
    places = random.sample(range(len(genes)), gaps)
    return "".join("N" * random.randint(50, 200) * (at in places) + g for at, g in enumerate(genes))


def test_a_scaffold_with_0_to_40_gaps_has_the_same_genes_in_every_process(tmp_path):
    species = Species(2)
    genes = [species.spell([(species.codons(200), at % 3 > 0)]) for at in range(10)]
    # A gap may come before any of these parts.
    genes = [part for gene in genes for part in (gene + "TTAA" * 12, *["TTAA" * 4] * 3)]
    files = [tmp_path / f"gaps{gaps}" for gaps in range(41)]
    for gaps, file in enumerate(files):
        file.write_text(f">s circular={gaps % 2}\n{scaffold(genes, gaps)}\n")

    def read(seed, threads, files):
        # glibc fills fresh and freed memory with this byte, so a stray read sees another value.
        memory = {"PYTHONMALLOC": "malloc", "MALLOC_PERTURB_": str(seed)}
        env = os.environ | memory | {"PYTHONHASHSEED": str(seed)}
        command = [sys.executable, "-c", READ, str(threads), *files]
        return subprocess.run(command, env=env, capture_output=True, text=True, check=True).stdout

    first = read(1, 1, files)
    assert first == read(254, 3, files[::-1])
    assert [line.count("p_") for line in first.splitlines()] == [10] * 41


def test_pyrodigals_masks_are_never_used(circles, plasmid, monkeypatch):
    options = []

    def finder(*model, real=pyrodigal.GeneFinder, **given):
        options.append(given)
        return real(*model, **given)

    monkeypatch.setattr(pyrodigal, "GeneFinder", finder)
    circles(plasmid + "N" * 60)
    assert options and not any(given.get("mask") for given in options)


@pytest.mark.parametrize("seed", range(4))
def test_no_gene_touches_a_gap_and_either_strand_has_the_same(tmp_path, plasmid, seed):
    random, dna = Random(seed), plasmid
    for at in random.sample(range(len(dna) - 99), 8):
        dna = dna[:at] + "N" * (size := random.randint(50, 99)) + dna[at + size :]
    (tmp_path / "x").write_text(f">a circular=no\n{dna}\n>b circular=no\n{reverse_complement(dna)}")
    [ahead], [back] = (g.chromosomes for g in read_genomes(tmp_path / "x", records="genomes"))
    assert ahead.families == back.families[::-1] and len(ahead) >= 4
    assert not any("N" in dna[start - 1 : end] for start, end in ahead.spans)


@pytest.mark.parametrize("code", CODES)
def test_a_gap_stops_every_frame_in_every_code(code):
    assert code in pyrodigal.TRANSLATION_TABLES
    for shift in range(3):
        gene = "ATG" + "GCC" * 50 + "C" * shift
        dna = with_closed_gaps(f"{gene}{'N' * 50}{reverse_complement(gene)}", code)
        nodes = pyrodigal.Nodes()
        nodes.extract(pyrodigal.Sequence(dna), translation_table=code, closed=True)
        stops = [n.strand for n in nodes if n.type == "Stop" and 0 <= n.index - len(gene) < 50]
        assert set(stops) == {1, -1}


def test_opal_gets_no_pair_without_a_match_and_no_protein_too_long_for_the_stack():
    assert _align("WWXX", "PPXX") == (0, 0, 0, 0)
    assert _align("W" * 300_000 + "MKV", "MKV").matches <= 3
