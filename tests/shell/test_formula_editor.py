"""Typing formulas in the real window."""

import pytest
from PySide6.QtCore import Qt

from randgui.documents.scenes import load_scene, save_scene
from randgui.gui.pickers.formula import FormulaEditor
from randgui.screens.catalogue import SCREENS
from randgui.screens.common.scene import Scene
from tests.clipping import clipped
from tests.layouts import box
from tests.moments import QUICK
from tests.pixels import warm

TYPE_ONE = "Type a formula…"


@pytest.fixture(autouse=True)
def _no_pause(monkeypatch):
    monkeypatch.setattr("randgui.gui.pickers.formula.PAUSE_MILLISECONDS", 0)


def editor_of(user):
    (editor,) = (one for one in user.window.findChildren(FormulaEditor) if one.isVisible())
    return editor


def retype(user, text):
    editor = editor_of(user)
    editor.box.selectAll()
    user.qtbot.keyClicks(editor.box, text)
    return editor


def use(user):
    user.qtbot.keyClick((editor := editor_of(user)).box, Qt.Key.Key_Return)
    user.wait(lambda: editor not in user.window.findChildren(FormulaEditor))
    user.finish()


def test_a_source_is_typed_marked_kept_and_saved(open_window, tmp_path):
    user = open_window(points=300)
    user.choose("Source", TYPE_ONE)
    editor = editor_of(user)
    user.wait(lambda: user.screen.settings.source == "u = frac(k*phi)")
    assert editor.result_text.text().startswith("0.6180,  0.2361,  0.8541,")
    assert (editor.box.font().pixelSize(), clipped(editor)) == (26, [])
    assert editor.x() > box(user.screen.cubes.panes[0]).center().x()
    editor.box.setPlainText("x = 4*x*(1 - x")
    assert editor.result_text.text() == "⚠  this bracket is never closed."
    (mark,) = editor.box.extraSelections()
    assert (mark.cursor.selectedText(), editor.use.isEnabled()) == ("(", False)
    editor.box.setPlainText("u = rond(k)")
    assert editor.result_text.text().endswith("did you mean 'round'?")
    editor.box.setPlainText("x = 5x + 3 mod 16")
    user.wait(lambda: editor.result_text.text().endswith("as in (5x + 3) mod 16."))
    assert clipped(editor) == []
    editor.box.setPlainText("u = k/500")
    user.wait(lambda: "at step 501, the number is 1.002" in editor.result_text.text())
    assert (editor.box.extraSelections(), editor.use.isEnabled()) == ([], False)
    assert user.screen.settings.source == "u = frac(k*phi)"
    user.click("Logistic map")
    editor.second.setText("0.2")
    use(user)
    assert user.screen.settings.source == "x = 4*x*(1 - x):seed=0.2"
    assert user.control("Source").currentText() == "Logistic map"
    assert user.caption.startswith("Logistic map is heading for")
    assert 0 < warm(user.pixels(user.screen.cubes.panes[0].cloud)).mean() < 0.02
    save_scene(user.screen.scene, path := tmp_path / "mine.json")
    assert load_scene(path).settings == user.screen.settings
    user.click("Edit the formula…")
    assert editor_of(user).second.text() == "0.2"
    user.click("Sine")
    user.wait(lambda: "sin" in user.screen.settings.source)
    user.click("Cancel")
    assert user.screen.settings.source == "x = 4*x*(1 - x):seed=0.2"


def test_lehmer_takes_only_a_congruential_formula(open_window):
    user = open_window("lehmer")
    user.choose("Source", TYPE_ONE)
    editor = editor_of(user)
    assert (editor.box.toPlainText(), editor.second.text()) == ("x = (13*x + 0) mod 31", "")
    editor.box.setPlainText("x = x*x mod 31")
    user.wait(lambda: "not of the form" in editor.result_text.text())
    retype(user, "x = 3*x mod 31")
    use(user)
    assert user.control("Source: a").text() == "3"
    user.type("Source: a", "11")
    assert user.screen.settings.source == "lcg:a=11,c=0,m=31,seed=1"


def test_a_method_with_and_without_its_density(open_window):
    user = open_window("histograms", samples=20_000)
    user.choose("Method", TYPE_ONE)
    assert editor_of(user).second.text() == "2*x"
    use(user)
    panel = user.screen.panels["histogram"]
    assert "x = max(u1, u2) passes the test" in user.caption
    assert panel.strip.isVisible()
    user.click("Edit the formula…")
    user.click("Two dice")
    user.wait(lambda: editor_of(user).result_text.text().startswith("11,  7,  5,"))
    use(user)
    assert user.caption.startswith("To test a formula")
    assert (panel.strip.isVisible(), panel.plot.x_axis.style["showValues"]) == (False, True)
    assert not user.screen.panels["frequency"].isVisible()
    user.choose("Method", "Polar")
    user.finish()
    assert (panel.strip.isVisible(), user.screen.fields["method"].edit_button.isVisible()) == (
        True,
        False,
    )


def test_an_integrand(open_window):
    user = open_window("convergence", samples=1000, sources=1)
    user.choose("Integral", TYPE_ONE)
    editor = retype(user, "x*y^2")
    user.wait(lambda: editor.result_text.text() == "∬ x*y^2 dx dy ≈ 0.16666667")
    use(user)
    heading = user.screen.panels["errors"].card.heading
    assert heading.text() == "Error in ∬ x*y^2 dx dy ≈ 0.16666667, over 16 runs"
    user.choose("Integral", "π from the cube")
    assert user.screen.settings.integral == "pi"


def test_a_formula_runs_on_every_screen_that_takes_a_source(open_window):
    user = open_window(points=10)
    for entry in SCREENS:
        if entry.name not in ("lehmer", "twister"):
            field = "second" if entry.name == "marsaglia" else "source"
            changes = QUICK[entry.name] | {field: "x = (x^2 + 1) mod (2^31 - 1)"}
            user.window.workspace.show_scene(
                Scene(entry, entry.default_settings().changed(**changes))
            )
            user.finish()
            assert user.screen.player.report.error is None, entry.name
    user.screen.change(source="u = frac(k*phi)")
    assert not user.control("New seed").isEnabled()
