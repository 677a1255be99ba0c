"""The export dialog, and the pages and vectors that it writes."""

import contextlib
import re
import threading
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QBuffer, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPixmap, QPolygonF
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog

from randgui.documents.lessons import Lesson
from randgui.engine.support.errors import InputError
from randgui.gui import theme
from randgui.screens.catalogue import find_screen
from randgui.screens.common.scene import Scene
from randgui.shell.export import formats
from randgui.shell.export.flat_svg import FlatDevice
from randgui.shell.export.formats import format_of, write_page
from randgui.shell.export.picture import Page, finished, pdf_writer
from tests.layouts import tiles, words
from tests.shell.test_dialogs import front_dialog
from tests.shell.test_documents import pick_file
from tests.shell.test_tutor import step
from tests.toy import GATE, TOY, ToySettings
from tests.user import as_array

pytestmark = pytest.mark.usefixtures("qapp")
SCENE, CUBE = Scene(TOY, ToySettings()), find_screen("cube")


def svg_texts(content):
    return [node.text for node in ET.fromstring(content).iter() if node.tag.endswith("}text")]


def test_the_dialog_offers_what_suits_each_format(open_toy, tmp_path):
    user = open_toy(focus="left,right")
    user.menu("&Export")
    dialog = front_dialog(user)
    assert words(dialog)[2:] == [
        "Format",
        *2 * ["Panel"],
        *2 * ["Size"],
        "Copy picture",
        "Save…",
        "Close",
    ]
    assert user.control("Save…").isDefault()
    assert user.control("Format").findText("Turning cube (GIF)") < 0
    assert user.control("Panel").currentText() == "The two in focus"
    assert user.control("Size").text() == "1920x1080"
    assert user.control("Panel").isEnabled()

    def save(title, name):
        user.choose("Format", title)
        user.click("Save…")
        files = [found for found in dialog.findChildren(QFileDialog) if found.isVisible()]
        assert Path(files[0].selectedFiles()[0]).name == f"toy{Path(name).suffix}"
        pick_file(user, tmp_path / name)
        assert (dialog.outcome.text(), user.control("Save…").isEnabled()) == ("", False)
        assert 0 < user.control("Export progress").value() < 100
        user.wait(dialog.outcome.text)
        assert words(dialog)[-4:-2] == [f"Saved {tmp_path / name}.", "Copy picture"]
        return user.control("Size").isEnabled(), (tmp_path / name).read_bytes()

    user.choose("Panel", "Left")
    user.screen.panels["left"].plot.zoom_to(((70, 80), (0, 1)))
    sized, content = save("Vector drawing (SVG)", "a.svg")
    assert (sized, user.control("Size").text()) == (True, "1366x768")
    assert (svg_texts(content).count("76"), b'viewBox="0 0 1366 768"' in content) == (1, True)
    assert save("Data (CSV)", "a.csv") == (False, b"\xef\xbb\xbfcount\r\n10\r\n")
    assert save("The samples themselves (CSV)", "b.csv")[1].count(b"\nRANDU,") == 10
    user.choose("Panel", "Numbers")
    assert save("Data (CSV)", "c.csv")[1] == (tmp_path / "b.csv").read_bytes()
    usual = dialog.outcome.palette().windowText().color()
    dialog.save(tmp_path / "a.doc")
    assert dialog.outcome.text().startswith("Nothing was exported: 'a.doc' must end in .png")
    assert dialog.outcome.palette().windowText().color() == theme.colour("error") != usual


def test_an_export_can_be_refused_given_up_or_copied(open_toy, tmp_path, monkeypatch):
    user, released = open_toy(), threading.Event()
    user.menu("Copy picture")
    assert QApplication.clipboard().image().size() == QSize(1920, 1080)
    assert not any(map(QDialog.isVisible, user.window.findChildren(QDialog)))
    dialog = user.window.files.export()
    user.click("Copy picture")
    assert (dialog.isVisible(), dialog.outcome.text()) == (True, "The picture is on the clipboard.")
    monkeypatch.setattr(formats, "_encoded", lambda *_: released.wait() and b"")
    dialog.save(tmp_path / "a.png")
    assert len([w for w in QApplication.topLevelWidgets() if w.isVisible()]) == 3
    dialog.reject()
    released.set()
    assert [w for w in QApplication.topLevelWidgets() if w.isVisible()] == [user.window]
    for kind in ("held", "refused"):
        user.screen.change(kind=kind)
        GATE.set()
        if kind == "refused":
            user.settle()
        (dialog := user.window.files.export()).copy()
        assert dialog.outcome.text() == "Nothing was exported: there is nothing on the screen yet."
        dialog.reject()
    assert not list(tmp_path.iterdir())


