"""The archive from `./run build`, unpacked somewhere awkward and run with nothing to lean on."""

import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

import randgui
from tests.pixels import count_bands, warm
from tests.xvfb import VirtualScreen

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Xvfb")
DIST = Path(__file__).parents[2] / "dist"
NOBODY = 65534


class Installed:
    def __init__(self, top):
        self.top, self.folder = top, top / "Mathématiques 3e année" / "randgui"
        (self.archive,) = DIST.glob(f"randgui-{randgui.__version__}-linux-*.tar.xz")
        self.folder.parent.mkdir()
        subprocess.check_call(["tar", "-xf", self.archive, "-C", self.folder.parent])
        subprocess.check_call(["chmod", "-R", "a+rX,a-w", top])

    def writable_folder(self):
        self.top.chmod(0o755)
        folder = Path(tempfile.mkdtemp(dir=self.top))
        folder.chmod(0o777)
        return folder

    def start(self, *words, cwd=None, **environment):
        user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
        return subprocess.Popen(
            [self.folder / "randgui", *words],
            cwd=cwd or self.folder,
            env={"HOME": "/nonexistent", "PATH": "/nonexistent", **environment},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            **user,
        )

    def answer(self, *words, **options):
        printed, complaints = self.start(*words, "--json", **options).communicate(timeout=600)
        assert printed, complaints.decode()
        return json.loads(printed)


@pytest.fixture(scope="module")
def installed():
    top = Path(tempfile.mkdtemp(prefix="randgui-"))  # pytest's own folders are closed to others
    yield Installed(top)
    subprocess.check_call(["chmod", "-R", "u+w", top])
    shutil.rmtree(top)


def test_sizes(installed):
    assert sum(path.lstat().st_size for path in installed.folder.rglob("*")) <= 450e6
    assert installed.archive.stat().st_size <= 150e6


def test_it_carries_its_licences(installed):
    names = {path.stem for path in installed.folder.glob("_internal/randgui/resources/licences/*")}
    assert {"GNU LGPL 3", "Python", "libxcb-cursor0", "DejaVu Sans"} <= names
    assert any(installed.folder.glob("_internal/llvmlite-*/licenses/LICENSE.thirdparty"))


def test_doctor_with_no_home_writes_nothing(installed):
    here = installed.writable_folder()
    report = installed.answer("doctor", cwd=here)
    assert report["ok"], report
    assert report["folders"]["kernels"] is None
    assert not list(here.iterdir())


def test_kernels_are_cached_in_the_users_home(installed):
    home, stamps = installed.writable_folder(), []
    for _ in range(2):
        here = installed.writable_folder()
        assert installed.answer("pi", "randu", cwd=here, HOME=str(home))["inside"] == 5265
        stamps.append({path: path.stat().st_mtime_ns for path in home.rglob("*.nbc")})
    assert {path.parents[2] for path in stamps[0]} == {home / ".cache" / "randgui"}
    assert stamps[0] == stamps[1]


def test_files_functions_and_tests_work(installed):
    home = installed.writable_folder()
    (home / "mine.py").write_text("import random\ndef draw(): return random.random()")
    report = installed.answer("test", "mine.py:draw", "-n", "50000", cwd=home, HOME=str(home))
    assert {test["name"]: test["verdict"] for test in report["tests"]}[
        "linear-complexity"
    ] == "fail"


def test_a_formula_runs_past_the_start_of_its_machine_code(installed):
    home, x = installed.writable_folder(), 0.3
    made = installed.answer("generate", "x = 4*x*(1 - x)", "-n", "5000", cwd=home, HOME=str(home))
    assert made["numbers"] == [x := 4 * x * (1 - x) for _ in range(5000)]


def test_a_class_is_marked_and_a_seed_found(installed):
    home, chance = installed.writable_folder(), random.Random(42)
    (home / "hw").mkdir()
    (home / "hw" / "a.txt").write_text(" ".join(str(chance.randint(1, 6)) for _ in range(60)))
    (home / "hw" / "b.txt").write_text("H " * 30 + "T " * 30)
    dice, coins = installed.answer("diagnose", "hw", cwd=home, HOME=str(home))["sources"]
    assert (dice["identity"]["seed"], coins["findings"][0]["cause"]) == (42, "sorted")


@pytest.mark.parametrize(
    ("words", "name", "start"),
    [
        (["--lesson", "randu", "-o", "."], "randu-05.png", b"\x89PNG"),
        (["ziggurat", "-o", "a.svg"], "a.svg", b"<?xml"),
        (["lehmer", "-o", "a.pdf"], "a.pdf", b"%PDF"),
        (["cube", "-o", "a.gif", "--size", "400x300"], "a.gif", b"GIF89a"),
    ],
)
def test_lessons_and_exports_work(installed, words, name, start):
    home = installed.writable_folder()
    installed.answer("render", *words, cwd=home, HOME=str(home))
    assert (home / name).read_bytes().startswith(start)


@pytest.mark.parametrize("opengl", [True, False])
def test_the_window_shows_randus_planes(installed, opengl):
    screen = VirtualScreen()
    no_driver = (
        {} if opengl else {"LIBGL_DRIVERS_PATH": "/nonexistent", "QT_XCB_GL_INTEGRATION": "none"}
    )
    process = installed.start("--set", "planes=true", DISPLAY=screen.name, **no_driver)
    left, right = screen.pixels()[150:475, 160:620], screen.pixels()[150:475, 650:1110]
    deadline = time.monotonic() + 120
    try:
        while not (warm(right).sum() > 5000 and count_bands(left.copy()) == 15):
            assert process.poll() is None, process.stderr.read().decode()
            assert time.monotonic() < deadline
            time.sleep(0.5)
        assert count_bands(right.copy()) == 0
        loaded = Path(f"/proc/{process.pid}/maps").read_text()
        assert ("_dri.so" in loaded or "libgallium" in loaded) is opengl
    finally:
        process.terminate()
        complaints = process.communicate()[1]
    assert b"Traceback" not in complaints
