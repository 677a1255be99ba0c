import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import compact, plus_minus, significant
from randgui.engine.support.parsing import parse_decimal, parse_integer


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^31-1", 2147483647),
        ("2**31", 2147483648),
        ("2³¹−1", 2147483647),
        ("7^5", 16807),
        ("0x5DEECE66D", 25214903917),
        ("0x1e+1", 31),
        ("1e6", 1000000),
        ("2.5E+3", 2500),
        ("1e23", 10**23),
        ("10,000", 10000),
        (" 10 000 ", 10000),
        ("10\u202f000", 10000),
        ("3*10^8", 300000000),
        ("2^3^2", 512),
        ("-4", -4),
    ],
)
def test_integers_as_people_write_them(text, value):
    assert parse_integer(text) == value


@pytest.mark.parametrize(
    "text", ["", "1.5", "1,5", "10.000", "2^", "2^-1", "9^9^9", "1e999999999", "9" * 5000, "exit()"]
)
def test_what_is_not_a_usable_integer_is_refused(text):
    with pytest.raises(InputError, match=r"not a whole number|too large"):
        parse_integer(text)


@settings(max_examples=400)
@given(st.text("0123456789^*+-., ex²", max_size=12))
def test_any_text_gives_a_bounded_integer_or_a_message(text):
    with contextlib.suppress(InputError):
        assert abs(parse_integer(text)) < 2**256


@given(st.integers(-(2**70), 2**70) | st.integers(0, 64).map(lambda bits: 2**bits - 1))
def test_what_we_write_reads_back(number):
    assert parse_integer(compact(number)) == number


def test_decimals():
    assert [parse_decimal(text) for text in ("0.5", "0,5", "1/2", "5e-1")] == [0.5] * 4
    for text in ("nan", "inf", "1/0", "half"):
        with pytest.raises(InputError):
            parse_decimal(text)


def test_digits_follow_the_uncertainty():
    assert plus_minus(3.159, 0.02996) == "3.159 ± 0.030"
    assert plus_minus(-3.15423, 0.0996) == "−3.15 ± 0.10"
    assert significant(3.95e-7, 3) == "3.95×10⁻⁷"
