"""One random annotation, written in every format that can express it, is one genome."""

from dataclasses import dataclass, replace
from random import Random

import pytest

from dcjilp import distance, read_genomes
from tests.importing.annotations.samples import feature_table

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")

SLOT = 3000


@dataclass(frozen=True)
class Gene:
    """Across the origin, its exons run on past the length of the contig."""

    tag: str
    name: str
    exons: tuple[tuple[int, int], ...]
    forward: bool

    @property
    def start(self):
        return self.exons[0][0]

    @property
    def end(self):
        return self.exons[-1][1]

    @property
    def strand(self):
        return "+" if self.forward else "-"


@dataclass(frozen=True)
class Contig:
    name: str
    length: int
    circular: bool
    genes: tuple[Gene, ...]


def random_annotation(random, circles):
    contigs = []
    for number in range(random.randint(1, 3)):
        slots, genes = random.randint(4, 9), []
        circular = circles and random.random() < 0.7
        shift = random.randrange(SLOT) if circular else 0

        def add(exons, number=number, genes=genes, shift=shift, length=slots * SLOT):
            turn = length if exons[0][0] + shift > length else 0
            exons = tuple((start + shift - turn, end + shift - turn) for start, end in exons)
            name = (
                f"r{random.randrange(3)}" if random.random() < 0.25 else f"g{number}x{len(genes)}"
            )
            if len(exons) == 1 and exons[0][1] - exons[0][0] < 300:
                name = f"n{random.randrange(2)}"
            genes.append(Gene(f"T{number}_{len(genes):03}", name, exons, random.random() < 0.5))

        for at in range(1, slots * SLOT, SLOT):
            if random.random() < 0.5:
                add([(at + random.randrange(200), at + random.randrange(900, 2900))])
                continue
            add([(at, at + 300), (at + 1500, at + 1700), (at + 2000, at + 2800)])
            if random.random() < 0.6:
                add([(inner := at + random.randrange(400, 1200, 7), inner + 200)])
        contigs.append(Contig(f"c{number}", slots * SLOT, circular, tuple(genes)))
    return contigs


def reverse(contig):
    def mirrored(gene):
        top = contig.length * (2 if gene.end > contig.length else 1) + 1
        exons = tuple((top - end, top - start) for start, end in reversed(gene.exons))
        return replace(gene, exons=exons, forward=not gene.forward)

    return replace(contig, genes=tuple(map(mirrored, contig.genes)))


def cut_at_origin(spans, length):
    for start, end in spans:
        if start <= length:
            yield start, min(end, length)
        if end > length:
            yield max(1, start - length), end - length


def location(spans, gene, length):
    text = ",".join(f"{start}..{end}" for start, end in cut_at_origin(spans, length))
    text = f"join({text})" if "," in text else text
    return text if gene.forward else f"complement({text})"


def insdc(contig, prefix):
    features = [f"source 1..{contig.length} organism=Aus bus"]
    for gene in contig.genes:
        about = f"gene={gene.name}|locus_tag={gene.tag}"
        features.append(f"gene {location([(gene.start, gene.end)], gene, contig.length)} {about}")
        features.append(f"CDS {location(gene.exons, gene, contig.length)} {about}")
    return feature_table(features, prefix)


def topology(contig):
    return "circular" if contig.circular else "linear"


def genbank(contigs):
    for c in contigs:
        yield f"LOCUS       {c.name} {c.length} bp DNA {topology(c)}\nFEATURES"
        yield f"{insdc(c, '  ')}\nORIGIN\n//"


def embl(contigs):
    for c in contigs:
        yield f"ID   {c.name}; {topology(c)}; DNA; {c.length} BP.\n{insdc(c, 'FT')}\n//"


def row(*cells):
    return "\t".join(map(str, cells))


def genes_of(contigs):
    return [(contig, gene) for contig in contigs for gene in contig.genes]


def gff3(contigs):
    for c in contigs:
        yield row(c.name, ".", "region", 1, c.length, ".", "+", ".", f"Is_circular={c.circular}")
    for c, g in genes_of(contigs):
        lines = [("gene", g.start, g.end, f"ID={g.tag};Name={g.name}")]
        for isoform, exons in enumerate((g.exons, g.exons[:2])):
            parent = f"{g.tag}.{isoform}"
            lines.append(("mRNA", g.start, exons[-1][1], f"ID={parent};Parent={g.tag}"))
            lines += [
                (kind, *exon, f"Parent={parent}") for exon in exons for kind in ("exon", "CDS")
            ]
        for kind, start, end, about in lines:
            yield row(c.name, ".", kind, start, end, ".", g.strand, ".", about)


