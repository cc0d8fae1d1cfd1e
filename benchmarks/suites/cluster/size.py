"""Up to 100,000 simulated plasmids, as gene orders of known lineages."""

from collections.abc import Iterator
from random import Random

from benchmarks.bench import Bench
from benchmarks.suites.cluster._scores import adjusted_rand, typed
from dcjilp import Chromosome, Genome, write_genomes

COUNTS = 2_000, 20_000, 100_000
MEMBERS, OWN_GENES, TRANSPOSONS = 10, 80, 40


def plasmids(count: int) -> Iterator[Genome]:
    """Lineage 0 is an outbreak, with a twentieth of all plasmids."""
    rng, outbreak = Random(count), count // 20

    def with_transposon(genes: list[tuple[str, bool]]) -> list[tuple[str, bool]]:
        kind, at = rng.randrange(TRANSPOSONS), rng.randrange(len(genes))
        cargo = [(f"tn{kind}.{gene}", True) for gene in range(4)]
        return [*genes[:at], ("transposase", True), *cargo, *genes[at:]]

    for lineage in range(1 + (count - outbreak) // MEMBERS):
        founder = [(f"{lineage}.{gene}", True) for gene in range(OWN_GENES)]
        for _ in range(4):
            founder = with_transposon(founder)
        for member in range(MEMBERS if lineage else outbreak):
            genes = founder
            for event in rng.choices(["inversion", "loss", "gain"], k=rng.randint(0, 2)):
                end = (start := rng.randrange(len(genes))) + rng.randint(1, 9)
                turned = [(family, not strand) for family, strand in genes[start:end][::-1]]
                changed = genes[:start] + turned * (event == "inversion") + genes[end:]
                genes = with_transposon(genes) if event == "gain" else changed
            families, strands = zip(*genes, strict=True)
            yield Genome(f"{lineage}_{member}", (Chromosome(families, strands, circular=True),))


def run(bench: Bench) -> None:
    seconds = {}
    for count in COUNTS:
        if bench.wants(case := f"{count}_plasmids"):
            write_genomes(list(plasmids(count)), source := bench.folder / f"{case}.unimog")
            process, found = typed(bench, case, source)
            index = adjusted_rand(found, {name: name.partition("_")[0] for name in found})
            seconds[count] = process.seconds
            bench.record(
                plasmids=count,
                distances=process.stderr.rpartition("with ")[2].split()[0],
                adjusted_rand=f"{index:.3f}",
                seconds=process.seconds,
                cpu=process.cpu_seconds,
                peak_mib=process.peak_mib,
            )
    bench.table(bench.rows)
    if seconds.keys() >= set(COUNTS[:2]):
        ratio = seconds[COUNTS[1]] / seconds[COUNTS[0]]
        bench.target("20,000 in at most 20 times the time of 2,000", ratio <= 20, f"{ratio:.1f}")
