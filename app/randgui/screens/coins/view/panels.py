"""The three panels of Coins: the game, the plot of the score, and what has been learnt."""

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from randgui.gui import theme
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card, TitledCard, side_by_side
from randgui.gui.widgets.labels import FitLabel
from randgui.gui.widgets.large_button import LargeButton
from randgui.gui.widgets.legend import Key
from randgui.screens.coins.caption import learnt, score_words
from randgui.screens.coins.evidence import half_width
from randgui.screens.coins.experiment import CoinsMoment, CoinsSettings, CoinsSnapshot
from randgui.screens.coins.guesser import HEADS, TAILS
from randgui.screens.coins.view.board import Scoreboard
from randgui.screens.common.view.panel import Panel

_FIRST_STRETCH = 50  # tosses; the plot of a person's game grows by this many at a time


class GamePanel(Panel[CoinsSettings, CoinsSnapshot]):
    tossed = Signal(str)
    wide, share = True, 4

    def build(self) -> QWidget:
        self.board = Scoreboard()
        heads = LargeButton("Heads", "Choose heads (H).", lambda: self.tossed.emit(HEADS), "heads")
        tails = LargeButton("Tails", "Choose tails (T).", lambda: self.tossed.emit(TAILS), "tails")
        self._buttons, card = side_by_side(heads, tails), Card(self.board)
        self._buttons.setContentsMargins(0, 4, 0, 6)
        card.column.addWidget(self._buttons)
        return card

    def arrange(self, settings: CoinsSettings) -> None:
        self._buttons.setHidden(bool(settings.source))

    def clear(self, settings: CoinsSettings) -> None:
        self.board.show_game(("", ""), "", "", "")

    def draw(self, moment: CoinsMoment) -> None:
        snapshot, player = moment.snapshot, "Source" if moment.settings.source else "You"
        self.board.show_game(score_words(moment), player, snapshot.tosses, snapshot.guesses)


class ScorePanel(Panel[CoinsSettings, CoinsSnapshot]):
    def build(self) -> QWidget:
        self.plot = Plot("tosses", "guessed right, %")
        self.plot.x_axis.whole = True
        self._band, self._half = self.plot.area("chance"), self.plot.line("theory", 1.2)
        self._score = self.plot.line("second", 3)
        self.plot.scenery.append(self._half)
        card = TitledCard("The score so far", self.plot)
        card.legend.show_keys([Key("a real coin stays here", "chance", "area")])
        return card

    def clear(self, settings: CoinsSettings) -> None:
        self.plot.wipe()

    def draw(self, moment: CoinsMoment) -> None:
        scores, end = moment.snapshot.scores, moment.total or 0
        if not moment.settings.source:
            end = _FIRST_STRETCH * (end // _FIRST_STRETCH + 1)
        tosses = np.geomspace(0.1, max(end, 1), 200)
        self._band.draw(tosses, 50 - 100 * half_width(tosses), 50 + 100 * half_width(tosses))
        self._half.draw([0, end], 50)
        self._score.draw(np.arange(1, len(scores) + 1), 100 * scores)
        self.plot.show_range((0, max(end, 1)), (-2, 102))


class LearntPanel(Panel[CoinsSettings, CoinsSnapshot]):
    share = 2

    def build(self) -> QWidget:
        self.words = FitLabel(theme.TITLE, lines=None)
        self.words.setAccessibleName("What the machine has learnt")
        return TitledCard("What the machine has learnt", self.words)

    def clear(self, settings: CoinsSettings) -> None:
        self.words.clear()

    def draw(self, moment: CoinsMoment) -> None:
        self.words.setText("\n".join(learnt(moment)))
