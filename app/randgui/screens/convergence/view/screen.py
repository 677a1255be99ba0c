"""Monte Carlo error over its figures, and a race through a whole period."""

from functools import partial
from typing import ClassVar

from randgui.gui.widgets.fields import TextField, button, total_field
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.panel import FiguresPanel
from randgui.screens.common.view.screen import ScreenView
from randgui.screens.convergence.experiment import (
    MOST_REPLICATES,
    ConvergenceSettings,
    ConvergenceSnapshot,
)
from randgui.screens.convergence.table import slope_rows
from randgui.screens.convergence.view.errors import ErrorsPanel
from randgui.screens.convergence.view.integral import IntegralPicker
from randgui.screens.convergence.view.period import PeriodPanel

_EXHAUST = "Exhaust the period"


class ConvergenceView(ScreenView[ConvergenceSettings, ConvergenceSnapshot]):
    panel_kinds: ClassVar = {
        "errors": ErrorsPanel,
        "slopes": partial(FiguresPanel, rows=slope_rows, height=6),
        "period": PeriodPanel,
    }

    def build(self) -> None:
        self.picture.addWidget(self.panels["errors"], 1)
        self.picture.addWidget(self.panels["slopes"])
        self.progressed.connect(self._name_the_button)
        main, more = self.controls.main, self.controls.more
        main.add(self.bind("integral", IntegralPicker()))
        main.add(self.bind("samples", total_field("Samples")))
        tip = "Draw every number of Park–Miller's period, against the clock."
        self._exhaust_button = main.add(button(_EXHAUST, tip, self._toggle_exhaust, "primary"))
        add_source_pickers(self, gap=True)
        tip = f"How many runs the error is averaged over, up to {MOST_REPLICATES}."
        more.add(self.bind("replicates", TextField("Runs", tip)))

    @property
    def _exhausting(self) -> bool:
        moment = self.player.moment
        finished = moment and moment.task and moment.task.ended
        return self.player.settings.exhaust and not finished

    def _toggle_exhaust(self) -> None:
        stop = self._exhausting
        self.change(exhaust=False)
        self.change(exhaust=not stop)

    def _name_the_button(self) -> None:
        self._exhaust_button.setText("Stop" if self._exhausting else _EXHAUST)
