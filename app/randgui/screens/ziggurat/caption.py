"""The Ziggurat's results put into words."""

from randgui.engine.support.notation import counted, fixed, significant, subscript
from randgui.engine.variates.sections import Sections
from randgui.engine.variates.ziggurat import Fate
from randgui.screens.common.figures import fit_words
from randgui.screens.ziggurat.experiment import Dart, ZigguratMoment


def caption(moment: ZigguratMoment) -> str:
    snapshot = moment.snapshot
    if snapshot.darts == 0:
        return "Each dart picks a section and a place in it. Press Step to throw one, or Play."
    if snapshot.latest:
        return _dart(snapshot.latest, snapshot.sections, snapshot.checks)
    if moment.concealed:
        return ""
    fit = fit_words(snapshot.histogram.fit, "normal")
    if snapshot.checks:
        why = (
            "The checks keep only the darts that land under the curve, "
            "so the result is exact with any number of sections."
        )
    else:
        why = "With no checks every dart is kept, so the histogram takes the shape of the steps."
    return f"{why} After {counted(snapshot.darts, 'dart')}, the histogram {fit}."


def describe_section(sections: Sections, index: int | None) -> str:
    area = f"area {significant(sections.area, 4)}"
    if index is None:
        return f"{sections.n:,} sections, each of {area}"
    core = fixed(sections.core_shares[index], 3)
    if index == sections.n - 1:
        return f"Base with the tail past {fixed(sections.inner[-1], 4)}: core share {core}, {area}"
    edge = f"z{subscript(index + 2)} = {fixed(sections.outer[index], 4)}"
    return f"Section {index + 1}, out to {edge}: core share {core}, {area}"


def _dart(dart: Dart, sections: Sections, checks: bool) -> str:
    base = dart.section == sections.n - 1
    name = "the base" if base else f"section {dart.section + 1}"
    text = f"u = {fixed(dart.uniforms[0], 5)} picks {name}, and x = {fixed(dart.first_x, 3)}. "
    edge = f"z{subscript(dart.section + 1)} = {fixed(sections.inner[dart.section], 3)}"
    if dart.fate is Fate.CORE:
        return text + f"Since |x| < {edge} it is in the core: accepted at once."
    text += f"Since |x| ≥ {edge} it is past the core. "
    if not checks:
        return text + "The checks are off, so it is accepted anyway."
    if dart.fate is Fate.TAIL:
        u1, u2 = (fixed(u, 3) for u in dart.uniforms[-2:])
        return text + f"The tail's own method turns u = {u1} and {u2} into {fixed(dart.x, 3)}."
    under = dart.fate is Fate.WEDGE
    return text + (
        f"u = {fixed(dart.uniforms[-1], 3)} gives the height {fixed(dart.height, 4)}, "
        f"{'under' if under else 'over'} f(x) = {fixed(dart.curve, 4)}: "
        f"{'accepted' if under else 'rejected, and the next dart starts afresh'}."
    )
