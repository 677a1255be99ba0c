"""A PDF document with a page or two on each source, written as the diagnoses come."""

import contextlib
import gc
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import (
    QCoreApplication,
    QEvent,
    QMarginsF,
    QPoint,
    QRectF,
    QSize,
    QSizeF,
    Qt,
    QUrl,
)
from PySide6.QtGui import QFont, QImage, QPageLayout, QPageSize, QPainter, QPdfWriter, QTextDocument

from randgui.engine.support.files import whole_file
from randgui.gui import theme
from randgui.gui.application import start_application
from randgui.gui.display import Drawing
from randgui.screens.diagnosis.answers import Answer
from randgui.screens.diagnosis.pictures import Picture
from randgui.screens.diagnosis.view.evidence import PictureView
from randgui.shell.export import report_text

_DOTS, _MARGIN_MILLIMETRES, _TYPE = 96, 16, 13  # to the inch; and the type's size in those dots
_WIDTH, _HEIGHT, _HEIGHT_OF_FOUR = 900, 300, 520  # at which a picture is laid out
_SHARPNESS = 2  # pixels of an image to each of those


class Report:
    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory()
        self._draft = Path(self._folder.name, "report.pdf")
        self._writer = writer = QPdfWriter(str(self._draft))
        writer.setResolution(_DOTS)
        writer.setTitle("Diagnosis")
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        writer.setPageMargins(QMarginsF(*[_MARGIN_MILLIMETRES] * 4), QPageLayout.Unit.Millimeter)
        self._painter, self._pages = QPainter(writer), 0
        self._answers: list[Answer] = []
        with _on_white():
            self._view = PictureView(Drawing.STILL, side_by_side=True)
        self._view.setStyleSheet("#card { background: white; border-color: #D5DBE3; }")
        self._view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self._view.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)

    @classmethod
    def offscreen(cls) -> "Report":
        start_application(theme="light", offscreen=True)
        return cls()

    def add(self, answer: Answer) -> None:
        self._answers.append(replace(answer, case=None))
        if case := answer.case:
            images = [self._image(picture) for picture in case.pictures]
            self._print(report_text.of_a_case(answer, case, self._writer.width()), images)
            gc.collect(1)  # a command has no timer to do it

    def save(self, path: Path, *, complete: bool = True) -> None:
        """Several sources end with a table of them all, which also has those with no page."""
        if len(self._answers) > 1 or not self._pages:
            self._print(report_text.of_a_class(self._answers, complete=complete), [])
        self._painter.end()
        with self._draft.open("rb") as draft, whole_file(path) as stream:
            shutil.copyfileobj(draft, stream)

    def close(self) -> None:
        if self._painter.isActive():
            self._painter.end()
        self._view.close()
        self._view.deleteLater()
        QCoreApplication.sendPostedEvents(self._view, QEvent.Type.DeferredDelete)
        self._folder.cleanup()

    def _image(self, picture: Picture) -> QImage:
        four = isinstance(picture, tuple) and len(picture) > 2
        size, view = QSize(_WIDTH, _HEIGHT_OF_FOUR if four else _HEIGHT), self._view
        image = QImage(size * _SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_SHARPNESS)
        with _on_white():
            view.setFixedSize(size)
            view.show()
            for _ in range(2):  # axes find their size only as they are painted
                view.draw(picture)
                QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
                image.fill(Qt.GlobalColor.white)
                view.render(image, QPoint(), renderFlags=view.RenderFlag.DrawChildren)
            view.hide()
        image.setDevicePixelRatio(1)
        return image

    def _print(self, text: str, images: list[QImage]) -> None:
        document, room = QTextDocument(), QSizeF(self._writer.width(), self._writer.height())
        font = theme.font(_TYPE, scaled=False)
        font.setFeature(QFont.Tag("liga"), 0)  # or a search for "flawed" would miss "ﬂawed"
        document.setDefaultFont(font)
        document.setDefaultStyleSheet(report_text.STYLE)
        document.setDocumentMargin(0)
        for place, image in enumerate(images):
            name = QUrl(report_text.picture_name(place))
            document.addResource(QTextDocument.ResourceType.ImageResource, name, image)
        document.setHtml(f'<body style="color: #1B2430">{text}</body>')
        document.setPageSize(room)
        for page in range(document.pageCount()):
            if self._pages:
                self._writer.newPage()
            self._pages += 1
            self._painter.save()
            self._painter.translate(0, -page * room.height())
            document.drawContents(self._painter, QRectF(0, page * room.height(), *room.toTuple()))
            self._painter.restore()


@contextlib.contextmanager
def _on_white() -> Iterator[None]:
    """Paper is light and of one size, whatever the window is."""
    current = theme.current
    before = current.name, current.scale
    current.name, current.scale = "light", 1.0
    try:
        yield
    finally:
        current.name, current.scale = before
