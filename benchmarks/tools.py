"""The programs that compute a distance: which input each accepts, and how it is started."""

import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks.bench import Options
from benchmarks.pairs import Pair
from benchmarks.process import DCJILP
from dcjilp.common.errors import InputError
from dcjilp.distances.options import Backend, Model

BACKENDS = tuple(map(str, Backend))
PEERS = ("gredo", "ding", "ding-cf", "dcj-sat")
LABELS = {"gredo": "GREDO-style (SCIP)", "ding": "ding (SCIP)", "ding-cf": "ding-cf (SCIP)"}
DING_SCRIPTS = {"ding": "dingII.py", "ding-cf": "ding_cf.py"}


def label(tool: str) -> str:
    return LABELS.get(tool, tool)


def folders(options: Options) -> dict[str, Path | None]:
    """Where the peers are that the user has to bring."""
    return {"ding": options.ding, "ding-cf": options.ding_cf, "dcj-sat": options.dcj_sat}


def chosen(options: Options, default: Sequence[str] = (*BACKENDS, *PEERS)) -> list[str]:
    """The tools of --tools, or else those of `default` that are at hand."""
    absent = [tool for tool, path in folders(options).items() if path is None]
    for tool in options.tools or ():
        if tool in absent:
            raise InputError(f"--tools names {tool}; give the path of a copy with --{tool}")
    return [tool for tool in options.tools or default if tool not in absent]


def accepts(tool: str, pair: Pair, model: str) -> bool:
    if tool in DING_SCRIPTS:
        return model != Model.EXEMPLAR
    return tool in BACKENDS or (model == Model.MATCHING and pair.balanced)


def command(tool: str, pair: Pair, model: str, options: Options, folder: Path) -> list[object]:
    """Write the tool's input in `folder`, and return a command that prints its answer as JSON."""
    if tool == "gredo":
        return [*_baseline("gredo"), pair.write_unimog(folder), options.peer_cap]
    if tool in DING_SCRIPTS:
        script = f"{folders(options)[tool]}/{DING_SCRIPTS[tool]}"
        return [*_baseline("ding"), script, pair.write_unimog(folder), model, options.peer_cap]
    if tool == "dcj-sat":
        linear = max(sum(not c.circular for c in genome.chromosomes) for genome in pair.genomes)
        files = pair.files or pair.write_gredo(folder)
        return [*_baseline("dcj_sat"), options.dcj_sat, *files, len(pair.genomes[0]) + linear]
    return [
        *(*DCJILP, "distance", *(pair.files or [pair.write_unimog(folder)]), "--json"),
        *("--as-written", "--model", model, "--backend", tool, "--time-limit", options.cap),
        *(("--threads", options.threads) if options.threads else ()),
        *(("--correct", "ede") if pair.true_events else ()),
    ]


def _baseline(module: str) -> list[str]:
    return [sys.executable, "-m", f"benchmarks.baselines.{module}"]
