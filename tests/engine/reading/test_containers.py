"""Spreadsheets, MAT-files and archives, and files that hold no numbers at all."""

import io
import json
import struct
import zipfile

import numpy as np
import pytest
from PIL import Image
from scipy.io import savemat

from randgui.engine.reading import limits
from randgui.engine.reading.problems import NotNumbers, TooLarge, for_the_window
from randgui.engine.support.errors import InputError
from tests.engine.reading.samples import BYTES, DICE, TEXT, U, V, saved, zipped
from tests.reading import lines, numbers_of, read
from tests.tables import table_of

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
NOISE = Image.frombytes("L", (90, 90), np.random.default_rng(1).bytes(8100))


def links(*targets, kind="worksheet"):
    items = (
        f'<Relationship Id="r{k}" Type="{OFFICE}/{kind}" Target="{t}"/>'
        for k, t in enumerate(targets)
    )
    space = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{space}">{"".join(items)}</Relationships>'


def xlsx(hidden="", **sheets):
    """Each sheet gives the XML inside its cells, by column and row."""
    members = {"_rels/.rels": links("xl/workbook.xml", kind="officeDocument")}
    members["xl/_rels/workbook.xml.rels"] = links(*(f"{name}.xml" for name in sheets))
    listed = ""
    for k, (name, cells) in enumerate(sheets.items()):
        state = "hidden" if name == hidden else "visible"
        listed += f'<sheet name="{name}" sheetId="{k + 1}" state="{state}" r:id="r{k}"/>'
        body = "".join(
            f'<row r="{row}">'
            + "".join(f'<c r="{c}{r}">{inner}</c>' for (c, r), inner in cells.items() if r == row)
            + "</row>"
            for row in sorted({row for _, row in cells})
        )
        members[f"xl/{name}.xml"] = f"<worksheet><sheetData>{body}</sheetData></worksheet>"
    members["xl/workbook.xml"] = (
        f'<workbook xmlns:r="{OFFICE}"><sheets>{listed}</sheets></workbook>'
    )
    return zipped(**members)


def column(letter, values, form="<v>{}</v>", first=1):
    return {(letter, row): form.format(value) for row, value in enumerate(values, first)}


def ods(rows):
    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Data">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped(mimetype=kind, **{"META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def test_a_hidden_sheet_is_read_only_when_named():
    book = xlsx(old=column("A", U), shown=column("C", V[:30], first=4), empty={}, hidden="old")
    values, notices = read(book)
    assert (values, read(book, sheet="old")[0]) == (V[:30], U)
    assert "Only the sheet 'shown' is read; --sheet chooses another: 'old'." in notices
    assert "Read from column 3." in notices
    assert "Only the sheet 'shown' is read." in map(for_the_window, numbers_of(book).notices)


@pytest.mark.parametrize("value", ["<v/>", "", "<v>0</v>"])
def test_formulas_with_no_saved_values_are_named(value):
    formulas = column("B", U, "<f>RAND()</f>" + value)
    with pytest.raises(InputError, match="no saved values; open it in a spreadsheet"):
        read(xlsx(one=column("A", range(120)) | formulas))
    values, notices = read(xlsx(one=column("A", U) | formulas))
    assert (values, "Its formulas have no saved values" in notices) == (U, True)
    values, notices = read(xlsx(one=column("A", U, "<f>RAND()</f><v>{}</v>")))
    assert (values, notices) == (U, "")


def test_a_far_cell_is_named_and_blocks_no_other_sheet():
    far = {("AB", 1_048_576): "<v>1</v>"}
    with pytest.raises(InputError, match="row 1,048,576 and column AB, which is too far"):
        read(xlsx(one=column("A", U) | far))
    assert read(xlsx(notes=far, one=column("A", U)))[0] == U


def test_a_far_cell_in_an_ods_file_is_named_but_empty_room_is_not():
    cell = '<table:table-cell office:value-type="float" office:value="{}"/>'.format
    numbers = "".join(f"<table:table-row>{cell(u)}</table:table-row>" for u in U)
    gap = '<table:table-cell table:number-columns-repeated="25"/>'
    room = f'<table:table-row table:number-rows-repeated="999879">{gap}</table:table-row>'
    assert read(ods(numbers + room))[0] == U
    with pytest.raises(InputError, match="row 1,000,000 and column Z"):
        read(ods(f"{numbers}{room}<table:table-row>{gap}{cell(1)}</table:table-row>"))


