"""The open screens, and the user's files that pass between them."""

from PySide6.QtCore import QFileSystemWatcher, QMimeData, QUrl
from PySide6.QtWidgets import QComboBox, QDialog

from randgui.engine.reading.problems import UnclearColumns
from randgui.engine.run.runner import Report
from randgui.gui.background import Background
from randgui.gui.display import Drawing
from randgui.screens.catalogue import find_screen
from randgui.screens.common.scene import Scene
from randgui.shell.workspace.workspace import Workspace
from tests.shell.test_documents import dialog_text
from tests.toy import OTHER, TOY, ToySettings


def test_a_scene_opens_where_it_was_paused_unless_it_is_for_a_picture(qtbot):
    for drawing, runs in ((Drawing.SOFTWARE, True), (Drawing.STILL, False)):
        qtbot.addWidget(workspace := Workspace(Scene(TOY, ToySettings(), 3, 2), drawing))
        workspace.open_screen(TOY)
        player = workspace.current.player
        assert (player.in_view, player.run_number > 0) == (runs, runs)
        qtbot.waitUntil(lambda player=player, runs=runs: player.paused_at == (3 if runs else None))
        workspace.shut_down()


def test_numbers_follow_the_user_until_they_are_put_away(open_toy, tmp_path):
    user = open_toy(kind="noisy")
    workspace, toy = user.window.workspace, user.screen
    first, second = str(tmp_path / "a.txt"), str(tmp_path / "b.txt")

    def go(entry):
        workspace.go_to(entry)
        return user.screen.settings.own_sources

    def offered():
        box = user.control("Second source")
        rows = (k for k in range(box.count()) if not box.view().isRowHidden(k))
        return sorted(text for text in map(box.itemText, rows) if text.endswith(".txt"))

    user.click("Dismiss the notice")
    toy.change(source=first)
    assert (go(OTHER), offered()) == ([first], ["a.txt"])
    user.screen.change(second=second)
    assert (go(TOY), offered()) == ([second], ["a.txt", "b.txt"])
    assert go(OTHER) == [first, second]
    assert go(TOY) == [second], "the older file was only found lying there"
    toy.change(source=f"{second}:column=2")
    assert offered() == ["a.txt", "b.txt"]
    toy.change(source="randu")
    go(OTHER)
    assert go(TOY) == []
    toy.change(source=first)
    toy.referred.emit(Scene(OTHER, ToySettings(kind="noisy")))
    user.finish()
    assert (user.screen.entry, user.screen.notice.text()) == (OTHER, "")


def test_a_screen_that_is_opened_later_offers_the_users_files(qtbot, tmp_path):
    own = Scene(TOY, ToySettings(source=str(tmp_path / "a.txt")))
    qtbot.addWidget(workspace := Workspace(own, Drawing.STILL))
    boxes = workspace.view_of(OTHER).fields["source"].findChildren(QComboBox)
    assert any(box.findText("a.txt") >= 0 for box in boxes)
    workspace.shut_down()


def test_numbers_pass_over_a_screen_that_cannot_show_them(qtbot, tmp_path):
    own = str(tmp_path / "a.txt")
    qtbot.addWidget(workspace := Workspace(Scene(TOY, ToySettings(source=own)), Drawing.STILL))
    workspace.go_to(lehmer := find_screen("lehmer"))
    assert workspace.current.settings == lehmer.default_settings()
    workspace.show_scene(Scene(lehmer, lehmer.default_settings()))
    workspace.go_to(OTHER)
    assert workspace.current.settings.own_sources == [own]
    workspace.shut_down()


def test_a_file_is_watched_while_it_is_on_show_and_asked_about_once(
    open_toy, tmp_path, monkeypatch
):
    (path := tmp_path / "a.txt").write_text("1")
    user, asked = open_toy(second=str(path)), []
    watcher, player = user.window.findChild(QFileSystemWatcher), user.screen.player
    assert (watcher.files(), watcher.directories()) == ([str(path)], [str(tmp_path)])
    run = player.run_number
    (tmp_path / "new").write_text("1 2")
    (tmp_path / "new").replace(path)
    user.wait(lambda: player.run_number > run)
    assert watcher.files() == [str(path)]
    run = player.run_number
    with path.open("a") as stream:
        stream.write(" 3")
    user.wait(lambda: player.run_number > run)

    def preview(view, spec, use):
        asked.append(spec.title)
        user.chosen = use

    monkeypatch.setattr("randgui.shell.workspace.own_numbers.preview_numbers", preview)
    (unclear := UnclearColumns("which?")).title = "a.txt"
    for error in (KeyError("a.txt"), unclear):
        player.runner.hold(Report(error=error))
        player.report = player.runner.report
        player.poll()
        player.poll()
    assert asked == ["a.txt"]
    user.chosen("pcg64")
    assert (watcher.files(), watcher.directories()) == ([], [])


def test_files_are_opened_and_saved_or_the_reason_is_given(open_toy, tmp_path, monkeypatch):
    user, previewed = open_toy(least=4), []
    files, recent = user.window.files, lambda: user.window.preferences.recent
    monkeypatch.setattr("randgui.documents.stored.find_screen", lambda name: TOY)
    monkeypatch.setattr(
        "randgui.shell.window.file_actions.preview_numbers",
        lambda _, what, use, eager=False, **how: previewed.append(
            (getattr(what, "name", ""), eager)
        ),
    )
    for act, title in ((files.save, "was not saved"), (files.open, "cannot be opened")):
        act(tmp_path / "no such folder" / "a.json")
        assert (title in dialog_text(user), recent()) == (True, [])
        user.click("Close")
    workers = len(user.window.workspace.findChildren(Background))
    for slow in (False, True):
        monkeypatch.setattr("randgui.shell.window.file_actions.copies_data", lambda *_, s=slow: s)
        files.save(path := tmp_path / f"{slow}.json")
        assert (str(path) in recent()) != slow
        user.wait(lambda path=path: str(path) in recent())
    user.wait(lambda: len(user.window.workspace.findChildren(Background)) == workers)
    user.screen.reset()
    (data := QMimeData()).setUrls([QUrl.fromLocalFile(tmp_path / "False.json")])
    files.take(data)
    assert (user.screen.settings.least, recent()[0]) == (4, str(tmp_path / "False.json"))
    data.setUrls([QUrl.fromLocalFile(tmp_path / "a.txt")])
    files.take(data)
    user.menu("Paste numbers")
    assert previewed == [("a.txt", True), ("", False)]
    for text, title in (("&Open…", "Open"), ("Save scene", "Save")):
        user.menu(text)
        (dialog,) = filter(QDialog.isVisible, user.window.findChildren(QDialog))
        assert dialog.windowTitle() == title
        dialog.reject()
