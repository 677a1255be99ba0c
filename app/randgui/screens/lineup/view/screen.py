"""The twelve pictures, over the tally and the button that reveals the real one."""

from typing import ClassVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from randgui.gui import theme
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.fields import Choice, button
from randgui.gui.widgets.labels import FitLabel
from randgui.gui.widgets.large_button import LargeButton
from randgui.screens.common.view.controls import add_source_pickers, slider_for
from randgui.screens.common.view.panel import Panel
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.lineup.caption import tally_words
from randgui.screens.lineup.experiment import LineupMoment, LineupSnapshot, answer
from randgui.screens.lineup.settings import FEWEST, MOST, PICTURES, PLACES, LineupSettings
from randgui.screens.lineup.view.grid import PictureGrid

_STOPS = sorted({round(10 ** (k / 20), 1 - k // 20) for k in range(20, 75)} | {MOST})
_Key = Qt.Key


class PicturesPanel(Panel[LineupSettings, LineupSnapshot]):
    share = 7

    def build(self) -> QWidget:
        self.grid = PictureGrid()
        return self.grid

    def clear(self, settings: LineupSettings) -> None:
        self.grid.show_pictures(self.grid.pictures[:0], settings.picture, 0, 0)

    def draw(self, moment: LineupMoment) -> None:
        settings = moment.settings
        pick = 0 if moment.concealed and settings.revealed else settings.pick
        self.grid.show_pictures(moment.snapshot.pictures, settings.picture, pick, answer(moment))


class TallyPanel(Panel[LineupSettings, LineupSnapshot]):
    wide, share = True, 1

    def build(self) -> QWidget:
        self.score = FitLabel(theme.TITLE + 4, bold=True)
        self.meaning = FitLabel(theme.HEADING, lines=2)
        self.meaning.setAccessibleName("Tally")
        tip = "Show the real picture, and then deal the next round (Enter)."
        self.go_on = LargeButton("Reveal", tip, lambda: None, "primary")
        self.go_on.setAccessibleName("Reveal, or go on")
        card, row = Card(), QHBoxLayout()
        row.setSpacing(12)
        for part, share in ((self.score, 6), (self.meaning, 11), (self.go_on, 4)):
            row.addWidget(part, share)
        card.column.addLayout(row)
        return card

    def arrange(self, settings: LineupSettings) -> None:
        self.go_on.setText("Next round" if settings.revealed else "Reveal")

    def clear(self, settings: LineupSettings) -> None:
        self.score.clear()
        self.meaning.clear()

    def draw(self, moment: LineupMoment) -> None:
        score, meaning = tally_words(moment.settings)
        self.score.setText(score)
        self.meaning.setText(meaning)


class LineupView(ScreenView[LineupSettings, LineupSnapshot]):
    panel_kinds: ClassVar = {"pictures": PicturesPanel, "tally": TallyPanel}

    def build(self) -> None:
        self.picture.addWidget(self.panels["pictures"], 1)
        self.picture.addWidget(self.panels["tally"])
        self._grid: PictureGrid = self.panels["pictures"].grid
        self._grid.picked.connect(self._pick)
        self.panels["tally"].go_on.clicked.connect(self._go_on)
        main = self.controls.main
        main.add_heading("Pictures")
        main.add(self.bind("picture", Choice("", "How to draw the numbers.", PICTURES, "Picture")))
        tip = f"How many numbers each picture shows, from {FEWEST} to {MOST:,}."
        main.add(slider_for(self, "count", "Numbers", tip, [int(stop) for stop in _STOPS]))
        add_source_pickers(self, gap=True)
        tip = "Forget the rounds so far, and deal another."
        self._again = main.add(button("New game", tip, self._start_again), gap=True)

    def arrange(self, settings: LineupSettings) -> None:
        self._again.setEnabled(settings.rounds > 0)

    @property
    def main_button(self) -> LargeButton:
        go_on: LargeButton = self.panels["tally"].go_on
        return go_on

    def _go_on(self) -> None:
        settings, moment = self.settings, self.player.moment
        if settings.revealed and self.player.concealed:
            self.player.conceal(False)
        elif settings.revealed:
            self.player.apply(settings.dealt_again())
        elif moment:
            self.player.conceal(False, captioned=self.player.captioned)
            self.player.apply(settings.scored(fresh=moment.snapshot.fresh))
            self.player.history.forget()  # or Undo would allow a second pick, with the answer known

    def answer_key(self, event: QKeyEvent) -> bool:
        key, pick, columns = _Key(event.key()), self.settings.pick, self._grid.columns
        moves = {
            _Key.Key_Left: -1,
            _Key.Key_Right: 1,
            _Key.Key_Up: -columns,
            _Key.Key_Down: columns,
        }
        if key in (_Key.Key_Return, _Key.Key_Enter):
            if not event.isAutoRepeat():
                self._go_on()
        elif key in moves:
            self._pick((pick - 1 + moves[key]) % PLACES + 1 if pick else 1)
        elif _Key.Key_0 <= key <= _Key.Key_9:
            digit = key - _Key.Key_0
            two_digits = 10 * pick + digit  # 1 and then 2 is 12
            self._pick(two_digits if two_digits <= PLACES else digit)
        else:
            return False
        return True

    def _pick(self, place: int) -> None:
        if not self.settings.revealed:
            self.change(pick=place)

    def _start_again(self) -> None:
        self.player.apply(self.settings.dealt_again().without_tally())
