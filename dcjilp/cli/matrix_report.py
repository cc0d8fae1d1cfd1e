"""What `dcjilp matrix` says on standard error after a run."""

from collections.abc import Collection, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from dcjilp.cli.console import counted

if TYPE_CHECKING:
    from dcjilp.matrices.result import MatrixResult

FAILURES_LISTED = 5


def summary(
    result: "MatrixResult", seconds: float, checkpoint: str | None, outputs: Collection[str]
) -> Iterator[str]:
    counts = result.counts()
    if result.threshold is None:
        unproved = counts["interval"]
        kinds = {"proved": counts["optimal"], "not proved": unproved}
    else:
        kinds = {
            f"at most {result.threshold}": counts["within"],
            f"above {result.threshold}": counts["beyond"],
        }
        unproved = len(result) - sum(kinds.values()) - counts["failed"] - counts["pending"]
        kinds["undecided"] = unproved = max(0, unproved)
    kinds |= {"failed": counts["failed"], "not reached": counts["pending"]}
    tally = ", ".join(f"{number:,} {kind}" for kind, number in kinds.items() if number)
    resumed = f" ({result.resumed:,} from {checkpoint})" if result.resumed else ""
    yield f"{counted(len(result), 'pair')} in {seconds:.1f} s{resumed}: {tally}"

    if counts["pending"] and checkpoint:
        yield "Run the same command again to go on."
    elif unproved:
        effect = "retries only" if checkpoint else "may settle"
        yield f"A longer --time-limit {effect} the open pairs."
    unmarked = [f"--{kind}" for kind in ("square", "phylip", "tree") if kind in outputs]
    if unproved and unmarked:
        yield f"warning: an unproved pair has its upper bound in {', '.join(unmarked)}"
    if saturated := counts.get("saturated"):
        yield f"warning: {counted(saturated, 'pair')} saturated; the true count may be far higher"
    failures = islice((row for row in result if row.error), min(counts["failed"], FAILURES_LISTED))
    for row in failures:
        yield f"error: {row.genome_1} and {row.genome_2}: {row.error}"
