"""What every screen's view does, on a screen that only counts."""

import itertools
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication

from randgui.engine.run.runner import FULL_SPEED
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.widgets.fields import TextField
from randgui.screens.catalogue import find_screen
from randgui.screens.common.player import Player
from randgui.screens.common.view import screen as screen_module
from randgui.screens.common.view.controls import add_magnifier
from randgui.screens.common.view.panel import FiguresPanel
from randgui.screens.common.view.screen import _shortened
from tests.layouts import box, check_tidy, share, tiles, words
from tests.toy import GATE, TOY, ToySettings
from tests.toy_view import NotingPanel, ToyView
from tests.user import User, as_array, figures

ZOOM = ((0.1, 0.2), (0.3, 0.4))


@pytest.fixture
def show(qtbot):
    views = []

    def show(at=None, width=1400, drawing=Drawing.SOFTWARE, **changes):
        views.append(view := ToyView(Player(TOY, ToySettings(**changes)), drawing))
        view.current = view  # it stands for the window too
        view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        view.resize(width, 800)
        view.show()
        view.player.enter()
        view.player.load(view.player.settings, at, FULL_SPEED)
        (user := User(qtbot, view)).settle()
        return user, view, view.panels["left"]

    GATE.clear()
    yield show
    GATE.set()
    for view in views:
        view.player.close()
        view.deleteLater()
        QCoreApplication.sendPostedEvents(view, QEvent.Type.DeferredDelete)


def in_sight(view):
    return [name for name, panel in view.panels.items() if panel.isVisible()]


def test_the_page_reads_from_the_question_to_the_caption(show):
    user, view, left = show(kind="noisy", listing=True)
    assert words(view) == [
        *("How many?", "Legend: counted", "Plot of y against x", "Plot of y against x"),
        *("Listed source", "Copy", "The numbers", "⚠  Mind the gap.", "✕", "Counted 10."),
        *("Source", "Source", "Seed", "Source: Seed", "Compare with", "Second source"),
        *("Seed", "Second source: Seed", "Items", "Items", "Least", "Least", "Least slider"),
        *("Slowly", "More", "Reset"),
    ]
    check_tidy(view)
    assert view.notice.width() > 0.8 * view.caption.width()
    whose, copy = box(user.control("Listed source")), box(user.control("Copy"))
    assert (whose.right() + 1 < copy.left(), whose.width() > 3 * copy.width()) == (True, True)
    assert box(view.panels["numbers"]).getCoords()[1::2] == box(left.parent()).getCoords()[1::2]
    user.click("Dismiss the notice")
    view.toggle_listing()
    user.settle()
    assert "✕" not in words(view)
    assert not view.notice.isVisible()
    right = view.panels["right"]
    assert share(left, view) + share(right, view) > 0.65
    assert tiles(left, left.plot)
    assert (box(left) | box(right)) == box(left.parentWidget())
    assert box(view.controls).getCoords()[1:] == box(view).getCoords()[1:]
    assert box(left).left() == box(view.title).left() == box(user.control("Caption")).left()
    assert box(left).left() == box(view.controls).left() - box(left).right() - 1
    assert box(view.title).left() == view.layout().itemAt(0).contentsMargins().left()
    assert view.layout().itemAt(0).geometry().topLeft() == QPoint()
    view.show_controls(False)
    user.settle()
    assert words(view)[2] == user.control("Sources").text() == view.settings.description
    assert box(view.sources).top() == box(view.title).bottom() + 1
    assert "Reset" not in words(view)