def shuffled_gff3(contigs):
    lines = list(gff3(contigs))
    Random(1).shuffle(lines)
    return lines


def gtf(contigs):
    for c, g in genes_of(contigs):
        about = f'gene_id "{g.tag}"; transcript_id "{g.tag}.1"; gene_name "{g.name}";'
        yield from (row(c.name, ".", "exon", *exon, ".", g.strand, ".", about) for exon in g.exons)


def bed12(contigs):
    for c, g in genes_of(contigs):
        sizes = ",".join(str(end - start + 1) for start, end in g.exons)
        offsets = ",".join(str(start - g.start) for start, _ in g.exons)
        blocks = (0, 0, 0, len(g.exons), sizes, offsets)
        yield row(c.name, g.start - 1, g.end, g.name, 0, g.strand, *blocks)


def tbl(contigs):
    for c in contigs:
        yield f">Feature {c.name}"
        for g in c.genes:
            for kind, spans in ("gene", [(g.start, g.end)]), ("CDS", g.exons):
                first, *rest = spans if g.forward else [span[::-1] for span in spans[::-1]]
                yield from (row(*first, kind), *(row(*span) for span in rest))
                yield row("", "", "", *(("gene", g.name) if kind == "gene" else ("product", "p")))


def biomart(contigs):
    yield "Gene stable ID,Gene name,Chromosome/scaffold name,Gene start (bp),Gene end (bp),Strand"
    for c, g in 2 * genes_of(contigs):
        yield f"{g.tag},{g.name},{c.name},{g.start},{g.end},{g.strand}1"


def ncbi_table(contigs):
    yield "#feature\tchromosome\tgenomic_accession\tstart\tend\tstrand\tsymbol\tlocus_tag"
    for c, g in genes_of(contigs):
        for kind in "gene", "mRNA", "CDS":
            yield row(kind, "", c.name, g.start, g.end, g.strand, g.name, g.tag)


def busco(contigs):
    yield row("# Busco id", "Status", "Sequence", "Gene Start", "Gene End", "Strand")
    for c, g in genes_of(contigs):
        ends = (g.start, g.end) if g.forward else (g.end, g.start)
        yield row(g.name, "Complete", c.name, *ends, g.strand)


def infercars(contigs):
    for c, g in genes_of(contigs):
        yield f">{g.name}\naus.{c.name}:{g.start - 1}-{g.end} {g.strand}\n"


WITH_CIRCLES = (genbank, embl, gff3, shuffled_gff3)
LINEAR_ONLY = (gtf, bed12, tbl, biomart, ncbi_table, busco, infercars)


@pytest.fixture
def imported(tmp_path):
    def read(write, contigs):
        (tmp_path / "x").write_text("\n".join(write(contigs)) + "\n")
        [genome] = read_genomes(tmp_path / "x")
        return genome

    return read


def expected(contig):
    def middle(gene):
        return (gene.start + gene.end - 1) % (2 * contig.length)

    genes = sorted(contig.genes, key=middle)
    spans = [(g.start, (g.end - 1) % contig.length + 1) for g in genes]
    return contig.circular, [g.name for g in genes], [g.forward for g in genes], spans


@pytest.mark.parametrize("seed", range(20))
def test_every_format_gives_the_same_genome(imported, seed):
    contigs = random_annotation(Random(seed), circles=seed % 2)
    for write in WITH_CIRCLES if seed % 2 else WITH_CIRCLES + LINEAR_ONLY:
        found = {
            c.name: (c.circular, list(c.families), list(c.forward), list(c.spans))
            for c in imported(write, contigs).chromosomes
        }
        assert found == {contig.name: expected(contig) for contig in contigs}, write.__name__


@pytest.mark.parametrize("seed", range(10))
def test_reversing_contigs_or_their_order_changes_no_distance(imported, seed):
    random = Random(seed)
    contigs, others = (random_annotation(random, circles=seed % 2) for _ in range(2))
    original, other = imported(gff3, contigs), imported(gff3, others)
    apart = distance(original, other).distance
    for write in WITH_CIRCLES if seed % 2 else WITH_CIRCLES + LINEAR_ONLY:
        turned = imported(
            write, [random.choice((reverse(c), reverse(c), c)) for c in contigs[::-1]]
        )
        assert distance(original, turned).distance == 0, write.__name__
        assert distance(turned, other).distance == apart, write.__name__
