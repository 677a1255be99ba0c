"""The start of a named generator, from a seed that a person would choose."""

import functools
from collections.abc import Iterator, Sequence

import numpy as np

from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.first_numbers import FIRST_NUMBERS
from randgui.engine.recognition.identity import Candidate, Identity
from randgui.engine.recognition.twister import WORDS
from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.sources.generators.twister import Twister
from randgui.engine.support.arrays import Floats, Words32
from randgui.engine.support.cancel import check_cancelled

SMALL_SEEDS, _SMALL_PCG64_SEEDS = 100_000, 10_000
FAVOURITES = (
    *(int("1234567890"[:digits]) for digits in range(5, 11)),
    *(10**power for power in range(5, 10)),
    *(
        54321,
        31415,
        111111,
        999999,
        654321,
        987654321,
        314159,
        3141592,
        31415926,
        314159265,
        271828,
    ),
    *(8675309, 19650218, 0xC0FFEE),
)
_WIDEST = 0.002  # coarser numbers would leave too many seeds to try
_FITTED_BITS = 21
_TWISTERS = ("mt19937", "r", "python")
_NAMES = {
    "mt19937": "the Mersenne Twister of NumPy's RandomState, MATLAB and C++",
    "r": "R's runif",
    "python": "Python's random",
    "glibc": "Linux's rand()",
    "pcg64": "NumPy's default_rng (PCG64)",
    "marsaglia": "Marsaglia's generator, MATLAB 5's rand",
    "shr3cong": "the words behind MATLAB 5's randn",
    "middle-square": "the middle square method",
}


def is_likely_seed(seed: int) -> bool:
    return 0 <= seed < SMALL_SEEDS or seed in FAVOURITES


def twisters(evidence: Evidence) -> Iterator[Candidate]:
    return _candidates(evidence, _TWISTERS)


def others(evidence: Evidence) -> Iterator[Candidate]:
    return _candidates(evidence, [name for name in FIRST_NUMBERS if name not in _TWISTERS])


def _candidates(evidence: Evidence, names: Sequence[str]) -> Iterator[Candidate]:
    (lower,), (upper,) = evidence.first(1).bounds
    if upper - lower > _WIDEST:
        return
    for name in names:
        check_cancelled()
        seeds, firsts = _table(name)
        near = seeds[(lower - 2.0**-26 <= firsts) & (firsts <= upper + 2.0**-26)].tolist()
        usual = GeneratorSpec.parse(name).options["seed"]
        for seed in sorted(near, key=usual.__ne__):  # several seeds may give one stream
            spec = GeneratorSpec.parse(name, seed=seed)
            source, words = spec.open(), f"{_NAMES[name]}, with seed {seed}"
            identity = Identity(words, str(spec), {"seed": seed})
            yield Candidate(identity, _FITTED_BITS, source.peek, source.resolution)
            if isinstance(source, Twister) and name != "r":
                identity = Identity(f"{words}, a word at a time", None, {"seed": seed})
                yield Candidate(
                    identity, _FITTED_BITS, functools.partial(WORDS.numbers, source), 2**32
                )


@functools.cache
def _table(name: str) -> tuple[Words32, Floats]:
    small = _SMALL_PCG64_SEEDS if name == "pcg64" else SMALL_SEEDS
    larger = [seed for seed in FAVOURITES if seed >= small]
    seeds = np.append(np.arange(small), larger).astype(np.uint32)
    seeds = seeds[seeds <= GeneratorSpec.parse(name).entry.family.seeds[1]]
    parts = np.array_split(seeds, 6)  # each stays in the cache
    return seeds, np.concatenate([FIRST_NUMBERS[name](part) for part in parts])