def test_hooks_are_called_in_order_and_only_when_needed(show):
    user, view, left = show(at=2)

    def after(command):
        left.calls.clear()
        view.calls.clear()
        command()
        return left.calls[:], view.calls[:]

    assert after(view.player.poll) == ([], [])
    assert after(lambda: view.change(shade=1)) == (["arrange", 2], ["arrange", 2])
    assert after(lambda: view.player.conceal(True, captioned=False)) == ([2], ["arrange", 2])
    assert (view.title.text(), view.caption.isVisible()) == ("Toy", False)
    assert after(left.needs_redraw.emit) == after(theme.current.changed.emit) == ([2], [2])
    assert after(lambda: (view.resize(1300, 800), user.catch_up()))[0][-1] == 2
    assert after(lambda: (view.player.step(), user.settle())) == ([3], [3])
    assert after(lambda: view.change(least=1)) == (["arrange", "clear"], ["arrange", None])
    assert view.caption.text() == ""
    assert after(view.redraw) == ([], [])
    for command in (view.reset, lambda: view.load(view.settings), lambda: view.travel(back=True)):
        assert after(command)[0][:2] == ["forget", "arrange"]
    assert after(view.restore_stashed)[0][0] == "forget"
    assert view.title.text() == "How many?"
    assert not [call for call in view.panels["spare"].calls if isinstance(call, int)]


def test_the_caption_follows_each_step(show):
    user, view, _ = show(at=2)
    view.player.step()
    user.settle()
    assert user.caption == "Counted 3."


def test_a_panel_that_asks_for_a_redraw_as_it_is_arranged_gets_no_stale_moment(show):
    _, view, left = show()
    left.arrange, left.calls = lambda settings: left.needs_redraw.emit(), []
    view.change(kind="held")
    del left.arrange
    assert left.calls == ["clear"]


def test_a_hidden_panel_shows_only_while_it_is_in_focus(show):
    user, view, left = show()
    left.hide()
    view.redraw()
    assert in_sight(view) == ["right"]
    view.focus_on("left")
    left.hide()  # as a screen does with a panel that has nothing to show
    left.calls.clear()
    user.catch_up()
    assert (in_sight(view), left.calls[-1:]) == (["left"], [10]), "drawn again at its new size"
    left.hide()
    view.redraw()
    assert in_sight(view) == ["left"]
    view.change(focus="", kind="held")
    assert in_sight(view) == ["right"]
    view.focus_on("left")
    assert in_sight(view) == ["left"]


def test_a_panel_alone_is_taken_through_the_same_hooks(qapp):
    player, panel = Player(TOY, ToySettings()), NotingPanel(Drawing.STILL)
    player.finish()
    panel.show_alone(player.moment)
    assert panel.calls == ["forget", "arrange", "clear", 10]
    table = FiguresPanel(Drawing.STILL, rows=lambda m: [["n", str(m.snapshot[0])]], height=1)
    assert (table.wide, table.share <= panel.share / 3) == (True, True), "a strip under a picture"
    table.draw(player.moment)
    assert figures(table.table) == [["n", "10"]]
    table.resize(400, 60)
    table.grab()  # lays it out
    picture = as_array(table.table.grab().toImage())
    inked = (picture != picture[0, 200]).any(axis=(0, 2))
    assert (inked[:10].any(), inked[-10:].any()) == (True, True), "name left, figure right"
    table.clear(player.settings)
    assert figures(table.table) == []


def test_what_is_changed_by_hand_is_kept_by_edits_scenes_and_undo(show):
    user, view, left = show(at=2)
    left.shade = 5
    assert (view.scene.settings.shade, view.scene.paused_at, view.scene.pace) == (5, 2, FULL_SPEED)
    left.asked.emit({"least": 3})
    assert (view.player.settings.shade, view.player.settings.least) == (5, 3)
    assert (view.scene.paused_at, view.scene.pace) == (None, None)
    view.reseed()
    assert view.settings.source != ToySettings().source
    run = view.player.run_number
    for _ in range(2):
        view.reset()
        assert view.player.run_number > run
        run = view.player.run_number
    assert (view.settings, view.settings.shade) == (ToySettings(), 0)
    view.travel(back=True)
    assert view.settings.least == 3
    with user.qtbot.waitSignal(view.referred):
        left.referred.emit(view.scene)


def test_turns_of_the_wheel_are_undone_together_unless_they_are_far_apart(show, monkeypatch):
    _, view, left = show()
    times = iter([100, 100.8, 101.6, 103.1])
    monkeypatch.setattr(screen_module, "time", SimpleNamespace(monotonic=times.__next__))
    for shade in (1, 2, 3, 4):
        left.slid.emit({"shade": shade})
    assert [settings.shade for settings in view.player.history.earlier] == [0, 3]


