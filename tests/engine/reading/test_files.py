import io
import itertools
import pickle
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randgui.engine.reading import limits
from randgui.engine.reading.naming import parse_source
from randgui.engine.support.errors import InputError
from tests.reading import read

SIX = [0.8147, 0.9058, 0.127, 0.9134, 0.6324, 0.0975]


@pytest.mark.parametrize(
    "content",
    [
        "0.8147\n0.9058\n0.127\n0.9134\n0.6324\n0.0975",
        "0.8147,0.9058,0.127,0.9134\r0.6324,0.0975\r",
        "Homework 3, run 2\n\n# a comment\nx;y\n0,8147;0,9058\n0,127;0,9134\n\n0,6324;0,0975 # end\n",
        "0,8147\n0,9058\n0,127\n0,9134\n0,6324\n0,0975\n",
        '"0,8147","0,9058"\n"0,127","0,9134"\n"0,6324","0,0975"\n',
        "8.147D-01\t9.058d-1\t.127\n+0.9134E+00  63.24%  0.0975\n",
        '"","x"\n"1",0.8147\n"2",0.9058\n"3",0.127\n"4",0.9134\n"5",0.6324\n"6",0.0975\n',
        ",0,1\n0,0.8147,0.9058\n1,0.127,0.9134\n2,0.6324,0.0975\n",
        'name,a,b\n"Ann, B",0.8147,0.9058\nBo,0.127,0.9134\nCy,0.6324,0.0975\n',
        "x = [0.8147, 0.9058, 0.127, 0.9134, 0.6324, 0.0975]",
        "[np.float64(0.8147), np.float64(0.9058), 0.127, 0.9134, 0.6324, 0.0975]",
        ">>> a\narray([[0.8147, 0.9058, 0.127 ],\n       [0.9134, 0.6324, 0.0975]], dtype=float32)\n>>> ",
        "> runif(6)\n[1] 0.8147 0.9058 0.1270 0.9134\n[5] 0.6324 0.0975\n",
        "       [,1]   [,2]\n[1,] 0.8147 0.9058\n[2,] 0.9134 0.6324\n       [,3]\n[1,] 0.1270\n[2,] 0.0975\n",
        ">> rand(2,3)\n\nans =\n\n  Columns 1 through 2\n\n    0.8147    0.9058\n    0.9134    0.6324\n\n"
        "  Column 3\n\n    0.1270\n    0.0975\n",
        "ans =\n\n   1.0e-01 *\n\n Columns 1 and 2:\n\n 8.147 9.058\n\n Columns 3 through 6:\n\n 1.270 9.134 6.324 0.975\n",
        "```\n０．８１４７ 0.9058 0.127\n0.9134 0.6324 0.0975\n```\n",
    ],
)
def test_ordinary_forms(content):
    assert read(content)[0] == SIX


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings(encoding):
    content = "Zufallszahlen für Köln\r\n" + "\r\n".join(map(str, SIX))
    assert read(content.encode(encoding))[0] == SIX


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("0x10\n0XfF\n", [16, 255]),
        ("deadbeef\n0000000a\n1a2b3c4d\n12345678\n", [0xDEADBEEF, 10, 0x1A2B3C4D, 0x12345678]),
        ("0110\n1 0\n", [0, 1, 1, 0, 1, 0]),
        ("1,234,567\n89,012\n345\n6,789\n", [1234567, 89012, 345, 6789]),
        ('"1,234,567","89,012"\n"345,678","9,012"\n', [1234567, 89012, 345678, 9012]),
        ("3,5\n6,2\n1,1\n", [3, 5, 6, 2, 1, 1]),
        ("#====\n# generator mt19937\ntype: d\ncount: 2\nnumbit: 32\n 4000000000\n 7\n", [4e9, 7]),
        ("18446744073709551615\n−5\n", [2.0**64, -5]),
    ],
)
def test_integers(content, expected):
    assert read(content)[0] == expected


def test_a_printed_data_frame():
    printed = (
        "          0         1\n0  0.774671  0.130622\n1  0.811695  0.694577\n2  0.862203  0.922028"
    )
    assert read(printed)[0] == [0.774671, 0.130622, 0.811695, 0.694577, 0.862203, 0.922028]


