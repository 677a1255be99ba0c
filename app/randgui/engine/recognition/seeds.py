"""The seeds that people choose, and the order in which others are tried."""

import datetime
from collections.abc import Iterator

import numpy as np

from randgui.engine.support.arrays import Words32
from randgui.engine.support.errors import InputError, quoted
from randgui.engine.support.parsing import parse_integer

SMALL_SEEDS, ALL_SEEDS = 100_000, range(2**32)
FAVOURITES = (
    *(int("1234567890"[:digits]) for digits in range(6, 11)),
    *(10**power for power in range(5, 10)),
    *(int("314159265"[:digits]) for digits in range(6, 10)),
    *(111111, 999999, 654321, 987654321, 271828, 8675309, 19650218, 0xC0FFEE, 0xDEADBEEF),
)
RECENT = 2 * 24 * 3600  # seconds
STRETCH = 2**17  # seeds at a time: a tenth of a second's work
_TRIED_FIRST = 2**13  # most typed seeds are among so many, and the search then ends at once
_FIRST_TIME = 1_500_000_000  # in 2017; a smaller seed is more likely a number that was typed


def is_likely_seed(seed: int) -> bool:
    return 0 <= seed < SMALL_SEEDS or seed in FAVOURITES


def as_a_time(seed: int, now: float) -> str:
    """The seed as a date and time; empty unless it could be the Unix time of a run."""
    if not _FIRST_TIME <= seed <= now or is_likely_seed(seed):
        return ""
    return f"{datetime.datetime.fromtimestamp(seed, datetime.UTC):%Y-%m-%d at %H:%M:%S} UTC"


def usual_seeds(written: float) -> list[Words32]:
    """Small ones, favourites, and the Unix times before the numbers were `written`."""
    end = min(int(written) + 1, len(ALL_SEEDS))
    times = np.arange(end - 1, max(end - RECENT, SMALL_SEEDS) - 1, -1)
    seeds = np.concatenate([FAVOURITES, np.arange(SMALL_SEEDS), times]).astype(np.uint32)
    return np.split(seeds, range(_TRIED_FIRST, len(seeds), STRETCH))


def stretches_of(seeds: range, written: float) -> Iterator[Words32]:
    """Yield the seeds in stretches, starting with those nearest to 0 or to the time of writing."""
    starts = np.arange(seeds.start, seeds.stop, STRETCH)
    since = np.where(starts <= written, written - starts, np.inf)
    for start in starts[np.argsort(np.minimum(starts, since), kind="stable")].tolist():
        yield np.arange(start, min(start + STRETCH, seeds.stop)).astype(np.uint32)


def parse_seeds(text: str) -> range:
    """`LOW:HIGH`, with both ends included."""
    low, colon, high = text.partition(":")
    if not colon:
        raise InputError(f"give the seeds as LOW:HIGH, such as 0:10^8, not {quoted(text)}", "seeds")
    first, last = parse_integer(low), parse_integer(high)
    if not 0 <= first <= last <= len(ALL_SEEDS) or first not in ALL_SEEDS:
        raise InputError("the seeds must run upwards, between 0 and 2^32", "seeds")
    return range(first, min(last + 1, len(ALL_SEEDS)))
