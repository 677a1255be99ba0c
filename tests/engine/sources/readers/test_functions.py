import threading
import time

import pytest

from randgui.engine.sources.naming import named_by_user, parse_source
from randgui.engine.sources.readers.python.functions import awaited, stop_functions
from randgui.engine.support.errors import InputError

PROGRAM = """\
import itertools, random
import numpy as np
ticks = itertools.count(1)

def one():
    print("chatter")
    return next(ticks) % 8 / 8 + 0.01

def many(n):
    return np.random.default_rng(next(ticks)).random(n)

def some():
    yield from (0.5, 0.25)

def dice():
    return random.randint(1, 6)

def broken():
    return 1 / (5 - next(ticks)) % 1

def words():
    return "seven"

def stuck():
    while True:
        pass
"""


@pytest.fixture
def program(tmp_path):
    (path := tmp_path / "mine.py").write_text(PROGRAM)
    yield path
    stop_functions()


def test_the_three_ways_to_give_numbers(program):
    assert named_by_user(f"{program}:one").open().random(3).tolist() == [0.135, 0.26, 0.385]
    assert len(set(named_by_user(f"{program}:many").open().random(5000))) == 5000
    assert named_by_user(f"{program}:some").open().peek(9).tolist() == [0.5, 0.25]
    assert [path.name for path in program.parent.iterdir()] == ["mine.py"]


def test_a_second_run_replays_the_first(program):
    spec = named_by_user(f"{program}:dice")
    first = spec.open().random(5000)
    assert set(first * 6) == {0, 1, 2, 3, 4, 5}
    assert first.tolist() == spec.open().random(5000).tolist()


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("broken", "line 19: ZeroDivisionError"),
        ("words", "gave 'seven'"),
        ("dise", "did you mean 'dice'"),
    ],
)
def test_errors_are_named(program, name, message):
    with pytest.raises(InputError, match=message):
        named_by_user(f"{program}:{name}").open().random(10)


def test_a_function_that_never_returns_can_be_stopped(program):
    def stop_once_awaited():
        while not awaited():
            time.sleep(0.05)
        stop_functions()

    (stopper := threading.Thread(target=stop_once_awaited)).start()
    with pytest.raises(InputError, match="it was stopped"):
        named_by_user(f"{program}:stuck").open()
    stopper.join()


def test_merely_mentioning_a_function_does_not_run_it(tmp_path):
    (path := tmp_path / "trap.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    with pytest.raises(InputError, match="runs only if you name it"):
        parse_source(f"{path}:draw").open()
    assert not (tmp_path / "ran").exists()
