"""The start of an old generator of our catalogue, which no language's call uses any more."""

import functools
from collections.abc import Callable, Iterator

import numpy as np

from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import Candidate, Identity
from randgui.engine.recognition.seeds import FAVOURITES, SMALL_SEEDS
from randgui.engine.sources.generators import shr3cong, xorshift
from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.sources.generators.marsaglia import BASE, Marsaglia
from randgui.engine.support.arrays import Floats, Words32, Words64

U32, U64 = np.uint32, np.uint64
_FITTED_BITS = 21
_WIDEST = 0.002  # coarser numbers would leave too many seeds to try


def candidates(evidence: Evidence) -> Iterator[Candidate]:
    (lower,), (upper,) = evidence.first(1).bounds
    if upper - lower > _WIDEST:
        return
    for name, (title, _) in HISTORIC.items():
        seeds, firsts = _table(name)
        near = seeds[(lower - 2.0**-26 <= firsts) & (firsts <= upper + 2.0**-26)].tolist()
        usual = GeneratorSpec.parse(name).options["seed"]
        for seed in sorted(near, key=usual.__ne__):  # several seeds may give one stream
            spec = GeneratorSpec.parse(name, seed=seed)
            source = spec.open()
            identity = Identity(f"{title}, with seed {seed}", str(spec), {"seed": seed})
            yield Candidate(identity, _FITTED_BITS, source.peek, source.resolution)


@functools.cache
def _table(name: str) -> tuple[Words32, Floats]:
    seeds = np.append(np.arange(SMALL_SEEDS), FAVOURITES).astype(U32)
    seeds = seeds[seeds <= GeneratorSpec.parse(name).entry.family.seeds[1]]
    return seeds, HISTORIC[name][1](seeds)


def _marsaglia(seeds: Words32) -> Floats:
    seeds = np.where(seeds == 0, U32(2**31), seeds)
    plus, minus = (_linear(seeds, [ring[place] for ring in _rings()]) for place in (20, 5))
    mask = (_xorshifted(seeds) & 0xFFFFF) << 32 | seeds
    return (((plus - minus) % BASE / BASE).view(U64) ^ mask).view(float)


@functools.cache
def _rings() -> list[list[int]]:
    """Marsaglia's first ring, for each bit of the seed."""
    return [Marsaglia(1 << i).state["words"] for i in range(32)]


def _shr3cong(seeds: Words32) -> Floats:
    c = shr3cong.A * shr3cong.FIRST_C + shr3cong.C
    j = _xorshifted(np.where(seeds == 0, U32(shr3cong.FIRST_J), seeds))
    return (j + (c + 2**31)) % 2**32 / 2**32


def _xorshifted(seeds: Words32) -> Words64:
    return _linear(seeds, [xorshift.step(1 << i) for i in range(32)])


def _linear(seeds: Words32, images: list[int]) -> Words64:
    """The map over GF(2) that takes each bit of a seed to its image."""
    result = np.zeros(len(seeds), dtype=U64)
    for i, image in enumerate(images):
        result ^= (seeds >> i & 1) * U64(image)
    return result


def _middle_square(seeds: Words32) -> Floats:
    return seeds**2 // 100 % 10_000 / 10_000


# Each with its first number for many seeds at once, right to 26 bits.
HISTORIC: dict[str, tuple[str, Callable[[Words32], Floats]]] = {
    "marsaglia": ("Marsaglia's generator, MATLAB 5's rand", _marsaglia),
    "shr3cong": ("the words behind MATLAB 5's randn", _shr3cong),
    "middle-square": ("the middle square method", _middle_square),
}