def test_a_files_ending_chooses_its_format():
    assert format_of(Path("a.PDF"), TOY, (8000, 8000)) == "pdf"
    assert format_of(Path("a.gif"), CUBE, (1920, 1080)) == "gif"
    for name, entry, size, samples, reason in (
        ("a.gif", TOY, (100, 100), False, "only the cube"),
        ("a.gif", CUBE, (1921, 1080), False, "at most"),
        ("a.png", TOY, (100, 100), True, r"must end in \.csv$"),
        ("a.samples", TOY, (100, 100), False, r"must end in \.png"),
    ):
        with pytest.raises(InputError, match=reason):
            format_of(Path(name), entry, size, samples=samples)


@pytest.mark.parametrize(
    ("size", "laid_out"),
    [
        ((1000, 600), (1000, 600)),
        ((450, 400), (900, 800)),
        ((800, 280), (1600, 560)),
        ((2732, 1600), (1366, 800)),
        ((2800, 1536), (1400, 768)),
    ],
)
def test_a_page_of_any_size_keeps_its_text_in_proportion(size, laid_out):
    with finished(Page.of(SCENE, size)) as page:
        assert page.widget.size().toTuple() == laid_out
        assert tiles(page.widget, page.screen)
        assert page.widget.testAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        assert not page.widget.testAttribute(Qt.WidgetAttribute.WA_QuitOnClose)
        image = page.image()
    assert (image.size().toTuple(), image.devicePixelRatio()) == (size, 1)
    white = as_array(image).min(axis=2) == 255
    assert 0.97 < np.flatnonzero(white.any(axis=0))[-1] / size[0] < 1
    assert page.widget not in QApplication.allWidgets()


def test_a_slide_has_its_steps_words_and_keeps_its_secret():
    lesson = Lesson("Mine", (step("One."), step("Two?", predict=True, caption=False)))
    with finished(Page.of(SCENE, (1500, 900), (lesson, 1)), steps=3) as page:
        assert page.screen.player.report.done == 3
        shown, svg, pdf = words(page.widget), page.svg(), page.pdf()
        assert tiles(page.widget, *page.widget.children()[1:])
        assert page.screen.height() > 0.85 * page.widget.height()
        wide, tall = (72 * side / page.widget.logicalDpiX() for side in (1366, 820))
    assert (shown[0], *shown[-2:]) == ("Toy", "Mine  ·  2 of 2  ·  Predict", "Two?")
    assert "Back to this step" not in shown
    assert not {"Counted 3.", "Reset"} & set(shown)
    assert QSvgRenderer(svg).viewBox() == QRect(0, 0, 1366, 820)
    root = ET.fromstring(svg)
    assert [node.text for node in root[:2]] == ["How many?", "Made by randgui"]
    assert float(root.get("width")[:-2]) == pytest.approx(wide / 72 * 25.4 * 1500 / 1366, 0.01)
    paper = re.search(rb"MediaBox \[0 0 ([\d.]+) ([\d.]+)", pdf).groups()
    assert list(map(float, paper)) == pytest.approx([wide, tall], abs=1.5)
    assert "How many?".encode("utf-16-be") in pdf
    assert b"/FontFile" in pdf
    with (
        pytest.raises(InputError, match="endless"),
        finished(Page.of(SCENE.changed(items=None), (900, 560))),
    ):
        pass
    buffer = QBuffer()
    writer = pdf_writer(buffer, QSize(400, 300), 100, "")
    assert (writer.width(), writer.height()) == (400, 300)


def test_a_finished_page_has_come_to_rest():
    board = find_screen("pegboard")  # its balls are sized to the axes, and those to their labels
    scene = Scene(board, board.default_settings().changed(rows=6, balls=30, focus="board"))
    with finished(Page.of(scene, (1000, 640))) as page:
        first = page.image()
        page.settle()
        assert page.image() == first


