"""The chosen finding's picture, or four pictures of numbers in which nothing was found."""

from PySide6.QtWidgets import QGridLayout, QStackedWidget, QWidget

from randgui.engine.analysis.tiles import Tiles
from randgui.gui.display import Drawing
from randgui.gui.widgets.card import Card
from randgui.screens.common.moment import Moment
from randgui.screens.common.view.panel import Panel
from randgui.screens.cube.experiment import CubeSettings
from randgui.screens.cube.view.cubes import CubesPanel
from randgui.screens.diagnosis.caption import program_of
from randgui.screens.diagnosis.experiment import (
    DiagnosisMoment,
    DiagnosisSettings,
    DiagnosisSnapshot,
    chosen_case,
    chosen_place,
)
from randgui.screens.diagnosis.figures import Figure
from randgui.screens.diagnosis.pictures import MOST_FIGURES, Picture
from randgui.screens.diagnosis.view.figure import FigureCard
from randgui.screens.patterns.view.pane import PatternsPanel

_MOST_IF_FLAT = 6  # rows of a table; more would have no room for their figures in half the height


def is_crowded(picture: Picture) -> bool:
    """Whether its figures stand two abreast: there are many, or the first is a tall table."""
    if not isinstance(picture, tuple) or len(picture) < 2:
        return False
    first = picture[0]
    tall = isinstance(first, Tiles) and len(first.x_names) == len(first.y_names) > _MOST_IF_FLAT
    return tall or len(picture) > 2


class PictureView(QStackedWidget):
    def __init__(self, drawing: Drawing, *, side_by_side: bool = False) -> None:
        """Two figures stand one above the other, unless `side_by_side`."""
        super().__init__()
        self.cubes, self.patterns = CubesPanel(drawing), PatternsPanel(drawing)
        self.cubes.panes[0].hide_estimate()
        self._blank, self._figures, self._side_by_side = Card(), QWidget(), side_by_side
        self._grid = QGridLayout(self._figures)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self.cards = [FigureCard() for _ in range(MOST_FIGURES)]
        for card in self.cards:
            card.setParent(self._figures)
        for page in (self._blank, self.cubes, self.patterns, self._figures):
            self.addWidget(page)
        self._shown: Picture = ()
        self._flat = False

    def draw(self, picture: Picture, *, flat: bool = False) -> None:
        """`flat`: there is room for only one row of figures."""
        if isinstance(picture, Moment):
            panel = self.cubes if isinstance(picture.settings, CubeSettings) else self.patterns
            self.setCurrentWidget(panel)
            # Starting afresh would undo any turning that the user has done.
            (panel.draw if picture is self._shown else panel.show_alone)(picture)
        elif picture is not self._shown or flat != self._flat:
            self._arrange(picture[:2] if flat else picture, flat=flat)
            self.setCurrentWidget(self._figures if picture else self._blank)
        self._shown, self._flat = picture, flat

    def _arrange(self, figures: tuple[Figure, ...], *, flat: bool) -> None:
        many = is_crowded(figures) or (flat and len(figures) > 1)
        across = 2 if many or self._side_by_side else 1
        for place, card in enumerate(self.cards):
            self._grid.removeWidget(card)
            card.setVisible(place < len(figures))
        for place, (card, figure) in enumerate(zip(self.cards, figures, strict=False)):
            self._grid.addWidget(card, *divmod(place, across))
            # Narrow charts share the screen's legend.
            coins = isinstance(figure, Tiles) and figure.round
            card.draw(figure, with_legend=self._side_by_side or coins or not many)
        for line in range(2):
            self._grid.setColumnStretch(line, int(line < min(across, len(figures))))
            self._grid.setRowStretch(line, int(line * across < len(figures)))


class EvidencePanel(Panel[DiagnosisSettings, DiagnosisSnapshot]):
    def build(self) -> QWidget:
        self.view = PictureView(self.drawing)
        self.view.cubes.needs_redraw.connect(self.needs_redraw)
        return self.view

    def clear(self, settings: DiagnosisSettings) -> None:
        self.view.draw(())

    def draw(self, moment: DiagnosisMoment) -> None:
        under_a_program = bool(program_of(moment)) and not moment.settings.focus
        case = chosen_case(moment)
        is_the_answer = moment.concealed and case.diagnosis.findings
        picture = () if is_the_answer else case.pictures[chosen_place(moment)]
        self.view.draw(picture, flat=under_a_program)
