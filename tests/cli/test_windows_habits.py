"""Conditions that Windows brings, imitated on any system."""

import errno
import json
import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from randgui.cli import main

PRINTER = "import random\ndef draw():\n    print('π')\n    return random.random()\n"


@pytest.fixture
def windowed(monkeypatch):
    """Runs a command with no standard streams, and gives what its dialog would show."""

    def run(*words):
        shown = []
        with monkeypatch.context() as patch:
            patch.setattr(
                "randgui.shell.startup.message.show_message", lambda *said: shown.append(said)
            )
            patch.setattr("randgui.cli.drop_output", lambda: None)
            for name in ("stdout", "stderr", "__stderr__"):
                patch.setattr(sys, name, None)
            return main(list(map(str, words))), shown

    return run


def test_without_a_console_a_refusal_is_shown(windowed):
    status, [(title, text)] = windowed("nothing-here.csv")
    assert (status, title) == (2, "That cannot be done")
    assert "there is no file" in text


def test_without_a_console_results_are_shown_and_endless_ones_end(windowed):
    assert "5,265" in windowed("pi", "randu")[1][0][1]
    status, [(_, text)] = windowed("generate", "randu", "-n", "1e12")
    assert (status, 30_000 < len(text) <= 40_000) == (0, True)


def test_without_a_console_a_function_may_print(windowed, tmp_path):
    (tmp_path / "mine.py").write_text(PRINTER, encoding="utf-8")
    words = "generate", f"{tmp_path / 'mine.py'}:draw", "-n", "3", "-o", tmp_path / "out.txt"
    assert windowed(*words) == (0, [])
    assert len((tmp_path / "out.txt").read_text().split()) == 3


def test_the_dialog_shows_the_message(qapp):
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QLabel

    from randgui.shell.startup.message import show_message

    def read():
        dialog = qapp.activeModalWidget()
        texts.extend(label.text() for label in dialog.findChildren(QLabel))
        dialog.reject()

    texts = []
    QTimer.singleShot(0, read)
    show_message("That cannot be done", "randgui: there is no file '<b>'")
    assert texts == ["That cannot be done", "there is no file '<b>'"]


def test_an_old_code_page_loses_no_symbol(start, tmp_path):
    (tmp_path / "mine.py").write_text(PRINTER, encoding="utf-8")
    process = start("generate", f"{tmp_path / 'mine.py'}:draw", "-n", 3, PYTHONIOENCODING="cp1252")
    numbers, printed = process.communicate()
    assert (len(numbers.split()), printed.decode()[0]) == (3, "π")
    assert "ν²" in start("inspect", "randu", PYTHONIOENCODING="cp1252").communicate()[0].decode()


def test_a_closed_pipe_may_be_an_invalid_argument(monkeypatch, capsys):
    def closed(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("randgui.cli.generate_command._write", closed)
    monkeypatch.setattr("randgui.cli.drop_output", lambda: None)
    assert main(["generate", "randu"]) == 0
    assert capsys.readouterr().err == ""


@pytest.mark.skipif(sys.platform != "linux", reason="hides the system's fonts through Fontconfig")
def test_text_is_drawn_with_no_fonts_installed_and_doctor_can_tell(tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    program = "from randgui.cli.doctor_command import _write; print(_write(24))"
    without_ours = "import randgui.gui.theme.typeface as t; t.load_typeface = lambda: None; "
    environment = {**os.environ, "FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    answers = [
        subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True).stdout
        for code in (program, without_ours + program)
    ]
    assert answers == [b"ok\n", b"failed: letters are drawn as boxes\n"]


def test_data_on_a_share_is_kept_beside_the_scene(tmp_path):
    from randgui.documents.scenes import load_scene, save_scene
    from randgui.screens import cube
    from randgui.screens.common.scene import Scene

    (data := tmp_path / "rolls.txt").write_text("0.25 0.5 0.75")
    shared = (
        f"\\\\?\\{data}" if os.name == "nt" else f"/{data}"
    )  # each begins as a share's path does
    (folder := tmp_path / "scenes").mkdir()
    save_scene(Scene(cube.ENTRY, cube.CubeSettings(source=shared)), folder / "a.json")
    data.unlink()
    assert json.loads((folder / "a.json").read_text())["settings"]["source"].startswith("./rolls-")
    source = load_scene(folder / "a.json").settings.specs["source"].open()
    assert source.verbatim(3).tolist() == [0.25, 0.5, 0.75]


@pytest.mark.parametrize(
    ("kind", "version", "python", "reason"),
    [
        ("linux-x86_64", "2.36", (3, 11), ""),
        ("linux-x86_64", "2.31", (3, 11), "glibc 2.34"),
        ("linux-aarch64", "2.36", (3, 11), "glibc 2.39"),
        ("linux-aarch64", "2.39", (3, 12), ""),
        ("linux-armv7l", "2.36", (3, 11), "no packages"),
        ("macosx-x86_64", "13.6.1", (3, 13), ""),
        ("macosx-x86_64", "15.0", (3, 14), "Python 3.11 to 3.13"),
        ("macosx-arm64", "12.7", (3, 11), "macOS 13"),
        ("win-amd64", "", (3, 11), ""),
        ("win32", "", (3, 11), "64-bit"),
    ],
)
def test_run_says_where_there_are_no_wheels(kind, version, python, reason):
    script = runpy.run_path(str(Path(__file__).parents[2] / "run"))
    said = script["lacking_wheels"](kind, version, python)
    assert (reason in said, bool(said)) == (True, bool(reason))
