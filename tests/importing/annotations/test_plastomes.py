"""Whole public records: what they import as, and what must not change that."""

import gzip
import random

import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqFeature import CompoundLocation, SimpleLocation

from dcjilp import distance, read_genomes
from dcjilp.importing.annotations.organelle import standard_name
from dcjilp.importing.inputs import Files
from dcjilp.importing.settings.options import ReadOptions

pytestmark = pytest.mark.filterwarnings("ignore")

RESPELLINGS = [
    {"trnH-GUG": "trnH-GTG", "rrn16": "16S rRNA", "ycf3": "pafI", "clpP": "clpP1", "psbN": "pbf1"},
    {"trnH-GUG": "trnH(GUG)", "rrn16": "rrn16S", "ycf3": "Ycf3", "psbZ": "lhbA"},
    {"trnH-GUG": "trnH_GUG"},
    {"trnH-GUG": "trnH"},
]


def rotate(record, shift):
    length = len(record)
    for feature in record.features[1:]:
        parts = []
        for part in feature.location.parts:
            start = (int(part.start) + shift) % length
            end = start + len(part)
            spans = [(start, end)] if end <= length else [(start, length), (0, end - length)]
            parts += [SimpleLocation(*span, part.strand) for span in spans[:: part.strand]]
        feature.location = CompoundLocation(parts) if parts[1:] else parts[0]


def cycles(genome):
    """Every way to read a circle."""
    [circle] = genome.chromosomes
    genes = list(zip(circle.families, circle.forward, strict=True))
    mirror = [(family, not forward) for family, forward in reversed(genes)]
    return [order[at:] + order[:at] for order in (genes, mirror) for at in range(len(genes))]


def test_two_plastomes_have_a_proved_distance(shared):
    genomes = read_genomes(*sorted((shared / "data" / "plastomes").glob("*.gb")))
    for genome in genomes:
        [circle] = genome.chromosomes
        assert circle.circular and 120 <= len(circle) <= 145
        assert {genome.content()[gene] for gene in ("rrn16", "rrn23", "ndhB", "ycf2")} == {2}
    assert distance(*genomes).optimal


@pytest.mark.parametrize(
    "name",
    [
        "Amborella_trichopoda.gb",
        "Zamia_furfuracea.gb",
        "geraniales/NC_031206.1.gb.gz",
        "irregular/NC_005086.1.gb.gz",
        "irregular/NC_077522.1.gb.gz",
    ],
)
def test_origin_strand_and_spelling_change_nothing(shared, tmp_path, name):
    path = shared / "data" / "plastomes" / name
    [original] = read_genomes(path)
    with (gzip.open if name.endswith(".gz") else open)(path, "rt") as file:
        record = SeqIO.read(file, "genbank")
    record.seq = Seq(None, len(record))
    randomness = random.Random(1)
    for spellings in RESPELLINGS:
        rotate(record, randomness.randrange(len(record)))
        record = record.reverse_complement(id=True, name=True, annotations=True)
        for feature in record.features:
            for gene in feature.qualifiers.get("gene", ()):
                feature.qualifiers["gene"] = [spellings.get(standard_name(gene, "plastid"), gene)]
        record.features.sort(key=lambda feature: feature.type != "source")
        SeqIO.write(record, tmp_path / "changed", "genbank")
        [changed] = read_genomes(tmp_path / "changed")
        assert cycles(changed)[0] in cycles(original)
    assert distance(original, changed).distance == 0


def test_geraniales_differ_from_the_published_orders_by_the_documented_rules_only(shared):
    folder = shared / "data" / "plastomes"
    paths = sorted((folder / "geraniales").iterdir())
    published = {genome.name: genome for genome in read_genomes(folder / "geraniales.unimog")}
    genomes = read_genomes(*paths, as_written=True)
    assert {genome.name for genome in genomes} == published.keys()
    pooled = {name for genome in genomes for name in genome.families() if name[:-1] == "trn"}
    for genome, annotation in zip(genomes, Files(paths).read(ReadOptions()), strict=True):
        # Those orders go by start, and lack rps12 and the genes that only a product names.
        by_product = {gene.start for gene in annotation.genes() if not gene.name}
        [ours], [theirs] = genome.chromosomes, published[genome.name].chromosomes
        genes = sorted(zip(ours.spans, ours.families, ours.forward, strict=True))
        kept = [(f, s) for (start, _), f, s in genes if f != "rps12" and start not in by_product]
        names = (standard_name(name, "plastid") or name for name in theirs.families)
        # Some records do not tell all their tRNAs apart.
        names = (name[:4] if name[:4] in pooled else name for name in names)
        expected = list(zip(names, theirs.forward, strict=True))
        if genome.name == "Erodium_cicutarium":
            expected.remove(("rps18", False))  # The record has it twice at one place.
        assert kept == expected, genome.name
