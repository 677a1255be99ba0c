"""A verdict, over the chosen finding's picture, the findings and the predictions."""

from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from randgui.engine.reading.files import FileSpec
from randgui.engine.run.experiment import BackgroundTask
from randgui.gui.display import Drawing
from randgui.gui.plots.chart import CHART_KEYS
from randgui.gui.widgets.controls import Section
from randgui.gui.widgets.fields import TextField, button
from randgui.screens import lehmer
from randgui.screens.common.moment import Moment
from randgui.screens.common.scene import Scene
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.screen import Request, ScreenView
from randgui.screens.cube.experiment import CubeSettings
from randgui.screens.cube.view.cubes import SPHERE_KEYS
from randgui.screens.diagnosis.caption import program_of
from randgui.screens.diagnosis.examples import EXAMPLES
from randgui.screens.diagnosis.experiment import (
    DiagnosisMoment,
    DiagnosisSettings,
    DiagnosisSnapshot,
    chosen_case,
    chosen_place,
)
from randgui.screens.diagnosis.further import FurtherSearch
from randgui.screens.diagnosis.view.evidence import EvidencePanel, is_crowded
from randgui.screens.diagnosis.view.invitation import Invitation, ways_in
from randgui.screens.diagnosis.view.program import ProgramPanel
from randgui.screens.diagnosis.view.words import (
    AdvicePanel,
    FindingsPanel,
    PredictionPanel,
    SeriesPanel,
    VerdictPanel,
)

_SEARCH, _STOP = "Search further", "Stop searching"


class DiagnosisView(ScreenView[DiagnosisSettings, DiagnosisSnapshot]):
    panel_kinds: ClassVar = {
        "verdict": VerdictPanel,
        "evidence": EvidencePanel,
        "findings": FindingsPanel,
        "prediction": PredictionPanel,
        "series": SeriesPanel,
        "advice": AdvicePanel,
        "program": ProgramPanel,
    }
    legend_panels = ("evidence",)

    def chief_panels(self, settings: DiagnosisSettings) -> tuple[str, ...]:
        return "verdict", "evidence"

    def build(self) -> None:
        self._row = row = QHBoxLayout()
        self._side = side = QVBoxLayout()
        side.addWidget(self.panels["series"], 2)
        side.addWidget(self.panels["findings"], 2)
        side.addWidget(self.panels["advice"], 4)
        side.addWidget(self.panels["prediction"], 3)
        left = QVBoxLayout()
        left.addWidget(self.panels["program"], 5)
        left.addWidget(self.panels["evidence"], 6)
        row.addLayout(left, 3)
        row.addLayout(side, 2)
        self.invitation = Invitation(self.requested.emit)
        self.picture.addWidget(self.invitation)
        self.picture.addWidget(self.panels["verdict"])
        self.picture.addLayout(row, 1)
        self.progressed.connect(self._show_any_failure)
        add_source_pickers(self)
        self.fields["source"].takes_all_series = True
        main = self.controls.main
        tip = "How many of a generator's numbers to examine. A file is examined whole."
        main.add(self.bind("numbers", TextField("Numbers", tip)), gap=True)
        tip = "Run this stream on in the Cube, and magnify until its planes show."
        self.magnify_button = main.add(
            button("Continue and magnify", tip, self._magnify, "primary"), gap=True
        )
        tip = "See this generator's period and spectral test."
        self.lehmer_button = main.add(button("Open on Lehmer", tip, self._open_on_lehmer))
        tip = (
            "Try all 2³² seeds with every random function that randgui knows. "
            "That can take half an hour."
        )
        self.search_button = main.add(button(_SEARCH, tip, self._search_or_stop), gap=True)
        tip = "A seed to try beside the usual ones, if you know it. 0 is none."
        self.controls.more.add(self.bind("also_seed", TextField("Also try the seed", tip)))
        self._ways = main.add(Section(), gap=True)
        for way in ways_in(self.requested.emit):
            self._ways.add(way)
        tip = "Save this diagnosis as a PDF document."
        self._ways.add(button("Report…", tip, partial(self.requested.emit, Request.REPORT)))
        main.add_heading("Examples", gap=True)
        for title, tip, source in EXAMPLES:
            main.add(button(title, tip, partial(self.change, source=source)))

    def show_controls(self, shown: bool) -> None:
        super().show_controls(shown)
        self._invite(self.player.settings)

    def _invite(self, settings: DiagnosisSettings) -> None:
        live = self.drawing is not Drawing.STILL and not self.controls.isHidden()
        self.invitation.setVisible(live and not settings.own_sources)
        self._ways.setVisible(bool(settings.own_sources))

    def arrange(self, settings: DiagnosisSettings) -> None:
        self.fields["numbers"].setVisible(not isinstance(settings.specs["source"], FileSpec))
        self.sources.setText("" if self.player.concealed else settings.description)
        self._invite(settings)

    def show_parts_for(self, moment: DiagnosisMoment | None) -> None:
        told = chosen_case(moment) if moment and not moment.concealed else None
        found = told.diagnosis.recognition if told else None
        self._magnified = told.magnified if told else None
        self._congruential = found.identity.source if found and found.identity.lattice else None
        self.magnify_button.setVisible(self._magnified is not None)
        self.lehmer_button.setVisible(self._congruential is not None)
        self._case = told
        self._searching = bool(moment and moment.task and not moment.task.ended)
        worth_it = bool(told and told.diagnosis.worth_a_search and moment and not moment.task)
        self.search_button.setVisible(self._searching or worth_it)
        self.search_button.setText(_STOP if self._searching else _SEARCH)
        self.search_button.setAccessibleName(self.search_button.text())
        programmed = bool(moment and program_of(moment))
        self.panels["program"].setVisible(programmed)
        findings = len(told.diagnosis.findings) if told else 0
        foretold = bool(told and told.diagnosis.following)
        series = len(moment.snapshot.names) if moment else 0
        self.panels["series"].setVisible(series > 1)
        self.panels["findings"].setVisible(findings > 1)
        self.panels["prediction"].setVisible(foretold)
        picture = told.pictures[chosen_place(moment)] if told and moment else None
        in_a_cube = isinstance(picture, Moment) and isinstance(picture.settings, CubeSettings)
        crowded = picture is not None and is_crowded(picture)
        self.legend.show_keys(CHART_KEYS if crowded else SPHERE_KEYS if in_a_cube else ())
        self.panels["advice"].setVisible(told is not None)
        # A row of a list takes about as much height as a third of the predictions.
        for place, share in enumerate((2 + series, 2 + findings, 2 if found else 5, 4)):
            self._side.setStretch(place, share)
        self._row.setStretch(0, 3 if foretold or series > 1 else 4)
        self._row.setStretch(1, 2 if told else 0)

    def _show_any_failure(self) -> None:
        if self.player.report.error and not self.player.moment:
            self.panels["verdict"].words.setText("These numbers could not be read.")

    def _search_or_stop(self) -> None:
        if self._searching or self._case is None:
            self.player.start_task(None)
        else:
            search = BackgroundTask(FurtherSearch, (self._case.entry, self._case.diagnosis.count))
            self.player.start_task(search, self._try_seed)

    def _try_seed(self, seed: int) -> None:
        if seed:
            self.change(also_seed=seed)

    def _magnify(self) -> None:
        self.referred.emit(self._magnified)

    def _open_on_lehmer(self) -> None:
        settings = lehmer.ENTRY.default_settings().changed(source=self._congruential)
        self.referred.emit(Scene(lehmer.ENTRY, settings))
