"""How a user's function is called, and how its results become rows. No child process is needed."""

import itertools
import time

import numpy as np
import pytest

from randgui.engine.reading.python import host
from randgui.engine.reading.python.calling import BATCH, rows_of
from randgui.engine.reading.python.calls import parse_call
from randgui.engine.reading.python.listing import list_functions
from randgui.engine.support.errors import InputError


def called(function, call="f", seed=None, most=5):
    """Its first rows, or the message that refuses it."""
    try:
        rows = rows_of({"f": function, "x": 1}, parse_call(call), seed, "a.py")
        return list(itertools.islice(rows, most))
    except InputError as error:
        return str(error)


def giving(*results):
    """A function that gives these in turn, and then the last for ever."""
    waiting = itertools.chain(results, itertools.repeat(results[-1]))
    return lambda: next(waiting)


@pytest.mark.parametrize(
    ("result", "rows"),
    [
        ((1, 0.5), [(1, 0.5)]),
        (tuple(range(16)), [tuple(range(16))]),
        (tuple(range(17)), [(k,) for k in range(17)]),
        ((7,), [(7,)]),
        ([1, 2], [(1,), (2,)]),
        (([1, 2], [3, 4]), [(1, 3), (2, 4)]),
        (([1], np.array([3])), [(1, 3)]),
        (([1, 2], [3]), [(1, 2), (3,)]),
        (([1, 2],), [(1, 2)]),
        (((1, 2), (3, 4)), [(1, 2), (3, 4)]),
        (([[1, 2]], [[3, 4]]), [(1, 2), (3, 4)]),
        (([1, 2],) * 17, [(1, 2)] * 17),
        ([[1, 2], [3, 4]], [(1, 2), (3, 4)]),
        ([list(range(17))], [(k,) for k in range(17)]),
        ([range(2)], [(0,), (1,)]),
        ([1, [2, 3]], [(1,), (2, 3)]),
        (np.array([[1, 2]]), [(1, 2)]),
        (b"\1\2", [(1,), (2,)]),
        (iter([1, (2, 3), np.True_]), [(1,), (2, 3), (1,)]),
    ],
    ids=lambda _: "",
)
def test_a_result_becomes_rows(result, rows):
    assert called(result, most=99) == rows


@pytest.mark.parametrize("result", [[], ([1, 2], 3), "7", 1j, None])
def test_a_result_that_is_no_numbers_is_shown(result):
    assert called(result) == f"it gave {result!r} where numbers were expected"


def test_empty_columns_are_no_numbers():
    assert called(([], [])) == "it gave [] where numbers were expected"


def test_a_long_result_is_cut_short():
    assert called("x" * 99) == f"it gave '{'x' * 39} where numbers were expected"


@pytest.mark.parametrize(
    ("function", "call", "seed", "first"),
    [
        (lambda loops=1: range(loops, 2 * loops), "f", None, BATCH),
        (lambda n, /: range(n, 2 * n), "f", None, BATCH),
        (lambda size=3, *, n: range(n, n + size), "f", None, BATCH),
        (lambda n, *more, **named: range(n, 2 * n), "f", None, BATCH),
        (lambda a, n: range(a, a + n), "f", 7, 7),
        (lambda a, n, b=2: range(a, a + n), "f", 7, 7),
        (lambda a=3, seed=1, x0=2: [seed, a], "f", 7, 7),
        (lambda a, b: [a, b], "f(3)", 7, 3),
        (lambda n: [n, n], "f(n=3)", None, 3),
        (lambda: 4, "f", None, 4),
        (range, "f(3, 9)", None, 3),
    ],
    ids=range(11),
)
def test_the_count_and_the_seed_are_filled_in(function, call, seed, first):
    assert called(function, call, seed)[0] == (first,)


def steps(seed):
    yield seed


@pytest.mark.parametrize(
    ("function", "call", "seed", "ending"),
    [
        (lambda a, b: 1, "f", 7, "f(a, b) has no argument for the seed"),
        (lambda a=1: 1, "f", 7, "has no argument for the seed"),
        (range, "f(3)", 7, "f takes no seed"),
        (lambda a: 1, "f(1, 2)", None, "cannot be called so: too many positional arguments"),
        (lambda a, n: 1, "f", None, 'it needs a: type "a.py:f(a=…)"'),
        (lambda seed, a, n: 1, "f", None, 'type "a.py:f(seed=1, a=…)"'),
        (steps, "f", None, "or give --seed 1"),
        (lambda seed: 1, "f", None, "yield x / m'"),
        (lambda seed: 1, "f", 7, "yield x / m'"),
        (lambda seed: 1, "f(seed=1)", None, "yield x / m'"),
        (lambda n=2: 1, "f", None, "as in f(2)"),
    ],
    ids=range(11),
)
def test_a_call_that_cannot_be_made_says_what_to_type(function, call, seed, ending):
    assert called(function, call, seed).endswith(ending)


def test_an_unknown_name_lists_the_known_ones():
    class Dice:
        def roll(self):
            return 1

    assert "roll" in (message := called(Dice(), "f.zzz"))
    assert "__" not in message
    assert "(none)" in called(object(), "f.zzz")
    with pytest.raises(InputError, match="none is defined"):
        rows_of({"x": 1}, parse_call("zzz"), None, "a.py")


