"""auto against the fastest peer, on one core each: reference, geraniales, paper and clades."""

from collections.abc import Callable, Sequence
from functools import partial
from statistics import geometric_mean

from benchmarks import summary, tools
from benchmarks.bench import Bench
from benchmarks.figures.duel import draw_duels
from benchmarks.pairs import Pair
from benchmarks.process import Status
from benchmarks.runs import Run, compare, models
from benchmarks.suites import clades, geraniales, paper, reference
from benchmarks.suites.startup import measure_startup
from benchmarks.summary import listed, outcome
from dcjilp.common.messages import counted

SOURCES: dict[str, Callable[[Bench], list[Pair]]] = {
    "reference": reference.pairs,
    "geraniales": geraniales.pairs,
    "paper": paper.pairs,
    **{clade: partial(clades.pairs, clade=clade) for clade in clades.FOLDERS},
}
HARD_SECONDS = 3.0
SPEED_UP = 10.0

Duel = tuple[Run, Run]  # Ours, and the fastest peer's.


def run(bench: Bench) -> None:
    peers = [tool for tool in tools.chosen(bench.options) if tool in tools.PEERS]
    startup = measure_startup(bench)
    runs: list[Run] = []
    duels: dict[str, list[Duel]] = {}
    for suite, pairs in SOURCES.items():
        for pair in pairs(bench):
            for model in models(bench, ["matching"]):
                own, *others = compare(bench, pair, model, ["auto", *peers], one_core=True)
                runs += [own, *others]
                # A crash says nothing about how long a peer needs.
                if rivals := [run for run in others if run.status != Status.FAILED]:
                    best = min(rivals, key=lambda run: (not run.proved, run.charged))
                    duels.setdefault(suite, []).append((own, best))
    everything = [duel for group in duels.values() for duel in group]
    summary.table_by_pair(bench, runs)
    summary.summarise(bench, runs)
    if duels:
        bench.table([tally(name, group) for name, group in (duels | {"all": everything}).items()])
        draw_duels(bench.folder / "duels.png", duels)
    judge(bench, everything, startup)


def speed_up(own: Run, peer: Run) -> float:
    """A lower bound on the ratio where only we finish. Where neither does, a draw."""
    return peer.charged / own.charged if own.proved or peer.proved else 1.0


def hard(duels: Sequence[Duel]) -> list[Duel]:
    return [(own, peer) for own, peer in duels if peer.charged > HARD_SECONDS]


def tally(name: str, duels: Sequence[Duel]) -> dict[str, object]:
    ratios = [speed_up(*duel) for duel in hard(duels)]
    return {
        "pairs of": name,
        "run": len(duels),
        "we prove": sum(own.proved for own, _ in duels),
        "a peer proves": sum(peer.proved for _, peer in duels),
        f"peers over {HARD_SECONDS:g} s": len(ratios),
        "speed-up on those": geometric_mean(ratios) if ratios else None,
    }


def judge(bench: Bench, duels: Sequence[Duel], startup: float) -> None:
    part = " [on a selection of the pairs]" if bench.options.sample or bench.options.only else ""
    claim = f"{SPEED_UP:g} times faster where the fastest peer needs over {HARD_SECONDS:g} s"
    if slow := hard(duels):
        ratio = geometric_mean(speed_up(*duel) for duel in slow)
        capped = sum(own.proved and not peer.proved for own, peer in slow)
        decided = [speed_up(own, peer) for own, peer in slow if own.proved or peer.proved]
        measured = f"{ratio:.1f} times by geometric mean over {counted(len(slow), 'pair')}"
        if capped:
            measured += f". On {capped} the peers count at their cap of {bench.options.peer_cap:g}"
            measured += " s, which gives a lower bound"
        if draws := len(slow) - len(decided):
            measured += f". On {draws} neither side has a proof, which counts as 1"
            measured += f" ({geometric_mean(decided):.1f} times without them)" if decided else ""
        bench.target(claim, ratio >= SPEED_UP, measured + part)
    else:
        bench.target(claim, None, "no such pair was run")

    finished = [(own, peer) for own, peer in duels if peer.proved]
    lost = [
        f"{own.pair}: {outcome(own)} against {peer.seconds:.2f} s for {peer.tool}"
        for own, peer in finished
        if not own.proved or own.seconds > peer.seconds + startup
    ]
    late = sum(not peer.proved and own.charged > peer.cap + startup for own, peer in duels)
    bench.target(
        f"never slower than the fastest peer by more than our start-up ({startup:.2f} s)",
        not lost if finished else None,
        f"slower on {len(lost)} of the {len(finished)} pairs that a peer proves{listed(lost)}"
        + (f"; undecided on {late}, where we too need more than the peers' cap" if late else "")
        + part,
    )
