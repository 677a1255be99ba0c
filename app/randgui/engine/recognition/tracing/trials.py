"""A trial is one way in which an engine's words may have become the user's numbers."""

import math
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.reading.scale.precision import FULL, Precision
from randgui.engine.recognition.calls.engines import Engine
from randgui.engine.recognition.calls.reals import Normal, Uniform, drawn
from randgui.engine.recognition.calls.table import CALLS, Call
from randgui.engine.recognition.calls.wholes import Whole
from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import SPARE_BITS, Candidate, Forecast, Identity
from randgui.engine.recognition.tracing import sieve
from randgui.engine.recognition.tracing.faces import Faces, likely_faces
from randgui.engine.recognition.tracing.figures import UNIT, Line, fitted_line
from randgui.engine.support.arrays import Counts, Floats, Words32

_SIFTED, _FITTED = 224, 200  # numbers at the start that seeds are sifted by, and figures fitted to
_MOST_IN_LINE, _WORDS_FOR_EACH = 24, 4  # beyond the first few, so that rejections leave enough
_RULED_OUT = 14  # a shape or a range is not tried if it is e¹⁴ times less likely than another
_MOST_FACES = 20  # whole numbers with no more values are a die's, unless they follow another law
_NORMAL_SCALE = 2  # no normal number is likelier to fall in a stretch than a uniform one on 2σ is


@dataclass(frozen=True, eq=False)
class Fit:
    """Calls that reproduce every number, with bits to spare."""

    calls: tuple[Call, ...]
    seed: int | None
    figures: Faces | Line
    forecast: Forecast

    @classmethod
    def of(
        cls, calls: tuple[Call, ...], seed: int | None, figures: Faces | Line, forecast: Forecast
    ) -> "Fit":
        """Make a fit from a forecast that gives whole numbers by their places among the faces."""
        if isinstance(figures, Faces):
            forecast = Forecast([figures.value(int(place)) for place in forecast.numbers])
        return cls(calls, seed, figures, forecast)


@dataclass(frozen=True, eq=False)
class Clues:
    """The user's numbers, of which the last `held` have no part in any fit."""

    values: NDArray[Any]
    held: int
    whole: bool
    uniform: bool = True  # the reader took them to be
    symbols: tuple[str, ...] = ()  # that stood for 0, 1, …

    @cached_property
    def seen(self) -> NDArray[Any]:
        return self.values[: min(_SIFTED, len(self.values) - self.held)]

    @cached_property
    def precision(self) -> Precision:
        precision = Precision.of(sample := self.values[:2000].astype(float))
        if abs(sample).max() <= 1 and precision.decimals <= precision.digits:
            return replace(precision, digits=FULL)  # or 1.0 might have been anything up to 1.5
        return precision

    @cached_property
    def faces(self) -> list[Faces]:
        return likely_faces(self.values) if self.whole else []


def foretell(
    evidence: Evidence,
    held: int,
    draw: Callable[[int], NDArray[Any]],
    bits: float,
    error: float = 0,
) -> Forecast | None:
    """Predict, if the fit is believed. `bits` counts all that was tried, and `error` is in u."""
    slack = (lambda count: np.full(count, error)) if error else None
    return Candidate(Identity(""), bits, draw, slack=slack).foretell(evidence, held)


class Trial(ABC):
    likelihood = 1.0  # of its range, beside that of the values seen

    def __init__(self, calls: tuple[Call, ...], clues: Clues) -> None:
        assert calls[0].language.engine is not None
        self.calls, self.clues, self.engine = calls, clues, calls[0].language.engine

    @property
    @abstractmethod
    def bits(self) -> float:
        """The most that a fit could explain."""

    @abstractmethod
    def sift(self, words: Words32) -> Counts:
        """The columns whose seeds may fit."""

    @abstractmethod
    def fit(self, seed: int, tried_bits: float) -> Fit | None: ...

    def _found(self, seed: int, figures: Faces | Line, forecast: Forecast | None) -> Fit | None:
        return Fit.of(self.calls, seed, figures, forecast) if forecast else None


class WholeTrial(Trial):
    def __init__(self, calls: tuple[Call, ...], clues: Clues, method: Whole, faces: Faces) -> None:
        super().__init__(calls, clues)
        self._method, self._faces, self._places = method, faces, faces.places(clues.seen)
        self._windows = sieve.Windows.at(self._places)
        if method.near:
            bounds = self._places / faces.count, (self._places + 1.0) / faces.count
            self._windows = sieve.Windows.around(method.near, *bounds)
        self.likelihood = faces.likelihood

    @property
    def bits(self) -> float:
        """A range gets no credit for values that never came."""
        seen = int(self._places.max()) - int(self._places.min()) + 1
        return len(self.clues.values) * math.log2(seen)

    def sift(self, words: Words32) -> Counts:
        if self._method.near:
            return sieve.by_leads(words, self._method.near, self._windows)
        n = self._faces.count
        return sieve.by_attempts(self._method.of(words, n), n, self._windows)

    def fit(self, seed: int, tried_bits: float) -> Fit | None:
        def draw(count: int) -> NDArray[Any]:
            return drawn(self.engine.stream(seed), self._accepted, count)

        if (draw(len(self._places)) != self._places).any():
            return None
        evidence = Evidence(self._faces.places(self.clues.values), 0, self._faces.count, None)
        forecast = foretell(evidence, self.clues.held, draw, tried_bits)
        return self._found(seed, self._faces, forecast)

    def _accepted(self, words: Words32) -> NDArray[Any]:
        attempts = self._method.of(words, self._faces.count)
        return attempts[attempts < self._faces.count].astype(np.uint64)


