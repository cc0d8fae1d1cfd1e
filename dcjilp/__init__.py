"""Exact DCJ-indel distances of genomes with duplicated, gained and lost genes."""

from collections.abc import Callable
from functools import cache

from dcjilp._version import __version__ as __version__


# A name's module is loaded on first use, so that the command line starts quickly.
def __getattr__(name: str) -> object:
    if name == "__all__":
        return __dir__()
    if name.startswith("_"):  # Python asks for the native modules before it imports them.
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from dcjilp.common.libraries import explained

    with explained():
        return _stub()[0](name)


def __dir__() -> list[str]:
    return _stub()[1]()


@cache
def _stub() -> tuple[Callable[[str], object], Callable[[], list[str]], list[str]]:
    import lazy_loader

    return lazy_loader.attach_stub(__name__, __file__)
