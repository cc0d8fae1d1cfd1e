"""Time against the copies in a component: a panel for each model, and a colour for each solver."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.components import SOLVERS, Race, typical
from benchmarks.figures import log_scale
from benchmarks.figures.style import style
from benchmarks.tables import grouped
from dcjilp.distances.options import Backend

LABELS = {Backend.BNB: "branch and bound", Backend.ILP: "SCIP", Backend.CPSAT: "CP-SAT"}


def draw_crossing(path: Path, races: Sequence[Race], imports: Mapping[Backend, float]) -> None:
    by_model = grouped(races, lambda race: race[0].model)
    figure = Figure(figsize=(10, 5), layout="constrained")
    panels = figure.subplots(1, len(by_model), sharey=True, squeeze=False)[0]
    for axes, (model, own) in zip(panels, by_model.items(), strict=True):
        axes.set(title=model, xlabel="copies in the component", yscale="log", axisbelow=True)
        axes.grid(color="0.9")
        axes.spines[["top", "right"]].set_visible(False)
        for solver in SOLVERS:
            _draw_solver(axes, own, solver, imports.get(solver))
        log_scale(axes, "x")
    panels[0].set_ylabel("seconds (hollow: not proved by the cap)")
    handles, labels = panels[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=len(labels), frameon=False)
    figure.savefig(path, dpi=110)


def _draw_solver(axes: Axes, races: Sequence[Race], solver: Backend, load: float | None) -> None:
    """Each component as a point, and a line through the medians of the size classes."""
    look = style(solver, label=None, markersize=4)
    for part, timings in races:
        fill = "full" if timings[solver].proved else "none"
        axes.plot(part.graph.copies, timings[solver].seconds, fillstyle=fill, alpha=0.5, **look)
    classes = [own for _, own in sorted(grouped(races, lambda race: race[0].size_class).items())]
    copies = [median(part.graph.copies for part, _ in own) for own in classes]
    seconds = [typical(own, solver) for own in classes]
    axes.plot(copies, seconds, color=look["color"], label=LABELS[solver])
    if load is not None:
        name = f"{LABELS[solver]} with its import"
        axes.plot(copies, [load + each for each in seconds], ":", color=look["color"], label=name)
