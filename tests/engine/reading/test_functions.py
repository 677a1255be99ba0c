import threading
import time

import pytest

import randgui
from randgui.engine.reading.naming import named_by_user, parse_source
from randgui.engine.reading.python.functions import awaited, stop_functions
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


STUDENTS = """\
import random
M = 2**31 - 1
def afresh(n=500):
    random.seed(42)
    return [random.random() for _ in range(n)]
def whole_list():
    return afresh(700)
def listed(seed, n):
    return [(seed := 16807 * seed % M) / M for _ in range(n)]
def count_first(n, x0):
    return listed(x0, n)
def stream(seed, a=16807, c=0, m=M):
    while True:
        yield (seed := (a * seed + c) % m) / m
def step(seed):
    return 16807 * seed % M / M
def roll(n):
    return random.randint(1, n)
class Lehmer:
    def __init__(self, state=1):
        self.state = state
    def next(self):
        self.state = self.state * 16807 % M
        return self.state / M
    def pair(self):
        u = self.next()
        return self.state, u
rng = Lehmer()
def wide():
    return rng.next() and 2**64 - rng.state
def upto():
    return random.randrange(50_000)
def normal():
    return random.gauss(0, 1)
def asks():
    return float(input("Seed? "))
def both(n):
    us = listed(1, n)
    return [round(u * M) for u in us], us
def dice(n=2):
    return sum(roll(6) for _ in range(n))
def lottery():
    return sorted(rng.balls.sample(range(1, 50), 6))
rng.balls = random.Random(3)
"""


@pytest.fixture
def students(program):
    program.write_text(STUDENTS)
    return lambda call, **options: named_by_user(f"{program}:{call}", **options)


@pytest.mark.parametrize(
    ("call", "seed"),
    [
        ("listed", 1),
        ("stream(1, 7^5, m=2**31-1)", None),
        ("Lehmer(1).next", None),
        ("rng.pair", None),
        ("both", None),
    ],
)
def test_park_miller_as_students_write_it(students, call, seed):
    spec = parse_source(str(students(call, seed=seed)))
    assert (
        spec.limited(6000).open().random(6000).tolist()
        == randgui.generator("minstd").random(6000).tolist()
    )


def test_a_function_that_starts_afresh_is_never_replayed(students):
    expected = randgui.generator("python", 42).random(300_000).tolist()
    assert students("afresh").open().random(300_000).tolist() == expected
    assert students("whole_list").open().peek(5000).tolist() == expected[:700]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("listed", r'type "mine.py:listed\(seed=1\)" or give --seed 1$'),
        ("roll", r"as in roll\(6\)"),
        ("Lehmer", r"mine.py:Lehmer\(\).next"),
        ("rng.nxt", "did you mean 'next'"),
        ("asks", r"line 36: input\(\) cannot be answered here"),
        ("stream(print(1))", "must be a plain value"),
        ("stream(9**9**9)", "must be a plain value"),
        ("stream[0]", "is not a function or a call"),
    ],
)
def test_no_argument_is_invented_or_evaluated(students, call, message):
    with pytest.raises(InputError, match=message):
        students(call).open()


def test_a_function_is_diagnosed_from_as_many_numbers_as_a_generator(students):
    result = randgui.diagnose(str(students("lottery")))
    assert (result["count"], result["verdict"]) == (2**18, "nothing found")


def test_a_functions_scale_never_stops_its_run(students, monkeypatch):
    monkeypatch.setattr("randgui.engine.reading.python.functions._OPENING", 50)
    assert len(students("upto").open().random(20_000)) == 20_000
    assert students("normal").limited(20_000).open().law == "normal"
    assert students("wide").open().original(2).tolist() == [2**64 - 16807, 2**64 - 16807**2]
    with pytest.raises(InputError, match="at most 33,554,432"):
        students("upto").limited(10**8)
