"""The command as a real process: pipes, signals, imports and a missing display."""

import json
import signal
import subprocess
import sys
import time

import numpy as np
import pytest
from PIL import Image

from randgui.cli import main
from tests.pixels import count_bands

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs X11 or POSIX signals")


@pytest.mark.parametrize("words", [["--help"], ["--version"], ["render", "--help"]])
def test_help_loads_neither_qt_nor_numba(start, words):
    process = start(*words, python=["-X", "importtime"])
    printed, imports = process.communicate()
    assert process.returncode == 0
    assert b"randgui" in printed
    assert b"argparse" in imports
    assert b"PySide6" not in imports
    assert b"numba" not in imports


def test_the_python_api_loads_no_qt():
    program = "import randgui, sys; randgui.generator('randu').random(3000); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "numba" in loaded
    assert "PySide6" not in loaded


@linux_only
def test_a_closed_pipe_ends_quietly(start):
    with start("generate", "randu", "--format", "u32") as process:
        assert len(process.stdout.read(100)) == 100
        process.stdout.close()
        assert (process.wait(), process.stderr.read()) == (0, b"")


@linux_only
def test_ctrl_c_ends_without_a_traceback(start):
    process = start("generate", "randu", "-n", "1e12")
    process.stdout.readline()
    process.send_signal(signal.SIGINT)
    assert process.communicate()[1] == b""
    assert process.returncode == 130


@linux_only
@pytest.mark.parametrize("environment", [{}, {"QT_QPA_PLATFORM": "xcb"}])
def test_without_a_display_it_points_to_render(start, environment):
    process = start(**environment)
    (line,) = process.communicate()[1].decode().splitlines()
    assert process.returncode == 2
    assert "randgui render" in line


def test_standard_input():
    def generate(*words):
        command = [sys.executable, "-m", "randgui", "generate", "-", *words]
        return subprocess.run(command, input=b"0.5 1\n0.25", capture_output=True)

    assert generate().stdout == b"0.5\n1.0\n0.25\n"
    short = generate("-n", "4")
    assert (short.returncode, short.stdout) == (2, b"")
    assert b"runs out" in short.stderr


def test_render_needs_no_display(start, tmp_path):
    path = tmp_path / "cube.png"
    process = start(
        "render", "cube", "randu", "--set", "planes=true", "-o", path, "--size=1920x1080"
    )
    assert process.communicate() == (b"", b"")
    with Image.open(path) as image:
        assert image.size == (1920, 1080)
        assert count_bands(np.asarray(image.convert("RGB"))[160:950, 60:1100]) == 15


def test_doctor_runs_every_screen(start):
    report = json.loads(start("doctor", "--json").communicate()[0])
    assert report["ok"] is True
    assert report["screens"]["cube"] == "ok"
    assert report["versions"]["numpy"] == np.__version__


@linux_only
@pytest.mark.parametrize(("name", "status"), [("SIGTERM", 143), ("SIGHUP", 129), ("SIGINT", 130)])
def test_a_signal_leaves_no_partial_file(start, tmp_path, name, status):
    process = start("generate", "randu", "-n", "1e10", "-o", tmp_path / "numbers.txt")
    while not any(tmp_path.iterdir()):
        assert process.poll() is None
        time.sleep(0.01)
    process.send_signal(getattr(signal, name))
    assert process.communicate() == (b"", b"")
    assert (process.returncode, list(tmp_path.iterdir())) == (status, [])


@linux_only
def test_no_name_can_steer_the_terminal(tmp_path, capsys):
    (tmp_path / "a\x1b[2J\nb.txt").write_text("u\x1b[31m,k\n0.5,1\n0.25,2\n0.125,3\n")
    (tmp_path / "c\r\u202e\x9b.txt").write_text("")
    assert main(["diagnose", str(tmp_path)]) == 0
    results, notices = capsys.readouterr()
    assert results.count("\n") == 2
    assert r"a\x1b[2J\nb.txt: nothing found" in results
    assert r"c\r\u202e\x9b.txt: unreadable" in results
    assert all(line.startswith("randgui: a") for line in notices.splitlines())
    assert not set("\x1b\r\u202e\x9b") & set(results + notices)
