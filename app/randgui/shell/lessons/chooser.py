"""The lessons as tiles to choose from, and the card that ends one."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from randgui.documents import lessons
from randgui.gui import theme
from randgui.gui.widgets.dialogs import Dialog
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel

_COLUMNS, _CENTRE = 5, Qt.AlignmentFlag.AlignHCenter


class _Picture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.pixmap = QPixmap()

    def show_lesson(self, path: Path | None) -> None:
        self.pixmap = QPixmap()
        if path and (picture := path.with_suffix(".png")).is_file():
            self.pixmap.loadFromData(picture.read_bytes())
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.pixmap.isNull():
            ratio, keep = self.devicePixelRatioF(), Qt.AspectRatioMode.KeepAspectRatio
            smooth = Qt.TransformationMode.SmoothTransformation
            scaled = self.pixmap.scaled(self.size() * ratio, keep, smooth)
            box = QRectF(0, 0, scaled.width() / ratio, scaled.height() / ratio)
            box.moveCenter(QRectF(self.rect()).center())
            with QPainter(self) as painter:
                painter.drawPixmap(box, scaled, QRectF(scaled.rect()))


def _tile(path: Path, begin: Callable[[], object]) -> QPushButton:
    title, summary = lessons.title_of(path), lessons.summary_of(path)
    tile, picture = button("", summary, begin, "tile"), _Picture()
    tile.setAccessibleName(title)
    tile.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    picture.show_lesson(path)
    heading = FitLabel(theme.SMALL, bold=True, lines=2.1, align=_CENTRE)
    line = FitLabel(theme.SMALL - 1, "muted", lines=2.1, align=_CENTRE)
    heading.setText(title)
    line.setText(summary)
    column = QVBoxLayout(tile)
    column.setContentsMargins(7, 7, 7, 4)
    column.setSpacing(0)
    for part in (picture, heading, line):
        part.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        column.addWidget(part, part is picture)
    return tile


def choose_lesson(parent: QWidget, chosen: Callable[[Path], object]) -> None:
    dialog, grid = Dialog(parent, "Choose a lesson"), QGridLayout()

    def begin(path: Path) -> None:
        dialog.accept()
        chosen(path)

    dialog.body.addLayout(grid)
    for place, path in enumerate(lessons.built_in().values()):
        grid.addWidget(tile := _tile(path, partial(begin, path)), *divmod(place, _COLUMNS))
        if place == 0:
            tile.setFocus()
    dialog.resize(QSize(theme.px(1160), theme.px(700)).boundedTo(parent.size() - QSize(24, 36)))
    dialog.open()


class EndCard(QFrame):
    """Lies over the screen once a lesson's last step has been passed."""

    chooser_asked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("ending")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.ended = FitLabel(theme.TITLE, "muted", align=_CENTRE)
        self.offer = FitLabel(theme.TITLE + 10, bold=True, align=_CENTRE)
        self.summary, self._picture = FitLabel(theme.TITLE, align=_CENTRE), _Picture()
        column = QVBoxLayout(self)
        column.setContentsMargins(40, 30, 40, 20)
        column.setSpacing(10)
        for part in (self.ended, self.offer, self.summary, self._picture):
            column.addWidget(part, part is self._picture)
        tip = "Choose another lesson."
        column.addWidget(button("All lessons…", tip, self.chooser_asked.emit), 0, _CENTRE)
        self.hide()

    def show_offer(self, ended: str, following: Path | None) -> None:
        self.ended.setText(f"That was “{ended}”.")
        self.offer.setText(f"Next: {lessons.title_of(following)}" if following else "The end")
        self.summary.setText(lessons.summary_of(following) if following else "")
        self._picture.show_lesson(following)
        self.show()
        self.raise_()
        self.setFocus()
