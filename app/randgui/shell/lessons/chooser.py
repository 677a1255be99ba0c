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

_CENTRE = Qt.AlignmentFlag.AlignHCenter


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
    cover = lessons.cover_of(path)
    tile, picture = button("", cover.summary, begin, "tile"), _Picture()
    tile.setAccessibleName(cover.title)
    tile.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    picture.show_lesson(path)
    title, summary = FitLabel(bold=True, lines=2.1), FitLabel(theme.SMALL, "muted", lines=None)
    length = FitLabel(theme.SMALL, "muted", bold=True)
    title.setText(cover.title)
    summary.setText(cover.summary)
    length.setText(f"{cover.minutes} minutes")
    grid = QGridLayout(tile)
    grid.setContentsMargins(9, 5, 7, 7)
    grid.setHorizontalSpacing(9)
    grid.setVerticalSpacing(0)
    grid.addWidget(title, 0, 0, 1, 2)
    grid.addWidget(picture, 1, 0, 2, 1)
    grid.addWidget(summary, 1, 1)
    grid.addWidget(length, 2, 1)
    grid.setColumnStretch(0, 2)
    grid.setColumnStretch(1, 3)
    for part in (picture, title, summary, length):
        part.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    return tile


def choose_lesson(parent: QWidget, chosen: Callable[[Path], object]) -> None:
    dialog, grid = Dialog(parent, "Choose a lesson"), QGridLayout()

    def begin(path: Path) -> None:
        dialog.accept()
        chosen(path)

    dialog.body.addLayout(grid, 1)
    tiles = []
    for column, (group, paths) in enumerate(lessons.grouped().items()):
        grid.addWidget(heading := FitLabel(theme.CAPTION, "accent", bold=True), 0, column)
        heading.setText(group)
        for row, path in enumerate(paths, 1):
            tiles.append(_tile(path, partial(begin, path)))
            grid.addWidget(tiles[-1], row, column)
    tiles[0].setFocus()
    dialog.resize(QSize(theme.px(1240), theme.px(700)).boundedTo(parent.size() - QSize(24, 36)))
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
        cover = lessons.cover_of(following) if following else None
        self.offer.setText(f"Next: {cover.title}" if cover else "The end")
        self.summary.setText(cover.summary if cover else "")
        self._picture.show_lesson(following)
        self.show()
        self.raise_()
        self.setFocus()
