"""Starting the window, placing it, and the processes that help it."""

import linecache
import os
import signal
import socket
import subprocess
import sys
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QEvent, QObject, QRect, QSize, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from randgui.documents.lessons import Lesson
from randgui.documents.preferences import Preferences
from randgui.engine.support.errors import InputError
from randgui.gui.display import Drawing, OpenGLReport
from randgui.screens.common.scene import Scene
from randgui.shell.startup import launch, message, preparation, preparer, signals
from randgui.shell.window.failures import FailureReporter
from randgui.shell.window.main import MainWindow
from randgui.shell.window.placement import Placement, fitted
from tests.layouts import words
from tests.shell.test_tutor import step
from tests.toy import TOY, ToySettings


@pytest.fixture
def start(qapp, open_window, monkeypatch):
    """Launches in this process, and returns what `look` sees in place of Qt's event loop."""
    calls = {}
    monkeypatch.setattr("randgui.shell.window.main.SCREENS", (TOY,))
    monkeypatch.setattr("randgui.shell.window.main.GROUPS", {"Toys": (TOY,)})
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.setattr(signal, "signal", calls.__setitem__)
    monkeypatch.setattr(signals, "before_ending", lambda _, words: calls.update(ending=words))
    monkeypatch.setattr(
        "randgui.gui.application.share_with_workers", lambda _: calls.update(shared=1)
    )
    monkeypatch.setattr(
        qapp, "file_opened", SimpleNamespace(connect=lambda f: calls.update(open=f))
    )
    monkeypatch.setattr(
        qapp, "commitDataRequest", SimpleNamespace(connect=lambda f: calls.update(logout=f))
    )
    monkeypatch.setattr(
        launch, "OpenGLProbe", lambda: SimpleNamespace(report=lambda: calls["probe"])
    )

    def start(look, probe=None, lesson=None, **changes):
        def loop():
            (window,) = (w for w in qapp.topLevelWidgets() if isinstance(w, MainWindow))
            seen.extend([window, look(window)])
            window.close()

        seen, calls["probe"] = [], OpenGLReport(bool(probe), "")
        monkeypatch.setattr(qapp, "exec", loop)
        launch.launch(
            Scene(TOY, ToySettings(**changes)), None, software=probe is None, lesson=lesson
        )
        assert not seen[0].findChild(preparer.Preparer).findChild(QTimer).isActive()
        seen[0].deleteLater()
        qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return seen[1]

    start.calls = calls
    return start


def test_the_window_opens_on_its_scene_ready_for_any_ending(start, capsys):
    def look(window):
        assert (window.isVisible(), window.current.settings.least) == (True, 3)
        assert isinstance(sys.excepthook, FailureReporter)
        window.files.open = lambda path, dropped: opened.append(path)
        start.calls["open"]("a.csv")
        window.author.keep_draft = lambda: opened.append("kept") or InputError("no room")
        start.calls["ending"]()
        start.calls["logout"](None)
        del window.author.keep_draft
        return window.preferences.scale

    opened = []
    Preferences(theme="mauve", scale=9.0, lesson_offered=False).save()
    assert (start(look, least=3), opened) == (1.0, ["a.csv", "kept", "kept"])
    assert capsys.readouterr().err == "randgui: your unsaved lesson is lost: no room\n"
    assert (start.calls[signal.SIGINT], "shared" in start.calls) == (signal.SIG_DFL, True)
    assert (Preferences.load().theme, Preferences.load().lesson_offered) == ("light", True)


def test_the_sources_of_imported_modules_are_not_read_and_kept(start, tmp_path, monkeypatch):
    (tmp_path / "imported_late.py").write_text("x = 1")
    monkeypatch.syspath_prepend(tmp_path)
    module = start(lambda window: __import__("imported_late"))
    assert (module.x, module.__file__ in linecache.cache) == (1, False)


def test_opengl_is_used_only_if_the_probe_finds_it_working(start, monkeypatch):
    def look(window):
        return window.drawing, os.environ.get("QT_XCB_GL_INTEGRATION"), window.preferences.scale

    assert start(look, probe=True) == (Drawing.OPENGL, None, 1)
    Preferences(scale=0.9).save()
    assert start(look, probe=False) == (Drawing.SOFTWARE, "none", 0.9)
    monkeypatch.setitem(sys.modules, "randgui.gui.cloud.opengl_view", None)  # it cannot be loaded
    assert start(look, probe=True)[0] is Drawing.SOFTWARE


