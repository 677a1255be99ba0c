import os
import subprocess
import sys

import pytest

from randgui.engine.support.folders import cache_folder
from randgui.engine.support.kernel_cache import fingerprint


def first_number(cache, cwd=None, before="pass"):
    program = (
        f"{before}\nimport randgui; print(randgui.generator('randu', 1).random(2000)[0] * 2**31)"
    )
    environment = {**os.environ, "RANDGUI_CACHE_DIR": str(cache)}
    return float(subprocess.check_output([sys.executable, "-c", program], env=environment, cwd=cwd))


def test_a_damaged_cache_heals(tmp_path):
    assert first_number(tmp_path) == 65539
    for pattern, damage in (
        ("*.nbc", lambda content: content[:400] + bytes(2000) + content[2400:]),
        ("*.nbi", lambda content: content[:20]),
    ):
        (path,) = tmp_path.rglob(pattern)
        path.write_bytes(damaged := damage(path.read_bytes()))
        assert first_number(tmp_path) == 65539
        assert path.read_bytes() != damaged
    healed = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nb[ci]")}
    first_number(tmp_path)
    assert healed == {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nb[ci]")}


def test_kernels_run_with_nowhere_to_cache(tmp_path):
    (tmp_path / "a file").touch()
    assert first_number(tmp_path / "a file", cwd=tmp_path) == 65539
    assert len(list(tmp_path.iterdir())) == 1


@pytest.mark.parametrize(
    ("edited", "changes"),
    [("screens/a.py", True), ("b/__init__.py", True), ("b/far.py", True), ("other.py", False)],
)
def test_the_cache_follows_everything_that_a_kernel_imports(tmp_path, edited, changes):
    for name, text in {
        "screens/a.py": "from randgui.b import (\n    LIMIT,\n    near,\n)",
        "b/__init__.py": "LIMIT = 1",
        "b/near.py": "def f():\n    from randgui.b.far import X",
        "b/far.py": "X = 2",
        "other.py": "",
    }.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    before = fingerprint("randgui.screens.a", tmp_path)
    (tmp_path / edited).write_text("Y = 3")
    assert (fingerprint("randgui.screens.a", tmp_path) != before) is changes


def test_an_executable_shares_one_cache_among_launchers_and_folders(tmp_path):
    stamps = []
    for name in ("one", "two"):
        (here := tmp_path / name).mkdir()
        (launcher := here / "launcher").write_text(name * len(stamps))
        frozen = f"import sys; sys.frozen, sys.executable = True, {str(launcher)!r}"
        first_number(tmp_path / "cache", cwd=here, before=frozen)
        stamps.append({path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nb[ci]")})
    assert {path.parents[2].name for path in stamps[0]} == {"cache"}
    assert stamps[0] == stamps[1]


@pytest.mark.parametrize(
    "fault",
    [
        "del numba.config.CACHE_LOCATOR_CLASSES",
        "numba.core.caching.IndexDataCacheFile.save = lambda *_: open('no/such/folder')",
    ],
    ids=["another Numba", "a full disk"],
)
def test_kernels_run_when_the_cache_fails(tmp_path, fault):
    assert first_number(tmp_path, before=f"import numba.core.caching; {fault}") == 65539
    assert not list(tmp_path.rglob("*.nbc"))


def test_a_folder_that_denies_writing_is_tried_once(tmp_path, monkeypatch):
    tries = []

    def deny(*arguments, **options):
        tries.append(arguments)
        raise PermissionError

    monkeypatch.setenv("RANDGUI_CACHE_DIR", str(tmp_path))
    with monkeypatch.context() as patch:
        patch.setattr(os, "open", deny)
        patch.setattr("tempfile.TemporaryFile", lambda **_: pytest.fail("Windows would retry"))
        assert cache_folder("kernels") is None
    assert len(tries) == 1
