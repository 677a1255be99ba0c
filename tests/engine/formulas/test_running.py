"""Formulas against plain Python, both step by step and as machine code."""

import math
import random
import re
import subprocess
import sys

import numpy as np
import pytest

from randgui.engine.formulas import machine, native
from randgui.engine.formulas.machine import Machine
from randgui.engine.formulas.parser import parse
from randgui.engine.formulas.program import Program, assignments_of
from randgui.engine.formulas.tree import Mistake, Variable
from randgui.engine.support.errors import InputError

STEPS = 60
WHOLES = [0, 1, 2, 3, 7, -5, 1000, 65539, 2**31 - 1, 2**32, 2**53 + 1, 2**61 - 1, 2**64, 3**50]
MODULI = [2, 10, 2**31 - 1, 2**32, 2**53 + 5, 2**61 - 1, 2**63, 2**64 - 59, 2**64]
PLAIN = {**vars(math), "frac": lambda x: x % 1}


@pytest.fixture(autouse=True)
def _compiled_at_once(monkeypatch):
    monkeypatch.setattr(machine, "_FEW", 4)


def machine_for(text, seed):
    return Machine(Program(assignments_of(parse(text), "u"), Variable("u")), seed)


def whole(chance, depth):
    if depth == 0:
        return chance.choice(["x", "x", "y", "k", f"({chance.choice(WHOLES)})"])
    a, b = whole(chance, depth - 1), whole(chance, chance.randrange(depth))
    m, shift = chance.choice(MODULI), chance.choice([1, 13, 33, 64, 70, "(k % 40)"])
    forms = [f"{a} {sign} {b}" for sign in ("+", "-", "*", "*", "xor", "&", "|")]
    forms += [f"{a} % {m}", f"{a} // {m}", f"{a} << {shift}", f"{a} >> {shift}", f"{a} ** 2"]
    forms += [f"abs({a}) % (abs({b}) + 1)", f"-{a}", f"min({a}, {b})", f"max({a}, {b})"]
    return f"({chance.choice([*forms, f'{a} < {b}', f'{a} >= {b}', f'{a} // (k + 2)'])})"


def real(chance, depth):
    if depth == 0:
        return chance.choice(["z", "z", "pi", "0.37", "(x / 7)", "(k / 3)", "(x / (k + 1))"])
    a, b = real(chance, depth - 1), real(chance, chance.randrange(depth))
    forms = [f"{a} {sign} {b}" for sign in "+-*/"] + [f"{a} % 2.5", f"{a} * k", f"-{a}"]
    forms += [f"{name}({a})" for name in ("sin", "cos", "atan", "frac", "abs")]
    forms += [f"{name}({a}) * 0.5" for name in ("floor", "ceil", "round", "trunc")]
    forms += [f"{name}(abs({a}) + 0.1)" for name in ("sqrt", "log", "log2", "log10")]
    forms += [f"exp(sin({a}))", f"abs({a}) ** 1.5", f"min({a}, {b})", f"max({a}, {b})"]
    return f"({chance.choice([*forms, f'({a} <= {b}) * 1.0', f'({a} > {b}) * 1.0'])})"


def by_python(text, seed, steps=STEPS):
    code, names = compile(text.replace("xor", "^"), "", "exec"), dict.fromkeys("xyz", seed)
    numbers = []
    for names["k"] in range(1, steps + 1):
        exec(code, PLAIN, names)
        numbers.append(float(names["u"]))
    return numbers, names


@pytest.mark.parametrize("kind", ["whole", "real"])
def test_random_formulas_equal_plain_python(kind):
    compared = compiled = 0
    for chance in map(random.Random, range(100)):
        m, n = chance.choices(MODULI, k=2)
        text = f"y = {whole(chance, 2)} % {n}; x = {whole(chance, 3)} % {m}; u = x / {m}"
        if kind == "real":
            text = f"x = (75 * x + 74) % 65537; z = sin({real(chance, 3)}); u = {real(chance, 2)}"
        seed, out = chance.choice([1, 12345, 2**63 + 9]), np.empty(STEPS)
        try:
            expected, names = by_python(text, seed)
            (ours := machine_for(text, seed)).run(out)
        except (ArithmeticError, Mistake):
            continue
        assert out.tolist() == expected, text
        assert ours.state == {name: names[name] for name in ours.state}, text
        compared += 1
        if code := native.compiled_for(ours.program, ours.state):
            compiled += code.run(out, out, STEPS, ours.state, math.inf)[0] == STEPS
    assert compared > 85
    assert compiled > 0.7 * compared


@pytest.mark.parametrize(
    ("text", "seed"),
    [
        ("x = (x*x + 1) % (2**61 - 1); u = x / (2**61 - 1)", 3),
        ("x = (x*x*x - 5) % (2**64 - 59); u = x / (2**64 - 59)", 2**64 - 1),
        ("x = x xor ((x << 13) % 2**64); x = x xor (x >> 7); u = x / 2**64", 2**63 + 1),
        ("x = x - 3*k; u = x / 7", -5),
        ("x = x + k; u = x // 3", 1),
        ("x = 3*x % 11; u = x % (k + 1)", 4),
        ("z = 4*z*(1 - z); u = z", 0.3),
        ("z = -z - 0.7; u = z % 0.3", 1),
    ],
)
def test_the_usual_formulas_run_wholly_as_machine_code(text, seed, monkeypatch):
    (ours := machine_for(text, seed)).run(out := np.empty(10))
    monkeypatch.setattr(Machine, "step", pytest.fail)
    ours.run(rest := np.empty(STEPS - 10))
    assert [*out, *rest] == by_python(text, seed)[0]


