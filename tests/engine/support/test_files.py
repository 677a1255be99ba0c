import contextlib
import errno

import pytest

from randgui.engine.support.errors import InputError
from randgui.engine.support.files import whole_file


def write_until(path, failure):
    with whole_file(path) as stream:
        stream.write(b"half")
        raise failure


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(OSError(errno.ENOSPC, "No space left"), InputError), (KeyboardInterrupt, KeyboardInterrupt)],
)
def test_a_failed_write_leaves_the_old_file_whole(tmp_path, failure, raised):
    path = tmp_path / "numbers.txt"
    path.write_text("old")
    with pytest.raises(raised):
        write_until(path, failure)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(path.name, "old")]


@pytest.mark.parametrize(("refusals", "content"), [(9, b"new"), (10, b"old")])
def test_a_file_that_is_busy_for_a_moment_is_still_replaced(
    tmp_path, monkeypatch, refusals, content
):
    def busy(new, old):
        if len(waits) < refusals:
            raise PermissionError(13, "Access is denied")
        replace(new, old)

    (path := tmp_path / "a.txt").write_bytes(b"old")
    waits, replace = [], type(path).replace
    monkeypatch.setattr(type(path), "replace", busy)
    monkeypatch.setattr("time.sleep", waits.append)
    with contextlib.suppress(InputError), whole_file(path) as stream:
        stream.write(b"new")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (content, [path])
    assert 0.2 < sum(waits) < 1
