"""What `dcjilp matrix` says on standard error after a run."""

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from dcjilp.common.messages import counted, percent

if TYPE_CHECKING:
    from dcjilp.matrices.result import MatrixResult

PAIRS_LISTED = 5


def summary_lines(result: "MatrixResult") -> Iterator[str]:
    checkpoint = result.checkpoint
    counts = result.counts()
    narrow = counts.get("within_gap", 0)
    unanswered = {
        "skipped for sharing too little": counts.get("skipped", 0),
        "failed": counts["failed"],
        "not reached": counts["pending"],
    }
    if result.threshold is None:
        kinds = {"proved": counts["optimal"]}
    else:
        kinds = {
            f"at most {result.threshold}": counts["within"],
            f"above {result.threshold}": counts["beyond"],
        }
    kinds[f"within the gap of {percent(result.allowed_gap)}"] = narrow
    wide = max(0, len(result) - sum(kinds.values()) - sum(unanswered.values()))
    kinds |= {"not proved" if result.threshold is None else "undecided": wide, **unanswered}
    tally = ", ".join(f"{number:,} {kind}" for kind, number in kinds.items() if number)
    resumed = f" ({result.resumed:,} from {checkpoint})" if result.resumed else ""
    took = f"{counted(len(result), 'pair')} in {result.seconds:.1f} s"
    yield f"{took}{resumed}: {tally or 'none to solve'}"
    yield from result.draft_notes

    if counts["pending"] and checkpoint:
        yield "Run the same command again to go on."
    elif wide:
        effect = "retries only" if checkpoint else "may settle"
        yield f"A longer --time-limit {effect} the unproved pairs."
    failures = islice((row for row in result if row.error), min(counts["failed"], PAIRS_LISTED))
    for row in failures:
        yield f"error: {row.genome_1} and {row.genome_2}: {row.error}"
