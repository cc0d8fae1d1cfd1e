"""Our time against the fastest peer's, a point for each pair."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from benchmarks.figures import log_scale, plot
from benchmarks.runs import Run


def draw_duels(path: Path, duels: Mapping[str, Sequence[tuple[Run, Run]]]) -> None:
    title = "Whole process (hollow: one side or both unproved at its cap)"
    with plot(path, title, "fastest peer, seconds", "dcjilp, seconds") as axes:
        times = [run.charged for runs in duels.values() for duel in runs for run in duel]
        span = [min(times) / 1.5, max(times) * 1.5]
        axes.plot(span, span, color="0.5", label="as fast")
        axes.plot(span, [time / 10 for time in span], ":", color="0.5", label="10 times faster")
        for number, (suite, runs) in enumerate(duels.items()):
            colour = f"C{number}"
            axes.plot([], [], "o", color=colour, label=suite)
            for own, peer in runs:
                fill = "full" if own.proved and peer.proved else "none"
                axes.plot(peer.charged, own.charged, "o", color=colour, fillstyle=fill, alpha=0.7)
        log_scale(axes, "x")
        log_scale(axes, "y")
        axes.set(xlim=span, ylim=span)
