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