def test_a_scene_that_needs_an_answer_waits_and_a_lesson_borrows_its_screen(start, tmp_path):
    def asked(window):
        return window.findChild(QDialog).windowTitle(), window.current.settings

    (code := tmp_path / "a.py").touch()
    assert start(asked, source=f"{code}:f") == ("Run this Python file?", ToySettings())
    assert start(asked, source=f"{code}.txt") == ("A data file is missing", ToySettings())

    def leave(window):
        during = window.current.settings.least
        window.tutor.leave()
        return during, window.current.settings.least

    assert start(leave, lesson=Lesson("", (step("", least=3),)), least=3) == (3, 0)


def test_a_signal_is_passed_on_after_the_last_words(qtbot, monkeypatch):
    handlers, happened = {}, []
    monkeypatch.setattr(signal, "signal", handlers.__setitem__)
    monkeypatch.setattr(signal, "getsignal", {signal.SIGINT: signal.SIG_IGN}.get)
    monkeypatch.setattr(signal, "raise_signal", happened.append)
    pair = socket.socketpair()
    monkeypatch.setattr(socket, "socketpair", lambda: pair)
    signals.before_ending(owner := QObject(), lambda: happened.append("words"))
    with pair[0], socket.socket(fileno=signal.set_wakeup_fd(-1)) as told:
        handlers[signal.SIGTERM](signal.SIGTERM, None)
        assert (happened, handlers[signal.SIGTERM]) == (["words", signal.SIGTERM], signal.SIG_DFL)
        assert signal.SIGINT not in handlers
        with qtbot.waitSignal(owner.children()[0].activated):
            told.send(b"\x0f")
        owner.children()[0].setEnabled(False)


def test_kernels_are_prepared_by_one_child_once_the_window_is_idle(qapp, monkeypatch):
    children, real = [], subprocess.Popen

    def spawn(command, **options):
        children.append(real([sys.executable, "-c", "import sys; sys.stdin.read()"], **options))
        return children[-1]

    monkeypatch.setattr(subprocess, "Popen", spawn)
    workspace = QObject()
    workspace.current = SimpleNamespace(player=SimpleNamespace(busy=True))
    for ends_by_itself in (True, False):
        children.clear()
        helper = preparer.Preparer(workspace)
        timer = helper.findChild(QTimer)
        assert (timer.isActive(), timer.interval() <= 2000) == (True, True)
        for busy in (True, False, False):
            workspace.current.player.busy = busy
            timer.timeout.emit()
            assert (len(children), timer.isActive()) == (not busy, True)
        if ends_by_itself:
            children[0].stdin.close()
            children[0].wait()
            timer.timeout.emit()
        else:
            helper.stop()
        assert (children[0].returncode == 0, timer.isActive()) == (ends_by_itself, False)


@pytest.mark.skipif(os.name != "posix", reason="Windows ends the child in another way")
def test_the_preparing_child_gives_way_and_leaves_with_the_window(monkeypatch):
    happened = []
    system = SimpleNamespace(
        nice=lambda by: happened.append(("nice", by)),
        read=lambda *what: happened.append(("read", *what)),
        _exit=lambda status: happened.append(("exit", status)),
    )
    at_once = SimpleNamespace(Thread=lambda target, daemon: SimpleNamespace(start=target))
    monkeypatch.setattr(preparation, "os", system)
    monkeypatch.setattr(preparation, "threading", at_once)
    monkeypatch.setattr(preparation, "kernel_folder", lambda: None)
    preparation.prepare_kernels()
    assert happened == [("read", 0, 1), ("exit", 0), ("nice", 19), ("exit", 0)]


def test_a_commands_output_is_shown_in_a_window_of_its_own(qapp, monkeypatch):
    shown = []
    monkeypatch.setattr(
        message.Dialog, "exec", lambda dialog: shown.append(dialog) or dialog.show()
    )
    monkeypatch.setattr(subprocess, "run", lambda command, input: shown.append(input))
    message.show_message("Done", "one\ntwo")
    message.show_message("Refused", "randgui: no")
    long, short = shown
    assert (words(long), words(short)) == (["Done", "Output", "Close"], ["Refused", "no", "Close"])
    assert QRect(0, 0, 1024, 700).contains(long.rect())
    assert long.width() > 700
    while shown:
        shown.pop().reject()
    monkeypatch.setattr(QApplication, "platformName", lambda: "offscreen")
    for asked_for in ("offscreen", "xcb"):
        monkeypatch.setenv("QT_QPA_PLATFORM", asked_for)
        message.show_message("Done", asked_for)
    assert shown == [b"xcb"]