@pytest.mark.parametrize(
    "text",
    [
        "x = 3*x + 1; u = x % 1000",  # it outgrows 64 bits
        "x = -3*x; u = x % 1000",
        "u = 7**k % 31",
        "u = floor(1.9**k) % 1000",
        "u = 100 % (k - 200) + 2.5 % (k - 30.5)",
        "u = (k - 30) // (k + 1) + (3**40 * k) / (k + 1)",
    ],
)
def test_python_takes_over_where_machine_code_cannot_go_on(text):
    machine_for(text, 1).run(out := np.empty(100))
    assert out.tolist() == by_python(text, 1, 100)[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("u = 1 / (k - 50)", "at step 50, 1 is divided by zero"),
        ("u = 1 / (1 / (k - 50.0))", "at step 50, 1 is divided by zero"),
        ("u = 7 mod (50 - k)", "at step 50, 7 is divided by zero"),
        ("x = x + 1; u = atan(log(51 - x))", "at step 50 (x = 50), log(0) has no value"),
        ("u = (sqrt(49.5 - k) < 1)", "at step 50, sqrt(-0.5) has no value"),
        ("u = 1 / exp(k * 14.3)", "at step 50, exp(715) is too large"),
        ("x = 1500000.0 * x; u = 1 / x", "at step 50 (x = 4.250810001e+302), x is infinite"),
        ("u = 3.6e306 * k - 3.6e306 * k", "at step 50, u is not a number (NaN)"),
        ("u = 1 << (49 - k)", "at step 50, 1 << -1 has no value"),
        ("x = x * 1500000; u = 0", "is too large"),
    ],
)
def test_a_step_that_cannot_be_done_stops_the_run(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        (ours := machine_for(text, 1)).run(np.empty(100))
    assert ours.steps == 49


def test_the_first_numbers_wait_for_no_compiler(monkeypatch):
    monkeypatch.undo()
    monkeypatch.setattr(machine, "compiled_for", pytest.fail)
    machine_for("u = k/2", 0).run(out := np.empty(2048))
    assert out[-1] == 1024


def test_only_a_few_compiled_formulas_are_kept():
    for edit in range(20):
        machine_for(f"u = k + {edit}", 0).run(np.empty(10))
    assert native._compiled.cache_info().currsize == 16


EDGES = [
    "k << (k % 9)",
    "1 << (k + 3)",
    "(k * 2**57) >> (k + 10)",
    "(k * 2**57 - 2**62) >> (k + 10)",
    "-k >> 70",
    "k // (2**64 + 13) + k % (2**64 + 13)",
    "(2**64 - k) // 3",
    "(2**64 + k) // 3",
    "(2**63 + k) / 2**5",
    "(2**64 - k) / 3",
    "(k - 30) & (k - 50)",
    "(k - 30) | 5",
    "(k - 30) xor (k - 7)",
    "(k % 8) xor (k % 2 - 1)",
    "(k % 7) & 12",
    "(k % 5 - 2) ** 3",
    "(k % 3) ** 16",
    "k ** 0",
    "(2**63 + k) * 1.0",
    "(k % 2) * (2**64 - 1) * 1.0",
    "(k % 2 * 2**63 - k % 3) * 1.0",
    "(k - 30) * 2**70 * 1.0",
    "min(k / 7, 3) + max(2, k / 9)",
    "(k < 20.5) + 2 * (k >= 30) + 4 * (k / 2 <= 5) + 8 * (k > 40)",
    "(k - 30.25) // 4",
    "(k - 30.25) % 1",
    "abs(k - 30) + floor(k) + frac(k)",
]


@pytest.mark.parametrize("value", EDGES)
def test_machine_code_is_right_at_the_edges_of_its_bounds(value):
    """The remainder shows low bits that a double would hide."""
    for text in (f"u = {value}", f"u = ({value}) % 1009"):
        (ours := machine_for(text, 1)).run(out := np.empty(STEPS))
        assert out.tolist() == by_python(text, 1)[0]
        assert ours.steps == STEPS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("u = k xor 0.5", "1 xor 0.5 has no value, since xor needs whole numbers"),
        ("u = 0.5 & k", "0.5 & 1 has no value, since & needs whole numbers"),
        ("u = (k - 1) << -k", "0 << -1 has no value"),
        ("u = k << 1024", "1 << 1024 is too large"),
        ("u = (k + 1)^1024", "2 ^ 1024 is too large"),
        ("u = k * 10^20 / (k - 1)", "a number of 21 digits is divided by zero"),
        ("u = 2^k mod (k - 1)", "2 is divided by zero"),
    ],
)
def test_what_cannot_be_done_is_named(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        machine_for(text, 1).run(np.empty(3))


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("u = (k - 1) << 10^30", 0),
        ("u = (k << 1023) >> 1022", 2),
        ("u = (k + 1)^1023 // 2^1021", 4),
        ("u = (k + 1)^-2", 0.25),
        ("u = (k + 1)^-2 mod 3", 0.25),
        ("u = (k + 1)^0.5 mod 1", math.sqrt(2) - 1),
        ("u = (k + 0.5)^2 mod 2", 0.25),
        ("u = (k + 1)^2 mod 2.5", 1.5),
        ("u = (k + 6)^0 mod 5", 1),
    ],
)
def test_powers_and_shifts_at_their_limits(text, first):
    machine_for(text, 1).run(out := np.empty(1))
    assert out[0] == first


def test_compiled_code_is_closed_without_a_complaint_at_exit():
    script = "import randgui; kept = randgui.generator('x = 4*x*(1 - x)'); kept.random(10**4)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stderr == b""
