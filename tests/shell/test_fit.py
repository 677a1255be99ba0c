"""Nothing is cut short on any screen, at any supported size and scale."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView

from randgui.documents.preferences import Preferences
from randgui.gui import theme
from randgui.screens.catalogue import SCREENS
from randgui.screens.common.scene import Scene
from tests.clipping import clipped
from tests.moments import QUICK

CONTROL = Qt.KeyboardModifier.ControlModifier
# The window's size, the presses of Ctrl+plus after Ctrl+0, and the scale that they give.
# Larger windows have the same layouts, scaled. 960×500 is full HD at 200%.
STATES = [
    ((1366, 768), 0, 1.0),
    ((1366, 768), 2, 1.25),
    ((1366, 768), 0, 1.0),
    ((1024, 700), 0, 0.8),
    ((1024, 700), 9, 1.0),
    ((960, 500), 0, 0.7),
]


def open_every_screen(user, folder):
    u = np.random.default_rng(1).random(2001)
    np.savetxt(
        path := folder / "my_homework_3.txt", (u[1:] + u[:-1]) / 2
    )  # its findings have long titles
    own = {"source": str(path)}
    crowded = {"cube": own, "tests": {"classics": True}, "diagnosis": own}
    for entry in SCREENS:
        changes = QUICK[entry.name] | crowded.get(entry.name, {})
        user.window.workspace.show_scene(Scene(entry, entry.default_settings().changed(**changes)))
        user.finish()


def test_no_figure_or_title_is_cut_short(open_window, tmp_path):
    first_start = Preferences(lesson_offered=False)  # the offer crowds the list of screens
    user, faults, type_sizes = open_window(points=10, preferences=first_start), {}, []
    window = user.window
    open_every_screen(user, tmp_path)
    for size, presses, scale in STATES:
        window.resize(*size)
        user.wait(lambda size=size: window.size().toTuple() == size)
        user.press(Qt.Key.Key_0, CONTROL)
        window.presenter.rescale(presses)
        assert round(theme.current.scale, 2) == scale
        type_sizes.append({})
        for entry in SCREENS:
            window.workspace.open_screen(entry)
            for listing in (True, False) if len(type_sizes) > 1 else ():  # the first comes again
                user.screen.toggle_listing()
                user.settle()
                faults[size, presses, entry.name, listing] = clipped(window)
            user.catch_up()
            headers = [h for h in user.screen.findChildren(QHeaderView) if h.isVisible()]
            type_sizes[-1][entry.name] = [header.font().pixelSize() for header in headers]
            assert window.size().toTuple() == size
            controls = user.screen.controls
            assert controls.widget().minimumSizeHint().width() <= controls.width() - theme.px(11)
    assert not {state: texts for state, texts in faults.items() if texts}
    usual, larger, again, small_window, its_largest = type_sizes[:5]
    assert again == usual
    for before, after in ((usual, larger), (small_window, its_largest)):
        shrunk = [name for name in before if max(after[name] or [0]) < max(before[name] or [0])]
        assert not shrunk


def test_the_grid_of_tests_never_shrinks_as_the_text_is_enlarged(open_window):
    user = open_window("tests", **QUICK["tests"] | {"classics": True})
    user.finish()
    sizes = []
    for _ in range(4):
        sizes.append(user.screen.panels["verdicts"].grid.font().pixelSize())
        user.press(Qt.Key.Key_Plus, CONTROL)
        user.catch_up()
    assert (sizes, sizes[0] < sizes[-1]) == (sorted(sizes), True)