def test_a_gif_shows_the_cube_alone_through_one_whole_turn(tmp_path, monkeypatch):
    monkeypatch.setattr(formats, "_FRAMES", 4)
    settings = CUBE.default_settings().changed(points=300, focus="estimates", listing=True)
    shares, turns, result = [], [], None
    with finished(Page.of(Scene(CUBE, settings), (480, 300))) as page:
        task = write_page(page, tmp_path / "a.gif", "gif")
        for _ in range(6):  # the frames, the encoding and the writing
            done, work = task.send(result)
            shares.append(done)
            turns.append(page.screen.cubes.rig.camera.azimuth)
            result = work()
        assert [name for name, p in page.screen.panels.items() if p.isVisible()] == ["cubes"]
        assert not page.screen.caption.isVisible()
    assert shares == sorted(set(shares))
    assert 0.9 < shares[-1] < 1
    assert np.diff(turns[:4]) % 360 == pytest.approx([90] * 3)
    with Image.open(tmp_path / "a.gif") as gif:
        times = [gif.seek(k) or gif.info["duration"] for k in range(gif.n_frames)]
        assert (gif.n_frames, gif.info["loop"]) == (4, 0)
    assert 1000 <= times[0] <= 2000, "it rests on the opening view"
    assert 40 <= min(times[1:]) == max(times[1:]) <= 100


def scribble(painter):
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.translate(10, 5)
    painter.scale(3, 3)
    painter.setBrush(QColor("blue"))
    triangle = QPolygonF([QPointF(2, 2), QPointF(20, 2), QPointF(2, 20)])
    painter.setPen(QPen(QColor("red"), 2))
    painter.drawPolygon(triangle)
    painter.drawPolyline(triangle.translated(25, 0))
    (cosmetic := QPen(QColor("red"), 4)).setCosmetic(True)
    painter.setPen(cosmetic)
    painter.drawLine(QPointF(50, 2), QPointF(50, 40))
    (square := QPixmap(10, 10)).fill("green")
    painter.setClipRect(QRectF(0, 30, 40, 10))
    painter.drawPixmap(QRectF(0, 25, 20, 20), square, QRectF(0, 0, 10, 10))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.drawEllipse(QRectF(22, 25, 20, 20))
    painter.setClipping(False)
    painter.setPen(QColor("magenta"))
    painter.setFont(theme.font(20, bold=True))
    painter.drawText(QPointF(0, 64), "HH")
    painter.setPen(Qt.PenStyle.NoPen)
    painter.drawEllipse(QRectF(42, 45, 20, 20))


def test_flattened_shapes_look_as_the_originals_do():
    direct, flat = (QImage(210, 210, QImage.Format.Format_RGB32) for _ in range(2))
    for image in (direct, flat):
        image.fill("white")
    with QPainter(direct) as painter:
        scribble(painter)
    with QPainter(flat) as target, QPainter(_device := FlatDevice(target, flat)) as painter:
        scribble(painter)
    assert (abs(as_array(direct) - as_array(flat).astype(int)).max(axis=2) > 100).sum() < 120


@pytest.mark.parametrize("shift", [(-1, 0), (0, -1), (1, 0), (0, 1)])
def test_a_shape_that_just_crosses_its_clip_is_cut(shift):
    (image := QImage(30, 30, QImage.Format.Format_RGB32)).fill("white")
    with QPainter(image) as target, QPainter(_device := FlatDevice(target, image)) as painter:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor("black"))
        painter.setClipRect(QRectF(10, 10, 10, 10))
        painter.drawRect(QRectF(12, 12, 6, 6).translated(3 * shift[0], 3 * shift[1]))
    assert (as_array(image).max(axis=2) == 0).sum() == 5 * 6


def test_a_diagnosis_is_exported_with_its_zoom_after_others_were_on_show(open_window):
    user = open_window("diagnosis", numbers=2000)
    for example in ("A person's coins", "Modulo bug", "Loaded die"):
        user.click(example)
        user.finish()
    cards = [card for card in user.screen.panels["evidence"].view.cards if card.isVisible()]
    cards[0].plot.zoom_to(zoom := ((1.0, 3.0), (0.0, 9.0)))
    with contextlib.closing(
        Page.showing(user.screen.player.frozen(user.screen.settings), (1366, 768))
    ) as page:
        page.screen.zoom_like(user.screen)
        copies = page.screen.panels["evidence"].view.cards[: len(cards)]
        assert [card.plot.zoomed for card in copies] == [zoom] + [None] * (len(cards) - 1)


def test_a_turning_cube_has_no_choice_of_panel(open_window):
    user = open_window(points=10)
    user.menu("&Export")
    dialog = front_dialog(user)
    for title, offered in (("Turning cube (GIF)", False), ("Picture (PNG)", True)):
        user.choose("Format", title)
        assert user.control("Panel").isEnabled() is offered
    dialog.reject()
