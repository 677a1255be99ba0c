"""What a heading suggests. It counts only where the values bear it out, or leave it open."""

import re

from randgui.engine.support.arrays import Floats

# For each part of a date, the least and the most that its column's highest value could be.
# A die headed "second" stays below those.
_HIGHEST = {
    "year": (1000, 3000),
    "month": (7, 12),
    "day": (21, 31),
    "hour": (13, 24),
    "minute": (31, 60),
    "second": (31, 60),
    "date": (1000, 1e15),
    "timestamp": (1e9, 1e20),
}
_DRAWS = re.compile(
    r"die|dice|d\d+|roll|throw|coin|toss|flip|draw|spin|ball|pocket|bit|rand|random|rng|u"
)
_MEASURES = re.compile(
    r"temp|temperature|prize|jackpot|price|cost|winner|age|height|weight|score|rating|humidity"
    r"|time|milli|id"
)


def _words(heading: str) -> list[str]:
    return [word.removesuffix("s") for word in re.findall(r"d\d+|[a-z]+", heading.lower())]


def is_part_of_a_date(heading: str, values: Floats) -> bool:
    least, most = _HIGHEST.get(heading.lower(), (1, 0))
    return bool(values.min() >= 0 and least <= values.max() <= most)


def names_draws(heading: str) -> bool:
    return any(map(_DRAWS.fullmatch, _words(heading)))


def names_a_measure(heading: str) -> bool:
    return any(map(_MEASURES.fullmatch, _words(heading))) and not names_draws(heading)
