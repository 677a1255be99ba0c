"""What a formula may say, and what is said about one that is wrong."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from randgui.engine.formulas.parser import DEEPEST, LONGEST, parse
from randgui.engine.formulas.tree import Mistake
from randgui.engine.sources.formula import FormulaSpec
from randgui.engine.support.errors import InputError


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 + 3*4 - 5", 9),
        ("2^3^2", 512),
        ("-2**2", -4),
        ("2^-1", 0.5),
        ("7 × 3 · 2 ÷ 4 − 1", 9.5),
        ("1 + 17 mod 5 * 2", 5),
        ("-17 % 5", 3),
        ("MOD(17, 5) + Mod(1, 2)", 3),
        ("17 // 5 + 17 div 5 + 7.5 // 2", 9),
        ("3^601 mod 7", 3),
        ("2^0.5 mod 1", 2**0.5 % 1),
        ("2³¹ − 1", 2147483647),
        ("1 << 2 + 1", 8),
        ("0 << 5000", 0),
        ("12 xor 10 & 6 | 1", 15),
        ("xor(12, 10) ⊕ 1 and 5 or 16 >> 1", 15),
        ("0x1F + 1e3 + 007", 1038),
        ("1e-3 + .5 + 2.", 2.501),
        ("2π", math.tau),
        ("φ + tau + e", (1 + 5**0.5) / 2 + math.tau + math.e),
        ("2(3 + 4)[5]", 70),
        ("3√4 + +1", 7.0),
        ("ln(e) + log10(100) + log2(8)", 6.0),
        ("min(3, 1, 2) + max(1, 2.5) + pow(2, 3)", 11.5),
        ("floor(-2.5) + 10*ceil(2.1) + 100*fix(-1.9) + 1000*round(2.5)", 1927),
        ("frac(-0.25) + abs(-2)", 2.75),
        ("(1 < 2) + 2*(2 ≤ 2) + 4*(1 > 2) + 8*(3 >= 2.5)", 11),
        ("2^1023", 2**1023),
        ("(" * (DEEPEST - 1) + "1" + ")" * (DEEPEST - 1), 1),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_people_type(text, value):
    (statement,) = parse(text)
    assert (statement.value.value, type(statement.value.value)) == (value, type(value))


@pytest.mark.parametrize(
    ("text", "marked", "words"),
    [
        ("x = 9^9^9^9", "9^9^9", "9 ^ 387420489 is too large"),
        ("x = x + 2^1024", "2^1024", "is too large"),
        ("x = 1 << 10^9", "1 << 10^9", "is too large"),
        ("x = 2^1000 * 2^1000", "2^1000 * 2^1000", "a number of 302 digits * a number"),
        ("x = 1.0e999", "1.0e999", "this number is too large"),
        ("x = x + 1/0", "1/0", "1 is divided by zero"),
        ("x = 5^2 mod 0", "5^2 mod 0", "25 is divided by zero"),
        ("x = sqrt(-1)", "sqrt(-1)", "sqrt(-1) has no value"),
        ("x = 1.5 xor 2", "1.5 xor 2", "since xor needs whole numbers"),
        ("x = sni(x)", "sni", "did you mean 'sin'?"),
        ("x = sin x", "sin", "sin needs brackets, as in sin(x)"),
        ("x = max(x)", "max(x)", "max takes two numbers"),
        ("x = sin(x, 2)", "sin(x, 2)", "sin takes one number"),
        ("x = (x + 1", "(", "this bracket is never closed"),
        ("x = x + 1)", ")", "this bracket was never opened"),
        ("x = (x, 1)", ",", "',' cannot stand here"),
        ("x = x ×", "×", "a number or a name is missing after '×'"),
        ("* 2", "*", "missing at the start"),
        ("x = x 2", "2", "a sign such as + or * is missing before '2'"),
        ("x = x y", "y", "is missing before 'y'"),
        ("x = 0,5", ",", "write decimals as 0.5"),
        ("x = 1 = 2", "=", "only a name can stand before ="),
        ("x = a*x", "a", "a has no value"),
        ("k = k + 1", "k", "k cannot be set"),
        ("pi = 3", "pi", "the name pi is taken"),
        ("k + 1; u = 0", "k + 1", "this statement sets nothing"),
        ("x = __import__('os')", "_", "'_' cannot be used"),
        ("x = x.real", ".", "'.' cannot be used"),
        (" ; ", " ; ", "the formula is empty"),
        ("x = " + "(" * DEEPEST + "x", "x", "at most 40 brackets deep"),
        ("x = x" + " " * LONGEST + "+ 1", "     + 1", "at most 500 characters"),
    ],
    ids=lambda value: value[:20],
)
def test_a_mistake_is_marked_at_its_place(text, marked, words):
    with pytest.raises(Mistake, match=re.escape(words)) as caught:
        FormulaSpec.parse(text)
    assert text[slice(*caught.value.place)] == marked


def test_the_longest_formula_runs():
    text = ("u = 0*(k" + "+k" * 245 + ")").ljust(LONGEST)
    assert not FormulaSpec.parse(text).open().random(3000).any()


PIECES = "x y k u = ; + - * / ^ mod xor << >> ( ) , 0 1 2 0.5 1e9 9 sin frac max log √ ² < π :seed="


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES.split()) | st.text(max_size=2), max_size=14), st.booleans())
def test_any_text_gives_numbers_or_one_line(pieces, assigned):
    try:
        spec = FormulaSpec.parse("x = " * assigned + " ".join(pieces))
        u = spec.open().random(20)
    except InputError as error:
        assert str(error).isprintable()  # noqa: PT017
    else:
        assert ((u >= 0) & (u < 1)).all()
        assert FormulaSpec.parse(str(spec)) == spec
