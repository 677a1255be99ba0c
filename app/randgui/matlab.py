"""MATLAB's random number functions, giving MATLAB's numbers.

With no size they give a float. `f(n)` is n×n, and `f(m, n, ...)` or `f([m, n, ...])` has that
shape, filled column by column. As in MATLAB the state is global, so use them from one thread.
"""

import math
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from randgui.engine.support.arrays import Floats
from randgui.engine.support.errors import InputError, unknown_name
from randgui.engine.variates import matlab_streams as _streams

__all__ = ["rand", "randi", "randmcg", "randn", "randntx", "randssp", "randtx", "rng"]


def rand(*args: Any) -> Any:
    """Uniform numbers.

    `rand("twister", s)`, `rand("state", s)` (MATLAB 5) and `rand("seed", s)` (MATLAB 4) switch
    generator, where `s` is a seed or a saved state. Without `s` they return that state.
    """
    return _rand(args)


def randn(*args: Any) -> Any:
    """Normal numbers. `randn("state", s)` and `randn("seed", s)` switch generator as in `rand`."""
    return _randn(args)


def randi(limits: Any, *size: Any) -> Any:
    """Integers from 1 to `limits`, or within `limits = (low, high)`, from `rand`'s stream."""
    bounds = np.ravel(limits).tolist()
    if len(bounds) not in (1, 2):
        raise InputError("randi takes the highest value, or the lowest and the highest")
    low = _streams.integer("the lowest value", bounds[0] if len(bounds) == 2 else 1)
    values = _streams.integer("the highest value", bounds[-1], low) - low + 1
    return _shaped(size, lambda n: low + np.floor(values * _rand.draw(n)).astype(np.int64))


def randtx(*args: Any) -> Any:
    """Moler's textbook copy of MATLAB 5's `rand`, with a state of its own."""
    return _randtx(args)


def randntx(*args: Any) -> Any:
    """Moler's textbook copy of MATLAB 5's `randn`, with a state of its own."""
    return _randntx(args)


def randmcg(*args: Any) -> Any:
    """Park and Miller's generator. `randmcg("state", 1)` starts it again."""
    return _randmcg(args)


def randssp(*args: Any) -> Any:
    """RANDU. `randssp("state", 123456789)` starts it again."""
    return _randssp(args)


@dataclass(frozen=True, eq=False)
class _Settings:
    Type: str
    Seed: int
    State: tuple[Floats, ...]
    _in_use: tuple[str, str]


def rng(seed: Any = None, generator: str = "twister") -> _Settings:
    """Return the settings of `rand` and `randn`, then apply any that are given.

    `seed` is a number, "default", "shuffle", or settings that this function returned.
    """
    global _seed
    streams = [*_rand.streams.values(), *_randn.streams.values()]
    in_use = (_rand.in_use, _randn.in_use)
    kind = "twister" if in_use == ("twister", "") else "Legacy"
    before = _Settings(kind, _seed, tuple(stream.vector() for stream in streams), in_use)
    if generator != "twister":
        raise InputError("rng offers only 'twister'; for older streams use rand('state' or 'seed')")
    if isinstance(seed, _Settings):
        for stream, vector in zip(streams, seed.State, strict=True):
            stream.start(vector)
        _seed, (_rand.in_use, _randn.in_use) = seed.Seed, seed._in_use
    elif seed is not None:
        if isinstance(seed, str):
            named = {"default": 0, "shuffle": secrets.randbits(32)}
            if seed not in named:
                raise unknown_name("rng option", seed, named)
            seed = named[seed]
        _seed = _streams.integer("seed", seed, 0, 2**32 - 1)
        _twister.start(_seed)
        _rand.in_use, _randn.in_use = "twister", ""
    return before


class _Function:
    """The generators behind one function, by the keyword that selects each."""

    def __init__(self, streams: Mapping[str, _streams.Stream], in_use: str = "state") -> None:
        self.streams, self.in_use = streams, in_use

    def draw(self, n: int) -> Floats:
        # No keyword selects today's randn, which shares rand's twister.
        return self.streams[self.in_use].draw(n) if self.in_use else _twister.normals(n)

    def __call__(self, args: tuple[Any, ...]) -> Any:
        if args and isinstance(args[-1], str) and args[-1].lower() in ("single", "double"):
            if args[-1].lower() == "single":
                raise InputError(
                    "'single' is not offered: MATLAB draws singles in a way of its own, which "
                    "could not be checked against its digits here, and rounded doubles would differ"
                )
            args = args[:-1]
        if not (args and isinstance(args[0], str)):
            return _shaped(args, self.draw)
        keyword, *values = args[0].lower(), *args[1:]
        if keyword not in self.streams:
            raise unknown_name("keyword", keyword, self.streams)
        if len(values) > 1:
            raise InputError(f"'{keyword}' takes one seed or state")
        if not values:
            return self.streams[keyword].vector()
        self.streams[keyword].start(values[0])
        self.in_use = keyword
        return None


def _shaped(size: tuple[Any, ...], draw: Callable[[int], Any]) -> Any:
    if not size:
        return draw(1).item()
    given = np.ravel(size[0]).tolist() if len(size) == 1 else size
    shape = [max(0, _streams.integer("a size", length)) for length in given]
    shape *= 2 if len(shape) == 1 else 1
    while len(shape) > 2 and shape[-1] == 1:
        shape.pop()
    return draw(math.prod(shape)).reshape(shape, order="F")


_seed, _twister = 0, _streams.TwisterStream()
_rand = _Function(
    {"twister": _twister, "state": _streams.V5Uniform(), "seed": _streams.V4Uniform(0)}, "twister"
)
_randn = _Function({"state": _streams.V5Normal(), "seed": _streams.V4Normal(0)}, "")
_randtx = _Function({"state": _streams.V5Uniform()})
_randntx = _Function({"state": _streams.V5Normal()})
_randmcg = _Function({"state": _streams.LehmerStream(1)})
_randssp = _Function({"state": _streams.LehmerStream(123456789, 65539, 2**31)})
