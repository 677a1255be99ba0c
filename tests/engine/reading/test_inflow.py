"""Bytes from files and pipes: all of them come, in order, and no more are read than are needed."""

import gzip
import io
import os
import time

import numpy as np
import pytest

from randgui.engine.reading import files, inflow, limits
from randgui.engine.reading.files import FileSpec, held_briefly, hold_pasted
from randgui.engine.reading.inflow import PIECE, Inflow, Pipe, PipeInflow
from randgui.engine.reading.naming import named_by_user, parse_source
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.preview import Preview
from randgui.engine.reading.problems import TooLarge
from randgui.engine.reading.unpack.kinds import read_table
from randgui.engine.support.errors import InputError
from tests.engine.reading.samples import DICE, TEXT, U, V, rows, zipped
from tests.reading import lines
from tests.tables import draws

LONG = np.random.default_rng(1).bytes(4 * PIECE)


@pytest.fixture
def open_pipe(monkeypatch):
    """A pipe that holds this content, and whose writer has not finished."""
    monkeypatch.setattr(inflow, "_PIPE_PATIENCE", 0.01)
    out, into = os.pipe()
    with io.FileIO(out) as reader, io.FileIO(into, "w") as writer:
        pipe = Pipe(reader)

        def send(content):
            writer.write(content)
            pipe.wait_for(*[pipe.size + len(content)] * 2)
            return pipe

        yield send
        writer.close()
        pipe.wait_for(PIECE, PIECE)


def test_a_look_ahead_takes_nothing():
    flow = Inflow.of(b"abcdef")
    assert (flow.peek(2), flow.read(3), flow.share_read, flow.ended) == (b"ab", b"abc", 0.5, False)
    assert (flow.peek(3), flow.ended, flow.read(3), flow.ended) == (b"def", False, b"def", True)
    assert Inflow(io.BytesIO()).share_read == 1
    assert Inflow(io.BytesIO(), packed_in=Inflow.of(b"abcd")).share_read == 0.25


@pytest.mark.parametrize(
    ("wanted", "spare", "pieces"), [(None, 0, 4), (1, 0, 1), (PIECE, 0, 2), (1, PIECE + 1, 3)]
)
def test_so_many_words_are_gathered(wanted, spare, pieces):
    assert Inflow.of(LONG).gather(2, wanted, spare) == LONG[: pieces * PIECE]


def test_a_file_past_its_limit_is_refused_from_its_first_piece(monkeypatch):
    monkeypatch.setitem(vars(limits.NUMBERS), "most", 3 * PIECE)
    monkeypatch.setitem(vars(limits.PIPED_ARCHIVE), "most", 3 * PIECE)
    plain, packed = Inflow.of(LONG), Inflow(io.BytesIO(LONG), len(LONG), packed_in=Inflow.of(b""))
    with pytest.raises(TooLarge):
        plain.gather(1)
    with pytest.raises(TooLarge), packed.whole():
        pass
    assert plain.taken == packed.taken == PIECE


@pytest.mark.parametrize("content", [TEXT, gzip.compress(TEXT), zipped(u=TEXT)], ids=range(3))
def test_a_pipe_can_be_read_again(content):
    pipe = Pipe(io.BytesIO(content))
    for _ in range(2):
        assert read_table(PipeInflow(pipe), ReadOptions()).cells.ravel().tolist() == U
    assert (b"".join(pipe.pieces()), pipe.spent) == (content, False)


def test_a_long_pipe_is_let_go_as_it_passes(monkeypatch):
    monkeypatch.setattr(inflow, "_IN_MEMORY", 4 * PIECE)
    short, long = Pipe(io.BytesIO(LONG[: 2 * PIECE])), Pipe(io.BytesIO(LONG))
    assert (b"".join(short.pieces()), short.spent) == (LONG[: 2 * PIECE], False)
    assert (b"".join(long.pieces()), long.spent, long.size) == (LONG, True, PIECE)
    assert long.part(0, 4 * PIECE) == LONG[-PIECE:]


