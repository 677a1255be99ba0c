import contextlib
import dataclasses
import json
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from randgui.documents.lessons import load_lesson
from randgui.documents.preferences import Preferences
from randgui.documents.scenes import is_scene, load_scene, save_scene
from randgui.engine.reading.files import hold_pasted
from randgui.engine.support.errors import InputError
from randgui.screens.catalogue import SCREENS, find_screen
from randgui.screens.common.scene import Scene

VERSION_1 = Path(__file__).parent / "scenes-v1"  # never edit these: they stand for users' files
NEWER_SCREENS = ("twister", "coins", "lineup")


@pytest.mark.parametrize(
    "entry",
    [entry for entry in SCREENS if entry.name not in NEWER_SCREENS],
    ids=lambda entry: entry.name,
)
def test_a_version_1_scene_opens_whole_from_anywhere(entry, tmp_path):
    path = shutil.copytree(VERSION_1, tmp_path / "moved") / f"{entry.name}.json"
    original, scene = json.loads(path.read_text()), load_scene(path)
    assert (scene.entry, scene.missing_files()) == (entry, {})
    save_scene(scene, path)
    assert original["settings"].items() <= json.loads(path.read_text())["settings"].items()


def test_large_integers_survive_a_tool_that_reads_json_as_floats():
    document = json.loads((VERSION_1 / "lehmer.json").read_text(), parse_int=float)
    assert int(document["settings"]["gap"]) == 2**60 + 1
    assert load_scene(VERSION_1 / "lehmer.json").settings.gap == 2**60 + 1


def test_pasted_numbers_are_saved_beside_the_scene(tmp_path):
    cube = find_screen("cube")
    pasted = cube.default_settings().with_own_numbers(str(hold_pasted("0.5 0.25")))
    save_scene(Scene(cube, pasted), tmp_path / "a.json")
    source = load_scene(tmp_path / "a.json").settings.specs["source"].open()
    assert source.peek(5).tolist() == [0.5, 0.25]


def test_other_json_is_a_file_of_numbers(tmp_path):
    (path := tmp_path / "a.json").write_text('{"data": [1, 2]}')
    assert not is_scene(path)
    assert is_scene(VERSION_1 / "cube.json")


def scene_text(version=1, **given):
    return json.dumps(
        {"format": "randgui-scene", "version": version, "screen": "cube", "settings": given}
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (scene_text()[:-9], "damaged"),
        ("[" * 100_000, "damaged"),
        ('{"a": 1}', "not a randgui scene"),
        (scene_text(version=99), "needs a newer randgui"),
        (scene_text(points=True), "'points' must be a whole number"),
        (scene_text(zoom=float("nan")), "not a number"),
        (scene_text(point=5), "did you mean 'points'"),
        (scene_text(source="//server/share/a.csv"), "never loaded"),
        (scene_text(source="https://example.invalid/a.csv"), "never loaded"),
        (scene_text(source="-"), "not an ordinary file"),
    ],
    ids=range(10),
)
def test_a_bad_scene_is_explained(tmp_path, text, message):
    (path := tmp_path / "bad.json").write_text(text)
    with pytest.raises(InputError, match=message):
        load_scene(path)


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(entry=st.sampled_from(SCREENS), data=st.data())
def test_any_value_gives_a_scene_or_a_message(tmp_path, entry, data):
    name = data.draw(st.sampled_from(list(dataclasses.asdict(entry.default_settings()))))
    value = data.draw(
        st.none() | st.integers() | st.floats() | st.text(max_size=9) | st.lists(st.none())
    )
    document = {
        "format": "randgui-scene",
        "version": 1,
        "screen": entry.name,
        "settings": {name: value},
    }
    (path := tmp_path / "any.json").write_text(json.dumps(document))
    with contextlib.suppress(InputError):
        assert load_scene(path).entry is entry


def test_a_teachers_lesson_and_its_mistakes(tmp_path):
    head = 'format = "randgui-lesson"\nversion = 1\ntitle = "Mine"\n[[steps]]\ntext = "Look."\n'
    (path := tmp_path / "mine.toml").write_text(f'{head}screen = "cube"\nsettings.points = "1e6"')
    assert load_lesson(path).steps[0].scene.settings.points == 10**6
    path.write_text(f'{head}sceen = "cube"')
    with pytest.raises(InputError, match=r"step 1: unknown key 'sceen': did you mean 'screen'"):
        load_lesson(path)


def test_preferences_are_remembered_and_damage_is_harmless(tmp_path, monkeypatch):
    monkeypatch.setattr("randgui.documents.preferences.settings_folder", lambda: tmp_path)
    assert not Preferences.load().lesson_offered
    Preferences(theme="dark", recent=["a"]).save()
    assert Preferences.load() == Preferences(theme="dark", recent=["a"])
    (tmp_path / "preferences.json").write_text('{"theme": 5, "recent": [1')
    assert Preferences.load().theme == "light"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('{ rows = 5, balls = "many" }', "step 1: in the setting 'balls', 'many' is not a whole"),
        ("{ balls = 5, rows = 500 }", "step 1: in the setting 'rows', rows must be from 1 to 100"),
        ('{ source = "rando" }', "step 1: in the setting 'source', unknown generator 'rando'"),
        (
            '{ focus = "bord" }',
            "step 1: in the setting 'focus', unknown panel 'bord': did you mean",
        ),
    ],
)
def test_a_mistake_in_a_lesson_names_its_step_and_setting(tmp_path, settings, message):
    head = 'format = "randgui-lesson"\nversion = 2\ntitle = "Mine"\n[[steps]]\ntext = "Look."\n'
    (path := tmp_path / "mine.toml").write_text(f'{head}screen = "pegboard"\nsettings = {settings}')
    with pytest.raises(InputError, match=message):
        load_lesson(path)


def test_a_version_2_scene_opens_whole(tmp_path):
    original = VERSION_1.with_name("scenes-v2") / "twister.json"
    scene = load_scene(original)
    assert (scene.paused_at, scene.settings.focused) == (12, ("state", "join"))
    save_scene(scene, tmp_path / "a.json")
    saved, before = (json.loads(path.read_text()) for path in (tmp_path / "a.json", original))
    assert before.pop("settings").items() <= saved.pop("settings").items()
    assert saved == before