def test_fields_show_the_settings_and_refused_entries_are_tried_again(show):
    user, view, _ = show()
    user.type("Least", "50")
    view.change(shade=2)
    assert (view.settings.least, user.control("Least").text()) == (0, "50")
    assert user.control("Shade").text() == "2", "it is unusual, so it shows though More is folded"
    user.control("Shade").setText("7")  # neither entered nor refused
    user.type("Items", "60")
    assert (view.settings.least, view.settings.items, view.settings.shade) == (50, 60, 2)
    user.type("Least", "nonsense")
    user.type("Items", "70")
    assert (view.settings.items, view.fields["least"].refused) == (70, True)
    view.load(view.settings.changed(shade=0, compare=False))
    assert user.control("Least").text() == "50"
    assert not {"Shade", "Second source"} & set(words(view))


def test_a_dragged_field_stays_ahead_of_the_picture(show):
    user, view, _ = show()
    slider, seen = user.control("Least slider"), []
    view.progressed.connect(lambda: seen.append(user.control("Least").text()))
    slider.setSliderDown(True)
    for least in (1, 2, 3):
        slider.setValue(least)
    hurried = view.findChild(QTimer, options=Qt.FindChildOption.FindDirectChildrenOnly).interval()
    user.settle()
    assert (seen, seen[-1], view.player.settings.least) == (sorted(seen), "3", 3)
    assert len(view.player.history.earlier) == 1
    user.click("Slowly")
    assert (view.player.runner.pace, view.player.runner.playing) == (0.5, True)
    assert hurried < view._timer.interval() < 50, "twenty frames a second, and more in a drag"


def test_a_drag_speeds_up_the_polling_of_a_run_that_is_playing(show):
    _, view, _ = show(at=1, items=None)
    view.player.toggle()
    usual = view._timer.interval()
    view.slide({"kind": "held"})
    assert view._timer.interval() < usual


def test_a_field_catches_up_with_a_change_that_was_shown_in_mid_drag(show):
    user, view, _ = show()
    view.slide({"least": 4})
    view.slide({"shade": 1})
    user.settle()
    assert (user.control("Least").text(), user.control("Shade").text()) == ("4", "1")


def test_a_zoom_lasts_until_the_plot_would_show_something_else(show):
    _, view, left = show()
    _, other, copy = show(drawing=Drawing.STILL, kind="noisy", listing=True)
    left.plot.zoom_to(ZOOM)
    other.zoom_like(view)
    assert copy.plot.zoomed == ZOOM
    assert not {"Reset zoom", "✕", "Copy", "Listed source"} & set(words(other))
    assert "RANDU" in words(other.panels["numbers"])
    for changes, stays in (
        ({"shade": 1}, True),
        ({"log_scale": True}, False),
        ({"least": 1}, False),
    ):
        left.plot.zoom_to(ZOOM)
        view.change(**changes)
        assert (left.plot.zoomed == ZOOM) == stays
    left.plot.zoom_to(ZOOM)
    view.load(view.settings)
    assert left.plot.zoomed is None


def test_a_panel_in_focus_fills_the_page_and_goes_back_to_its_place(show):
    user, view, left = show(kind="noisy")
    right, usual = view.panels["right"], [box(left), box(view.caption), box(view.notice)]
    seen = []
    for _ in range(5):
        view.focus_on_next()
        user.settle()
        seen.append((*in_sight(view), view.legend.isVisible()))
        assert len(in_sight(view)) > 1 or share(view.panels[in_sight(view)[0]], view) > 0.55
    assert seen == [
        *(("left", True), ("right", False), ("spare", False), ("numbers", False)),
        ("left", "right", True),
    ]
    assert [box(left), box(view.caption), box(view.notice)] == usual
    assert not theme.is_zoomed(left)
    view.focus_on("left", "right")
    user.settle()
    assert (box(left).top(), box(left).size()) == (box(right).top(), box(right).size())
    assert (box(left) | box(right)) == box(left.parentWidget())
    for text, size in (
        (left, theme.SMALL),
        (view.caption, theme.CAPTION),
        (view.legend, theme.BODY),
    ):
        assert theme.px(size, text) == view.height() / 40
    assert view.notice.font().pixelSize() == view.height() / 40
    assert 3 < view.caption.height() / view.caption.fitted()[0].pixelSize() / 1.17 < 3.5
    view.focus_on_next()
    assert in_sight(view) == ["spare"]
    right.wide, right.share = True, 1
    view.focus_on("left", "right")
    user.settle()
    assert left.height() == pytest.approx(3 * right.height(), abs=3)
    right.setMinimumWidth(5000)
    user.catch_up()
    assert view.minimumSizeHint().width() < view.width(), "no panel can make the window grow"


