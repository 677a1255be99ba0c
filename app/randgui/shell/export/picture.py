"""A screen drawn for a file: off screen, at any size, as pixels or as vectors."""

import contextlib
import gc
from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import QBuffer, QCoreApplication, QEvent, QMarginsF, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QVBoxLayout, QWidget

from randgui.documents.lessons import Lesson
from randgui.engine.run.runner import Progress
from randgui.engine.support.errors import InputError
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.screens.common.player import Player
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.screen import ScreenView
from randgui.shell.export.flat_svg import FlatDevice
from randgui.shell.lessons.bar import LessonBar

# Pictures are laid out between these sizes and scaled, so text keeps its proportions.
_SMALLEST_PAGE, _LARGEST_PAGE = (900, 560), (1366, 768)


class Page:
    """Holds a still screen, alone or inside `widget`."""

    def __init__(
        self, widget: QWidget, screen: ScreenView[Any, Any], size: tuple[int, int]
    ) -> None:
        self.widget, self.screen, self._size = widget, screen, QSize(*size)
        width, height = (side / theme.current.scale for side in size)
        shrink = min(1.0, width / _SMALLEST_PAGE[0], height / _SMALLEST_PAGE[1])
        self._scale = shrink * max(1.0, min(width / _LARGEST_PAGE[0], height / _LARGEST_PAGE[1]))
        widget.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        widget.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        widget.setFixedSize(self._size / self._scale)
        widget.show()

    @classmethod
    def of(
        cls, scene: Scene, size: tuple[int, int], lesson: tuple[Lesson, int] | None = None
    ) -> "Page":
        player: Player[Any, Any] = Player(scene.entry, scene.settings)
        if step := lesson and lesson[0].steps[lesson[1]]:
            player.conceal(step.predict, captioned=step.caption)
        return cls.showing(player, size, lesson)

    @classmethod
    def showing(
        cls,
        player: Player[Any, Any],
        size: tuple[int, int],
        lesson: tuple[Lesson, int] | None = None,
    ) -> "Page":
        screen = player.entry.load_view()(player, Drawing.STILL)
        screen.show_controls(False)
        widget = QWidget()
        column = QVBoxLayout(widget)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(screen, 1)
        if lesson:
            column.addWidget(bar := LessonBar())
            bar.show_step(*lesson, buttons=False)
        return cls(widget, screen, size)

    def settle(self) -> None:
        """Axes find their size only as they are painted, so paint once for nothing."""
        for _ in range(2):
            QCoreApplication.sendPostedEvents()
            self.widget.grab(QRect(QPoint(), self.widget.size()))
            self.screen.redraw()
        QCoreApplication.sendPostedEvents()

    def image(self) -> QImage:
        image = QImage(self._size, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(self._scale)
        image.fill(theme.colour("window"))
        self._paint(image)
        image.setDevicePixelRatio(1)
        return image

    def svg(self) -> bytes:
        buffer, generator = QBuffer(), QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
        generator.setOutputDevice(buffer)
        generator.setResolution(self.widget.logicalDpiX())
        generator.setSize(self._size)
        generator.setViewBox(self.widget.rect())
        generator.setTitle(self.screen.entry.question)
        generator.setDescription("Made by randgui")
        with QPainter(generator) as target:
            self._paint(FlatDevice(target, generator))
        return bytes(buffer.data().data())

    def pdf(self) -> bytes:
        buffer = QBuffer()
        dots, title = self.widget.logicalDpiX(), self.screen.entry.question
        writer = pdf_writer(buffer, self.widget.size(), dots, title)
        self._paint(writer)
        return bytes(buffer.data().data())

    def close(self) -> None:
        self.widget.deleteLater()
        QCoreApplication.sendPostedEvents(self.widget, QEvent.Type.DeferredDelete)
        gc.collect(1)  # a command has no timer to do it

    def _paint(self, device: QPaintDevice) -> None:
        with QPainter(device) as painter:
            self.paint_with(painter)

    def paint_with(self, painter: QPainter) -> None:
        self.widget.render(painter, QPoint())


def pdf_writer(buffer: QBuffer, size: QSize, dots: int, title: str) -> QPdfWriter:
    """`size` is in pixels, at so many `dots` to the inch."""
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(dots)
    writer.setTitle(title)
    writer.setPageSize(QPageSize(size * (72 / dots), "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    return writer


@contextlib.contextmanager
def finished(
    page: Page, progress: Progress | None = None, steps: int | None = None
) -> Iterator[Page]:
    """Run its experiment here, to the end or for so many steps."""
    with contextlib.closing(page):
        if page.screen.settings.total is None and steps is None:
            raise InputError("an endless run has no finished picture")
        page.screen.player.finish(progress, steps)
        page.settle()
        yield page


def finished_picture(scene: Scene, size: tuple[int, int]) -> QImage:
    with finished(Page.of(scene, size)) as page:
        return page.image()
