"""What xxd, hexdump and od print gives back the words that they were given."""

import shutil
import struct
import subprocess

import numpy as np
import pytest

from randgui.engine.reading import limits
from randgui.engine.reading.unpack.dumps import Dump
from randgui.engine.support.errors import InputError
from tests.engine.reading.samples import BYTES, DICE, rows
from tests.reading import read
from tests.tables import cells_of


def dump(content, word, kind="B", offset="{:07o}", width=16, start=0):
    """As od prints it, without the last line that gives the length."""
    parts = [content[k : k + width] for k in range(0, len(content), width)]
    return "".join(
        " ".join(
            [
                offset.format(start + k * width),
                *(word.format(*x) for x in struct.iter_unpack(kind, part)),
            ]
        )
        + "\n"
        for k, part in enumerate(parts)
    )


@pytest.mark.parametrize(
    ("word", "kind", "offset", "start"),
    [
        ("{:02x}", "B", "{:08x}", 0),
        ("{:02x}", "B", "{:08d}", 0),
        ("{:02x}", "B", "{:08o}", 0),
        ("{:02x}", "B", "{:07x}", 4096),
        ("{:03o}", "B", "{:07o}", 64),
        ("{:3d}", "B", "{:07o}", 0),
        ("{:03d}", "B", "{:07o}", 0),
        ("{:4d}", "b", "{:07d}", 0),
        ("{:011o}", "<I", "{:07o}", 0),
        ("{:016x}", "<Q", "{:06x}", 0),
    ],
)
def test_a_dump_gives_its_words(word, kind, offset, start):
    content = BYTES[:96]
    expected = [x for (x,) in struct.iter_unpack(kind, content)]
    assert cells_of(dump(content, word, kind, offset, start=start)) == expected


@pytest.mark.parametrize("kind", ["<f", "<d"])
def test_a_dump_of_floats(kind):
    values = [die / 8 for die in DICE]
    assert cells_of(dump(np.array(values, kind).tobytes(), "{}", kind)) == values


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("00000000: 3132 33  123\n", b"123"),
        ("00000000: 00110001 00110010  12\n00000002: 00110011           3\n", b"123"),
        ("00000000: 3132a3b4  12..\n", b"12\xa3\xb4"),
        ("00000000: 0101 1001  ....\n", b"\1\1\x10\1"),
        ("00000000: 3132  12\n00000002: 3334  34\n", b"1234"),
        ("0000100 61 62\n0000102 63 64\n*\n0000110 65 66\n0000112\n", b"abcdcdcdef"),
        ("0000100 6261 6463\n0000104 0065\n0000105\n", [0x6261, 0x6463]),
    ],
)
def test_short_dumps(text, expected):
    assert cells_of(text) == list(expected)


@pytest.mark.parametrize(
    "text",
    [
        "1000000 5 3\n1000002 4 6",  # two rows of decimals could be anything
        "1000000 0.5 0.3\n1000008 0.4 0.6",
        "1000000 5\n1000001 4\n1000002 6",
        "1000000 5 3\n1000002 4 6\n1000006 1 2",
        "1000000 5 3\n1000003 4 6\n1000006 1 2",
        "1000000 5 3\n1000006 4 6\n1000012 1 2",
        "1000000 0.5 0.3\n1000002 0.4 0.6\n1000004 0.1 0.2",
        "1000000 0.5 0.3\n1000004 0.4 0.6\n1000008 0.1 0.2",
        "1000000 a b\n1000008 c d\n1000016 e f",
        "1000000: 5 3",
        "*",
    ],
)
def test_a_table_with_a_long_counter_is_no_dump(text):
    assert Dump.of(text.encode().split(b"\n")) is None


def test_a_dump_may_have_no_gap_and_no_endless_repeat(monkeypatch):
    start = "0000100 61 62\n0000102 63 64\n0000104 65 66\n"
    assert "line 4: '0000110' does not continue" in cells_of(start + "0000110\n")
    assert "line 4: '0000101' does not continue" in cells_of(start + "0000101\n")
    assert "line 4: '0000107' does not continue" in cells_of(start + "0000107\n")
    monkeypatch.setitem(vars(limits.RUN), "most", 64)
    assert len(cells_of(start + "*\n0000200\n")) == 64
    assert "more than the limit" in cells_of(start + "*\n0000202\n")


@pytest.mark.parametrize(
    ("command", "dtype"),
    [
        ("xxd", "u1"),
        ("xxd -d", "u1"),
        ("xxd -c 8 -g 1", "u1"),
        ("hexdump", "<u2"),
        ("hexdump -C", "u1"),
        ("od", "<u2"),
        ("od -x", "<u2"),
        ("od -b", "u1"),
        ("od -A d -t u1", "u1"),
        ("od -A x -t x1z", "u1"),
        ("od -t d4", "<i4"),
        ("od -t x8", "<u8"),
        ("od -A n -v -t x1", "u1"),
    ],
)
def test_dumps_by_the_real_tools(command, dtype):
    if not shutil.which(command.split()[0]):
        pytest.skip("this tool is not installed")
    content = BYTES[:200] + bytes(80) + BYTES[200:]  # the zeros are shown as a star
    dump = subprocess.check_output(command.split(), input=content)
    assert (
        read(dump)[0]
        == np.frombuffer(content, dtype, len(content) // np.dtype(dtype).itemsize).tolist()
    )


def test_a_dump_with_letters_that_look_like_its_words():
    content = b"12 ab 3456  cdef" * 2 + BYTES[:37]
    parts = [content[k : k + 16] for k in range(0, len(content), 16)]
    letters = ["".join(chr(b) if 32 <= b < 127 else "." for b in part) for part in parts]
    dump = rows(
        "{:08x}: {:39}  {}", range(0, 69, 16), [part.hex(" ", -2) for part in parts], letters
    )
    assert read(dump)[0] == list(content)
    with pytest.raises(InputError, match=r"line 3: .* does not continue the dump"):
        read(dump.replace("00000020", "00000028"))