def test_a_double_click_on_a_panel_or_its_table_toggles_its_focus(show):
    user, view, left = show(listing=True)
    table = user.control("The numbers")
    for widget, focus in ((view, ""), (left, "left"), (left, "")):
        user.qtbot.mouseDClick(widget, Qt.MouseButton.LeftButton, pos=QPoint(1, 1))
        assert view.settings.focus == focus
    table.doubleClicked.emit(table.model().index(0, 0))
    assert in_sight(view) == ["numbers"]


def test_the_list_leaves_the_panels_what_room_there_is(show):
    user, view, _ = show(listing=True)
    numbers, seen = view.panels["numbers"], []
    for width in (1400, 1300, 1120, 1000):
        view.resize(width, 800)
        user.settle()
        seen.append(in_sight(view))
        assert 300 < numbers.width() < 450 or seen[-1] == ["numbers"]
        assert view.panels[seen[-1][0]].width() > 500
    assert seen == [["left", "right", "numbers"], *2 * [["left", "numbers"]], ["numbers"]]
    view.resize(1300, 800)
    user.settle()
    view.change(log_scale=True)
    assert in_sight(view) == ["right", "numbers"]
    assert not any(map(theme.is_zoomed, (view.panels["right"], view.caption, view.legend)))
    assert 2 < view.caption.height() / view.caption.fitted()[0].pixelSize() / 1.17 < 3


def test_a_picture_for_export_has_its_list_at_once(show):
    user, _, _ = show(drawing=Drawing.STILL, listing=True)
    assert user.control("The numbers").model().rowCount() == 10


def test_the_list_follows_the_latest_number_unless_it_was_scrolled_away(show):
    user, view, _ = show(at=200, items=None, listing=True)
    table, panel = user.control("The numbers"), view.panels["numbers"]
    bar = table.verticalScrollBar()

    def step():
        view.player.step()
        user.settle()
        return bar.value()

    assert step() == bar.maximum() > 100
    view.resize(1400, 600)
    user.settle()
    assert bar.value() == bar.maximum()
    assert share(table, panel) > 0.8
    bar.setValue(7)
    assert step() == 7
    assert table.model().marked == 1
    user.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton)
    assert table.focusPolicy() & Qt.FocusPolicy.ClickFocus, "so that Ctrl+C copies the choice"
    table.selectAll()
    view.redraw()
    user.settle()
    assert len(table.selectionModel().selectedRows()) == 202, "nothing new, so nothing is reset"
    user.control("Listed source").setCurrentIndex(1)
    user.settle()
    user.click("Copy")
    assert QApplication.clipboard().text().startswith("1\t16807\t")
    view.player.step()
    view.change(compare=False, source="toy-31", kind="held")
    assert table.model().rowCount() == 0
    GATE.set()
    view.player.load(view.settings, 2, None)
    user.settle()
    assert words(panel) == ["Toy 31", "Copy", "The numbers"]
    view.player.load(view.settings, 2, None)
    user.settle()
    assert table.model().rowCount() == 2, "the same numbers, listed again for a new run"
    view.focus_on("numbers")
    user.settle()
    assert words(panel) == ["Copy", "The numbers"]


