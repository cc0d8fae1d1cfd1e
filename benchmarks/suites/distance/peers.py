"""Real and simulated pairs against other programs, on one core each."""

from collections.abc import Iterator, Sequence
from itertools import product
from statistics import geometric_mean

from benchmarks import tools
from benchmarks.bench import Bench
from benchmarks.jobs import Job, saved
from benchmarks.process import Status
from benchmarks.runs import Run, compare
from benchmarks.sources import SOURCES
from benchmarks.summary import summarise

# Below this, start-up would decide the ratio.
HARD_SECONDS = 3.0

Duel = tuple[Run, Run]  # Ours, and the fastest peer's.


def jobs(bench: Bench) -> Iterator[Job]:
    for source in SOURCES.values():
        for pair, model in product(source(bench), bench.models("matching")):
            files = pair.files or [saved(bench, "pair", pair.genomes)]
            options = "--model", model
            yield Job(f"{pair.name} ({model})", "distance", files, options, bench.options.cap)


def run(bench: Bench) -> None:
    names = dict.fromkeys(["auto", *tools.chosen(bench.options, tools.PEERS)])
    runs: list[Run] = []
    duels: dict[str, list[Duel]] = {}
    for name, source in SOURCES.items():
        for pair, model in product(source(bench), bench.models("matching")):
            own, *others = compare(bench, pair, model, names, one_core=True)
            runs += [own, *others]
            # A crash says nothing about how long a peer needs.
            if rivals := [r for r in others if r.tool in tools.PEERS and r.status != Status.FAILED]:
                best = min(rivals, key=lambda run: (not run.proved, run.charged))
                duels.setdefault(name, []).append((own, best))
    summarise(bench, runs)
    duels["all"] = [duel for group in duels.values() for duel in group]
    bench.table([tally(name, group) for name, group in duels.items() if group])


def speed_up(own: Run, peer: Run) -> float:
    """A lower bound on the ratio where only we finish. Where neither does, a draw."""
    return peer.charged / own.charged if own.proved or peer.proved else 1.0


def tally(name: str, duels: Sequence[Duel]) -> dict[str, object]:
    ratios = [speed_up(own, peer) for own, peer in duels if peer.charged > HARD_SECONDS]
    return {
        "pairs of": name,
        "run": len(duels),
        "we prove": sum(own.proved for own, _ in duels),
        "a peer proves": sum(peer.proved for _, peer in duels),
        f"peers over {HARD_SECONDS:g} s": len(ratios),
        "speed-up on those": geometric_mean(ratios) if ratios else None,
    }
