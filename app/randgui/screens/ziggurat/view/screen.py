"""Darts on the ziggurat's sections."""

from PySide6.QtWidgets import QHBoxLayout

from randgui.engine.variates.sections import MOST_SECTIONS, Sections
from randgui.engine.variates.ziggurat import FATE_ROLES
from randgui.gui.widgets.fields import Switch, TextField, total_field
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_source_pickers
from randgui.screens.common.view.screen import Screen
from randgui.screens.ziggurat.caption import caption, describe_section
from randgui.screens.ziggurat.experiment import (
    ZigguratExperiment,
    ZigguratSettings,
    ZigguratSnapshot,
)
from randgui.screens.ziggurat.view.diagram import Diagram
from randgui.screens.ziggurat.view.side import SidePanel

_FATES = ("core", "wedge", "overhang: rejected", "tail")


class ZigguratScreen(Screen[ZigguratSettings, ZigguratSnapshot]):
    experiment = ZigguratExperiment
    unit = "dart"

    def build(self) -> None:
        self.diagram, self.side = Diagram(), SidePanel()
        self._sections: Sections | None = None
        self._stepped: int | None = None
        self._hovered: int | None = None
        self.diagram.plot.pointed.connect(self._hover)
        self.diagram.plot.picked.connect(self._pick)
        self.side.selected.connect(lambda index: self.change(section=index + 1))
        row = QHBoxLayout()
        row.addWidget(self.diagram, 7)
        row.addWidget(self.side, 3)
        self.picture.addLayout(row)
        keys = zip(_FATES, FATE_ROLES, strict=True)
        self.legend.show_keys([Key(name, role, "dot") for name, role in keys])
        main = self.controls.main
        main.add_heading("Ziggurat")
        main.add(self.bind("n", TextField("Sections", f"n, from 2 to {MOST_SECTIONS:,}.")))
        main.add(self.bind("darts", total_field("Darts")))
        for name, label, tip in (
            ("checks", "Check wedges and tail", "Turn off to accept every dart where it falls."),
            ("close_up", "Zoom to a wedge", "Look closely at the selected section's wedge."),
            ("log_scale", "Log scale", "Show the tail on a log scale."),
        ):
            main.add(self.bind(name, Switch(label, tip)), gap=name == "checks")
        add_source_pickers(self, gap=True)

    def clear(self) -> None:
        self._sections = self._hovered = None
        self.diagram.clear()
        self.side.clear()

    def draw(self, snapshot: ZigguratSnapshot) -> None:
        self._sections = snapshot.sections
        self.diagram.draw(snapshot, self.settings)
        self.side.draw(snapshot, self.settings.section)
        self._stepped = snapshot.latest.section if snapshot.latest else None
        self._show_section()
        self.caption.setText(caption(snapshot))

    def _section_at(self, point: tuple[float, float] | None) -> int | None:
        return self._sections.section_at(*point) if self._sections and point else None

    def _hover(self, point: tuple[float, float] | None) -> None:
        self._hovered = self._section_at(point)
        self._show_section()

    def _pick(self, point: tuple[float, float]) -> None:
        index = self._section_at(point)
        if index is not None or not self.settings.close_up:
            self.change(section=0 if index is None else index + 1)

    def _show_section(self) -> None:
        if self._sections:
            selected = self.settings.section - 1 if self.settings.section else None
            candidates = (self._hovered, self._stepped, selected)
            index = next((index for index in candidates if index is not None), None)
            text = describe_section(self._sections, index)
            if index is None and self.runner.report.done > self.diagram.drawn:
                text += f". The first {self.diagram.drawn:,} darts are drawn."
            self.diagram.heading.setText(text)
            self.diagram.highlight(self._sections, index)