@pytest.mark.parametrize(("compiling", "said"), [(False, "Getting ready"), (True, "Compiling")])
def test_a_wait_is_announced_in_place_of_the_caption(show, monkeypatch, compiling, said):
    monkeypatch.setattr(screen_module, "compiling", lambda: compiling)
    user, view, _ = show(at=0)
    assert (view.spinner.accessibleName(), view.caption.text()) == ("", "Counted 0.")
    view.player.step()
    assert (view.spinner.accessibleName()[: len(said)], view.caption.text()) == (said, "")
    user.settle()
    view.player.step()
    assert view.spinner.accessibleName() == ""
    view.player.set_pace(0.5)
    view.player.toggle()
    assert bool(view.spinner.accessibleName()) == compiling
    view.player.leave()
    assert view.spinner.accessibleName() == ""


def test_a_panel_that_fails_stops_the_run(show):
    _, view, left = show(at=1, items=None)
    view.player.toggle()
    left.draw = lambda moment: {}["surprise"]
    with pytest.raises(KeyError):
        view.change(shade=1)
    assert not view.player.runner.playing
    del left.draw


def test_a_users_sources_are_announced_and_offered(show, tmp_path):
    user, view, _ = show()
    heard = []
    view.sources_changed.connect(lambda: heard.append(view.settings.own_sources))
    view.change(least=1)
    view.change(source=str(path := tmp_path / "a.txt"))
    assert heard == [[str(path)]]
    view.list_own_sources([str(tmp_path / "b.txt")])
    assert user.control("Second source").findText("b.txt") >= 0


def test_a_group_of_sources_has_a_choice_of_how_many(qtbot):
    entry = find_screen("convergence")
    qtbot.addWidget(
        view := entry.load_view()(Player(entry, entry.default_settings()), Drawing.STILL)
    )
    counts = view.fields["sources"].box
    assert [counts.itemText(k) for k in range(counts.count())] == ["1", "2", "3", "4"]
    assert view.fields["sources"] in view.controls.main.members


def test_a_magnifier_has_a_centre_for_each_axis(show):
    _, view, _ = show()
    before = dict(view.fields)
    add_magnifier(view, view.controls.main, "xy")
    added, view.fields = dict(itertools.islice(view.fields.items(), len(before), None)), before
    assert all(isinstance(field, TextField) for field in added.values())
    assert {name: field.entry.accessibleName() for name, field in added.items()} == {
        "magnify": "Magnify",
        "centre_x": "Centre 1",
        "centre_y": "Centre 2",
    }
    assert set(added.values()) <= set(view.controls.main.members)


def test_a_picture_never_asks_the_window_for_more_room(show):
    user, view, left = show()
    before = view.minimumSizeHint()
    left.setMinimumSize(3000, 3000)
    user.catch_up()
    assert view.minimumSizeHint() == before


def test_a_list_that_was_asked_for_before_a_restart_is_never_shown(show):
    user, view, _ = show(listing=True)
    panel, table = view.panels["numbers"], user.control("The numbers")
    panel.clear(view.settings)
    panel.draw(view.player.moment)
    panel.clear(view.settings)
    user.wait(lambda: not any(timer.isActive() for timer in panel.findChildren(QTimer)))
    assert table.model().rowCount() == 0


@pytest.mark.parametrize(("mark", "end"), [(". ", "end."), ("; ", "end"), (" ", "end")])
def test_a_long_notice_is_cut_at_the_strongest_break_that_it_has(mark, end):
    shortened = _shortened(f"The end{mark}" + "x" * 2000)
    assert shortened.startswith(f"The {end}")
    assert "xx" not in shortened


def test_a_picture_that_a_hidden_run_holds_up_says_so(show, monkeypatch):
    _, view, _ = show(at=0)
    monkeypatch.setattr(Player, "held_up", True)
    view.player.on_change()
    assert view.spinner.accessibleName() == "Getting ready…"


def test_a_long_name_does_not_widen_the_list(show):
    user, view, _ = show(listing=True)
    panel = view.panels["numbers"]
    panel.whose.addItem("a long name " * 20)
    QApplication.sendEvent(panel.whose, QEvent(QEvent.Type.StyleChange))  # so that it measures anew
    panel.whose.show()
    user.catch_up()
    assert panel.whose.parentWidget().minimumSizeHint().width() <= panel.width()
