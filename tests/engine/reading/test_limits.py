"""Each kind of file has a limit, and no file takes much more memory than its numbers."""

import gzip
import json
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
from scipy.io import savemat

from randgui.cli import main
from randgui.engine.diagnosis import entries
from randgui.engine.reading import files, limits
from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.inflow import PIECE
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import TooLarge, for_the_window
from randgui.engine.reading.reading import Reading
from randgui.engine.reading.table.table import Table
from randgui.engine.support.errors import InputError
from tests.engine.reading.samples import DICE, DIGITS, KINDS, TEXT, U, rows, saved, zipped
from tests.engine.reading.test_containers import column, xlsx
from tests.reading import lines, read
from tests.tables import table_of

RAGGED = lines(" ".join(["0.5"] * (1 + k % 3)) for k in range(120))
LONG = [int(u * 2**63) + 1 for u in U]
CAUCHY = np.random.default_rng(1).standard_cauchy(500)
CAPPED = """
import resource, sys
from randgui.cli import main
from randgui.engine.reading.naming import parse_source
main(["generate", sys.argv[1]])  # so that the libraries and the kernels are loaded
used = int(open("/proc/self/status").read().partition("VmSize:")[2].split()[0]) * 1024
resource.setrlimit(resource.RLIMIT_AS, (used + 2**30 + 8 * 2**25,) * 2)
for source in sys.argv[2:]:
    print("status", main(["generate", source]), file=sys.stderr)
assert parse_source("table:column=2-16,first=33554432").load().length == 2**25
"""


