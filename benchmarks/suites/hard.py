"""Ten hard vertebrate pairs: their intervals over time, beside --baseline."""

from statistics import geometric_mean

from benchmarks.bench import Bench
from benchmarks.builds import BASELINE, OURS, Trajectory, follow
from benchmarks.pairs import Pair
from benchmarks.suites import reference
from dcjilp.importing.reading import read_genomes

NAMES = (
    *("chicken_gorilla", "chicken_human", "chicken_molerat", "chicken_mouse", "gorilla_macaque"),
    *("gorilla_zebrafish", "gorilla_zebrafish_upto2", "human_zebrafish", "human_zebrafish_upto3"),
    "macaque_molerat",
)
LARGE_FAMILIES = "gorilla_macaque", "macaque_molerat", "human_zebrafish"
SOON, EARLY, LATE = 6, 10, 30  # seconds
SOLUTION_SLACK, WIDEST = 0.003, 0.05
PROOFS = 3

Builds = dict[str, Trajectory]


def pairs(bench: Bench) -> list[Pair]:
    return [
        Pair(name, tuple(read_genomes(*files)))
        for name, files in reference.chosen_files(bench, NAMES).items()
    ]


def run(bench: Bench) -> None:
    cap = bench.options.cap
    found = {pair.name: follow(bench, pair, "matching", cap) for pair in pairs(bench)}
    found = {name: builds for name, builds in found.items() if builds}
    if not found:
        return
    bench.table(
        [
            {"pair": name, "build": build}
            | {f"{at} s": one.shown(at) for at in (1, SOON, EARLY, LATE) if at < cap}
            | {f"{cap:g} s": one.shown(), "peak (MiB)": one.peak_mib}
            for name, builds in found.items()
            for build, one in builds.items()
        ]
    )
    ours = [builds[OURS] for builds in found.values()]
    if not (bench.options.only or bench.options.sample):
        judge_all(bench, ours)
    peak = max(one.peak_mib for one in ours)
    bench.target("under 1 GiB", peak < 1024, f"{peak:.0f} MiB")
    if bench.options.baseline:
        judge_beside(bench, found)


def judge_all(bench: Bench, ours: list[Trajectory]) -> None:
    widest = max(one.gap(EARLY) / one.at(EARLY)[1] for one in ours)
    bench.target(f"no gap over {WIDEST:.0%} at {EARLY} s", widest <= WIDEST, f"{widest:.1%}")
    proved = sum(not one.gap() for one in ours)
    bench.target(f"{PROOFS} pairs proved", proved >= PROOFS, f"{proved} of {len(ours)}")


def judge_beside(bench: Bench, found: dict[str, Builds]) -> None:
    cap = bench.options.cap
    for name in filter(found.__contains__, LARGE_FAMILIES):
        lower, upper = found[name][OURS].at(SOON)
        their_lower = found[name][BASELINE].at(SOON)[0]
        their_upper = found[name][BASELINE].at(LATE)[1]
        bench.target(
            f"{name} has at {SOON} s a solution within {SOLUTION_SLACK:.1%} of the baseline's "
            f"at {LATE} s",
            upper <= (1 + SOLUTION_SLACK) * their_upper if cap >= LATE else None,
            f"{upper} against {their_upper}",
        )
        bench.target(
            f"and no lower a bound than the baseline's at {SOON} s",
            lower >= their_lower if cap >= SOON else None,
            f"{lower} against {their_lower}",
        )
    gaps = [(builds[OURS].gap(), builds[BASELINE].gap()) for builds in found.values()]
    if ratios := [ours / theirs for ours, theirs in gaps if ours and theirs]:
        bench.say(f"The open gaps are {geometric_mean(ratios):.2f} times the baseline's.")