def test_a_list_that_never_changes_is_given_once():
    assert called(giving([1, 2]), most=9) == [(1,), (2,)]
    assert called(giving(*[[1, 2]] * 20, [3, 4]), most=99) == [(1,), (2,)]
    assert called(giving(*[[1, 2]] * 19, [3, 4]), most=99)[-1] == (3,)
    assert called(giving(list(range(200)), [7]), most=201)[-1] == (7,)
    assert called(giving(list(range(200)), list(range(200)), [7]), most=201)[-1] == (199,)


def test_a_number_that_never_changes_is_refused_only_if_it_is_slow(monkeypatch):
    monkeypatch.setattr(time, "monotonic", itertools.count(100).__next__)  # a second to each call
    assert called(giving(*[1] * 43, 2, 3), most=46)[-4:] == [(1,), (2,), (3,), (3,)]
    assert "the same value at every call" in called(giving(*[1] * 44, 2), most=46)
    assert called(giving(1, 2, 1), most=46)[-1] == (1,)  # it has changed once, so it is not stuck


@pytest.mark.parametrize(
    ("first", "second", "row"),
    [
        ([1, 2, 3, 4, 5], [2, 3, 4, 5, 6], (1, 2, 3, 4, 5)),
        ([1, 2, 3, 4], [2, 3, 4, 5], (1,)),
        ([1, 2, 3, 4, 5], [2, 3, 4, 5], (1,)),
        ([1, 2, 3, 4, 5], [3, 2, 4, 5, 6], (1,)),
        (list(range(100)), list(range(1, 101)), (0,)),
        ([(k, 9) for k in range(5)], [(k, 8) for k in range(5)], (0, 9)),
    ],
    ids=range(6),
)
def test_only_sorted_draws_are_kept_together(first, second, row):
    assert called(giving(first, second))[0] == row


def test_a_function_with_a_count_gives_each_number_once():
    ticks, asked = itertools.count(), []
    expected = [(k,) for k in range(5 * BATCH)]
    assert called(lambda n: list(itertools.islice(ticks, n)), most=5 * BATCH) == expected
    assert called(lambda n: asked.append(n) or range(n), most=5 * BATCH) == expected
    assert asked == [1024, 1024, 4096, 16384]
    assert called(lambda n: range(min(n, 2)), most=9) == [(0,), (1,)]
    assert called(lambda n: range(2 * n), most=5 * BATCH) == expected


@pytest.mark.parametrize("text", ["f()()", "f(**x)", "f" * 501, "f[0]"], ids=range(4))
def test_only_a_plain_call_is_parsed(text):
    with pytest.raises(InputError, match="is not a function or a call"):
        parse_call(text)


@pytest.mark.parametrize(
    ("program", "calls"),
    [
        ("def f(a, n, b=1, *, c, d=2): return 1", ["f(a=…, c=…)"]),
        ("def main(): return 1\ndef f(): return 1\ndef g(): return", ["f", "main", "g"]),
        ("def roll(): yield 1\ndef f(): return 1\ndef g(a): return 1", ["roll", "f", "g(a=…)"]),
        ("f = lambda: 1\ndef g(): pass", ["f", "g"]),
        ("if __name__ == '__main__':\n def f(): pass\nelse:\n def g(): pass", ["g"]),
        ("if x:\n def f(): pass\nelse:\n def g(): pass", ["g", "f"]),
        ("try:\n def f(): pass\nexcept E: pass\nelse:\n def g(): pass", ["g", "f"]),
        (
            "class A:\n def __init__(self, n): pass\n def __call__(self): return 1\n"
            " def f(self): pass\n def _step(self): pass\n @property\n def x(self): pass\n"
            "class B(A, B):\n def __init__(self): pass\nb = B()\nc = C()",
            ["b.__call__", "B().__call__", "A(n=…).__call__", "b.f", "B().f", "A(n=…).f"],
        ),
    ],
    ids=range(8),
)
def test_a_files_functions_are_listed_with_the_likeliest_first(tmp_path, program, calls):
    (path := tmp_path / "a.py").write_text(program, encoding="utf-8")
    assert list_functions(str(path)) == calls


def test_a_very_long_file_is_not_searched(tmp_path):
    (path := tmp_path / "a.py").write_text("#" * 200_001)
    with pytest.raises(InputError, match="too long"):
        list_functions(str(path))


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("\n1 +", "line 2: SyntaxError: invalid syntax"),
        ("def f():\n eval('1 +')\nf()", "line 2: SyntaxError: invalid syntax (<string>, line 1)"),
        ("raise KeyError('x' * 999)", "line 1: KeyError: '".ljust(300, "x")),
    ],
    ids=range(3),
)
def test_an_error_is_shown_with_its_line_in_the_users_file(program, message):
    with pytest.raises((SyntaxError, KeyError)) as raised:
        exec(compile(program, "a.py", "exec"), {})
    assert host._describe(raised.value, "a.py") == message
