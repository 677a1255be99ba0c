"""The Marsaglia screen's results put into words."""

from randgui.engine.sources.generators.marsaglia import BASE
from randgui.engine.support.notation import counted, fixed, subscript
from randgui.screens.marsaglia.experiment import MarsagliaMoment, RingStep


def caption(moment: MarsagliaMoment) -> str:
    snapshot, xor = moment.snapshot, moment.settings.xor
    if snapshot.numbers == 0:
        return "Each number comes from one subtraction on the ring. Press Step or Play."
    if snapshot.stepped:
        step = snapshot.step
        new, plus, minus = (f"z{subscript(i)}" for i in (step.index, *step.taps))
        wrap = "is negative, so 1 is added and" if step.difference < 0 else "is not negative, so"
        subtraction = f"{plus} − {minus} − b {wrap} {new} becomes {fixed(step.value, 6)}."
        if not xor:
            return f"{subtraction} With the xor off, that is the output."
        output = fixed(step.output, 6)
        return (
            f"{subtraction} An xor then scrambles its last bits, which gives the output, {output}."
        )
    if moment.concealed:
        return ""
    sentences = []
    for runs in snapshot.compared_runs(xor=xor):
        length, count = runs.oddest
        fewer = runs.numbers < snapshot.numbers
        name = f"{runs.title}, in its {counted(runs.numbers, 'number')}," if fewer else runs.title
        sentences.append(
            f"{name} has {fixed(count.observed)} runs of length {length}, where chance gives "
            f"{fixed(count.expected)} ± {fixed(count.spread)}: "
            f"{fixed(count.observed / count.expected, 2)} times as many"
            if runs.odd
            else f"{name} {'shows nothing unusual' if runs.enough else 'has too few runs to judge'}"
        )
    return f"In {counted(snapshot.numbers, 'number')}, {'. '.join(sentences)}."


def subtraction_lines(step: RingStep) -> tuple[tuple[str, str, str], ...]:
    """The working inside the ring: a name, a value and a colour's role."""
    plus, minus = step.taps
    negative = step.difference < 0
    return (
        (f"z{subscript(plus)}", fixed(step.before[plus] / BASE, 8), "third"),
        (f"− z{subscript(minus)}", fixed(step.before[minus] / BASE, 8), "fourth"),
        ("− b", "2⁻⁵³" if step.borrow else "0", "text"),
        ("+ 1", "as it was < 0", "muted") if negative else ("", "", "muted"),
        (f"= z{subscript(step.index)}", fixed(step.value, 8), "first"),
        ("next b", "2⁻⁵³" if negative else "0", "text"),
    )
