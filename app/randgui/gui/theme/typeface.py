"""The one typeface, shipped so that every system shows the same letters and symbols."""

import functools

from PySide6.QtGui import QFont, QFontDatabase, QImage, QPainter

from randgui.engine.support.folders import resource

FAMILY = "DejaVu Sans"


@functools.cache
def load_typeface() -> None:
    for path in sorted(resource("fonts").glob("*.ttf")):
        # As data, since Qt cannot open every path that Python can.
        QFontDatabase.addApplicationFontFromData(path.read_bytes())


def draws_text(font: QFont) -> bool:
    """Whether the font has letters. Without one, Qt draws the same box for each, or nothing."""
    samples, pictures = " aπ²ₖ−≡", set()
    for letter in samples:
        image = QImage(48, 48, QImage.Format.Format_Grayscale8)
        image.fill("white")
        with QPainter(image) as painter:
            painter.setFont(font)
            painter.drawText(8, 36, letter)
        pictures.add(bytes(image.constBits()))
    return len(pictures) == len(samples)
