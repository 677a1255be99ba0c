"""Users' files from the command line: what is stated, and how little is read."""

import subprocess
import sys

import numpy as np
import pytest

from randgui.cli import main
from tests.reading import lines

ENDLESS = "import random\nwhile True: print(random.random(), flush={})"


@pytest.mark.parametrize(
    "command", ["generate", "pi", "planes", "test", "render histograms -o a.csv"]
)
def test_every_command_states_what_it_assumed(command, tmp_path, monkeypatch, capsysbinary, qapp):
    monkeypatch.chdir(tmp_path)
    dice = np.random.default_rng(0).integers(1, 6, 600)
    (tmp_path / "a.txt").write_text("k,die\n" + lines(f"{k},{die}" for k, die in enumerate(dice)))
    assert main([*command.split(), "a.txt"]) == 0
    said = capsysbinary.readouterr().err.decode()
    for words in (
        "600 numbers, 1…5, 5 values",
        "Read from column 2 ('die')",
        "one short of the usual 1…6",
    ):
        assert said.count(words) == 1


def test_original_gives_the_numbers_as_they_stand(output, answer, refusal, tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "a,b,c\n18446744073709551615,3,7\n9007199254740993,5,2\n"
    )
    assert (
        output("generate", path, "--format", "original", "--column", "a")
        == b"18446744073709551615\n9007199254740993\n"
    )
    assert answer("generate", path, "--format", "original", "--column", "2-3", "--skip", 1)[
        "numbers"
    ] == [7, 5, 2]
    assert "for your own numbers" in refusal("generate", "randu", "--format", "original")
    assert "unknown law 'norml'" in refusal("test", path, "--law", "norml")


@pytest.mark.parametrize(
    "words", [["generate", "-n", "50"], ["test", "-n", "500"], ["pi", "-n", "50"], ["planes"]]
)
def test_n_works_on_an_endless_pipe(words):
    feeder = [sys.executable, "-c", ENDLESS.format(words[0] == "generate")]
    with subprocess.Popen(feeder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as source:
        command = [sys.executable, "-m", "randgui", words[0], "-", *words[1:]]
        result = subprocess.run(command, stdin=source.stdout, capture_output=True)
        source.kill()
    assert result.returncode == 0, result.stderr
    assert b"Only the first" in result.stderr


def test_a_pipe_that_has_given_enough_is_not_waited_for():
    command = [sys.executable, "-m", "randgui", "generate", "-", "-n", "3"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as process:
        process.stdin.write(b"0.5\n0.25\n0.75\n0.125\n")
        process.stdin.flush()
        assert process.stdout.read() == b"0.5\n0.25\n0.75\n"


def test_a_capture_past_the_limit_is_refused_unless_a_part_is_asked_for(output, refusal, tmp_path):
    words = np.random.default_rng(0).integers(0, 2**32, 200_000, np.uint32)
    with (path := tmp_path / "capture.bin").open("wb") as stream:
        stream.write(words.tobytes())
        stream.truncate(5 * 10**8)  # a hole, which takes no room
    assert "more than the limit" in refusal("generate", path)
    assert "at most 100,000,000" in refusal("generate", path, "-n", "2e8")
    assert (
        list(map(int, output("generate", path, "-n", 3, "--format", "original").split()))
        == words[:3].tolist()
    )
