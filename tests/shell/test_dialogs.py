"""What each of the window's plain dialogs shows, and that it has room to."""

from importlib.metadata import Distribution

from PySide6.QtWidgets import QApplication, QDialog

from randgui.engine.support.log import log_path
from randgui.gui import theme
from randgui.screens.common.scene import Scene
from randgui.shell.window import licences
from randgui.shell.window.failures import FailureReporter
from randgui.shell.window.help import show_help
from randgui.shell.workspace.readiness import make_ready
from tests.layouts import check_tidy, share, words
from tests.shell.test_documents import pick_file
from tests.toy import TOY, ToySettings


def front_dialog(user, least=(0, 0)):
    user.catch_up()
    dialog = [found for found in user.window.findChildren(QDialog) if found.isVisible()][-1]
    check_tidy(dialog)
    assert least[0] <= dialog.width() < user.window.width()
    assert least[1] <= dialog.height() < user.window.height()
    return dialog


def test_about_gives_credit_and_leads_to_the_licences(open_toy):
    user = open_toy()
    user.menu("About")
    _, purpose, credit, terms, *buttons = words(front_dialog(user))
    assert ("fail" in purpose, "Cleve Moler" in credit) == (True, True)
    assert (terms.endswith("drawn in software."), buttons) == (True, ["Licences", "Close"])
    user.click("Licences")
    assert words(front_dialog(user, (800, 400))) == ["Licences", "Parts", "Licence", "Close"]
    parts, pane = user.control("Parts"), user.control("Licence")
    assert 3 < pane.width() / parts.width() < 5
    first, *names = (parts.item(row).text() for row in range(parts.count()))
    assert (first, names) == ("randgui", sorted(set(names), key=str.lower))
    assert {"numpy", "llvmlite", "pillow", "tqdm"} <= set(names)
    assert "pytest" not in names
    assert pane.toPlainText().startswith("MIT License")
    parts.setCurrentRow(names.index("GNU LGPL 3") + 1)
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in pane.toPlainText()


def test_a_licence_is_found_wherever_a_package_keeps_it(tmp_path, monkeypatch):
    for name, place in (("New", "licenses/COPYING"), ("old", "COPYING"), ("bare", "README")):
        (tmp_path / name / "licenses").mkdir(parents=True)
        (tmp_path / name / "METADATA").write_text(f"Name: {name}\nLicense-File: COPYING")
        (tmp_path / name / place).write_text(f"Terms of {name}")
    monkeypatch.setattr(licences, "distributions", lambda: map(Distribution.at, tmp_path.iterdir()))
    texts = licences.licences()
    assert (texts["New"], texts["old"], "bare" in texts) == ("Terms of New", "Terms of old", False)


def test_help_is_set_for_reading_and_fits_a_small_window(open_toy):
    user = open_toy()
    for size, least in (((1366, 768), (700, 600)), ((730, 450), (660, 380))):
        user.window.resize(*size)
        user.wait(lambda size=size: user.window.size().toTuple() == size)
        user.window.presenter.stop()
        show_help(user.window, "Why?", "One **bold** word.\n\nTwo.")
        dialog = front_dialog(user, least)
        assert words(dialog) == ["Why?", "Help", "Close"]
        assert dialog.width() < 800
        page = user.control("Help")
        assert (page.toPlainText(), page.tabChangesFocus()) == ("One bold word.\nTwo.", True)
        assert page.font().pixelSize() > theme.px(theme.BODY)
        assert 4 < page.document().documentMargin() < 20
        assert 6 < page.document().lastBlock().blockFormat().bottomMargin() < 20
        assert (
            page.document().firstBlock().blockFormat() == page.document().lastBlock().blockFormat()
        )
        dialog.reject()
    user.menu("Keys")
    assert "Tab\nMove through the controls" in user.control("Help").toPlainText()


def test_each_failure_is_logged_once_and_one_is_shown_at_a_time(open_toy):
    user = open_toy()
    report = FailureReporter(user.window)

    def shown_after(*names):
        for name in names:
            report(KeyError, KeyError(name), None)
        user.catch_up()
        return [found for found in user.window.findChildren(QDialog) if found.isVisible()]

    (dialog,) = shown_after("first", "second", "first")
    _, advice, where, *controls = words(front_dialog(user, (600, 350)))
    assert ("carry on" in advice, where.endswith(f"{log_path()}.")) == (True, True)
    assert controls == ["Details", "Copy details", "Close"]
    assert share(user.control("Details"), dialog) > 0.35
    user.click("Copy details")
    assert "KeyError: 'first'" in QApplication.clipboard().text()
    dialog.reject()
    assert shown_after("first") == []
    assert len(shown_after("third")) == 1
    assert log_path().read_text("utf-8").count("KeyError") == 3


def test_a_scene_is_shown_only_once_its_files_are_found_and_agreed_to(open_toy, tmp_path):
    user, ready = open_toy(), []
    (tmp_path / "found.txt").touch()
    (code := tmp_path / "code.py").write_text("def f(): return 0.5")
    settings = ToySettings(source=f"{code}:f", second=str(tmp_path / "gone.txt"))
    make_ready(user.window, Scene(TOY, settings), ready.append)
    assert words(front_dialog(user))[1:] == [
        *(f"It should be at {tmp_path / 'gone.txt'}.", "Locate it…", "Cancel")
    ]
    user.click("Locate it…")
    pick_file(user, tmp_path / "found.txt")
    assert words(front_dialog(user))[3:] == ["Functions", *2 * ["Function"], "Run it", "Cancel"]
    assert ready == []
    user.click("Run it")
    assert [scene.settings.second for scene in ready] == [str(tmp_path / "found.txt")]
    assert not any(map(QDialog.isVisible, user.window.findChildren(QDialog)))
