from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QSlider

from randgui.gui import theme
from randgui.gui.theme.style import apply_theme
from randgui.shell.window.presenter import SCALES


def test_a_sliders_handle_is_round_at_every_scale(qtbot):
    slider = QSlider(Qt.Orientation.Horizontal)  # at its left end, so the groove is not coloured
    qtbot.addWidget(slider)
    try:
        for scale in SCALES:
            apply_theme("light", scale)
            slider.resize(100, 60)
            image, accent = slider.grab().toImage(), theme.colour("accent")
            ring = [
                (x, y) for x in range(100) for y in range(60) if QColor(image.pixel(x, y)) == accent
            ]
            corner = max(x for x, _ in ring), min(y for _, y in ring)
            assert corner not in ring, scale
    finally:
        apply_theme("light", 1.0)
