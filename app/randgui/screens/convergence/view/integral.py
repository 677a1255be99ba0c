"""Chooses what to estimate: an integral that is built in, or a typed one."""

from randgui.engine.analysis.quadrature import EXAMPLES
from randgui.gui.pickers.formula import FormulaPicker, Purpose
from randgui.gui.widgets.fields import Choice
from randgui.screens.convergence.integrals import INTEGRALS, checked, integral_of, title_of


def _preview(text: str) -> str:
    return integral_of(checked(text)).title


_INTEGRAND = Purpose(
    "Type an integrand",
    "An expression in x, y and z. Each of those runs from 0 to 1.",
    EXAMPLES,
    checked,
    _preview,
)


class IntegralPicker(FormulaPicker):
    def __init__(self) -> None:
        titles = {name: integral.title for name, integral in INTEGRALS.items()}
        super().__init__(_INTEGRAND, Choice("", "What to estimate.", titles, "Integral"))
        self.choice.accept = self.choosing(lambda name: self.offer(name))

    def show_value(self, text: str) -> None:
        self.show_formula(text, "" if text in INTEGRALS else title_of(text))
        if text in INTEGRALS:
            self.choice.show_value(text)
