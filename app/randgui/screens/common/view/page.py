"""What surrounds a screen's panels: its question, sources, legend, notice and caption."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from randgui.engine.run.settings import NUMBERS
from randgui.gui import theme
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel, plain_label
from randgui.gui.widgets.legend import Legend
from randgui.gui.widgets.row import SharedRow
from randgui.screens.common.view.spotlight import Spotlight

_NARROWEST_LIST, _WIDEST_LIST = 330, 400  # three columns, with all 17 digits of a double
# Beside the list: the room that all of a screen's panels need, and that its chief ones do.
_ROOM_FOR_ALL, _ROOM_FOR_CHIEF = 720, 520
_CAPTION_LINES, _LARGE_CAPTION_LINES = 2.6, 3.1  # larger type wraps sooner


class PageLayout(QVBoxLayout):
    def __init__(self, numbers: QWidget, dismiss: Callable[[], None]) -> None:
        super().__init__()
        self.title, self.legend = FitLabel(theme.TITLE, bold=True), Legend()
        self.sources = FitLabel(theme.BODY, "muted")
        self.sources.setAccessibleName("Sources")
        self.notice = plain_label(style="notice", wrap=True)
        self.dismiss = button("✕", "Put this notice away.", dismiss, "quiet")
        self.dismiss.setAccessibleName("Dismiss the notice")
        self.caption = FitLabel(theme.CAPTION, lines=_CAPTION_LINES)
        self.caption.setAccessibleName("Caption")
        # `focus_only` holds the panels that are seen only in focus.
        self.panels, self.spotlight, self.drawer, self.focus_only = (
            QWidget(),
            Spotlight(),
            QWidget(),
            QWidget(),
        )
        self.picture = QVBoxLayout(self.panels)
        self.panels.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for layout in (self.picture, QVBoxLayout(self.drawer), QVBoxLayout(self.focus_only)):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(8)
        put_in(self.drawer, numbers)
        heading, self.middle = QVBoxLayout(), QHBoxLayout()
        heading.setSpacing(0)
        heading.addLayout(SharedRow(self.title, self.legend))
        heading.addWidget(self.sources)
        for part in (self.panels, self.spotlight, self.drawer, self.focus_only):
            self.middle.addWidget(part, 1)
        for part in (self.sources, self.focus_only):
            part.hide()
        self.setContentsMargins(14, 10, 14, 4)
        self.setSpacing(8)
        self.addLayout(heading)
        self.addLayout(self.middle, 1)
        noticed = QHBoxLayout()
        noticed.addWidget(self.notice, 1)
        noticed.addWidget(self.dismiss)
        self.addLayout(noticed)
        self.addWidget(self.caption)

    def make_room_for_list(self, chief: tuple[str, ...]) -> tuple[str, ...]:
        """Size the list, and return the panels to show alone; none if there is room for all."""
        width = self.middle.geometry().width() / theme.current.scale
        listed = min(max(width - _ROOM_FOR_CHIEF, _NARROWEST_LIST), _WIDEST_LIST)
        self.drawer.setFixedWidth(theme.px(listed))
        if width < _ROOM_FOR_CHIEF + _NARROWEST_LIST:
            return (NUMBERS,)
        return chief if width - listed < _ROOM_FOR_ALL else ()

    def enlarge_words(self, height: int) -> None:
        """Size the words for the back of a room, in a window so high; 0 gives the usual size."""
        for part, size in (
            (self.sources, theme.BODY),
            (self.legend, theme.BODY),
            (self.caption, theme.CAPTION),
        ):
            theme.set_zoom(part, theme.zoom_to_read(size, height) if height else 0)
        self.caption.take_lines(_LARGE_CAPTION_LINES if height else _CAPTION_LINES)
        size = theme.px(theme.BODY, self.sources)
        self.notice.setStyleSheet(f"font-size: {size}px" if height else "")


def put_in(holder: QWidget, part: QWidget) -> None:
    layout = holder.layout()
    assert layout is not None
    layout.addWidget(part)
