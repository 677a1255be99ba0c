"""Fields typed in the order in which they stand, and what is kept in sight."""

import dataclasses

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel

from randgui.engine.sources.generators.catalogue import GENERATORS
from randgui.screens.catalogue import SCREENS
from tests.moments import QUICK
from tests.user import figures


def problems(user):
    labels = user.window.findChildren(QLabel, "problem")
    return [label.text() for label in labels if label.isVisible()]


@pytest.mark.parametrize("order", ["a c m", "m a c", "c m a"])
def test_a_generators_constants_in_any_order(open_window, order):
    user = open_window("lehmer")
    for name in order.split():
        user.type(f"Source: {name}", {"a": "65539", "c": "0", "m": "2^31"}[name])
    user.finish()
    assert user.screen.settings.source == "lcg:a=65539,c=0,m=2147483648,seed=1"
    assert user.control("Source: a").text() == "65539"
    assert "repeats every 536,870,912 steps" in user.caption


def test_lags_are_judged_together(open_window):
    user = open_window()
    user.click("More")
    user.type("Keep", "1e9")
    user.type("Lag 1", "15")
    assert problems(user)[1] == "the first lag must be less than the second"
    user.type("Lag 2", "27")
    assert user.screen.settings.offsets == (0, 15, 27)
    assert problems(user) == ["kept must be from 0 to 1,000,000, not 10⁹"]
    user.type("Lag 2", "3")
    user.type("Lag 1", "2")
    assert user.screen.settings.offsets == (0, 2, 3)


def test_a_methods_options_are_judged_together_and_stay_as_typed(open_window):
    user = open_window("histograms", method="equilikely", compare=False, samples=1000)
    user.type("Method: From", "10")
    user.type("Method: To", "20")
    assert (user.screen.settings.method, problems(user)) == ("equilikely:a=10,b=20", [])
    user.choose("Method", "Table of weights")
    user.type("Method: Weights", "1/2, 1/4, 1/4")
    user.finish()
    assert user.control("Method: Weights").text() == "1/2, 1/4, 1/4"
    assert figures(user.screen.panels["figures"].table)[2][1] == "1.75 ± 0.03"


def test_a_changed_setting_shows_while_more_is_folded(open_window):
    user = open_window(lag_a=15, lag_b=27)
    shown = {
        name for name in ("kept", "lag_a", "lag_b", "slab") if user.screen.fields[name].isVisible()
    }
    assert shown == {"lag_a", "lag_b"}
    user.click("Reset")
    assert not user.screen.fields["lag_a"].isVisible()


@pytest.mark.parametrize("entry", SCREENS, ids=lambda entry: entry.name)
def test_reset_makes_a_screen_as_it_first_opens(open_window, entry, monkeypatch):
    monkeypatch.setattr(
        "randgui.screens.lineup.settings.LineupSettings.with_fresh_secret", lambda s: s
    )
    playing = {"source": "randu"} if entry.name == "coins" else {}
    user = open_window(entry.name, **QUICK[entry.name], **playing)
    user.click("New seed")
    field = next(
        field
        for field in user.screen.fields.values()
        if hasattr(field, "entry") and field.isVisible()
    )
    user.type(field.entry.accessibleName(), "nonsense")
    user.screen.player.set_pace(0.75)
    user.press(Qt.Key.Key_Space)
    assert problems(user)
    user.click("Reset")
    assert dataclasses.asdict(user.screen.settings) == dataclasses.asdict(entry.default_settings())
    assert problems(user) == []
    assert user.screen.player.paused_at is None
    assert user.screen.player.runner.pace != 0.75


def test_an_edit_builds_no_generator_on_the_gui_thread(open_window, monkeypatch):
    user = open_window("convergence", samples=100)
    user.finish()
    monkeypatch.setattr(user.screen.player.runner, "start", lambda build, **_: None)
    for entry in GENERATORS:
        monkeypatch.setattr(entry.family, "__init__", None)
    user.type("Source: Seed", "7")
    assert user.screen.settings.source == "mt19937:seed=7"


def test_scrolling_past_a_list_does_not_change_it(open_window):
    user = open_window()
    nothing = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(QPointF(), QPointF(), QPoint(), QPoint(0, -120), *nothing, False)
    QApplication.sendEvent(user.control("Source"), wheel)
    assert user.screen.settings.source.startswith("randu")
