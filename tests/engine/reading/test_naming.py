"""A file's name stays a file's name, whatever it looks like."""

import json
import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import randgui
from randgui.cli import main
from randgui.documents.scenes import load_scene, save_scene
from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.naming import named_by_user, parse_source
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.python.functions import FunctionSpec
from randgui.screens import diagnosis
from randgui.screens.common.scene import Scene

needs_colons = pytest.mark.skipif(os.name == "nt", reason="Windows has no colon in a name")
PIECES = ["a", ".py", ":", "draw", "column=", "first=1", '"', ",", " ", "\n", "~", "randu"]
names = st.lists(st.sampled_from(PIECES), min_size=1, max_size=7).map("".join)


@pytest.fixture
def homework(tmp_path):
    (folder := tmp_path / "hw").mkdir()
    (folder / "bob.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')\ndef draw(): return 0.5")
    for name in ("bob.py:draw", "bob.py:draw:column=1"):
        (folder / name).write_text("0.25 0.5 0.125")
    yield folder
    assert not (tmp_path / "ran").exists()


@needs_colons
@pytest.mark.parametrize("way", ["folder", "star", "star inside"])
def test_no_name_in_a_folder_runs_python(homework, way, capsys, monkeypatch):
    monkeypatch.chdir(homework)
    files = sorted(homework.iterdir())
    words = {"folder": [homework], "star": files, "star inside": [f.name for f in files]}[way]
    assert main(["diagnose", "--json", *map(str, words)]) == 0
    results = json.loads(capsys.readouterr().out)["sources"]
    assert [result["count"] for result in results] == [3, 3]
    assert randgui.diagnose(results[0]["source"]) == randgui.diagnose(files[1]) == results[0]


@needs_colons
def test_such_a_file_stays_a_file_in_a_scene(homework):
    spec = FileSpec(str(homework / "bob.py:draw"))
    settings = diagnosis.ENTRY.default_settings().changed(source=str(spec))
    save_scene(Scene(diagnosis.ENTRY, settings), path := homework / "scene.json")
    assert load_scene(path).settings.specs == {"source": spec}


def test_quotes_do_not_get_a_scene_past_the_check_for_other_computers(tmp_path):
    scene = {"format": "randgui-scene", "version": 2, "screen": "cube"}
    (path := tmp_path / "scene.json").write_text(
        json.dumps({**scene, "settings": {"source": '"//host/share/a.txt"'}})
    )
    with pytest.raises(ValueError, match="on another computer"):
        load_scene(path)


@needs_colons
@given(names, names, names)
def test_any_file_and_options_read_back_as_they_were_written(name, sheet, column):
    path, options = str(Path(f"/x/{name}_").absolute()), ReadOptions(sheet=sheet, column=column)
    for spec in (FileSpec(path), FileSpec(path, options), FunctionSpec(f"{path}.py", "f", options)):
        assert parse_source(str(spec)) == spec


def test_an_ordinary_name_needs_no_quotes():
    assert str(FileSpec("/x/12:30 a,b.txt", ReadOptions(column="a,b"))) == (
        "/x/12:30 a,b.txt:column=a,b"
    )


def test_a_drive_is_no_generator():
    assert isinstance(parse_source("R:/data.txt"), FileSpec)


def test_only_options_follow_a_quoted_file():
    with pytest.raises(ValueError, match="'draw' is not an option for a file"):
        parse_source('"a.txt":draw')


@pytest.mark.parametrize(
    ("code", "ending"),
    [
        ("def my_random(): return 4", "as in mine.py:my_random"),
        (
            "def plot(): pass\ndef lcg(seed): yield 4",
            'as in "mine.py:lcg(seed=1)"; it also has plot',
        ),
        ("".join(f"def f{k}(): return 4\n" for k in range(9)), "it also has f7, f6, f5, f4, f3"),
        ("print(4)", "defines none, so put its work in a function that returns a number"),
        ("def (", "cannot be listed, because line 2 is not valid Python (invalid syntax)"),
    ],
    ids=range(5),
)
def test_a_python_file_alone_lists_its_functions_without_being_run(tmp_path, code, ending):
    (path := tmp_path / "mine.py").write_text(f"raise SystemExit\n{code}")
    with pytest.raises(ValueError, match="name the function too") as refusal:
        named_by_user(str(path))
    assert str(refusal.value).endswith(ending)