@pytest.fixture
def window(qapp):
    """It is deleted at once afterwards, so that no placement goes on fitting it."""
    window = QWidget()
    window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    yield window
    window.deleteLater()
    qapp.sendPostedEvents(window, QEvent.Type.DeferredDelete)


@pytest.mark.parametrize(("width", "maximised"), [(1600, True), (2000, False)])
def test_the_first_window_fills_a_small_screen_and_most_of_a_large_one(window, width, maximised):
    window.screen = lambda: SimpleNamespace(availableSize=lambda: QSize(width, 1000))
    Placement(window).show("damaged")
    del window.screen
    assert (window.isVisible(), window.isMaximized()) == (True, maximised)
    assert maximised or 0.75 < window.width() / width < 0.95


def test_a_window_is_fitted_when_it_appears_and_not_pulled_from_the_hand(window):
    window.setGeometry(50, 50, 400, 300)
    placement, room = Placement(window), window.screen().availableGeometry()
    timer = placement._soon

    def looks_again(happening):
        timer.stop()
        happening()
        looks = timer.isActive()
        timer.stop()
        return looks

    def send(kind):
        return lambda: QApplication.sendEvent(window, QEvent(kind))

    assert (timer.isActive(), timer.interval() < 500) == (True, True)
    saved = bytes(window.saveGeometry().toBase64().data()).decode()
    assert looks_again(lambda: placement.show(saved))
    assert window.size() == QSize(400, 300)
    placement._has_been_active = False
    kinds = QEvent.Type.Enter, QEvent.Type.WindowActivate, QEvent.Type.WindowActivate
    assert [looks_again(send(kind)) for kind in kinds] == [False, True, False]
    assert looks_again(lambda: window.screen().availableGeometryChanged.emit(room))
    for size in (QSize(400, 300), room.size() * 2):
        window.resize(size)
        moved = window.windowHandle().screenChanged
        assert looks_again(lambda moved=moved: moved.emit(window.screen())) == (size.width() > 400)
    window.move(300, 200)
    for state in ("isMaximized", "isFullScreen", "isMinimized"):
        setattr(window, state, lambda: True)
        timer.timeout.emit()
        delattr(window, state)
    assert window.size() == room.size() * 2
    timer.timeout.emit()
    assert window.frameGeometry() == room
    assert fitted(QRect(900, 0, 50, 50), QRect(100, 0, 500, 500)) == QRect(550, 0, 50, 50)


@pytest.mark.parametrize(
    ("cache", "cores", "started"), [("empty", 2, 1), ("empty", 1, 0), ("full", 2, 0), (None, 2, 0)]
)
def test_a_second_core_prepares_the_seed_search_only_for_an_empty_cache(
    monkeypatch, tmp_path, cache, cores, started
):
    children, real = [], subprocess.Popen

    def spawn(command, **options):
        assert command[-2:] == ["--prepare-kernels", "seed-search"]
        children.append(real([sys.executable, "-c", "import time; time.sleep(600)"], **options))
        return children[-1]

    (tmp_path / "full").mkdir()
    monkeypatch.setattr(subprocess, "Popen", spawn)
    monkeypatch.setattr(preparation, "usable_cores", lambda: cores)
    monkeypatch.setattr(preparation, "folder_for", lambda module: cache and tmp_path / cache)
    with preparation.preparing_the_seed_search():
        assert [child.poll() for child in children] == [None] * started
    assert all(child.returncode for child in children)


def test_the_child_compiles_the_seed_search_and_nothing_else(tmp_path):
    command = [sys.executable, "-m", "randgui", "--prepare-kernels", "seed-search"]
    environment = {**os.environ, "RANDGUI_CACHE_DIR": str(tmp_path)}
    with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment) as child:
        assert child.wait() == 0
    modules = {path.name.partition(".")[0] for path in tmp_path.rglob("*.nbi.sha256")}
    assert {"twister_seeding", "sieve"} <= modules
    assert "scanner" not in modules