def xlsb(values, last_row, last_column):
    """A column of numbers, in a sheet that states this extent."""

    def record(kind, content=b""):
        start = [kind] if kind < 128 else [kind % 128 + 128, kind // 128]
        return bytes([*start, len(content)]) + content

    names = b"".join(struct.pack("<I", 2) + name.encode("utf-16-le") for name in ("r0", "ab"))
    sheet = record(148, struct.pack("<4I", 0, last_row, 0, last_column)) + record(145)
    for row, value in enumerate(values):
        sheet += record(0, struct.pack("<I13x", row)) + record(5, struct.pack("<8xd", value))
    members = {
        "_rels/.rels": links("xl/workbook.bin", kind="officeDocument"),
        "xl/workbook.bin": record(156, bytes(8) + names) + record(144) + record(132),
        "xl/_rels/workbook.bin.rels": links("worksheets/sheet1.bin"),
        "xl/worksheets/sheet1.bin": record(129) + sheet + record(146),
    }
    return zipped(**members)


def test_a_far_cell_in_an_xlsb_file_is_named():
    assert read(xlsb(U, 119, 0))[0] == U
    with pytest.raises(InputError, match="row 1,048,576 and column Z"):
        read(xlsb(U, 1_048_575, 25))


@pytest.mark.parametrize("form", ["```json\n{}\n```\n", "// my draws\n{}"])
def test_json_in_a_fence_or_under_a_comment(form):
    assert read(form.format(json.dumps([{"u": u} for u in U])))[0] == U


def test_a_row_with_an_empty_cell_is_named():
    second = column("B", V)
    del second["B", 7], second["B", 120]
    notices = read(xlsx(one=column("A", U) | second))[1]
    assert "1 row with a cell that is empty or holds an error, from row 7." in notices


def element(kind, content):
    return struct.pack("<II", kind, len(content)) + content + bytes(-len(content) % 8)


def matrix(kind, name, shape, data):
    start = element(6, struct.pack("<II", kind, 0)) + element(5, struct.pack("<ii", *shape))
    return element(14, start + element(1, name) + data)


def test_only_a_mat_files_own_arrays_are_read():
    plain = saved(savemat, {"r": U})
    workspace = matrix(9, b"", (1, len(BYTES)), element(2, BYTES))
    names = b"".join(element(1, name) for name in (b"s", b"MCOS", b"string"))
    inside = matrix(13, b"", (6, 1), element(6, bytes(24)))
    a_string = element(14, element(6, struct.pack("<II", 17, 0)) + names + inside)
    for content in (plain + workspace, plain + a_string, saved(savemat, {"r": U}, format="4")):
        assert read(content) == (U, "")
    with pytest.raises(InputError, match="no plain array"):
        read(saved(savemat, {"s": {"r": U}}))
    with pytest.raises(InputError, match=r"version 7\.3"):
        read(b"MATLAB 7.3".ljust(124) + b"\0\2IM" + bytes(500))


@pytest.mark.parametrize("form", ["BMP", "JPEG", "PNG", "GIF", "TIFF", "PPM", "ICO"])
def test_a_picture_is_told_by_its_content_wherever_it_lies(form):
    picture = saved(NOISE.save, form)
    with pytest.raises(NotNumbers, match="it is a picture"):
        read(picture)
    assert read(zipped(**{"data.bin": picture, "u.txt": lines(U[:50])}))[0] == U[:50]
    with pytest.raises(InputError, match="file 'a': it is a picture"):
        read(zipped(a=picture, b=picture))
    assert len(read(picture, dtype="u8")[0]) == len(picture)


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b'<?xml version="1.0"?>\n<svg width="10">\n1 2 3\n', "a picture"),
        (b"<!DOCTYPE html>\n1 2 3\n", "a web page"),
        (b"\x7fELF" + BYTES, "a program"),
        (b"RIFF" + BYTES, "a sound or a film; give --dtype"),
        (zipped(**{"[Content_Types].xml": "1", "word/document.xml": "2"}), "an office document"),
    ],
    ids=range(5),
)
def test_other_known_kinds_are_never_tested(content, kind):
    with pytest.raises(NotNumbers, match=kind):
        read(content)


@pytest.mark.parametrize("end", [b"\n", b"\r\n"])
def test_one_character_to_a_line(end):
    samples = [byte % 128 for byte in BYTES[:100]]
    assert read(b"".join(bytes([sample]) + end for sample in samples))[0] == samples


@pytest.mark.parametrize(
    ("kind", "low", "high"),
    [("<i8", -9, 9), ("<i4", -900, 900), ("<i2", -900, 900), ("<u8", 0, 2**63), ("<u4", 0, 2**31)],
)
def test_raw_words_show_their_width_by_their_unused_bits(kind, low, high):
    values = np.random.default_rng(1).integers(low, high, 160)
    assert read(values.astype(kind).tobytes())[0] == values.tolist()