class UnitTrial(Trial):
    """Uniform numbers, printed as they came."""

    def __init__(self, calls: tuple[Call, ...], clues: Clues, method: Uniform) -> None:
        super().__init__(calls, clues)
        self._method, self._evidence = method, Evidence(clues.values, 0, 1, clues.precision)
        self._windows = sieve.Windows.around(method, *self._evidence.first(len(clues.seen)).bounds)

    @property
    def bits(self) -> float:
        return self._evidence.bits_within(0)

    def sift(self, words: Words32) -> Counts:
        return sieve.by_leads(words, self._method, self._windows)

    def fit(self, seed: int, tried_bits: float) -> Fit | None:
        draw = partial(_reals, self.engine, self._method, seed)
        forecast = foretell(self._evidence, self.clues.held, draw, tried_bits)
        return self._found(seed, UNIT, forecast)


class LineTrial(Trial):
    """Uniform or normal numbers, multiplied and added to."""

    def __init__(self, calls: tuple[Call, ...], clues: Clues, method: Uniform | Normal) -> None:
        super().__init__(calls, clues)
        self._method, self._seen = method, clues.seen[:_FITTED].astype(float)
        self._scale = _NORMAL_SCALE if isinstance(method, Normal) else 1
        self._step = float(clues.precision.step(self._seen).max())

    @property
    def bits(self) -> float:
        span = _NORMAL_SCALE * self._seen.std() if self._scale > 1 else np.ptp(self._seen)
        return (len(self.clues.values) - 2) * math.log2(max(1, span / self._step))

    def sift(self, words: Words32) -> Counts:
        made = self._method.of(words)
        count = min(len(made), _MOST_IN_LINE, max(4, len(words) // _WORDS_FOR_EACH))
        return sieve.in_line(made, self._seen[:count], self._step)

    def fit(self, seed: int, tried_bits: float) -> Fit | None:
        method, clues = self._method, self.clues
        draw = partial(_reals, self.engine, method, seed)
        by_ends = isinstance(method, Uniform)
        line = fitted_line(draw(len(self._seen)), self._seen, clues.precision, by_ends=by_ends)
        if line is None:
            return None
        evidence = line.evidence(clues.values.astype(float), clues.precision, self._scale)
        last_bit_shows = evidence.width < 1000 * evidence.blur
        doubtful = last_bit_shows and isinstance(method, Normal) and not method.to_the_last_bit
        error = evidence.width if doubtful or not line.typed else 0
        bits = tried_bits - 2 * math.log2(evidence.width / 2)  # the two figures
        forecast = foretell(evidence, clues.held, lambda n: draw(n) / self._scale, bits, error)
        if forecast and clues.whole:
            forecast = replace(forecast, numbers=[round(number) for number in forecast.numbers])
        return self._found(seed, line, forecast)


def _reals(engine: Engine, method: Uniform | Normal, seed: int, count: int) -> Floats:
    if isinstance(method, Normal) and method.library:
        return method.library(seed, count)
    return drawn(engine.stream(seed), lambda words: _without_nan(method.of(words)), count)


def _without_nan(made: Floats) -> Floats:
    return made[~np.isnan(made)]


def trials_for(clues: Clues) -> list[Trial]:
    """Calls that share an engine and a method share a trial."""
    groups = defaultdict(list)
    for call in CALLS:
        groups[call.language.engine, call.method].append(call)
    trials = (trial for calls in groups.values() for trial in _trials(tuple(calls), clues))
    return [trial for trial in trials if trial.bits > SPARE_BITS]


def _trials(calls: tuple[Call, ...], clues: Clues) -> Iterator[Trial]:
    method, values, count = calls[0].method, clues.seen, len(clues.seen)
    if isinstance(method, Whole):
        if clues.whole and method.only:
            (low, n), least, most = method.only, int(values.min()), int(values.max())
            if low <= least and most < low + n and _could_span(most - least, n, count):
                yield WholeTrial(calls, clues, method, Faces(low, n))
        else:
            usable = (faces for faces in clues.faces if faces.count <= method.most)
            yield from (WholeTrial(calls, clues, method, faces) for faces in usable)
        return
    width, spread = float(values.max()) - float(values.min()), float(values.astype(float).std())
    if not spread:
        return
    normal_gain = count * math.log(width / (spread * math.sqrt(math.tau * math.e)))
    if isinstance(method, Normal):
        a_die = clues.whole and clues.uniform and width < _MOST_FACES
        if normal_gain > -_RULED_OUT and not a_die:
            yield LineTrial(calls, clues, method)
    elif not clues.whole and normal_gain < _RULED_OUT:
        in_unit = values.min() >= 0 and values.max() <= 1 and _could_span(width, 1, count)
        if in_unit:
            yield UnitTrial(calls, clues, method)
        if not in_unit or count * math.log(width) < -_RULED_OUT / 2:
            yield LineTrial(calls, clues, method)


def _could_span(width: float, whole_range: float, count: int) -> bool:
    return width > 0 and count * math.log(width / whole_range) > -2 * _RULED_OUT