@pytest.mark.parametrize(
    ("name", "content", "amount"),
    [
        ("NUMBERS", TEXT, 120),
        ("NUMBERS", np.array(U).tobytes(), 120),
        ("NUMBERS", saved(np.save, U), 120),
        ("NUMBERS", DIGITS, 300),
        ("RUN", DIGITS, 301),
        ("NUMBERS", " ".join(map(str, U)), 120),
        ("TABLE", RAGGED, 360),
        ("TABLE", rows("{},{}", range(120), U), 240),
        ("TABLE", saved(np.save, np.reshape(U, (-1, 2))), 120),
        ("WHOLE_MATRIX", saved(np.save, np.reshape(U, (2, -1)).T), 120),
        ("WHOLE_MATRIX", KINDS["a MAT-file"][0], 120),
        ("LONG_INTEGERS", lines(LONG), 120),
        ("LONG_INTEGERS", saved(np.save, np.array(LONG, float)), 120),
        ("TIMES", lines(np.cumsum(DICE)), 120),
        ("UNEVEN_ROWS", RAGGED, 120),
        ("LISTS", KINDS["draws in one cell"][0], 120),
        ("RANKED", lines(CAUCHY), 500),
        ("JSON_BYTES", '{"u": [0.5, 0.25]}\n', 19),
        ("JSON_VALUES", json.dumps({"u": U}), 121),
        ("JSON_VALUES", json.dumps([{f"k{k}": 0.5} for k in range(20)]), 400),
        ("SHEET_CELLS", xlsx(one=column("A", U)), 120),
        ("WHOLE_ARRAY", saved(savemat, {"u": U}), 120),
        ("PIPED_ARCHIVE", zipped(a=(inner := zipped(u=TEXT))), len(inner)),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isupper() else "",
)
def test_a_limit_holds_to_the_last_one(monkeypatch, name, content, amount):
    limit = vars(getattr(limits, name))
    monkeypatch.setitem(limit, "most", amount)
    assert read(content)[0]
    monkeypatch.setitem(limit, "most", amount - 1)
    with pytest.raises(TooLarge, match=f"more than the limit of {amount - 1}") as refusal:
        read(content)
    assert "-n" not in for_the_window(refusal.value)
    if "-n reads" in str(refusal.value) and name == "NUMBERS":
        assert len(read(content, first="5")[0]) == 5


def test_the_manual_states_each_limit(pytestconfig):
    manual = (pytestconfig.rootpath / "docs" / "your-numbers.md").read_text(encoding="utf-8")
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f" {limit.most / 10**6:,.0f} million {limit.of_what.split()[0]}" in manual


def test_a_file_past_the_limit_is_diagnosed_in_part(monkeypatch, tmp_path, capsys):
    monkeypatch.setitem(vars(limits.NUMBERS), "most", 100)
    monkeypatch.setattr(entries, "MOST_NUMBERS", 50)
    (path := tmp_path / "a.txt").write_text(lines(DICE))
    assert main(["diagnose", str(path)]) == 0
    assert "the first 50 numbers. The rest were not examined." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("TABLE", "0.125,0.5\n"),
        ("UNEVEN_ROWS", "0.125 0.5\n0.25\n"),
        ("LONG_INTEGERS", f"{LONG[0]}\n"),
    ],
    ids=range(3),
)
def test_the_start_of_a_text_ends_at_any_limit(monkeypatch, name, row):
    monkeypatch.setitem(vars(getattr(limits, name)), "most", most := PIECE // len(row) * 2 - 99)
    table = table_of(row * (3 * PIECE // len(row)), first=str(10**6))
    assert not table.complete
    assert most <= table.cells.size <= 2.1 * most


def test_no_wide_row_takes_the_start_of_a_text_far_past_its_limit(monkeypatch):
    monkeypatch.setitem(vars(limits.TABLE), "most", 400)
    assert len(read(TEXT + b"0.5 0.5 0.5 0.5", first="500")[0]) >= 120
    with pytest.raises(TooLarge):
        read(TEXT + b"0.5 0.5 0.5 0.5 0.5", first="500")


def test_too_many_to_rank_are_diagnosed_in_part_and_let_go(monkeypatch, tmp_path):
    monkeypatch.setitem(vars(limits.RANKED), "most", 400)
    (path := tmp_path / "a.txt").write_text(lines(CAUCHY))
    spec = FileSpec(str(path))
    assert (spec.read().table, files._table.cache_info().currsize) == (None, 0)
    numbers = entries.within_reach(spec, 10).load()
    assert (numbers.written.tolist(), numbers.cut_short) == (CAUCHY[:400].tolist(), True)


def beyond_its_cells(table, **options):
    """The most memory that choosing and scaling a series takes, in bytes for each cell."""
    tracemalloc.start()
    try:
        assert Reading.of("file", table, ReadOptions(**options)).numbers
        return tracemalloc.get_traced_memory()[1] / table.cells.size
    finally:
        tracemalloc.stop()


def test_copies_stay_within_what_the_limits_allow_for():
    cells = np.random.default_rng(1).random((2**17, 10))
    assert beyond_its_cells(Table(cells), column="1-10") < 2
    assert beyond_its_cells(Table(cells), column="2-10") < 16
    assert beyond_its_cells(Table(cells.reshape(-1, 1)), law="ranks") < 25


@pytest.mark.parametrize(("top", "size"), [(2**31 - 1, 4), (2**31, 8), (-(2**32), 8), (0.5, 8)])
def test_a_long_copy_of_small_whole_numbers_takes_half_the_room(top, size):
    cells = np.resize([7, 3, 7, float(top)], (2**20 + 1, 2))
    values = Table(cells).take([1])
    assert (values.itemsize, values[:2].tolist()) == (size, [3, top])
    assert np.shares_memory(Table(cells).take([0, 1]), cells)
    assert Table(cells.astype("f4")).take([0]).dtype == "f4"
    assert Table(cells[1:]).take([0]).itemsize == 8


def test_a_column_of_a_wide_table_gives_as_many_as_are_asked_for(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr("randgui.engine.reading.table.body.JUDGED_BY", 10)
    wide = np.resize(DICE, (30_011, 23))
    (path := tmp_path / "a.csv").write_text(rows(",".join(["{}"] * 23), *wide.T))
    assert main(["generate", str(path), "--column=2", "-n", "30000", "--format=original"]) == 0
    assert list(map(int, capsys.readouterr().out.split())) == wide[:30_000, 1].tolist()


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
def test_huge_files_are_refused_or_read_in_part_under_a_cap_on_memory(tmp_path):
    cases = {  # each with its start, a piece, how often that comes, and the advice
        "table": (b"", b"1,2,3,4,5,6,1,3,5,2,4,6,6,5,4,3\n", 600, b"several columns; -n reads"),
        "uneven": (b"", b"1 2 3\n4 5\n", 100, b"different lengths; -n reads"),
        "long": (b"", b"12345678901234567891\n", 1500, b"64 bits; -n reads"),
        "bits": (b"", b"0110100110010110", 1500, b"or a dump; -n reads"),
        "json:first=1000": (b'{"u": [', b"1,2,3,4,5,6,7,8,", 115, b"as CSV or one to a line"),
    }
    (tmp_path / "small.txt").write_bytes(TEXT)
    for source, (start, piece, times, _) in cases.items():
        content = gzip.compress(start) + gzip.compress(piece * 65_536) * times
        (tmp_path / source.partition(":")[0]).write_bytes(content)
    command = [sys.executable, "-c", CAPPED, "small.txt", *cases]
    said = subprocess.run(command, capture_output=True, cwd=tmp_path, check=True).stderr
    for words, (*_, advice) in zip(said.split(b"status 2")[:-1], cases.values(), strict=True):
        assert advice in words


def test_an_archive_is_held_to_the_limit_as_it_expands(monkeypatch):
    monkeypatch.setattr(limits, "BYTES", limits.Limit(3 * 10**6, "bytes"))
    bomb = gzip.compress(TEXT * 10_000)
    with pytest.raises(InputError, match="more than the limit"):
        read(bomb)
    assert read(bomb, first="120")[0] == U