def test_a_broken_pipe_is_an_error():
    class Broken(io.BytesIO):
        def read(self, size=-1):
            raise OSError(5, "unplugged")

    with pytest.raises(OSError, match="unplugged"):
        Pipe(Broken()).wait_for(1, 1)


def test_a_slow_pipe_gives_what_has_come(open_pipe):
    flow = PipeInflow(open_pipe(b"ab"))
    assert not flow.is_silent()
    assert (flow.peek(9), flow.is_silent(), flow.slow) == (b"ab", False, True)
    assert (flow.read(9), flow.is_silent(), flow.ended) == (b"ab", True, False)
    open_pipe(b"c")
    assert flow.gather(1, 1, spare=99) == b"c"


@pytest.mark.parametrize(
    ("content", "first"), [(TEXT, U[0]), (b"31415926535" * 99 + b"\n", 3)], ids=range(2)
)
def test_a_slow_pipe_is_not_waited_for_beyond_the_wanted_numbers(open_pipe, content, first):
    table = read_table(PipeInflow(open_pipe(content * 4)), ReadOptions(first="1"))
    assert (table.cells[0, 0], table.complete) == (first, False)


def test_standard_input_is_kept_until_it_is_spent(monkeypatch):
    monkeypatch.setattr(files, "_pipes", {})
    monkeypatch.setattr("sys.stdin", None)
    with pytest.raises(InputError, match="nothing is piped in"):
        list(FileSpec("-").pieces())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TEXT)))
    spec = named_by_user("-")
    assert (spec.title, spec.on_disk, spec.version()) == ("Standard input", False, None)
    assert b"".join(spec.pieces()) == spec.held_content() == TEXT
    files._pipes["-"].spent = True
    with pytest.raises(InputError, match="too much has come"):
        list(spec.pieces())


def test_pasted_numbers_last_only_while_they_are_held():
    with held_briefly(TEXT) as spec:
        assert (spec.title, spec.on_disk) == ("Pasted numbers", False)
        assert b"".join(spec.pieces()) == spec.held_content() == TEXT
        assert named_by_user(spec.path) == spec
    assert "paste them again" in str(spec.read().problem)


def test_the_lesser_of_two_counts_is_read():
    spec = FileSpec("a").limited(9)
    assert [spec.limited(n).options.first for n in (5, 20)] == ["5", "9"]


@pytest.mark.parametrize(
    ("text", "seed", "message"),
    [
        ("a.txt", 1, "has no seed"),
        ("a.txt:seed=1", None, "has no seed"),
        ("-", 1, "has no seed"),
        ("<pasted a.py:f", 1, "has no seed"),
        ("a.py", None, "as in a.py:draw"),
        ("a.\0", None, "null character"),
        ("x" * 80 + ".txt", None, "there is no file"),
    ],
    ids=range(7),
)
def test_a_source_that_cannot_be_named(text, seed, message):
    with pytest.raises(InputError, match=message):
        named_by_user(text, seed=seed)


def test_a_name_is_a_generators_before_it_is_a_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("randu", "numbers", "-"):
        (tmp_path / name).write_bytes(TEXT)
    assert not isinstance(named_by_user("randu"), FileSpec)
    assert named_by_user("-") == FileSpec("-")
    with pytest.raises(InputError, match="did you mean 'randu'"):
        named_by_user("randuu")
    assert parse_source("numbers:column=1") == FileSpec(
        str(tmp_path / "numbers"), ReadOptions(column="1")
    )
    assert parse_source("a.txt", base=tmp_path / "b").path == str(tmp_path / "b" / "a.txt")
    assert parse_source("-:column=1,range=1:6") == FileSpec(
        "-", ReadOptions(column="1", range="1:6")
    )


def previewed(text, **options):
    return Preview.of(hold_pasted(text).with_options(**options))


