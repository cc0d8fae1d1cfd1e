"""A mammal-sized GFF3 file of 3 million lines, alone and with a family table."""

import gzip
import shutil
from collections.abc import Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.bench import Bench
from benchmarks.jobs import Job, solved
from dcjilp import read_genomes

LINES = 3_000_000


def gene_lines(number: int, randomness: Random) -> Iterator[str]:
    """One gene in Ensembl's layout. A third of them are coding, with many isoforms."""
    coding = number % 3 == 0
    biotype = "protein_coding" if coding else "lncRNA"
    chromosome, start, strand = 1 + number // 3000, 1 + number % 3000 * 50_000, "+-"[number % 2]

    def line(kind: str, first: int, last: int, attributes: str) -> str:
        phase = 0 if kind == "CDS" else "."
        cells = (chromosome, "ensembl_havana", kind, first, last, ".", strand, phase, attributes)
        return "\t".join(map(str, cells)) + "\n"

    gene = f"ENSG{number:011}"
    yield "###\n"
    yield line(
        "gene" if coding else "ncRNA_gene",
        start,
        start + 40_000,
        f"ID=gene:{gene};Name=GENE{number};biotype={biotype};description=simulated gene "
        f"[Source:none%3BAcc:{number}];gene_id={gene};logic_name=simulated;version=3",
    )
    for isoform in range(randomness.randint(1, 14 if coding else 4)):
        transcript, protein = (f"ENS{kind}{number:09}{isoform:02}" for kind in "TP")
        parent = f"Parent=transcript:{transcript}"
        yield line(
            "mRNA" if coding else "lnc_RNA",
            start,
            start + 40_000,
            f"ID=transcript:{transcript};Parent=gene:{gene};Name=GENE{number}-{201 + isoform};"
            f"biotype={biotype};tag=basic;transcript_id={transcript};version=2",
        )
        for rank in range(randomness.randint(1, 14 if coding else 6)):
            exon, first = f"ENSE{number:07}{isoform:02}{rank:02}", start + 2000 * rank
            if coding and not rank:
                yield line("five_prime_UTR", first, first + 20, parent)
            yield line(
                "exon",
                first,
                first + 200,
                f"{parent};Name={exon};constitutive=0;ensembl_end_phase=0;ensembl_phase=0;"
                f"exon_id={exon};rank={rank + 1};version=1",
            )
            if coding:
                attributes = f"ID=CDS:{protein};{parent};protein_id={protein}"
                yield line("CDS", first, first + 200, attributes)


def write_annotation(gff: Path, table: Path) -> int:
    """Write the annotation, and a table that names proteins with versions. Returns the genes."""
    randomness, lines, genes = Random(1), 1, 0
    with gff.open("w") as annotation, table.open("w") as families:
        annotation.write("##gff-version 3\n")
        families.write("Orthogroup\tmammal\n")
        while lines < LINES:
            block = list(gene_lines(genes, randomness))
            annotation.writelines(block)
            if genes % 3 == 0:
                families.write(f"OG{genes // 3:07}\tENSP{genes:09}00.4\n")
            lines, genes = lines + len(block), genes + 1
    return genes


def jobs(bench: Bench) -> Iterator[Job]:
    with TemporaryDirectory() as folder:
        names = ("mammal.gff3", "mammal.gff3.gz", "Orthogroups.tsv")
        gff, packed, table = (Path(folder, name) for name in names)
        genes = write_annotation(gff, table)
        with gff.open("rb") as plain, gzip.open(packed, "wb", compresslevel=1) as target:
            shutil.copyfileobj(plain, target)
        bench.say(f"{LINES:,} lines, {gff.stat().st_size / 1e6:.0f} MB, {genes:,} genes.")
        # The table names proteins, so it leaves only the coding genes.
        for name, file, options, known in (
            ("gene names", gff, [], ("GENE", genes)),
            ("gzipped, family table", packed, ["--families", table], ("OG", (genes + 2) // 3)),
        ):
            if bench.wants(name):
                yield Job(name, "import", [file], options, known=known, as_written=False)


def run(bench: Bench) -> None:
    for job, answer in solved(bench, jobs(bench)):
        bench.record(
            case=job.name, seconds=answer.process.seconds, peak_mib=answer.process.peak_mib
        )
        (out := bench.folder / "mammal.unimog").write_text(answer.output, "utf-8")
        [genome], (prefix, genes) = read_genomes(out, as_written=True), job.known
        named = sum(family.startswith(prefix) for family in genome.content())
        if (len(genome), named) != (genes, genes):
            bench.fail(f"{job.name}: {len(genome)} genes and {named} families came out")
    bench.table(bench.rows)
