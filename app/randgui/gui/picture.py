"""A screen's finished picture, drawn without showing a window."""

from PySide6.QtCore import QBuffer, QCoreApplication, QEvent, QIODevice, QPoint, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtWidgets import QWidget

from randgui.engine.errors import InputError
from randgui.engine.runner import Progress
from randgui.engine.settings import Settings
from randgui.gui import theme
from randgui.gui.display import Drawing
from randgui.gui.screens import ScreenEntry
from randgui.gui.window import MainWindow

# Pictures are laid out between these sizes and scaled, so text keeps its proportions.
_SMALLEST_PAGE, _LARGEST_PAGE = (900, 560), (1366, 768)


def finished_picture(
    entry: ScreenEntry,
    settings: Settings,
    size: tuple[int, int],
    *,
    whole_window: bool = False,
    progress: Progress | None = None,
) -> QImage:
    if settings.total is None:
        raise InputError("an endless run has no finished picture")
    widget: QWidget
    if whole_window:
        widget = MainWindow(entry, settings, Drawing.STILL)
        screen = widget.current
    else:
        widget = screen = entry.screen_type()(entry, settings, Drawing.STILL)
        screen.controls.hide()
    try:
        width, height = size
        shrink = min(1.0, width / _SMALLEST_PAGE[0], height / _SMALLEST_PAGE[1])
        scale = shrink * max(1.0, min(width / _LARGEST_PAGE[0], height / _LARGEST_PAGE[1]))
        widget.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        widget.setFixedSize(round(width / scale), round(height / scale))
        widget.show()
        screen.finish(progress)
        image = QImage(width, height, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(scale)
        # Axes find their size only as they are painted, so the first pass settles the layout.
        for _ in range(2):
            QCoreApplication.processEvents()
            screen.redraw()
            image.fill(theme.colour("window"))
            with QPainter(image) as painter:
                widget.render(painter, QPoint())
        return image
    finally:
        widget.close()
        widget.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())
