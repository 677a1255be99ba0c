"""Explains a flaw that the tests have found. Each cause is a small model; one rule judges them."""

from collections.abc import Callable

from randgui.engine.analysis.sample import Sample
from randgui.engine.diagnosis.causes import (
    drift,
    follows_previous,
    in_order,
    missing_values,
    modulo,
    person,
    reseeding,
    rivals,
    rounding,
    shared_seed,
    shuffle,
)
from randgui.engine.diagnosis.causes.explanation import Explanation
from randgui.engine.support.cancel import check_paused

Model = Callable[[Sample], Explanation | None]

# A fault in the order of the numbers often makes their counts uneven too, so it is sought first.
OF_ORDER: tuple[Model, ...] = (
    in_order.explain,
    reseeding.explain,
    shared_seed.explain,
    follows_previous.explain,
    drift.explain,
    person.explain,
    rivals.cycle,
    rivals.leaning_on_the_last,
)
OF_VALUES: tuple[Model, ...] = (
    modulo.explain,
    rounding.explain,
    missing_values.explain,
    shuffle.explain,
    rivals.one_loaded_value,
    rivals.smooth_tilt,
)
# In log likelihood: 20 times as likely as a fair source, and 4 times as likely as the next model.
_ENOUGH, _CLEAR_LEAD = 3.0, 1.4
_LEFT_OVER = 1e-4  # with a smaller p-value, the model does not account for all that is wrong


def believed(sample: Sample) -> Explanation | None:
    """The model that fits far better than a fair source and than any other, with nothing left."""
    for models in (OF_ORDER, OF_VALUES):
        fitted = [Explanation(0), Explanation(0)]  # a fair source, which is always a rival
        for model in models:
            check_paused()
            fitted += filter(None, [model(sample)])
        best, second = sorted(fitted, key=lambda one: -one.gain)[:2]
        if best.gain >= _ENOUGH:
            clear = best.gain - second.gain >= _CLEAR_LEAD
            return best if best.cause and clear and best.left_over >= _LEFT_OVER else None
    return None
