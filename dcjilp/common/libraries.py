"""The libraries that load late, and what a user is told when one of them is missing."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

from dcjilp.common.errors import InputError


class Library(NamedTuple):
    package: str  # as pip takes it
    job: str


# By the name that is imported.
LIBRARIES = {
    "Bio": Library("biopython", "reading GenBank, EMBL or proteins"),
    "charset_normalizer": Library("charset-normalizer", "reading text that is not ASCII"),
    "distributed": Library("'dask[distributed]'", "--scheduler"),
    "highspy": Library("highspy", "the linear programs of median and ancestors"),
    "jinja2": Library("jinja2", "a report"),
    "matplotlib": Library("matplotlib", "drawing"),
    "networkx": Library("networkx", "the start of a median"),
    "numpy": Library("numpy", "this command"),
    "ortools": Library("ortools", "--backend cpsat"),
    "pyopal": Library("pyopal", "comparing proteins"),
    "pyrodigal": Library("pyrodigal", "finding genes in FASTA"),
    "pyscipopt": Library("pyscipopt", "solving with SCIP"),
    "rapidfuzz": Library("rapidfuzz", "comparing proteins"),
    "rich": Library("rich", "showing progress"),
    "scipy": Library("scipy", "comparing many genomes or proteins"),
    "xopen": Library("xopen", "reading compressed files"),
}


class MissingLibrary(InputError, ImportError):
    """Its message says what to install."""


def require(*names: str) -> None:
    """Refuse now the work that will need these libraries. It does not load them."""
    if absent := [LIBRARIES[name] for name in names if not installed(name)]:
        raise _missing(absent)


def installed(name: str) -> bool:
    with suppress(ImportError):
        return bool(sys.modules.get(name) or find_spec(name))
    return False


def loads(name: str) -> bool:
    """Load a library that the work can do without, and say whether it is there."""
    with suppress(MissingLibrary), explained():
        return installed(name) and bool(import_module(name))
    return False


@contextmanager
def explained() -> Iterator[None]:
    """Turn the failure of an import within into `MissingLibrary`."""
    try:
        yield
    except ImportError as error:
        if missing := explanation(error):
            raise missing from error.__cause__
        raise


def explanation(error: BaseException) -> MissingLibrary | None:
    """What to install, if the error is that a library is missing or damaged."""
    if isinstance(error, MissingLibrary):
        return error
    if not isinstance(error, ImportError):
        return None
    modules, trace = [error.name or ""], error.__traceback__
    while trace:
        modules.insert(1, trace.tb_frame.f_globals.get("__name__", ""))
        trace = trace.tb_next
    for name in (module.partition(".")[0] for module in modules):
        if library := LIBRARIES.get(name):
            cause = str(error).strip().partition("\n")[0]
            return _missing([library], cause if installed(name) else None)
    return None


def _missing(libraries: list[Library], damage: str | None = None) -> MissingLibrary:
    packages = " ".join(library.package for library in libraries)
    jobs = " and ".join(dict.fromkeys(library.job for library in libraries))
    if damage is None:
        return MissingLibrary(f"a library is missing for {jobs}; run: pip install {packages}")
    return MissingLibrary(f"the library for {jobs} does not load ({damage}); reinstall {packages}")