def test_the_part_that_is_read():
    counter = lines(range(200))
    assert read(zipped(t=counter, d=lines(DICE)))[0] == DICE
    assert read(zipped(t=counter, d=lines(DICE[:9])))[0] == list(range(200))
    assert read(zipped(a=zipped(u=TEXT, d=lines(DICE))), sheet="d")[0] == DICE
    assert read(json.dumps({"x": {str(k): u for k, u in enumerate(U)}}))[0] == U
    assert read(json.dumps([{"a": [U]}]))[0] == U
    with pytest.raises(InputError, match="within too many others"):
        read(zipped(a=zipped(a=zipped(a=zipped(a=TEXT)))))
    assert zipfile.is_zipfile(io.BytesIO(three := zipped(a=zipped(a=zipped(a=TEXT)))))
    assert read(three)[0] == U


def test_sheets_are_ranked_by_their_numbers():
    def texts(values):
        return column("A", values, "<is><t>{}</t></is>")

    assert read(xlsx(words=texts(["x"] * 200), few=column("A", U[:9])))[0] == U[:9]
    assert read(xlsx(typed=texts(U), few=column("A", [-u for u in U[:9]])))[0] == U
    assert read(xlsx(few=column("A", U[:9]), signed=column("A", [-u for u in U])))[0][0] == -U[0]
    for book, sheet in ((xlsx(a={}, b=column("A", U)), "a"), (xlsx(a={}, b={}), "")):
        with pytest.raises(InputError, match=r"holds no numbers|is empty"):
            read(book, sheet=sheet)


def test_a_workbook_is_held_to_its_limits_before_it_is_loaded(monkeypatch):
    cell = '<table:table-cell office:value-type="float" office:value="0.5"/>'
    sheet = f"<table:table-row>{cell * 3}</table:table-row>" * 3
    monkeypatch.setitem(vars(limits.SHEET_CELLS), "most", 17)
    with pytest.raises(TooLarge, match="cells for a sheet"):
        read(ods(f'{sheet}</table:table><table:table table:name="More">{sheet}'))
    monkeypatch.setitem(vars(limits.SHEET_BYTES), "most", 100)
    with pytest.raises(TooLarge, match="once unpacked"):
        read(ods(sheet))


def test_errors_in_an_ods_file_are_named():
    cell = '<table:table-cell office:value-type="float" office:value="{}"/>'.format
    error = '<table:table-cell value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
    cells = [cell(U[0]), error, *map(cell, U[1:])]
    values, notices = read(ods("".join(f"<table:table-row>{c}</table:table-row>" for c in cells)))
    assert values == U
    assert "holds an error, from row 2. The workbook has 1 error cell, from '#DIV/0!'." in notices


def test_an_error_cell_beyond_a_rows_numbers_keeps_its_place():
    book = xlsx(one=column("A", U) | {("C", 5): "ERROR"})
    members = zipfile.ZipFile(io.BytesIO(book))
    parts = {
        n: members.read(n).replace(b">ERROR", b' t="e"><v>#N/A</v>') for n in members.namelist()
    }
    table = table_of(zipped(**parts))
    assert (table.width, list(table.faults)) == (3, [2])


@pytest.mark.parametrize(
    ("rows", "message"), [(65_536, "row 65,536 and column IV"), (20_000, "cells for a sheet")]
)
def test_the_extents_of_an_xls_files_sheets_are_checked_together(rows, message):
    extent = struct.pack("<HHIIHHH", 0x200, 14, 0, rows, 0, 256, 0)
    with pytest.raises(InputError, match=message):
        read(b"\xd0\xcf\x11\xe0" + BYTES + extent * 2)


@pytest.mark.parametrize("place", [0, 8, 120])
def test_an_error_cell_is_never_dropped(place):
    book = xlsx(one=column("B", [*U[:place], "#DIV/0!", *U[place:]]))
    members = zipfile.ZipFile(io.BytesIO(book))
    parts = {n: members.read(n).replace(b"><v>#", b' t="e"><v>#') for n in members.namelist()}
    with pytest.raises(InputError, match=f"row {place + 1}: '#DIV/0!'"):
        read(zipped(**parts))


def test_a_part_that_is_refused_leaves_one_empty_cell_and_the_choice_of_another():
    table = table_of(zipped(a=b'{"damaged": [1, 2', b=b"0.5"))
    assert (table.cells.shape, table.parts) == ((1, 1), ["a", "b"])
