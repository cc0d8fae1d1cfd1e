"""Blocks and cores of Bordetella, two drafts, four Lepidoptera and six apes."""

import csv
import gzip
from pathlib import Path
from typing import Any

from benchmarks.bench import Bench
from benchmarks.tables import read_rows
from dcjilp import AncestorsResult, ancestors, distance, import_genomes, read_genomes
from dcjilp.formats.newick import read_tree

COLLINEAR = ("H762_CP011696", "J010_CP012085"), ("H910_CP011714", "J021_CP011754")
# The finished genome, and its draft.
DRAFTS = {
    "ecoli": ("MG1655-K12", "mg1655_contigs"),
    "saureus": ("USA300_FPR3757", "usa300_contigs"),
}
STRAINS = {"ecoli": 3, "saureus": 7}
# ntSynt names a genome after its file.
APES = {
    "GRCh38": "Homo_sapiens",
    "ASM2149846": "Hylobates_pileatus",
    "Clint": "Pan_troglodytes",
    "Kamilah": "Gorilla_gorilla",
    "Mhudiblu": "Pan_paniscus",
    "mPonPyg": "Pongo_pygmaeus",
}


def gene_table(bench: Bench, name: str, files: list[Path], **options: Any) -> Path:  # noqa: ANN401
    """Calling genes takes longest, so later runs use the table again."""
    if not (table := bench.folder / f"{name}.tsv").exists():
        import_genomes(*files, threads=bench.options.threads, **options).write(table, "table")
    return table


def bacteria(bench: Bench) -> None:
    files = bench.data_files("backbones/pertussis/*.fasta.gz", least=4)
    table = gene_table(bench, "pertussis", files, topology="circular")
    for option in {"core": True}, {"min_block": 5}:
        genomes = {genome.name: genome for genome in read_genomes(table, **option)}
        found = [distance(genomes[a], genomes[b]).distance for a, b in COLLINEAR]
        bench.target(f"collinear Bordetella are at 0 with {option}", not any(found), str(found))
    for species, (finished, draft) in DRAFTS.items():
        files = bench.data_files(f"drafts/{species}/*.fasta.gz", least=STRAINS[species])
        table = gene_table(bench, f"drafts_{species}", files)
        cores, whole = (
            {genome.name: genome for genome in read_genomes(table, core=core, draft="*")}
            for core in (True, False)
        )
        apart = distance(cores[finished], cores[draft]).distance
        # The core of two genomes keeps mobile genes that the core of the species does not.
        alone = distance(whole[finished], whole[draft]).core_distance
        found = f"{apart}, and {alone} on the core of the pair alone"
        bench.target(f"{draft} is at 0 from {finished}", apart == 0, found)


def history(
    bench: Bench, folder: Path, files: list[Path], size: int | str
) -> tuple[AncestorsResult, dict[str, dict[str, str]]]:
    genomes, options = read_genomes(*files, min_block=size), bench.options
    result = ancestors(
        genomes, read_tree(folder / "tree.nwk"), time_limit=options.cap, threads=options.threads
    )
    result.write_events(events := bench.folder / f"{folder.name}-events.tsv")
    bench.table(rows := read_rows(events))
    return result, {row["child"]: row for row in rows}


def lepidoptera(bench: Bench) -> None:
    folder = bench.options.data / "backbones" / "lepidoptera"
    tables = bench.data_files("backbones/lepidoptera/*.tsv.gz", least=4)
    result, events = history(bench, folder, tables, 5)
    counts = [len(genome.chromosomes) for genome in result.ancestors]
    bench.target("the ancestors have 31 chromosomes", set(counts) == {31}, str(counts))
    moth = [int(events["Apotomis_turbidana"][kind]) for kind in ("fusions", "fissions")]
    bench.target("Apotomis has three fusions and no fission", moth == [3, 0], str(moth))
    moved = sum(int(row["translocations"]) for row in events.values())
    bench.target("the tree has at most two translocations", moved <= 2, str(moved))


def apes(bench: Bench) -> None:
    folder, named = bench.options.data / "backbones" / "apes", bench.folder / "apes.tsv"
    with gzip.open(folder / "synteny_blocks.tsv.gz", "rt") as source, named.open("w") as target:
        for block, file, *rest in csv.reader(source, delimiter="\t"):
            [species] = (species for mark, species in APES.items() if mark in file)
            print(block, species, *rest, sep="\t", file=target)
    _, events = history(bench, folder, [named], "1Mb")
    human = [int(events["Homo_sapiens"][kind]) for kind in ("fusions", "translocations")]
    bench.target("human has one fusion and no translocation", human == [1, 0], str(human))


def run(bench: Bench) -> None:
    for case in lepidoptera, apes, bacteria:
        if bench.wants(case.__name__):
            case(bench)
