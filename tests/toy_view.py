"""The toy screen's view. Its panels note each hook that is called."""

from typing import ClassVar

from randgui.gui.plots.plot import Plot
from randgui.gui.widgets.fields import TextField, total_field
from randgui.gui.widgets.legend import Key
from randgui.screens.common.view.controls import add_source_pickers, slider_for, slow_button
from randgui.screens.common.view.panel import Panel
from randgui.screens.common.view.screen import ScreenView


class NotingPanel(Panel):
    def build(self):
        self.calls, self.plot, self.shade = [], Plot("x", "y"), None
        return self.plot

    def forget_view(self):
        self.calls.append("forget")
        self.shade = None

    def arrange(self, settings):
        self.calls.append("arrange")

    def clear(self, settings):
        self.calls.append("clear")

    def draw(self, moment):
        self.calls.append(moment.snapshot[0])

    def as_viewed(self, settings):
        return settings if self.shade is None else settings.changed(shade=self.shade)


class ToyView(ScreenView):
    panel_kinds: ClassVar = dict.fromkeys(("left", "right", "spare"), NotingPanel)
    legend_panels = ("left",)

    def build(self):
        self.calls = []
        self.picture.addWidget(self.panels["left"])
        self.picture.addWidget(self.panels["right"])
        self.legend.show_keys([Key("counted", "first", "dot")])
        add_source_pickers(self)
        self.controls.main.add(self.bind("items", total_field("Items")))
        self.controls.main.add(slider_for(self, "least", "Least", "At least.", range(10)))
        self.controls.main.add(slow_button(self, "Slowly", 0.5))
        self.controls.more.add(self.bind("shade", TextField("Shade", "How dark.")))

    def arrange(self, settings):
        self.calls.append("arrange")

    def show_parts_for(self, moment):
        self.calls.append(moment and moment.snapshot[0])

    def chief_panels(self, settings):
        return ("right",) if settings.log_scale else ("left",)
