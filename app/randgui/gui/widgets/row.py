"""A row whose parts all shrink alike."""

from PySide6.QtCore import QRect
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QWidget

_GAP = 6
_LARGEST_CLAIM = 0.7  # of the row; a long file name must not crowd out the figure beside it


class SharedRow(QHBoxLayout):
    """Shares its width in proportion to what each part wants.

    Qt takes the same amount from each, which leaves nothing of a short title beside a long legend.
    """

    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self._parts = parts
        self.setSpacing(_GAP)
        for part in parts:
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            self.addWidget(part)

    def stack(self, stacked: bool) -> None:
        """Give each part a line of its own, or put them side by side again."""
        self.setDirection(self.Direction.TopToBottom if stacked else self.Direction.LeftToRight)
        self.setSpacing(0 if stacked else _GAP)

    def setGeometry(self, box: QRect) -> None:
        super().setGeometry(box)
        if self.direction() == self.Direction.TopToBottom:
            return
        shown = [part for part in self._parts if not part.isHidden()]
        room = box.width() - self.spacing() * (len(shown) - 1)
        wanted = [max(1, min(part.sizeHint().width(), _LARGEST_CLAIM * room)) for part in shown]
        left = box.left()
        for part, claim in zip(shown, wanted, strict=True):
            part.setGeometry(left, part.y(), int(room * claim / sum(wanted)), part.height())
            left += part.width() + self.spacing()
