"""The exceptions that callers are meant to catch."""

from typing import Generic, TypeVar

T = TypeVar("T")


class InputError(ValueError):
    """A fault in what the user gave. The message is one line: where, what, and the remedy.

    It is also raised for input past a limit. `message` is led by the file `source` and the `line`,
    if they are given.
    """

    def __init__(self, message: str, source: str | None = None, line: int | None = None) -> None:
        where = source if line is None else f"{source}, line {line}"
        super().__init__(message if source is None else f"{where}: {message}")


class Interrupted(KeyboardInterrupt, Generic[T]):
    """Ctrl-C stopped a search. `result` is the best answer found until then."""

    def __init__(self, result: T) -> None:
        super().__init__()
        self.result = result

    def __reduce__(self) -> tuple[object, ...]:
        # By default it would be rebuilt from `args`, which are empty so that it prints briefly.
        return type(self), (self.result,), self.__dict__


class InputWarning(UserWarning):
    """The input was read, but perhaps not as its author meant.

    It also tells of genomes that share so little that their distance says nothing.
    """
