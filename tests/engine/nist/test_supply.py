"""Which bits NIST's tests are given."""

import numpy as np
import pytest

from randgui.engine.nist.supply import BitSupply
from randgui.engine.reading.naming import parse_source
from randgui.engine.support.errors import InputError

U = np.random.default_rng(2**70).random(3000)


@pytest.fixture
def supply(tmp_path):
    def of(content, options=""):
        if not isinstance(content, bytes):
            content = "\n".join(map(repr, content.tolist())).encode()
        (path := tmp_path / "a").write_bytes(content)
        return BitSupply(parse_source(f"{path}{options}"))

    return of


def words(supply, width, count):
    return [int("".join(map(str, supply.take(width))), 2) for _ in range(count)]


def test_bytes_come_as_they_stand_unless_their_type_is_given(supply):
    content = (U * 2**32).astype("<u4").tobytes()
    plain, typed = supply(content), supply(content, ":dtype=u32")
    assert (bytes(words(plain, 8, 12)), plain.notices) == (content[:12], [])
    assert words(typed, 32, 3) == (U[:3] * 2**32).astype(int).tolist()
    assert typed.notices[0].startswith("3,000 numbers")
    assert len(plain.take(10**6)) == 8 * (len(content) - 12)


@pytest.mark.parametrize(("kind", "name"), [("<f8", "f64."), (">f8", "f64be."), ("<f4", "f32.")])
def test_bytes_that_look_like_numbers_get_a_hint(supply, kind, name):
    (notice,) = supply(U.astype(kind).tobytes()).notices
    assert notice.endswith(f"give --dtype {name}")


def test_a_text_of_bits_may_have_a_mark_and_spaces(supply):
    assert supply(b"\xef\xbb\xbf 1 0\r\n1\t1").take(9).tolist() == [1, 0, 1, 1]
    damaged = supply(b"01" * 200_000 + b"1121")
    assert len(damaged.take(400_002)) == 400_002
    with pytest.raises(InputError, match="after 400,002 bits"):
        damaged.take(1)
    with pytest.raises(InputError, match=r"empty|no numbers"):
        supply(b" \n")


def test_decimals_give_only_the_bits_that_they_have(supply):
    four, fifteen = supply(U.round(4)), supply(U.round(14))
    levels = [level for level in np.round(U * 10**4).astype(int).tolist() if level < 2**13]
    assert words(four, 13, 50) == levels[:50]
    assert four.description.endswith(
        "of its 10,000 values, those past the first 8,192 are passed over"
    )
    assert words(fifteen, 44, 50) == (U.round(14)[:50] * 2**44).astype(int).tolist()
    assert fifteen.description == "the 44 significant bits of each number, the highest first"
    assert supply(U).description == "the 53 significant bits of each number, the highest first"


def test_whole_numbers_give_all_their_bits(supply):
    wide = np.append((U * 10**15).astype(int), 0)
    assert words(supply(wide), 49, 20) == [x for x in wide.tolist() if x < 2**49][:20]
    assert words(supply((U * 2).astype(int) + 1), 1, 20) == (U[:20] * 2).astype(int).tolist()
    assert "passed over" not in BitSupply(parse_source("park-miller")).description


def test_numbers_that_give_no_bits_are_refused(supply):
    with pytest.raises(InputError, match="not meant to be uniform"):
        supply(np.random.default_rng(1).normal(size=500))
    with pytest.raises(InputError, match="stuck on values that give no bits"):
        BitSupply(parse_source("lcg:a=1,m=6,seed=5")).take(1)
