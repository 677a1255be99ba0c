"""Several finished screens as the pages of one PDF."""

import contextlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QRect, QSize, Qt
from PySide6.QtGui import QPainter

from randgui.engine.support.files import whole_file
from randgui.gui import theme
from randgui.gui.application import start_application
from randgui.screens.common.player import Player
from randgui.shell.export.picture import Page, pdf_writer

_SIZE, _MARGIN = (1188, 768), 40


def write_report(pages: Sequence[Player[Any, Any] | str], path: Path) -> None:
    """A text gets a page to itself."""
    application = start_application(theme="light", offscreen=True)
    buffer, dots = QBuffer(), round(application.primaryScreen().logicalDotsPerInchX())
    writer = pdf_writer(buffer, QSize(*_SIZE), dots, "Diagnosis")
    with QPainter(writer) as painter:
        for number, content in enumerate(pages):
            if number:
                writer.newPage()
            if isinstance(content, str):
                room = QRect(0, 0, *_SIZE).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
                painter.setFont(theme.font(theme.HEADING))
                painter.drawText(room, Qt.TextFlag.TextWordWrap, content)
            else:
                with contextlib.closing(Page.showing(content, _SIZE)) as page:
                    page.settle()
                    page.paint_with(painter)
    with whole_file(path) as stream:
        stream.write(buffer.data().data())
