"""Finished runs without a window, and their panels drawn alone."""

import contextlib

from PySide6.QtCore import QCoreApplication, QEvent, Qt

from randgui.gui.display import Drawing
from randgui.screens.catalogue import find_screen
from randgui.screens.common.player import Player
from tests.user import as_array

# Settings with which each screen is quick, and still has something to show.
QUICK = {
    "cube": {"points": 3000},
    "convergence": {"samples": 2000},
    "lehmer": {},
    "marsaglia": {"numbers": 20_000},
    "twister": {},
    "histograms": {"samples": 5000},
    "ziggurat": {"darts": 3000},
    "pegboard": {"balls": 1000},
    "patterns": {},
    "tests": {"numbers": 300, "classics": False},
    "diagnosis": {"numbers": 3000},
    "coins": {"tosses": "HTHHTHTT" * 8},
    "lineup": {"pick": 3, "revealed": True},
}


def finished_player(screen, after=None, concealed=False, **changes):
    entry = find_screen(screen)
    player = Player(entry, entry.default_settings().changed(**changes))
    player.conceal(concealed)
    player.finish(steps=after)
    return player


@contextlib.contextmanager
def panel_alone(player, name, size=(700, 450)):
    panel = player.entry.load_view().panel_kinds[name](Drawing.STILL)
    panel.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    panel.resize(*size)
    panel.show()
    for _ in range(2):  # axes find their size as they are painted
        panel.show_alone(player.moment)
        QCoreApplication.sendPostedEvents()
        panel.grab()
    try:
        yield panel
    finally:
        panel.close()
        panel.deleteLater()
        QCoreApplication.sendPostedEvents(panel, QEvent.Type.DeferredDelete)


def pixels_of(widget):
    return as_array(widget.grab().toImage())
