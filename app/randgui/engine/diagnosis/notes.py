"""What is worth knowing about some numbers, and is no flaw."""

from randgui.engine.analysis.sample import Sample
from randgui.engine.battery.outcome import Outcome

_TEN_BITS, _FOUR_DECIMALS, _SIX_DECIMALS, _WHOLE_WORDS = 2**10, 10**4, 10**6, 2**32
# How many numbers the slowest way of recognising a generator needs, at those finenesses.
_FOR_LAGS, _FOR_THE_TWISTER, _FOR_THE_ROUNDED_TWISTER = 1500, 800, 2500
TOO_FEW_FOR_A_SEARCH = "No seeds were searched, since there are too few numbers to be sure of one."


def of_a_fruitless_search(seeds: range) -> str:
    which = f"seeds from {seeds[0]:,} to {seeds[-1]:,}" if len(seeds) > 1 else f"seed {seeds[0]}"
    return f"No random function that randgui knows gives these numbers with the {which}."


def of_a_harmless_failure(outcome: Outcome) -> str:
    return (
        f"{outcome.symptom} So long a rule, like the Mersenne Twister's, does no harm to a "
        "simulation. It does rule these numbers out for passwords and keys."
    )


def on_naming_the_generator(sample: Sample, count: int) -> str:
    """What more would let a generator be recognised, if anything would."""
    levels = sample.resolution
    if sample.law != "uniform" or sample.row_length > 1 or sample.unscaled is None:
        return ""
    if not sample.integral and levels < _SIX_DECIMALS:
        least = "four" if levels < _FOUR_DECIMALS else "six"
        return (
            f"No generator was recognised. That may change if you print {least} decimals or more."
        )
    wanted = _FOR_LAGS if sample.integral else _FOR_THE_ROUNDED_TWISTER
    if levels >= _WHOLE_WORDS and count < _FOR_THE_TWISTER:
        wanted = _FOR_THE_TWISTER
    elif levels >= _WHOLE_WORDS:
        wanted = _FOR_LAGS
    if levels > _TEN_BITS and count < wanted:
        return f"No generator was recognised. That may change with {wanted:,} numbers or more."
    return ""
