"""Scenes and exports, from the window."""

import csv
import json
import shutil
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QLabel

from randgui.documents.lessons import find_lesson
from randgui.documents.scenes import load_scene
from randgui.screens.catalogue import SCREENS
from randgui.shell.export.formats import run_here, write_page
from randgui.shell.export.picture import Page, finished
from tests.pixels import count_bands
from tests.user import as_array

VERSION_1 = Path(__file__).parents[1] / "documents" / "scenes-v1"


def dialog_text(user):
    dialogs = [dialog for dialog in user.window.findChildren(QDialog) if dialog.isVisible()]
    return " ".join(label.text() for dialog in dialogs for label in dialog.findChildren(QLabel))


def pick_file(user, path):
    (dialog,) = (found for found in user.window.findChildren(QFileDialog) if found.isVisible())
    dialog.fileSelected.emit(str(path))
    dialog.reject()


def test_a_scene_brings_back_the_same_picture(open_window, qtbot, tmp_path):
    user = open_window(source="randu:seed=77", planes=True)
    user.finish()
    qtbot.keyClick(user.screen.cubes.panes[0].cloud, Qt.Key.Key_Left)  # turn away from the planes
    user.settle()
    picture, caption = user.pixels(user.screen.cubes.panes[0].cloud), user.caption
    user.menu("Save scene")
    pick_file(user, tmp_path / "mine.json")
    assert user.window.preferences.recent == [str(tmp_path / "mine.json")]
    user.window.close()
    other = open_window("pegboard")
    other.window.files.open(tmp_path / "mine.json")
    other.finish()
    assert other.caption == caption
    assert np.array_equal(other.pixels(other.screen.cubes.panes[0].cloud), picture)


def test_a_newer_scene_changes_nothing(open_window, tmp_path):
    (path := tmp_path / "new.json").write_text('{"format": "randgui-scene", "version": 9}')
    user = open_window()
    before = user.screen.settings
    user.window.files.open(path)
    assert "needs a newer randgui" in dialog_text(user)
    assert user.screen.settings == before


def test_a_missing_data_file_can_be_located(open_window, tmp_path):
    user = open_window()
    user.window.files.open(Path(shutil.copy(VERSION_1 / "histograms.json", tmp_path)))
    assert "dice.txt" in dialog_text(user)
    user.click("Locate it…")
    pick_file(user, VERSION_1 / "dice.txt")
    user.finish()
    assert "After 300 samples" in user.caption


def test_a_scene_never_runs_code_by_itself(open_window, tmp_path):
    (tmp_path / "code.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    scene = {"format": "randgui-scene", "version": 1, "screen": "cube"}
    (tmp_path / "a.json").write_text(json.dumps({**scene, "settings": {"source": "code.py:draw"}}))
    user = open_window()
    user.window.files.open(tmp_path / "a.json")
    assert "Run this Python file?" in dialog_text(user)
    user.click("Cancel")
    user.finish()
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("entry", SCREENS, ids=lambda entry: entry.name)
def test_every_screen_exports_vectors_and_data(qtbot, entry, tmp_path):
    (path,) = VERSION_1.parent.glob(f"scenes-v*/{entry.name}.json")
    scene = load_scene(path)
    with finished(Page.of(scene, (1366, 768)), steps=None if scene.settings.total else 400) as page:
        for form in ("svg", "pdf", "csv"):
            run_here(write_page(page, tmp_path / f"a.{form}", form))
    tags = [(node.tag.split("}")[1], node.text) for node in ET.parse(tmp_path / "a.svg").iter()]
    assert ("text", entry.question) in tags
    assert sum(tag in ("path", "polyline") for tag, _ in tags) > 15
    assert b"non-scaling-stroke" not in (tmp_path / "a.svg").read_bytes()
    assert b"/FontFile" in (tmp_path / "a.pdf").read_bytes()
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as stream:
        rows = list(csv.reader(stream))
    assert len(rows) > 5
    assert len(set(map(len, rows))) == 1


def export(user, path):
    dialog = user.window.files.export()
    dialog.save(path) if path else dialog.copy()
    user.wait(lambda: dialog.outcome.text())
    words = dialog.outcome.text()
    dialog.reject()
    return words


def test_the_screen_is_exported_as_it_stands(open_window, tmp_path):
    user = open_window(compare=False, planes=True)
    user.finish()
    assert export(user, tmp_path / "a.png").startswith("Saved")
    with Image.open(tmp_path / "a.png") as image:
        pixels = np.asarray(image)
    assert pixels.shape == (1080, 1920, 3)
    assert count_bands(pixels[160:950, 60:1100]) == 15
    export(user, None)
    assert np.array_equal(as_array(QApplication.clipboard().image()), pixels)
    assert "cannot write" in export(user, tmp_path / "no such folder" / "a.png")


def test_a_files_name_stays_text(open_window, tmp_path):
    (path := tmp_path / "=SUM(1)&amp;.txt").write_text("0.5 0.25 0.125")
    user = open_window(source=str(path), compare=False)
    user.finish()
    export(user, tmp_path / "a.csv")
    assert "'=SUM(1)&amp;.txt,0.5,0.25,0.125,1" in (tmp_path / "a.csv").read_text("utf-8-sig")
    export(user, tmp_path / "a.svg")
    assert path.name in [node.text for node in ET.parse(tmp_path / "a.svg").iter()]


def test_the_gif_turns(open_window, tmp_path):
    user = open_window(compare=False, planes=True)
    user.finish()
    dialog = user.window.files.export()
    user.choose("Format", "Turning cube (GIF)")
    dialog.save(tmp_path / "a.gif")
    user.wait(lambda: dialog.progress.value() > 20)
    user.wait(lambda: dialog.outcome.text())
    with Image.open(tmp_path / "a.gif") as gif:
        assert (gif.n_frames, gif.size) == (90, (960, 540))
        bands = []
        for frame in (0, 20):
            gif.seek(frame)
            bands.append(count_bands(np.asarray(gif.convert("RGB"))[110:, 200:760]))
    assert bands == [15, 0]


def exported_words(user, path):
    export(user, path)
    return " ".join(node.text or "" for node in ET.parse(path).iter() if node.tag.endswith("text"))


def test_an_export_in_mid_run_is_of_one_moment(open_window, tmp_path):
    user = open_window(compare=False, source="pcg64", points=None)
    user.wait(lambda: user.screen.player.runner.report.done > user.screen.player.report.done > 0)
    shown = user.screen.cubes.panes[0].count.text(), user.screen.player.report.done
    words = exported_words(user, tmp_path / "a.svg")
    assert shown[0] in words
    assert f"After {shown[1]:,} points" in words


def test_an_export_of_a_prediction_keeps_the_answer_back(open_window, tmp_path):
    user = open_window()
    user.window.tutor.begin(find_lesson("twister"), 3)
    for revealed in (False, True):
        user.settle()
        words = exported_words(user, tmp_path / "a.svg")
        assert ("7338378580900475" in words, "0.8147" in words) == (True, revealed)
        user.window.tutor.move(1)
