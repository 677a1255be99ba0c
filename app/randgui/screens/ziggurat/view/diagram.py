"""The sections and the darts, over the histogram that they feed."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from randgui.engine.support.notation import fixed
from randgui.engine.variates.sections import Sections, bell
from randgui.engine.variates.ziggurat import FATE_ROLES
from randgui.gui.plots.histogram import HistogramItems, density_range
from randgui.gui.plots.items import steps
from randgui.gui.plots.plot import Plot, Range
from randgui.gui.widgets.card import TitledCard
from randgui.screens.common.view.panel import Panel
from randgui.screens.ziggurat.caption import describe_section
from randgui.screens.ziggurat.experiment import ZigguratMoment, ZigguratSettings, ZigguratSnapshot

_MOST_DRAWN, _FIRST_DRAWN = 5000, 300
_TINT = 0.17
_MOST_LABELLED, _MOST_OUTLINED = 16, 128


class DartsPanel(Panel[ZigguratSettings, ZigguratSnapshot]):
    def build(self) -> QWidget:
        self.plot = plot = Plot("", "f(x) = exp(−x²/2)", stacked=True)
        card = TitledCard("", plot)
        self.heading = card.heading
        self.histogram = Plot("|x|", "density", stacked=True)
        card.column.setStretchFactor(plot, 13)
        card.column.addWidget(self.histogram, 7)
        plot.share_x_with(self.histogram)
        self._regions = [plot.area(role, _TINT) for role in FATE_ROLES]
        self._darts = [plot.dots(role, 2.4) for role in FATE_ROLES]
        self._outline = plot.line("muted", 1.0)
        self._core_lines = plot.line("theory", 1.4, Qt.PenStyle.DotLine)
        self._curve = plot.line("theory", 1.6)
        self._circles = plot.dots("theory", 10), plot.dots("surface", 7)
        self._selection = plot.line("path", 3)
        self._latest = plot.dots("theory", 16), plot.dots("surface", 13), plot.dots("path", 10)
        self._bars = HistogramItems(self.histogram, "accepted")
        self._framed: tuple[object, ...] = ()
        self._moment: ZigguratMoment | None = None
        self._hovered: int | None = None
        plot.pointed.connect(self._hover)
        plot.picked.connect(self._pick)
        return card

    def clear(self, settings: ZigguratSettings) -> None:
        self._moment = self._hovered = None
        self.heading.clear()
        self.plot.wipe()
        self.histogram.wipe()
        self._framed = ()

    def draw(self, moment: ZigguratMoment) -> None:
        self._moment, snapshot, settings = moment, moment.snapshot, moment.settings
        sections, log = snapshot.sections, settings.log_scale
        across, up = _window(sections, settings)
        if (framed := (sections, across, up, log)) != self._framed:
            self._framed = framed
            self.plot.y_axis.log = self.histogram.y_axis.log = log
            self.plot.show_range(across, up)
            self._draw_sections(sections, across, close_up=settings.close_up)
        # The picture fills in step with the run, however many darts that has.
        progress = snapshot.darts / settings.darts if settings.darts else 1
        darts = snapshot.darts_within(across, up, max(_FIRST_DRAWN, int(progress * _MOST_DRAWN)))
        self._drawn = sum(map(len, darts))
        for dots, xy in zip(self._darts, darts, strict=True):
            dots.diameter = 5 if self._drawn < _FIRST_DRAWN else 2.4
            dots.draw(*xy.T)
        dart = snapshot.latest
        for ring in self._latest:
            ring.draw(*(([abs(dart.x)], [dart.height]) if dart else ([], [])))
        self.histogram.show_range(across, density_range([snapshot.histogram], log=log))
        self._bars.draw(snapshot.histogram, with_law=not moment.concealed)
        self._show_section(moment)

    def _hover(self, point: tuple[float, float] | None) -> None:
        if moment := self._moment:
            self._hovered = moment.snapshot.sections.section_at(*point) if point else None
            self._show_section(moment)

    def _pick(self, point: tuple[float, float]) -> None:
        if moment := self._moment:
            index = moment.snapshot.sections.section_at(*point)
            if index is not None or not moment.settings.close_up:
                self.asked.emit({"section": 0 if index is None else index + 1})

    def _show_section(self, moment: ZigguratMoment) -> None:
        snapshot, chosen = moment.snapshot, moment.settings.section
        stepped = snapshot.latest.section if snapshot.latest else None
        candidates = (self._hovered, stepped, chosen - 1 if chosen else None)
        index = next((index for index in candidates if index is not None), None)
        text = describe_section(snapshot.sections, index)
        if index is None and snapshot.darts > self._drawn:
            text += f". The first {self._drawn:,} darts are drawn."
        self.heading.setText(text)
        self._highlight(snapshot.sections, index)

    def _highlight(self, sections: Sections, index: int | None) -> None:
        if index is None:
            self._selection.wipe()
            return
        right, top, bottom = sections.outer[index], *sections.heights[index : index + 2]
        x, y = [0, right, right, 0, 0], [top, top, bottom, bottom, top]
        if index == sections.n - 1:  # the base runs on under the tail
            tail = np.linspace(sections.inner[-1], 6, 80)
            x, y = [0, *tail, 6, 0, 0], [top, *bell(tail), 0, 0, top]
        self._selection.draw(x, y)

    def _draw_sections(self, sections: Sections, across: Range, *, close_up: bool) -> None:
        z, f = sections.inner, sections.heights[:-1]
        grid = np.union1d(np.linspace(*across, 300).clip(0), z)
        body, tail = grid[grid <= z[-1]], grid[grid >= z[-1]]
        (stair, under), over = steps(z, f[1:]), steps(z, f[:-1])[1]
        core, wedges, overhang, tail_region = self._regions
        core.draw(stair, 0, under)
        wedges.draw_outline([*body, *stair[::-1]], [*bell(body), *under[::-1]])
        overhang.draw_outline([*body, *stair[::-1]], [*bell(body), *over[::-1]])
        tail_region.draw(tail, 0, bell(tail))
        self._curve.draw(grid, bell(grid))
        # Hundreds of lines would merge into a grey block; a close-up shows them all.
        crowded = sections.n > _MOST_OUTLINED and not close_up
        self._outline.draw(*((stair, over) if crowded else sections.outline().T))
        gaps = np.full(sections.n - 2, np.nan)
        dotted = np.column_stack([z[1:-1], z[1:-1], gaps]), np.column_stack([f[1:-1], f[2:], gaps])
        few = sections.n <= _MOST_LABELLED or close_up
        near = (z >= across[0]) & (z <= across[1])
        self._core_lines.draw(*(part[near[1:-1]].ravel() for part in dotted))
        for circles in self._circles:
            circles.draw(z[1:][near[1:] & few], f[1:][near[1:] & few])
        digits = 2 if not close_up else 3 if sections.n <= 128 else 4
        places = self.plot.place(z, f)
        for axis, at, values in zip(
            (self.plot.x_axis, self.plot.y_axis), places, (z, f), strict=True
        ):
            labels = {
                place: fixed(value, 0 if value in (0, 1) else digits)
                for place, value in zip(at, values, strict=True)
            }
            axis.mark(labels if few and not axis.log else {})


def _window(sections: Sections, settings: ZigguratSettings) -> tuple[Range, Range]:
    if not (settings.close_up and settings.section):
        if settings.log_scale:
            return (0, 5.4), (1e-6, 1.6)
        return (0, max(3.6, sections.outer[-1] + 0.2)), (0, 1.03)
    index = settings.section - 1
    left, right = sections.inner[index], sections.outer[index]
    top, bottom = sections.heights[index : index + 2]
    if index == sections.n - 1:
        return (left - 0.5, left + 1.7), (top / 1000 if settings.log_scale else 0, 1.5 * top)
    wide, tall = 0.6 * (right - left), 0.6 * (top - bottom)
    return (max(0, left - wide), right + wide), (max(bottom / 3, bottom - tall), top + tall)
