"""Raw words and arrays: how their type is told, and how much of them is read."""

import gzip
import json

import numpy as np
import pytest
from scipy.io import savemat

from randgui.engine.reading import limits
from randgui.engine.reading.inflow import PIECE
from randgui.engine.reading.unpack import arrays
from randgui.engine.reading.unpack.binary import word_type, words_of
from randgui.engine.reading.unpack.kinds import is_raw
from tests.engine.reading.samples import DICE, TEXT, U, saved, zipped
from tests.reading import lines
from tests.tables import cells_of, draws, notices_of, table_of

R = np.random.default_rng(4)
NOISE = R.bytes(4096)


def words(kind, low, high, count=400):
    return np.array(draws(low, high, count)).astype(kind)


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        (np.array(U[:3]), "<f8"),
        (np.array(U[:2]), "<u4"),
        (np.array([0.3, 0.7, 1.3]), "<u4"),
        (np.array(U) * 1e19, "<f8"),
        (np.array([*U, *U, 3e20]), "<u8"),
        (np.array(U) / 1e11 + 2e-12, "<f8"),
        (np.array([*U[:12], *[0] * 108]), "<f8"),
        (np.array([*U, *[np.nan] * 5]), "<f8"),
        (np.array([*U, *[np.nan] * 30]), "<u8"),
        (np.array([*U, *np.divide(U[:30], 1e15)]), "<u8"),
        (np.array(U, ">f4"), ">f4"),
        (R.normal(128, 9, 1024).astype("u1"), "u1"),
        (R.normal(128, 9, 1000).astype("u1"), "<u4"),
        (words("u1", 0, 199, 2000), "<u4"),
        (words("u1", 0, 127), "u1"),
        (words("u1", 0, 1, 4000), "u1"),
        (np.array([1, 0, 0, 0, 0, 0, 1, 0] * 8, "u1"), "u1"),
        (words("<u4", 0, 1), "<u4"),
        (words("<u4", 0, 2, 60), "<u4"),
        (words("<u4", 0, 1, 126), "u1"),
        (words("u1", 0, 1, 2000) * 255, "u1"),
        (words("<i4", -9, 9), "<i4"),
        (words("<i8", -(2**52), 2**52), "<i8"),
        (words("<i8", -9, 9, 8), "<i8"),
        (words("<i8", -9, 9, 7), "<u4"),
        (words("<i8", -(2**31), 2**31 - 1), "<i8"),
        (words("<u8", 0, 2**32 - 1), "<u8"),
        (words(">u8", 0, 2**32 - 1), ">u8"),
        (words("<u8", 0, 2**63 - 1, 30), "<u8"),
        (words("<u8", 0, 2**63 - 1, 29), "<u4"),
        (words(">u4", 0, 2**31 - 1), ">u4"),
        (words("<i4", -30_000, 30_000), "<i4"),
        (words("<i4", -(2**23), 2**23 - 1), "<i4"),
        (words(">i4", -900, 900), ">i4"),
        (words("<u2", 0, 255), "<u2"),
        (words("<u2", 0, 2**15 - 1), "<u2"),
        (words("<u2", 0, 1023), "<u2"),
        (words("<i2", -(2**14), 2**14 - 1), "<i2"),
        (words("<i2", -20_000, 20_000), "<u4"),
        (words("<i2", -900, 900, 116), "<u4"),
        (np.frombuffer(NOISE, "u1") & np.tile(np.uint8([255, 127, 255, 255]), 1024), "<u4"),
        (np.frombuffer(NOISE, "u1") & np.tile(np.uint8([127, 255, 255, 127]), 1024), "<u4"),
        (np.frombuffer(NOISE, "u1") & np.tile(np.uint8([127, *[255] * 7]), 512), ">u8"),
        (
            np.frombuffer(NOISE, "u1") & np.tile(np.uint8([*[255] * 4, 127, 255, 255, 255]), 512),
            "<u4",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_bytes_show_the_type_of_their_words(values, kind):
    assert word_type(values.tobytes()) == kind


@pytest.mark.parametrize(
    ("dtype", "size", "notices"),
    [
        ("u8", 63, ["Read as raw binary: one number a byte."]),
        ("i16be", 64, ["Read as raw binary: big-endian 16-bit signed words."]),
        (
            "u32",
            63,
            [
                "Read as raw binary: 32-bit unsigned words.",
                "The last 3 bytes make no whole word, and are left out.",
            ],
        ),
    ],
)
def test_the_type_of_word_is_stated(dtype, size, notices):
    table = table_of(NOISE[:size], dtype=dtype)
    assert (table.notices, table.guesses) == (notices, {"dtype": dtype})


def test_words_have_their_full_range_unless_the_top_bit_is_plainly_unused():
    def stated(high, count):
        return table_of(bytes([0] * (count - 1) + [high]), dtype="u8").whole_range

    assert (stated(128, 30), stated(127, 30), stated(127, 29)) == ((0, 255), None, (0, 255))
    assert table_of(NOISE, dtype="i16").whole_range == (-32768, 32767)


def test_only_the_start_of_long_binary_is_read():
    content = np.random.default_rng(1).bytes(3 * PIECE + 1)
    table = table_of(content, first="5")
    assert (table.complete, len(table.cells), len(table.notices)) == (False, PIECE // 2, 1)


def test_a_byte_to_a_line_gives_way_to_a_stated_type():
    content = b"".join(bytes([die]) + b"\n" for die in DICE)
    assert (cells_of(content), notices_of(content)[:26]) == (DICE, "Read as one byte to a line")
    assert cells_of(content, dtype="u8") == list(content)


def test_a_name_decides_only_between_text_and_binary():
    soiled = b"\xff\xfe\0\xf8Start\r\n" + TEXT
    assert cells_of(TEXT, "a.bin") == cells_of(soiled, "a.txt") == U
    assert len(cells_of(soiled, "a.BIN", dtype="u8")) == len(soiled)
    assert is_raw(NOISE, "a")
    assert is_raw(soiled, "a.raw")
    assert not any(is_raw(x, "a") for x in (b"", TEXT, gzip.compress(NOISE), b"\x89PNG" + NOISE))


@pytest.mark.parametrize(
    ("array", "read", "complete"),
    [
        (np.array(U), U[:10], False),
        (np.array(U[:10]), U[:10], True),
        (np.reshape(U, (40, 3)), U[:30], False),
        (np.asfortranarray(np.reshape(U, (40, 3))), U, True),
        (np.array(0.5), [0.5], True),
    ],
    ids=range(5),
)
def test_the_start_of_an_array_is_read_alone_if_it_is_stored_by_rows(
    monkeypatch, array, read, complete
):
    monkeypatch.setattr(arrays, "JUDGED_BY", 10)
    table = table_of(saved(np.save, array), first="5")
    assert (table.cells.ravel().tolist(), table.complete) == (read, complete)


def test_the_start_of_an_array_stays_within_the_limit(monkeypatch):
    monkeypatch.setitem(vars(limits.NUMBERS), "most", 7)
    monkeypatch.setitem(vars(limits.TABLE), "most", 7)
    assert cells_of(saved(np.save, U), first="5") == U[:7]
    assert cells_of(saved(np.save, np.reshape(U, (40, 3))), first="5") == U[:6]
    assert cells_of(saved(np.save, np.reshape(U, (30, 4))), first="5") == U[:4]


def test_arrays_that_hold_no_plain_numbers():
    assert "not plain real" in cells_of(saved(savemat, {"z": np.array(U) * 1j}))
    assert "not plain real" in cells_of(saved(np.save, np.array(U) * 1j))
    assert "cut short" in cells_of(saved(np.save, U).replace(b"(120,)", b"(-12,)"))
    assert cells_of(saved(np.save, [])) == []


def test_a_matlab_matrix_is_read_down_its_columns():
    assert table_of(saved(savemat, {"r": np.reshape(U, (60, 2))})).guesses == {"order": "columns"}
    assert table_of(saved(savemat, {"r": np.reshape(U, (120, 1))})).guesses == {}


def test_wrappings_go_three_deep():
    assert cells_of(thrice := gzip.compress(gzip.compress(gzip.compress(TEXT)))) == U
    assert "within too many others" in cells_of(gzip.compress(thrice))


@pytest.mark.parametrize("name", [".hidden", "__MACOSX/u.txt", "empty"])
def test_an_archives_own_files_are_not_offered(name):
    table = table_of(zipped(**{name: b"" if name == "empty" else TEXT * 2, "u.txt": TEXT}))
    assert (len(table.cells), table.parts) == (120, [])


def test_a_part_is_named_in_the_archive_or_else_in_its_only_file():
    assert cells_of(zipped(u=TEXT), sheet="u") == U
    assert "'w'" in cells_of(zipped(u=TEXT, v=TEXT), sheet="w")
    assert cells_of(zipped(u="no numbers\n0.5\noops\n0.7")) == (
        "line 3: 'oops' is not a number; correct it or delete it in the file"
    )


@pytest.mark.parametrize(
    ("larger", "chosen"),
    [(lines(range(10)), "b"), (lines(range(9)), "a"), (lines(range(10), "{} 5"), "a")],
    ids=range(3),
)
def test_only_a_lone_counter_gives_way_to_a_smaller_part(larger, chosen):
    assert table_of(zipped(a=larger, b="0.5\n0.25\n0.75\n")).guesses["sheet"] == chosen


def test_the_first_few_other_parts_are_named():
    notices = notices_of(zipped(**dict.fromkeys("abcdefghij", TEXT)))
    assert notices.endswith("another: 'b', 'c', 'd', 'e', 'f', 'g'.")


@pytest.mark.parametrize(
    ("document", "cells", "parts"),
    [
        ({"a": [1, 2], "b": [5, 4]}, [1, 5, 2, 4], []),
        ({"a": [1, 2], "b": [5, 4], "c": []}, [1, 5, 2, 4], []),
        ({"a": [1, 2], "b": [5, 4, 7]}, [5, 4, 7], ["a", "b"]),
        ({"a": [1, 2], "b": [5, 4], "c": [[3], [9]]}, [1, 5, 2, 4], ["(top)", "c"]),
        ({"t": {"a": [1, 2], "b": [5, 4]}, "c": [3]}, [1, 5, 2, 4], ["t", "c"]),
        ({"0": 5, "1": 3, "2": 4}, [5, 3, 4], []),
        ({"0": [5, 3, 1], "1": [4]}, [5, 3, 1], ["0", "1"]),
        ([{"a": [5, 3]}, {"a": [4, 6]}], [5, 3, 4, 6], []),
    ],
    ids=range(8),
)
def test_the_lists_of_a_json_document(document, cells, parts):
    table = table_of(json.dumps(document))
    assert (table.cells.ravel().tolist(), table.parts) == (cells, parts)


def test_json_names_its_columns_and_its_places():
    assert table_of('[{"a": [5, 3]}, {"a": [4, 6]}]').headings == ["a 1", "a 2"]
    assert cells_of("[[5, 3], [4, null]]").startswith("row 2: 'null'")
    assert cells_of('[{"a": 5}, {"a": null}]').startswith("item 3: 'null'")
    assert "(top)" in cells_of("[[5, 3], [4, 6]]", sheet="top")


def test_a_list_of_one_record_is_that_record():
    assert table_of('[{"a": [1, 2, 3], "b": [4]}]').parts == ["a", "b"]


def test_damaged_json_is_blamed_where_it_is_damaged():
    assert "line 3 column" in cells_of('{\n"a": [1,\n2,, 3]}')
    assert cells_of('{"a": ' + "[" * 5000 + "]" * 5000 + "}").endswith("nested too deeply")
    assert cells_of('{"a": 1}') == "it holds no numbers"


def test_a_cut_word_is_no_loss_if_the_rest_is_not_read():
    assert words_of(bytes(7), np.dtype("<u4"), complete=False).notices == []


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"\x93NUMPY\1\0\4\0oops", "header is damaged"), (b"PK\3\4oops", "damaged or cut short")],
)
def test_a_damaged_start_is_named(content, message):
    assert message in cells_of(content)
