"""Exact DCJ-indel distances of genomes with duplicated, gained and lost genes."""

import lazy_loader

from dcjilp._version import __version__ as __version__

# A name's module is loaded on first use, so that the command line starts quickly.
_load, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> object:
    from dcjilp.common.libraries import explained

    with explained():
        return _load(name)