def test_choosing_columns_and_order():
    table = "id,u,note,v\n7,0.1,ok,0.2\n9,0.3,bad,0.4\n"
    assert read(table + "4,0.5,ok,0.6\n", column="V")[0] == [0.2, 0.4, 0.6]
    assert read("0.1 0.2\n0.3 0.4\n0.5\n", order="columns")[0] == [0.1, 0.3, 0.5, 0.2, 0.4]
    assert read("12,5\n3,125\n", decimal="comma")[0] == [12.5, 3.125]


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        ("1 0.5\n2 0.25\n3 0.75\n", "numbers the rows"),
        ("0.1,0.2\n,0.3\n0.4,0.5\n", "1 empty cell"),
        ("title\n0.1\n", "1 line of heading"),
        (b"\x00\x01\xfe\x02\x03\x04", "last 2 bytes"),
    ],
)
def test_nothing_is_dropped_silently(content, notice):
    assert notice in read(content)[1]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0.1\n0.2\noops\n0.3\n", "line 3: 'oops' is not a number"),
        ("0.1\n" * 400_000 + "0.2x\n", "line 400001: '0.2x'"),
        ("u\nNaN\n0.2\n0.3\n", "line 2: 'NaN' marks a missing"),
        ("value\nabout 1663592255\n280507837\n17\n", "line 2: 'about'"),
        ("0.1,#DIV/0!\n0.2,0.3\n", "line 1: '#DIV/0!'"),
        ("[0.1 0.2 0.3 ... 0.7 0.8 0.9]", "printout was shortened"),
        ("12,5\n3,125\n", "one number or two"),
        ("0,8147,0,9058,0,127\n0,9134,0,6324,0,0975\n", "both decimal marks"),
        (pickle.dumps([0.5] * 9, 4), "never opened"),
        (b"PK\x03\x04 broken", "damaged or cut short"),
        ("", "empty"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_what_is_broken_is_named(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def npy(array):
    np.save(buffer := io.BytesIO(), array)
    return buffer.getvalue()


def test_numpy_and_raw_files():
    assert read(npy(np.asfortranarray(np.reshape(SIX, (2, 3)))))[0] == SIX
    assert read(np.array([1, 2**32 - 1], "<u4").tobytes())[0] == [1, 2**32 - 1]
    assert read(np.array([1, 513], ">u2").tobytes(), dtype="u16be")[0] == [1, 513]
    assert read("00000001 11111111", dtype="u8")[0] == [1, 255]
    for content, message in ((npy(np.array([{}])), "object"), (npy(np.ones(9))[:-8], "cut short")):
        with pytest.raises(InputError, match=message):
            read(content)


def test_a_spreadsheet():
    cell = '<table:table-cell office:value-type="float" office:value="{}"/>'.format
    rows = "".join(
        f"<table:table-row>{cell(a)}{cell(b)}</table:table-row>" for a, b in np.reshape(SIX, (3, 2))
    )
    names = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table")
    )
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr(
            "content.xml",
            f"<office:document-content {names}><office:body><office:spreadsheet>"
            f'<table:table table:name="Data">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    assert read(buffer.getvalue())[0] == SIX
    with pytest.raises(InputError, match="did you mean 'Data'"):
        read(buffer.getvalue(), sheet="Date")


def test_the_limit_is_enforced_before_everything_is_read(monkeypatch):
    monkeypatch.setattr(limits, "NUMBERS", limits.Limit(500_000, "numbers"))
    with pytest.raises(InputError, match="more than the limit"):
        read("0.5\n" * 700_000 + "this line is never reached\n")


@given(
    st.lists(st.floats(1e-30, 1, exclude_max=True), min_size=4, max_size=40),
    st.sampled_from(["{!r}", "{:.18e}", "{:.6f}", "{:.25f}", "{:.9E}"]),
    st.sampled_from([(",", "."), (", ", "."), (";", "."), (";", ","), ("\t", ","), ("  ", ".")]),
    st.integers(1, 5),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["", "numbers\n", "My title\n\nu v w\n"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_any_table_reads_back_exactly(values, form, marks, width, end, head, encoding):
    texts = [form.format(value) for value in [0.51234, *values]]
    rows = (marks[0].join(texts[k : k + width]) for k in range(0, len(texts), width))
    content = (head + "\n".join(rows).replace(".", marks[1])).replace("\n", end)
    assert read(content.encode(encoding))[0] == [float(number) for number in texts]


def test_long_digit_strings_round_as_python_does():
    random = np.random.default_rng(1)
    pairs = zip(random.integers(1, 2**64, 60_000, np.uint64), itertools.cycle(range(30)))
    texts = [f"{digits}e-{exponent}" for digits, exponent in pairs]
    assert read("\n".join(texts))[0] == list(map(float, texts))


def test_a_file_as_a_source(tmp_path):
    (path := tmp_path / "dice, 1.txt").write_text("1 6 3 2")
    source = parse_source(f"{path}:range=1:6").open()
    assert source.copy().random(4).tolist() == [0, 5 / 6, 2 / 6, 1 / 6]
    with pytest.raises(InputError, match="runs out after 4 numbers"):
        source.random(5)
    with pytest.raises(InputError, match="line 1 holds 6, outside 1…4"):
        parse_source(f"{path}:range=1:4").open()
    path.write_text("0.25 1.0 0.5")
    source = parse_source(str(path)).open()
    assert source.copy().verbatim(2)[1] == 1 > source.random(2)[1]
