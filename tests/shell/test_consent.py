"""A Python file's functions are offered without running it."""

import pytest
from PySide6.QtCore import Qt

from randgui.engine.reading.naming import named_by_user
from randgui.engine.reading.python.functions import stop_functions
from randgui.engine.reading.python.listing import list_functions
from randgui.engine.support.errors import InputError
from tests.shell.test_documents import dialog_text

CLASS = """
class Base:
    def __init__(self, seed): self.x = seed
    def reseed(self, seed): self.x = seed
    def _step(self): self.x = 13 * self.x % 31
    @property
    def period(self): return 30
class Lcg(Base):
    def next(self):
        self._step()
        return self.x / 31
"""
OFFERS = [
    ("def my_random(): return 0.5", ["my_random"]),
    (
        "def step(x, a=3): return x\ndef mine(n): return [0.5] * n\ndef main(): print('\\d')",
        ["mine", "step(x=…)", "main"],
    ),
    ("def draw(): return 0.5\ndef mean(): return 1\ndef _g(): return 1", ["draw", "mean", "_g"]),
    ("def lcg(seed, n, *, m=31): return [seed / m] * n", ["lcg(seed=1)"]),
    ("if 1:\n  u = lambda: 0.5\nif __name__ == '__main__':\n  def draw(): return 1", ["u"]),
    (CLASS, ["Lcg(seed=1).next", "Lcg(seed=1).reseed(seed=1)", "Base(seed=1).reseed(seed=1)"]),
    (
        "class G:\n  def __call__(self): return 0.5\nrng = G()\nother = dict()",
        ["rng.__call__", "G().__call__"],
    ),
]


@pytest.mark.parametrize(("program", "calls"), OFFERS, ids=[calls[0] for _, calls in OFFERS])
def test_the_likeliest_call_comes_first_and_works(tmp_path, program, calls):
    (path := tmp_path / "mine.py").write_text(program)
    assert list_functions(str(path)) == calls
    if "(" in calls[0]:
        try:
            assert len(named_by_user(f"{path}:{calls[0]}", first="5").open().random(5)) == 5
        finally:
            stop_functions()


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"x = 1\ndef draw(:", "line 2 is not valid Python"),
        (b"\0\xff", "not valid Python"),
        (b"-" * 100_000 + b"1", "not valid Python"),
        (b"#" * 300_000, "too long"),
    ],
    ids=range(4),
)
def test_a_file_that_cannot_be_listed_says_why(tmp_path, content, reason):
    (path := tmp_path / "mine.py").write_bytes(content)
    with pytest.raises(InputError, match=reason):
        list_functions(str(path))


def test_only_the_file_that_was_shown_is_run_and_only_when_asked(open_window, tmp_path):
    program = "open(__file__ + '.ran', 'w')\ndef f(a): return a\ndef my_random(): yield 0.5\n"
    (path := tmp_path / "mine.py").write_text(program)
    user = open_window("pegboard", balls=1)
    user.window.files.open(path)
    assert user.control("Function").text() == "my_random"
    user.qtbot.keyClick(user.control("Function"), Qt.Key.Key_Return)
    user.control("Functions").setCurrentRow(1)
    user.click("Run it")
    assert "Type a value" in dialog_text(user)
    user.control("Functions").setCurrentRow(0)
    path.write_text(f"{program}def added(): pass")
    user.click("Run it")
    assert "The file has changed" in dialog_text(user)
    assert (user.control("Functions").count(), user.screen.entry.name) == (3, "pegboard")
    assert not (tmp_path / "mine.py.ran").exists()
    user.click("Run it")
    try:
        user.wait((tmp_path / "mine.py.ran").exists)
        assert user.screen.settings.source == f"{path}:my_random"
    finally:
        stop_functions()


def test_a_file_with_nothing_to_call_cannot_be_run_by_a_click(open_window, tmp_path):
    user = open_window("pegboard", balls=1)
    for program, words in (("x = 1", "No function was found"), ("def", "line 1 is not valid")):
        (path := tmp_path / "mine.py").write_text(program)
        user.window.files.open(path)
        assert words in dialog_text(user)
        assert not user.control("Run it").isEnabled()
        user.click("Cancel")
