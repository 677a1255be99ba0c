"""A person, a generator or a file tosses coins, and the machine guesses them."""

from typing import ClassVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout

from randgui.engine.reading.files import hold_pasted
from randgui.gui.pickers.source import SourcePicker
from randgui.gui.widgets.fields import TextField, button
from randgui.screens import diagnosis
from randgui.screens.coins.experiment import MOST_TOSSES, CoinsSettings, CoinsSnapshot
from randgui.screens.coins.guesser import HEADS, TAILS
from randgui.screens.coins.view.panels import GamePanel, LearntPanel, ScorePanel
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.screen import ScreenView

_SIDES = {Qt.Key.Key_H: HEADS, Qt.Key.Key_T: TAILS}


class CoinsView(ScreenView[CoinsSettings, CoinsSnapshot]):
    panel_kinds: ClassVar = {"game": GamePanel, "score": ScorePanel, "learnt": LearntPanel}

    def chief_panels(self, settings: CoinsSettings) -> tuple[str, ...]:
        return "game", "score"

    def build(self) -> None:
        row = QHBoxLayout()
        row.addWidget(self.panels["score"], 1)
        row.addWidget(self.panels["learnt"], 1)
        self.picture.addWidget(self.panels["game"], 1)
        self.picture.addLayout(row, 1)
        self.panels["game"].tossed.connect(self._toss)
        main = self.controls.main
        main.add_heading("Who plays")
        main.add(self.bind("source", SourcePicker("Player", without="You")))
        tip = f"How many times the source tosses, up to {MOST_TOSSES:,}."
        main.add(self.bind("count", TextField("Tosses", tip)))
        tip = "Take back your last toss (Backspace)."
        self._undo = main.add(button("Undo a toss", tip, self._take_back))
        tip = "Forget your tosses, and start again."
        self._again = main.add(button("New game", tip, lambda: self.change(tosses="")))
        tip = "Run the statistical tests on these tosses."
        self._diagnose = main.add(button("Diagnose", tip, self._to_diagnosis, "primary"), gap=True)

    def arrange(self, settings: CoinsSettings) -> None:
        self.fields["count"].setVisible(bool(settings.source))
        for control in (self._undo, self._again):
            control.setHidden(bool(settings.source))
            control.setEnabled(bool(settings.tosses))
        self._diagnose.setText("Diagnose it" if settings.source else "Diagnose my tosses")
        self._diagnose.setEnabled(bool(settings.source or settings.tosses))

    def answer_key(self, event: QKeyEvent) -> bool:
        key = Qt.Key(event.key())
        if self.player.intended.source or key not in (*_SIDES, Qt.Key.Key_Backspace):
            return False
        if key == Qt.Key.Key_Backspace:
            self._take_back()
        elif not event.isAutoRepeat():  # a key that is held down is one choice
            self._toss(_SIDES[key])
        return True

    @property
    def _played(self) -> str:
        """The tosses so far. After Step back, the game goes on from the toss on show."""
        return self.player.intended.tosses[
            : None if self.player.preparing else self.player.paused_at
        ]

    def _toss(self, side: str) -> None:
        if len(self._played) < MOST_TOSSES:
            self.slide({"tosses": self._played + side})

    def _take_back(self) -> None:
        self.slide({"tosses": self._played[:-1]})

    def _to_diagnosis(self) -> None:
        source = self.player.intended.source or hold_pasted("\n".join(self._played), "Your tosses")
        settings = diagnosis.ENTRY.default_settings().with_own_numbers(str(source))
        self.referred.emit(Scene(diagnosis.ENTRY, settings))