def test_a_preview_shows_the_table_as_it_is_written():
    long = "n" * 70
    preview = previewed(
        rows("{},{:.1f},{:.1f}", [long] * 120, DICE, DICE[::-1], head=f"{long},a,b\n")
    )
    assert preview.headings == [f"1  {long[:30]}", "2  a", "3  b"]
    assert (len(preview.rows), preview.rows[0]) == (
        40,
        [long[:60], f"{DICE[0]}.0", f"{DICE[-1]}.0"],
    )
    assert (preview.usable, preview.chosen, preview.problem) == (True, [1, 2], "")
    assert {"column": "2-3", "order": "rows", "law": "uniform"}.items() <= preview.guesses.items()
    assert previewed("3141592653" * 5).rows[:2] == [["3"], ["1"]]
    assert len(previewed(" ".join(map(str, U))).headings) == 60


@pytest.mark.parametrize(
    ("text", "controls"),
    [
        (lines(U), {"law", "range"}),
        (" ".join(map(str, U)), {"law", "range"}),
        (rows("{},{}", U[:2], V[:2]), {"law", "range", "column", "order"}),
        (rows("x,{}", U), {"law", "range", "column"}),
        ("479,5\n-710,2\n", {"decimal"}),
        ("0.5\nNaN\n", set()),
    ],
    ids=range(6),
)
def test_a_preview_offers_the_guesses_that_apply(text, controls):
    assert set(previewed(text).guesses) == controls


def test_a_preview_of_several_series_asks_or_takes_them_all():
    spec = hold_pasted(rows("{},{},{}", range(120), DICE, V))
    asking, taking = Preview.of(spec), Preview.of(spec, all_series=True)
    assert (asking.usable, asking.chosen, asking.problem[:13]) == (False, [], "Which columns")
    assert (taking.usable, taking.chosen, taking.problem) == (True, [1, 2], "")
    assert Preview.of(hold_pasted(lines(U)), all_series=True).bins is not None
    assert Preview.of(hold_pasted("x"), all_series=True).problem == "It holds no numbers."


@pytest.mark.parametrize(
    ("low", "high", "each", "bins"),
    [(1, 6, 1, 6), (1, 64, 1, 64), (1, 65, 3, 22), (-50, 45, 3, 32), (1, 97, 4, 25)],
)
def test_a_previews_bars_are_level_for_even_whole_numbers(low, high, each, bins):
    values = np.random.default_rng(1).permutation([*range(low, high + 1)] * 2)
    edges, counts = previewed(lines(values), range=f"{low}:{high}").bins
    assert edges.tolist() == [low - 0.5 + each * k for k in range(bins + 1)]
    assert counts.tolist() == [2 * each] * bins


@pytest.mark.parametrize("values", [U, draws(0, 2**50, 120), [0.5] * 120])
def test_a_previews_bars_hold_every_number(values):
    edges, counts = previewed(lines(values)).bins
    assert (len(counts), counts.sum()) == (20, 120)
    assert edges[0] <= min(values) <= max(values) <= edges[-1]


def test_a_click_among_several_series_never_mixes_them():
    spec = hold_pasted(rows("{},{},{},{}", range(120), DICE, V, DICE[::-1]))
    several, one = Preview.of(spec, all_series=True), Preview.of(spec.with_options(column="2"))
    assert [several.after_click(column) for column in range(3)] == [[0], [1, 3], [2]]
    assert [one.after_click(column) for column in (1, 3)] == [[], [1, 3]]


def test_a_pipe_that_has_ended_is_not_silent():
    flow = PipeInflow(Pipe(io.BytesIO(b"a")))
    assert not flow.is_silent()
    assert (flow.read(), flow.ended, flow.is_silent()) == (b"a", True, False)


def test_a_pause_is_not_the_end_of_a_pipe(monkeypatch):
    class Slow(io.BytesIO):
        def read(self, size=-1):
            time.sleep(0.06)
            return super().read(size)

    monkeypatch.setattr(inflow, "_PIPE_PATIENCE", 0)
    assert b"".join(Pipe(Slow(TEXT)).pieces()) == TEXT
