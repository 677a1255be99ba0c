"""Where a run of bits, digits, symbols or bytes ends and a list of numbers begins."""

import base64

import numpy as np
import pytest

from randgui.engine.reading.inflow import PIECE
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.unpack import runs
from tests.engine.reading.samples import BYTES, COINS, DICE, DIGITS, TENS, U, rows, wrapped
from tests.reading import lines
from tests.tables import cells_of, draws, notices_of, table_of

THROWS, BITS = "".join(map(str, DICE)), "".join(map(str, COINS))
EACH = list(map(int, DIGITS))
LONG = [int(f"1{DIGITS[k : k + 38]}") for k in range(40)]
BASE64 = base64.b64encode(BYTES).decode()


@pytest.mark.parametrize(
    ("text", "is_a_run"),
    [
        (wrapped(BITS, 4), True),
        (wrapped(BITS, 3), False),
        (wrapped(THROWS, 4), True),
        (wrapped(THROWS, 3), False),
        (wrapped(THROWS[:40], 4), True),
        (wrapped(THROWS[:36], 4), False),
        (lines([1234, 5612] * 4 + [1234] * 2), False),
        (lines([1234, 5612, 3456] * 3 + [1234]), True),
        (wrapped(DIGITS, 20), False),
        (wrapped(DIGITS[:294], 21), True),
        (lines(x // 10 ** (k % 3) for k, x in enumerate(LONG)), False),
        (lines(x // 10 ** (k % 4) for k, x in enumerate(LONG)), True),
        (lines([LONG[0] // 10**9, *(x // 10 ** (k % 2) for k, x in enumerate(LONG))]), False),
        (lines([LONG[0] // 10, *LONG]), True),
        (lines([LONG[0] // 10, LONG[1] // 10, *LONG]), False),
        (lines(f"0{x // 10 ** (k % 2)}" for k, x in enumerate(LONG)), True),
        (lines(draws(0, 2**32, 40), "{:b}"), False),
        (lines(draws(0, 2**32, 40), "{:#b}"), False),
        ("3." + DIGITS[:39], True),
        ("3." + DIGITS[:38], False),
        ("3." + wrapped(DIGITS, 5), True),
        ("3." + wrapped(DIGITS, 4), False),
        ("3.\n12\n" + wrapped(DIGITS, 5) + "7\n", True),
        ("3.\n12\n345\n" + wrapped(DIGITS, 5), False),
        ("3." + wrapped(DIGITS, 5) + "7\n12345\n", False),
        (wrapped(DIGITS, 50) + "3." + DIGITS[:50], False),
        (lines(TENS, "0.{0}{0}{0}"), False),
        (rows("{0} {0} {0} : {1}", TENS, range(31, 902, 30)), False),
        (rows("{0} {0} {0} : {1}", TENS, range(30, 901, 30)), True),
        ("a title\n" * 60 + DIGITS, True),
        ("a title\n" * 61 + DIGITS, False),
        ("u 0.125\n" + DIGITS, False),
        (lines(TENS[:5], "x {}") + DIGITS[:50], False),
        (DIGITS[:50] + "\n" + "x" * 50, True),
        (DIGITS[:50] + "\n" + "x" * 51, False),
        ("HTTH\nTHHH\n", True),
        ("HTT\nTHH\n", False),
        ("ABCDEF" * 4, True),
        ("ABCDEFG" * 4, False),
        ("VWXYZ" * 4, False),
        ("G" * 30, False),
        (BYTES[:9].hex(), True),
        (BYTES[:8].hex(), False),
        (BYTES[:9].hex() + " 12", True),
        (BYTES[:9].hex() + " 12 34", False),
        (BASE64[:20], True),
        (BASE64[:16], False),
        ("Gg1" * 30, False),
        (BASE64[:24] * 2, True),
        (BASE64[:24] * 4, False),
    ],
    ids=lambda value: "" if isinstance(value, str) else str(value),
)
def test_what_is_a_run(text, is_a_run):
    assert bool(runs.find_run(text.encode(), ReadOptions())) is is_a_run


@pytest.mark.parametrize(
    ("text", "numbers", "stated", "notices"),
    [
        (BITS, COINS, (0, 1), "Read as bits, one number to each."),
        ("HHTT", [0, 0, 1, 1], (0, 1), ""),
        ("HHHH", [0, 0, 0, 0], (0, 1), ""),
        ("acgt" * 6, [0, 1, 2, 3] * 6, (0, 3), ""),
        (
            f"{DIGITS[:150]}\n# half\n{DIGITS[150:]}",
            EACH,
            None,
            "Read as digits, one number to each.",
        ),
        (
            f"My digits\n{DIGITS}\nThe end\nBye",
            EACH,
            None,
            "Read as digits, one number to each. 1 line of heading passed over, from 'My digits'. "
            "2 lines of footer passed over, from 'The end'.",
        ),
        (
            BYTES[:40].hex() + "a",
            BYTES[:40],
            (0, 255),
            "Read as hexadecimal: one number a byte. "
            "The last digit makes no whole byte, and is left out.",
        ),
        (BASE64[:81], BYTES[:60], (0, 255), "Read as base64: one number a byte."),
        (BASE64[:82], BYTES[:61], (0, 255), "Read as base64: one number a byte."),
    ],
    ids=range(9),
)
def test_a_run_says_how_it_was_read(text, numbers, stated, notices):
    table = table_of(text)
    assert table.cells.ravel().tolist() == list(numbers)
    assert (table.whole_range, " ".join(table.notices), table.complete) == (stated, notices, True)


def test_bits_and_bytes_can_be_packed_into_words():
    assert cells_of("1" * 8 + "0" * 7 + "1" + "101", dtype="u16") == [0xFF01]
    assert cells_of("1" * 11, dtype="u8") == [255]
    assert cells_of("a0" + "00" * 8, dtype="u32") == [160, 0]
    assert notices_of("a0" + "00" * 8, dtype="u32").startswith("Read as hexadecimal: 32-bit")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{DIGITS}\nand then\n{DIGITS}", "line 2: 'and then' is not a number"),
        (f"{DIGITS}\n12x45", "line 2: '12x45' is not a number"),
        (f"{DIGITS}\n{'word ' * 41}", "line 2: 'word word"),
        (f"{DIGITS}\n{DIGITS[:50]} (350)", "line 2: "),
        ("pi\n3." + wrapped(DIGITS * 20, 10) + "2.71828\n", "line 602: a second point"),
        ("HTTH\n" * 600 + "HFTH\n", "line 601: 'F' is none of HT"),
    ],
    ids=range(6),
)
def test_a_stray_line_in_a_run_is_named(text, message):
    assert cells_of(text).startswith(message)


@pytest.mark.parametrize(
    ("line", "dtype"),
    [
        (" ".join(BITS) + " 0000", ""),
        (BITS, "u8"),
        (BITS, "u32"),
        (DIGITS, ""),
        ("HTTH" * 30, ""),
        (BYTES.hex(), ""),
        (BYTES.hex(), "u64"),
        (BASE64, ""),
    ],
    ids=range(8),
)
def test_enough_of_a_long_run_is_read_and_not_far_more(monkeypatch, line, dtype):
    monkeypatch.setattr(runs, "JUDGED_BY", 10)
    wanted = 5 * PIECE // 4 * len(cells_of(line, dtype=dtype)) // len(line)
    table = table_of(f"{line}\n" * (8 * PIECE // len(line)), dtype=dtype, first=str(wanted))
    assert len(table.cells) >= wanted
    assert not table.complete


def test_a_run_is_judged_by_more_than_is_wanted():
    assert len(table_of(f"{BYTES.hex()}\n" * 900, first="5").cells) > PIECE // 2


def test_long_decimals_are_no_expansion():
    values = [float(f"{u}{DIGITS[:30]}") for u in np.round(U, 3)]
    assert cells_of(lines(f"{u}{DIGITS[:30]}" for u in np.round(U, 3))) == values
