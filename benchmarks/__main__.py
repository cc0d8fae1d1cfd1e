"""Run suites, or parts of them: python -m benchmarks SUITE[/PART]..."""

import ast
import os
import platform
import re
import shlex
import sys
import warnings
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from benchmarks.bench import Bench, Crash, Options
from benchmarks.builds import compare_builds
from benchmarks.process import ROOT
from benchmarks.tools import BACKENDS, DING_SCRIPTS, PEERS
from dcjilp._version import __version__
from dcjilp.common.errors import InputError, InputWarning
from dcjilp.distances.options import Model

DATA_TABLE = "docs/benchmarks/index.md#data"
SUITES = ROOT / "benchmarks" / "suites"


def find_parts() -> dict[str, Path]:
    """Each part's file, by its name. A folder that would be a keyword ends in an underscore."""
    return {
        file.relative_to(SUITES).as_posix()[:-3].replace("_/", "/").replace("_", "-"): file
        for file in sorted(SUITES.rglob("[!_]*.py"))
    }


def module_of(file: Path) -> ModuleType:
    return import_module(".".join(file.relative_to(ROOT).with_suffix("").parts))


def purpose(file: Path) -> str:
    """The first line of a part's docstring. Only the parts that are run get imported."""
    return (ast.get_docstring(ast.parse(file.read_bytes())) or "").partition("\n")[0]


def some_of(*known: str) -> Callable[[str], tuple[str, ...]]:
    def parse(text: str) -> tuple[str, ...]:
        if not set(text.split(",")) <= set(known):
            raise ArgumentTypeError(f"choose from {','.join(known)}")
        return tuple(dict.fromkeys(text.split(",")))

    return parse


def positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not kind(text) > 0:
            raise ArgumentTypeError("give a number above 0")
        return kind(text)

    return number


def pattern(text: str) -> str:
    try:
        return re.compile(text).pattern
    except re.error as error:
        raise ArgumentTypeError(str(error)) from None


def absolute(text: str) -> Path:
    """Links are not followed, as the Python of a virtual environment is one."""
    return Path(text).absolute()


def folder_with(*names: str) -> Callable[[str], Path]:
    def parse(text: str) -> Path:
        if not Path(text).is_dir():
            raise ArgumentTypeError(f"{text} is no folder")
        for name in names:
            if not Path(text, name).is_file():
                raise ArgumentTypeError(f"{text} has no {name}")
        return Path(text).resolve()

    return parse


def build_parser(parts: dict[str, Path]) -> ArgumentParser:
    listing = (f"  {name:22}{purpose(file)}" for name, file in parts.items())
    parser = ArgumentParser(
        "python -m benchmarks",
        epilog="\n".join(["parts:", *listing]),
        formatter_class=RawDescriptionHelpFormatter,
        argument_default=SUPPRESS,
    )
    add = parser.add_argument
    seconds, count = positive(float), positive(int)
    tools = (*BACKENDS, *PEERS)
    names = sorted({*parts, *(name.partition("/")[0] for name in parts)})
    add("names", nargs="+", choices=names, metavar="SUITE[/PART]")
    add("--out", type=absolute, metavar="DIR", help="where results go (benchmarks/results)")
    add("--data", type=folder_with(), metavar="DIR", help=f"the public data, as in {DATA_TABLE}")
    add("--tools", type=some_of(*tools), metavar="A,B", help=f"some of {','.join(tools)}")
    add("--models", type=some_of(*Model), metavar="A,B", help="models in place of the part's own")
    add("--cap", type=seconds, metavar="S", help="time limit of a run (60)")
    add("--peer-cap", type=seconds, metavar="S", help="time limit of a peer's run (as --cap)")
    add("--memory", type=positive(float), metavar="MIB", help="memory cap of a run (8192)")
    add("--threads", type=count, metavar="N", help="threads for dcjilp (all cores)")
    add("--seeds", type=count, metavar="N", help="simulations at each setting")
    add("--sample", type=count, metavar="N", help="a fixed random sample of a part's inputs")
    add("--only", type=pattern, metavar="REGEX", help="keep only the cases whose name matches")
    for tool, script in DING_SCRIPTS.items():
        add(f"--{tool}", type=folder_with(script), metavar="DIR", help=f"a copy of {tool}")
    add("--dcj-sat", type=folder_with("main.py", "src/dcj"), metavar="DIR", help="a built dcj-sat")
    add("--assemblies", type=Path, metavar="DIR", help="FASTA genomes to compare with MMseqs2 on")
    add("--gasts", type=folder_with("gasts/GASTS.class"), metavar="DIR", help="a compiled GASTS")
    add("--agora", type=folder_with("src/agora-basic.py"), metavar="DIR", help="a copy of AGORA")
    add("--baseline", type=absolute, metavar="PYTHON", help="compare with this Python's dcjilp")
    add("--repeats", type=count, metavar="N", help="runs of each build on a case (3)")
    add("--decide", action="store_true", help="run the jobs without --as-written")
    return parser


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    names = (line.partition(": ")[2] for line in lines if line.startswith("model name"))
    return f"{os.cpu_count()} cores of {next(names, platform.machine())}"


def explained(error: InputError | FileNotFoundError, data: Path) -> str:
    """The error or, if it is that a file of the public data is missing, where to get the file."""
    path = error.filename if isinstance(error, FileNotFoundError) else str(error).split(": ")[0]
    if not path or Path(path).exists() or not Path(path).is_relative_to(data):
        return str(error)
    return f"the data folder (--data) lacks {Path(path).relative_to(data)}; see {DATA_TABLE}"


def main(arguments: Sequence[str]) -> int:
    parts = find_parts()
    parser = build_parser(parts)
    given = vars(parser.parse_args(arguments))
    asked = given.pop("names")
    names = dict.fromkeys(p for name in asked for p in parts if name in (p, p.partition("/")[0]))
    given.setdefault("peer_cap", given.get("cap", Options.cap))
    options = Options(**given)
    benches = []
    for name in names:
        part = module_of(parts[name])
        if options.baseline and not hasattr(part, "jobs"):
            print(f"\n{name} has no jobs that another build could run.")
            continue
        benches.append(bench := Bench(f"builds/{name}" if options.baseline else name, options))
        bench.say(f"# {name}\n\n`{parser.prog} {shlex.join(arguments)}`")
        bench.say(f"dcjilp {__version__}, Python {platform.python_version()}, {hardware()}")
        try:
            if options.baseline:
                compare_builds(bench, part.jobs(bench))
            else:
                part.run(bench)
        except Crash as crash:
            bench.fail(str(crash))
        except (InputError, FileNotFoundError) as error:
            parser.exit(2, f"error: {explained(error, options.data)}\n")
    if len(benches) > 1:
        for bench in benches:
            print(f"\n{bench.name}", *bench.targets, *bench.failures, sep="\n")
    print(f"\nResults are in {options.out}")
    return int(any(bench.failures for bench in benches))


if __name__ == "__main__":
    warnings.simplefilter("ignore", InputWarning)
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        print("\nInterrupted. The finished rows are kept.", file=sys.stderr)
        sys.exit(130)
