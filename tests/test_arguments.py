import math
import pickle
from pathlib import Path

import numpy as np
import pytest

from dcjilp import InputError, Interrupted, Model
from dcjilp.common import arguments


@pytest.mark.parametrize(
    ("check", "given", "kept"),
    [
        (arguments.integer, np.uint8(3), 3),
        (arguments.integer, np.array(-3), -3),
        (arguments.integer, 2.0, 2),
        (arguments.seconds, np.float32(0.5), 0.5),
        (arguments.seconds, math.inf, math.inf),
        (arguments.share, "7%", 0.07),
        (arguments.share, " 100 % ", 1.0),
        (arguments.share, np.int64(0), 0.0),
        (arguments.threads, np.int64(10**6), 1024),
        (arguments.boolean, np.True_, True),
        (arguments.boolean, 0, False),
        (arguments.label, np.str_("a"), "a"),
        (arguments.label, np.int32(7), "7"),
        (arguments.label, Model.MATCHING, "matching"),
        (arguments.path, Path("-"), Path("-")),
        (lambda *given: arguments.choice(*given, Model), "Exemplar", Model.EXEMPLAR),
    ],
)
def test_what_is_unambiguous_becomes_plain(check, given, kept):
    assert (type(got := check("it", given)), got) == (type(kept), kept)


@pytest.mark.parametrize(
    ("check", "refused"),
    [
        (arguments.integer, [1.5, math.nan, math.inf, "1", None, True, np.arange(4).reshape(2, 2)]),
        (arguments.seconds, [-1, math.nan, "soon", None, True, 1j]),
        (arguments.share, [2, "101%", "-1%", "%", "nan%", None]),
        (arguments.threads, [0, -1, 1.5]),
        (arguments.boolean, ["False", None, 2, -1]),
        (arguments.label, [None, 1.5, True, b"\xff", ("a",)]),
        (arguments.path, [3, None, ["a"], "a\0"]),
        (arguments.callback, [True]),
        (arguments.column, [{1, 2}, 3]),
        (lambda *given: arguments.choice(*given, Model), ["match", None, 0]),
    ],
)
def test_the_rest_is_refused_by_name_in_one_line(check, refused):
    for value in refused:
        with pytest.raises(InputError, match=r"\Ait must be .+, not .+\Z"):
            check("it", value)


def test_exceptions_survive_pickle():
    error = pickle.loads(pickle.dumps(InputError("what; remedy", "file", 3)))
    assert (type(error), str(error)) == (InputError, "file, line 3: what; remedy")
    assert pickle.loads(pickle.dumps(Interrupted([1, 2]))).result == [1, 2]
