"""The table of tests by sources, over the picture of the chosen cell."""

import numpy as np
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from randgui.engine.analysis.verdict import Verdict, caveat
from randgui.engine.battery import BATTERY, MOST_NUMBERS
from randgui.engine.battery.outcome import Chart, Outcome
from randgui.engine.support.notation import compact, p_value
from randgui.gui import theme
from randgui.gui.plots.items import steps
from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.card import Card
from randgui.gui.widgets.fields import Switch, TextField, button
from randgui.gui.widgets.figures import VERDICT_ROLES
from randgui.gui.widgets.labels import FitLabel
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.screen import Screen
from randgui.screens.tests.experiment import TEST_NAMES, Column, TestsExperiment, TestsSettings
from randgui.screens.tests.links import scene_showing
from randgui.screens.tests.view.grid import VerdictGrid


class TestsScreen(Screen[TestsSettings, tuple[Column, ...]]):
    experiment = TestsExperiment
    unit = "test"

    def build(self) -> None:
        self.grid, self.plot = VerdictGrid(), Plot("x", "y")
        self.grid.chosen.connect(self._choose)
        self._bars, self._band = self.plot.area("accepted", 0.75), self.plot.area("theory", 0.16)
        self._expected = self.plot.line("theory", 1.4)
        self.heading, self.verdict = FitLabel(theme.CAPTION, bold=True), FitLabel(bold=True)
        self.detail = FitLabel(lines=5.2)
        self.link = button("See it", "Open the screen where this can be seen.", self._follow)
        words, row, card = QVBoxLayout(), QHBoxLayout(), Card()
        words.setSpacing(0)
        for part in (self.heading, self.verdict, self.detail, self.link):
            words.addWidget(part)
        words.addStretch()
        row.setSpacing(16)
        row.addWidget(self.plot, 4)
        row.addLayout(words, 3)
        card.column.addLayout(row, 1)
        self.picture.addWidget(Card(self.grid), 7)
        self.picture.addWidget(card, 4)
        self.legend.show_keys(
            [
                Key("observed", "accepted", "area"),
                Key("expected", "theory", "thin line"),
                Key("±2σ", "outline", "tint"),
            ]
        )
        add_source_pickers(self)
        main = self.controls.main
        tip = "Also test seven well-known generators."
        main.add(self.bind("classics", Switch("Beside the classics", tip)), gap=True)
        tip = f"The most that any test uses, up to {compact(MOST_NUMBERS)}."
        main.add(self.bind("numbers", TextField("Numbers", tip)))

    def clear(self) -> None:
        self.grid.draw((), 0, 0)
        self._show("", None)

    def draw(self, columns: tuple[Column, ...]) -> None:
        row, place = (
            TEST_NAMES.index(self.settings.test),
            min(self.settings.column, len(columns)) - 1,
        )
        self.grid.draw(columns, row, place)
        column = columns[place]
        self._chosen_source = column.source
        outcome = column.outcomes[row] if row < len(column.outcomes) else None
        self._show(f"{BATTERY[row].title}: {column.title}", outcome)
        done = [c for c in columns if len(c.outcomes) == len(BATTERY)]
        failing = sum(c.count(Verdict.FAIL) > 0 for c in done)
        tally = f"{failing} of {len(done)} sources fail a test. " * (
            len(columns) > 1 and bool(done)
        )
        if len(columns) == 1 and done:
            tally = f"{column.title} fails {column.count(Verdict.FAIL)} of {len(BATTERY)} tests. "
        self.caption.setText(tally + caveat(len(BATTERY)))

    def _show(self, heading: str, outcome: Outcome | None) -> None:
        self._outcome = outcome
        self.heading.setText(heading)
        self.plot.wipe()
        self.detail.setText(outcome.detail if outcome else "")
        self.link.setEnabled(outcome is not None and outcome.p is not None)
        self.plot.setVisible(outcome is not None and outcome.chart is not None)
        self.verdict.clear()
        if outcome is None or outcome.p is None:
            self.link.setText("See it")
            return
        scene = scene_showing(outcome.subject, self._chosen_source)
        self.link.setText(f"Look on the {scene.entry.title} screen")
        chance = (
            f"too good a fit, {p_value(outcome.p_too_good)}"
            if outcome.too_good
            else p_value(outcome.p)
        )
        self.verdict.role = VERDICT_ROLES[outcome.verdict]
        self.verdict.setText(f"{outcome.verdict}: {chance}")
        if outcome.chart:
            self._draw_chart(outcome.chart)

    def _draw_chart(self, chart: Chart) -> None:
        step = float(chart.x[1] - chart.x[0]) if len(chart.x) > 1 else 1.0
        low, high = chart.expected - 2 * chart.spread, chart.expected + 2 * chart.spread
        bottom = min(chart.observed.min(), low.min())
        top = max(chart.observed.max(), high.max())
        margin = 0.08 * (top - bottom)
        if chart.observed.min() >= 0 and bottom < 3 * (top - bottom):
            bottom = margin  # counts stand on zero, unless that would hide their differences
        self.plot.name_axes(chart.x_label, chart.y_label)
        self.plot.x_axis.whole = step >= 1
        self.plot.show_range(
            (chart.x[0] - step, chart.x[-1] + step), (bottom - margin, top + margin)
        )
        self._bars.draw_bars(chart.x, 0.8 * step, chart.observed)
        edges = np.append(chart.x - step / 2, chart.x[-1] + step / 2)
        self._band.draw(*steps(edges, low), steps(edges, high)[1])
        self._expected.draw(*steps(edges, chart.expected))

    def _choose(self, row: int, column: int) -> None:
        if min(row, column) >= 0:
            self.change(test=TEST_NAMES[row], column=column + 1)

    def _follow(self) -> None:
        if outcome := self._outcome:
            self.referred.emit(scene_showing(outcome.subject, self._chosen_source))
