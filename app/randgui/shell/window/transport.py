"""The bar that plays, pauses, steps and paces whichever screen is showing."""

import bisect

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QSlider, QVBoxLayout

from randgui.engine.reading.python.functions import awaited, stop_functions
from randgui.engine.run.runner import FULL_SPEED
from randgui.engine.support.notation import compact, counted, in_words
from randgui.gui import theme
from randgui.gui.theme.style import icon
from randgui.gui.widgets.describe import describe
from randgui.gui.widgets.fields import button
from randgui.gui.widgets.labels import FitLabel, plain_label
from randgui.screens.common.pace import PACES
from randgui.shell.workspace.workspace import Workspace


class TransportBar(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setObjectName("transport")
        self._workspace = workspace
        self.play = button("Pause", "Play or pause.", lambda: workspace.current.player.toggle())
        self.back = button("", "Take back one draw.", lambda: workspace.current.player.step_back())
        self.back.setAccessibleName("Step back")
        tip = "Show or hide the numbers themselves."
        self.numbers = button("Numbers", tip, lambda: workspace.current.toggle_listing(), "toggle")
        self.numbers.setAccessibleName("List the numbers")
        self.numbers.setCheckable(True)
        self.step = button("Step", "Draw just one.", lambda: workspace.current.player.step())
        self.restart = button(
            "Restart", "Replay this run.", lambda: workspace.current.player.restart()
        )
        self.reseed = button("New seed", "Run with a new seed.", lambda: workspace.current.reseed())
        self.stop = button(
            "Stop function", "End the Python function that is running.", stop_functions
        )
        self.play.setAccessibleName("Play or pause")
        self.pace = describe(QSlider(Qt.Orientation.Horizontal), "Pace", "How fast to draw.")
        self.pace.setRange(0, len(PACES) - 1)
        self.pace.setPageStep(3)
        self.pace.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.pace.valueChanged.connect(
            lambda index: workspace.current.player.set_pace(PACES[index])
        )
        self.pace_text = FitLabel(role="muted")
        self.count = FitLabel(align=Qt.AlignmentFlag.AlignRight)
        self.progress = QProgressBar(textVisible=False, maximum=1000)
        self.progress.setAccessibleName("Progress")

        row = QHBoxLayout(self)
        row.setContentsMargins(12, 8, 14, 8)
        for control in (self.play, self.back, self.step, self.restart, self.reseed, self.numbers):
            row.addWidget(control)
        row.addSpacing(10)
        row.addWidget(plain_label("Pace", "muted"))
        row.addWidget(self.pace, 3)
        row.addWidget(self.pace_text, 3)
        column = QVBoxLayout()
        column.setSpacing(2)
        column.addWidget(self.count)
        column.addWidget(self.progress)
        row.addLayout(column, 6)
        row.addWidget(self.stop)
        self._restyle()
        theme.current.changed.connect(self._restyle)

    def show_progress(self) -> None:
        player = self._workspace.current.player
        runner, report, unit = player.runner, player.report, player.settings.unit
        if (label := "Pause" if runner.playing else "Play") != self.play.text():
            self.play.setText(label)
            self.play.setIcon(icon(label.lower()))
        self.step.setEnabled(not report.ended or player.settings.extended() is not None)
        self.back.setEnabled(report.done > 0)
        self.numbers.setChecked(player.settings.listing)
        self.pace.blockSignals(True)
        self.pace.setValue(bisect.bisect_left(PACES, runner.pace))
        self.pace.blockSignals(False)
        full = runner.pace == FULL_SPEED
        self.pace_text.setText("full speed" if full else f"{in_words(runner.pace)} a second")
        self.reseed.setEnabled(any(spec.takes_a_seed for spec in player.settings.specs.values()))
        waited_for = awaited() if runner.busy else None
        self.stop.setVisible(waited_for is not None)
        if waited_for:
            self.count.setText(f"Waiting for {waited_for}…")
        elif report.snapshot is None:
            self.count.setText("Stopped" if report.error else "Starting…")
        elif report.total is None:
            self.count.setText(f"{counted(report.done, unit)}, no end")
        elif report.total >= 10**11:
            self.count.setText(f"{report.done:,} of {compact(report.total)} {unit}s")
        else:
            self.count.setText(f"{report.done:,} of {counted(report.total, unit)}")
        # Last, since it paints at once, and with it whatever else has changed.
        self.progress.setValue(1000 * report.done // report.total if report.total else 0)

    def _restyle(self) -> None:
        self.play.setMinimumWidth(theme.px(92))
        self.play.setIcon(icon(self.play.text().lower()))
        self.back.setIcon(icon("back", gap=0))
        self.step.setIcon(icon("step"))
        self.restart.setIcon(icon("restart"))
        self.reseed.setIcon(icon("seed"))
