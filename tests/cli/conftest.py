import json
import os
import signal
import subprocess
import sys

import pytest

from randgui.cli import main


@pytest.fixture
def output(capsysbinary):
    """Run a command in this process and return what it printed."""

    def run(*words):
        assert main([str(word) for word in words]) == 0, capsysbinary.readouterr().err
        return capsysbinary.readouterr().out

    return run


@pytest.fixture
def answer(output):
    return lambda *words: json.loads(output(*words, "--json"))


@pytest.fixture
def refusal(capsysbinary):
    """Run a command that must fail, and return its one line."""

    def run(*words):
        assert main([str(word) for word in words]) == 2
        printed = capsysbinary.readouterr()
        assert printed.out == b""
        (line,) = printed.err.decode().splitlines()
        return line

    return run


def heed_ctrl_c():
    """A background job ignores these, and so would its children."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


@pytest.fixture
def start():
    """Start the real command, with no display unless one is given."""

    def run(*words, python=(), **environment):
        hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
        inherited = {name: value for name, value in os.environ.items() if name not in hidden}
        return subprocess.Popen(
            [sys.executable, *python, "-m", "randgui", *map(str, words)],
            env=inherited | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=None if os.name == "nt" else heed_ctrl_c,
        )

    return run
