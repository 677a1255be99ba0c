"""What surrounds a screen's panels: its question, sources, legend, notice and caption."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from randgui.gui import theme
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel, plain_label
from randgui.gui.widgets.legend import Legend
from randgui.screens.common.view.spotlight import Spotlight

_LIST_WIDTH, _LEAST_ROOM = 400, 720


class PageLayout(QVBoxLayout):
    def __init__(self, numbers: QWidget, dismiss: Callable[[], None]) -> None:
        super().__init__()
        self.title, self.legend = FitLabel(theme.TITLE, bold=True, insists=True), Legend()
        self.sources = FitLabel(theme.BODY, "muted")
        self.sources.setAccessibleName("Sources")
        self.notice = plain_label(style="notice", wrap=True)
        self.dismiss = button("✕", "Put this notice away.", dismiss, "quiet")
        self.dismiss.setAccessibleName("Dismiss the notice")
        self.caption = FitLabel(theme.CAPTION, lines=2.6)
        self.caption.setAccessibleName("Caption")
        # `wings` holds the panels that are seen only in focus.
        self.panels, self.spotlight, self.drawer, self.wings = (
            QWidget(),
            Spotlight(),
            QWidget(),
            QWidget(),
        )
        self.picture = QVBoxLayout(self.panels)
        self.panels.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for layout in (self.picture, QVBoxLayout(self.drawer), QVBoxLayout(self.wings)):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(8)
        put_in(self.drawer, numbers)
        theme.follow(self.drawer, lambda: self.drawer.setFixedWidth(theme.px(_LIST_WIDTH)))
        top, heading, self.middle = QHBoxLayout(), QVBoxLayout(), QHBoxLayout()
        top.addWidget(self.title, 1)
        top.addWidget(self.legend)
        heading.setSpacing(0)
        heading.addLayout(top)
        heading.addWidget(self.sources)
        for part in (self.panels, self.spotlight, self.drawer, self.wings):
            self.middle.addWidget(part, 1)
        for part in (self.sources, self.notice, self.spotlight, self.drawer, self.wings):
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

    @property
    def is_crowded(self) -> bool:
        """Whether the list leaves the panels less room than the smallest window gives them."""
        room = self.middle.geometry().width() - theme.px(_LIST_WIDTH)
        return not self.drawer.isHidden() and room < theme.px(_LEAST_ROOM)

    def enlarge_words(self, height: int) -> None:
        """To be read from the back of a room, in a window of this height; 0 for the usual."""
        for part, size in (
            (self.sources, theme.BODY),
            (self.legend, theme.BODY),
            (self.caption, theme.CAPTION),
        ):
            theme.set_zoom(part, theme.zoom_to_read(size, height) if height else 0)
        self.caption.take_lines(3.1 if height else 2.6)
        size = theme.px(theme.BODY, self.sources)
        self.notice.setStyleSheet(f"font-size: {size}px" if height else "")


def put_in(holder: QWidget, part: QWidget) -> None:
    layout = holder.layout()
    assert layout is not None
    layout.addWidget(part)
