"""What a running function gives is kept whole, and only a few functions run at once."""

import struct

import pytest

from randgui.engine.reading.naming import named_by_user
from randgui.engine.reading.python import functions, host
from randgui.engine.support.errors import InputError

PROGRAM = """\
import itertools, random
random.seed(1)
def pairs():
    for k in itertools.count():
        yield k, *(random.randrange(-2**61, 2**61) | 1 for _ in "ab")
def spoilt(bad):
    yield from (random.random() for _ in range(70))
    yield {"nan": float("nan"), "pair": (0.5, 0.5)}.get(bad, bad)
    yield from (random.random() for _ in range(70))
def nothing():
    yield from ()
"""


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.setattr(functions, "_OPENING", 50)
    (path := tmp_path / "mine.py").write_text(PROGRAM)
    yield lambda call, **options: named_by_user(f"{path}:{call}", **options)
    functions.stop_functions()


def test_rows_of_long_integers_stay_exact_beyond_those_that_were_judged(mine):
    source = (spec := mine("pairs")).open()
    assert (source.remaining, source.columns) == (None, None)
    assert "judged by its first 100 numbers" in source.notices[-1]
    values = [x for count in (3, 198, 200) for x in source.original(count).tolist()]
    assert (len(set(values)), {x % 2 for x in values}) == (401, {1})
    limited = spec.limited(401).limited(500).open()
    assert (limited.remaining, limited.original(401).tolist()) == (401, values)
    assert functions.awaited() is None


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("spoilt('nan')", "number 71 is NaN"),
        ("spoilt('pair')", "rows of different lengths"),
        ("spoilt(7)", "number 71 holds 7, outside"),
    ],
)
def test_a_late_fault_is_named_when_it_is_reached(mine, call, message):
    source = mine(call, range="0:1").open()
    assert len(source.random(70)) == 70
    with pytest.raises(InputError, match=message):
        source.random(1)


def test_a_function_is_run_afresh_once_its_file_changes(mine, tmp_path):
    spec = mine("nothing")
    assert "gave no numbers" in str(spec.read().problem)
    (tmp_path / "mine.py").write_text("nothing = [0.25, 0.5]")
    assert spec.open().peek(9).tolist() == [0.25, 0.5]
    assert sum(key[0][0] == spec.path for key in functions._recordings) == 1
    (tmp_path / "mine.py").unlink()
    assert "no such file" in str(spec.read().problem)


def test_rows_are_sent_as_doubles_and_what_they_lack():
    assert host._packed([(0.5, 2**60 + 3)]) == struct.pack("<ddhh", 0.5, 2**60, 0, 3)
    with pytest.raises(InputError, match="different lengths"):
        host._packed([(1,), (1, 2)])
