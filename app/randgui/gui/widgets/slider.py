"""A field that can be dragged as well as typed."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QSlider, QStyle

from randgui.engine.support.notation import compact
from randgui.engine.support.parsing import parse_integer
from randgui.gui import theme
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.fields import TextField


class _Slider(QSlider):
    starting = True  # whether the next change begins a drag, or stands alone

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """The handle comes to the mouse, and the drag goes on from there."""
        self.starting, handle = True, theme.px(16)
        place, length = round(event.position().x()) - handle // 2, self.width() - handle
        at = QStyle.sliderPositionFromValue(0, self.maximum(), self.value(), length)
        self.setSliderDown(True)
        if abs(place - at) > handle // 2:
            self.setValue(QStyle.sliderValueFromPosition(0, self.maximum(), place, length))
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.setSliderDown(False)
        self.starting = True

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # or scrolling the controls would change whichever passes under the mouse


class SliderField(TextField):
    """The slider has only these `stops`; typing reaches any other value."""

    def __init__(
        self,
        label: str,
        tip: str,
        stops: Sequence[float],
        parse: Callable[[str], Any] = parse_integer,
        write: Callable[[Any], str] = compact,
        name: str = "",
    ) -> None:
        super().__init__(label, tip, parse, write, name)
        # Called as `accept` is, and told whether this begins a drag.
        self.slide: Callable[[Any, bool], object] = lambda value, starting: None
        self.slider = describe(_Slider(Qt.Orientation.Horizontal), f"{name or label} slider", tip)
        self.slider.setObjectName("slim")
        self.slider.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.slider.valueChanged.connect(self._follow)
        self.add_below(self.slider)
        self.set_stops(stops)

    def set_stops(self, stops: Sequence[float]) -> None:
        """Set where the slider can rest. With no stops, it is hidden."""
        self._stops = stops
        self.slider.setHidden(not stops)
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, len(stops) - 1)

    def show_value(self, value: Any) -> None:
        super().show_value(value)
        stops = self._stops
        with QSignalBlocker(self.slider):
            places = range(len(stops))
            self.slider.setValue(min(places, key=lambda k: abs(stops[k] - value), default=0))

    def _follow(self, place: int) -> None:
        super().show_value(self._stops[place])
        starting, self.slider.starting = self.slider.starting, not self.slider.isSliderDown()
        self._attempt(lambda: self.slide(self.read(), starting))
