import io

import numpy as np
import pytest

from tests.known import INSIDE_COUNTS


@pytest.mark.parametrize(("source", "points", "inside"), INSIDE_COUNTS)
def test_pi_gives_the_known_counts(answer, source, points, inside):
    result = answer("pi", source, "-n", points)
    assert (result["points"], result["inside"]) == (points, inside)
    assert result["estimate"] == 6 * inside / points
    share = inside / points
    assert result["standard_error"] == pytest.approx(6 * (share * (1 - share) / points) ** 0.5)
    assert result["past_period"] is (points == 2**29)


def test_pi_in_words(output):
    assert "3.159 ± 0.030" in output("pi", "randssp", "--threads", "3").decode()


def test_list(answer):
    result = answer("list")
    assert {"randu", "lcg", "pcg64"} <= {entry["name"] for entry in result["generators"]}
    assert result["screens"][0]["name"] == "cube"
    assert {"distributions", "lessons"} <= result.keys()


def test_every_format_carries_the_same_numbers(output, answer):
    expected = np.random.RandomState(7).random_sample(70_005)[5:]
    words = ("generate", "twister", "--seed", 7, "--skip", 5, "-n", "70,000")
    assert output(*words).decode().split() == [repr(number) for number in expected.tolist()]
    assert answer(*words)["numbers"] == expected.tolist()
    assert np.array_equal(np.load(io.BytesIO(output(*words, "--format", "npy"))), expected)
    raw = np.frombuffer(output(*words, "--format", "u32"), "<u4")
    assert np.array_equal(raw, np.floor(expected * 2**32))


@pytest.mark.parametrize(("source", "last"), [("minstd", 1043618065), ("twister", 4123659995)])
def test_integers_after_a_skip(output, source, last):
    assert int(output("generate", source, "--format", "int", "--skip", 9999, "-n", 1)) == last


def test_distributions(output, answer):
    # The faces follow from MATLAB's first rand values: 0.8147, 0.9058, 0.1270, 0.9134.
    assert output("generate", "rand", "--dist", "equilikely", "-n", 4) == b"5\n6\n1\n6\n"
    normals = answer("generate", "rand", "--dist", "polar", "-n", 7)["numbers"]
    assert (
        answer("generate", "rand", "--dist", "polar", "--skip", 3, "-n", 4)["numbers"]
        == normals[3:]
    )


def test_inspect(answer, output):
    result = answer("inspect", "randu")
    assert (result["period"], result["tail"], result["full_period"]) == (2**29, 0, False)
    assert result["lattice_modulus"] == 2**29
    assert [line["nu2"] for line in result["spectral"]] == [536936458, 118, *[116] * 5]
    assert result["spectral"][1]["vector"] == [9, -6, 1]
    assert answer("inspect", "lcg:a=6,c=1,m=40,seed=2")["tail"] == 3
    assert answer("inspect", "java")["period"] == 2**48
    assert b"every step gives" in output("inspect", "lcg:a=0,c=3,m=7")


def test_commands_on_a_file(answer, output, tmp_path):
    path = tmp_path / "numbers.txt"
    output("generate", "randu", "-n", 30_000, "--format", "int", "-o", path)
    assert output("generate", path) == output("generate", "randu", "-n", 30_000)
    assert answer("pi", path)["inside"] == 5265
    found = answer("planes", path)
    assert (found["found"], found["normal"], found["planes"]) == (True, [9, -6, 1], 15)
    assert answer("planes", "pcg64", "--dim", 5) == {"found": False, "dim": 5, "points": 600}
    report = answer("test", path)
    assert report["numbers_used"] == 30_000
    assert {test["name"]: test["verdict"] for test in report["tests"]}["planes"] == "fail"
    assert len(answer("generate", path, "--dist", "sum")["numbers"]) == 2500
    assert answer("generate", path, "--range", "-2^31:2^31-1", "-n", 1)["numbers"][0] > 0.88


def test_calibrate(answer):
    assert answer("calibrate", "--seeds", 3, "-n", 300, "--levels", 6)["tests"][0]["runs"] == 3


def test_ziggurat(answer, output):
    result = answer("ziggurat")
    assert np.round(result["edges"], 2).tolist() == [0.74, 1.03, 1.26, 1.49, 1.72, 1.98, 2.34]
    assert result["core_fraction"] == pytest.approx(0.727954, abs=1e-6)
    assert b"3.442619855897" in output("ziggurat", "-n", 128)


def test_generate_to_a_file(output, tmp_path):
    assert output("generate", "toy-10", "-n", 4, "-o", tmp_path / "a.txt") == b""
    assert (tmp_path / "a.txt").read_text() == "0.3\n0.7\n0.5\n0.1\n"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("genrate randu", "did you mean 'generate'"),
        ("randy", "did you mean 'rand' or 'randu'"),
        ("randu randu randu", "takes 2"),
        ("--screen cub", "did you mean 'cube'"),
        ("pi", "SOURCE"),
        ("pi randu -n 0", "points must be from 1"),
        ("pi randu -n 9^9^9", "too large"),
        ("pi randu --thread 2", "did you mean '--threads'"),
        ("pi randu --threads 0", "from 1 to 256"),
        ("generate randu --seed 0", "only zeros"),
        ("generate randu --skip -1", "at least 0"),
        ("generate randu --format u32 -o a.bin", "give -n"),
        ("generate randu -o missing/a.txt", "cannot write"),
        ("generate randu --dist zigurat", "did you mean 'ziggurat'"),
        ("generate randu --dist bernoulli:p=1.5", "p must be from 0 to 1"),
        ("generate randu --dist polar --format u32 -n 5", "cannot hold"),
        ("generate lcg:a=1,m=100 --dist polar", "never accepts"),
        ("inspect twister", "not a congruential"),
        ("render lehmer pcg64 -o a.png", "not a congruential"),
        ("pi missing.csv", "there is no file"),
        ("pi mine.py", "name the function"),
        ("pi randu --column 2", "is for a file"),
        ("planes randu --dim 9", "from 2 to 8"),
        ("ziggurat -n 1", "from 2 to 1,024"),
        ("render cube -o a.png --size big", "WIDTHxHEIGHT"),
        ("render cube -o a.txt", "must end in"),
        ("render tests -o a.gif", "only the cube"),
        ("render -o a.png", "name a screen"),
        ("render --lesson rando -o steps", "did you mean 'randu'"),
        ("render cube -o a.png --set point=5", "did you mean 'points'"),
        ("render cube -o a.png --set points=endless", "no finished picture"),
    ],
)
def test_bad_input_gets_one_line(refusal, words, message, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    assert message in refusal(*words.split())
    assert not list(tmp_path.iterdir())
