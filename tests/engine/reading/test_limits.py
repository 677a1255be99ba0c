"""Each kind of file has a limit, and no file takes much more memory than its numbers."""

import gzip
import json
import subprocess
import sys

import numpy as np
import pytest

from randgui.cli import main
from randgui.engine.diagnosis import entries
from randgui.engine.reading import limits
from randgui.engine.reading.problems import TooLarge, for_the_window
from tests.engine.reading.test_containers import column, xlsx
from tests.engine.reading.test_kinds import DICE, DIGITS, KINDS, TEXT, U, rows, saved, zipped
from tests.reading import lines, read

RAGGED = lines(" ".join(["0.5"] * (1 + k % 3)) for k in range(120))
CAPPED = """
import resource, sys
from randgui.cli import main
main(["generate", sys.argv[1]])  # so that the libraries and the kernels are loaded
used = int(open("/proc/self/status").read().partition("VmSize:")[2].split()[0]) * 1024
resource.setrlimit(resource.RLIMIT_AS, (used + 2**30,) * 2)
sys.exit(main(sys.argv[2:]))
"""


@pytest.mark.parametrize(
    ("name", "content", "amount"),
    [
        ("NUMBERS", TEXT, 120),
        ("NUMBERS", np.array(U).tobytes(), 120),
        ("NUMBERS", saved(np.save, U), 120),
        ("NUMBERS", DIGITS, 300),
        ("RUN", DIGITS, 301),
        ("UNEVEN_CELLS", RAGGED, 360),
        ("UNEVEN_ROWS", RAGGED, 120),
        ("LISTS", KINDS["draws in one cell"][0], 120),
        ("RANKED", lines(np.random.default_rng(1).standard_cauchy(500)), 500),
        ("JSON_BYTES", '{"u": [0.5, 0.25]}\n', 19),
        ("JSON_VALUES", json.dumps({"u": U}), 121),
        ("JSON_VALUES", json.dumps([{f"k{k}": 0.5} for k in range(20)]), 400),
        ("SHEET_CELLS", xlsx(one=column("A", U)), 120),
        ("WHOLE_ARRAY", KINDS["a MAT-file"][0], 120),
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


def test_a_column_of_a_wide_table_gives_as_many_as_are_asked_for(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr("randgui.engine.reading.table.body.JUDGED_BY", 10)
    wide = np.resize(DICE, (30_011, 23))
    (path := tmp_path / "a.csv").write_text(rows(",".join(["{}"] * 23), *wide.T))
    assert main(["generate", str(path), "--column=2", "-n", "30000", "--format=original"]) == 0
    assert list(map(int, capsys.readouterr().out.split())) == wide[:30_000, 1].tolist()


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
@pytest.mark.parametrize(
    ("start", "piece", "times", "words", "advice"),
    [
        (b"", b"1,2,3,4,5,6,1,3,5,2,4,6,6,5,4,3\n" * 65_536, 600, [], b"-n reads only the first"),
        (b'{"u": [', b"1,2,3,4,5,6,7,8," * 65_536, 115, ["-n", "1000"], b"as CSV or one to a line"),
        (b"", b"0110100110010110" * 65_536, 1500, [], b"-n reads only the first"),
    ],
    ids=["16 columns", "JSON", "bits"],
)
def test_a_huge_file_is_refused_under_a_cap_on_memory(tmp_path, start, piece, times, words, advice):
    (small := tmp_path / "small.txt").write_bytes(TEXT)
    (huge := tmp_path / "huge.gz").write_bytes(gzip.compress(start) + gzip.compress(piece) * times)
    command = [sys.executable, "-c", CAPPED, small, "generate", huge, *words]
    done = subprocess.run(command, capture_output=True)
    assert (done.returncode, advice in done.stderr) == (2, True), done.stderr
