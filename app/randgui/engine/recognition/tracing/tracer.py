"""Searches the calls and their seeds, and judges what it finds by the one rule."""

import itertools
import math
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from randgui.engine.reading.scale.scale import RealScale, Scale
from randgui.engine.reading.table.table import EXACT_FLOATS, Values, is_whole
from randgui.engine.recognition.calls import engines
from randgui.engine.recognition.calls.engines import Engine
from randgui.engine.recognition.calls.table import MATH_FLOOR, MATH_RANDOM
from randgui.engine.recognition.calls.wholes import Whole
from randgui.engine.recognition.evidence import Evidence
from randgui.engine.recognition.identity import SPARE_BITS, Identity, Recognition, held_back
from randgui.engine.recognition.seeds import STRETCH, is_likely_seed, stretches_of, usual_seeds
from randgui.engine.recognition.tracing import java, v8
from randgui.engine.recognition.tracing.faces import Faces
from randgui.engine.recognition.tracing.figures import Line
from randgui.engine.recognition.tracing.naming import identity_of
from randgui.engine.recognition.tracing.rounds import sifted
from randgui.engine.recognition.tracing.trials import (
    Clues,
    Fit,
    Trial,
    foretell,
    trials_for,
)
from randgui.engine.support.arrays import Words32
from randgui.engine.support.helpers import in_order, usable_cores

_FURTHER_SHARE = 1e-3  # a range that is less likely than this is not worth a long search
_RANGES_SOLVED = 4  # the likeliest, for which a state is solved for
_NO_PREDICTION = (
    "JavaScript makes its numbers 64 at a time, and these may be the last of a batch. A list of "
    "more than 70 is needed to tell what comes next."
)


class Searched(NamedTuple):
    seeds: int  # how many
    found: Recognition | None


class Tracer:
    def __init__(
        self,
        values: Values,
        scale: Scale | None = None,
        symbols: tuple[str, ...] = (),
        written: float | None = None,
    ) -> None:
        """`written` is the Unix time at which the numbers were saved; by default, now."""
        whole = is_whole(values) and (values.dtype.kind != "f" or abs(values).max() <= EXACT_FLOATS)
        uniform, self._scale = scale is None or scale.law == "uniform", scale
        self._clues = Clues(values, held_back(values), whole, uniform, symbols)
        self._written = time.time() if written is None else written
        self._trials: dict[Engine, list[Trial]] = defaultdict(list)
        for trial in trials_for(self._clues) if self._clues.held else ():
            self._trials[trial.engine].append(trial)
        self._ways = max(1, sum(map(len, self._trials.values())))
        self._usual = usual_seeds(self._written)

    def can_confirm(self, seeds: range) -> bool:
        """Whether the numbers are enough to be sure of one among so many seeds."""
        return any(self.trials(len(seeds)).values())

    def trace(self, earlier: Recognition | None = None) -> Recognition | None:
        """What is tried unasked. `earlier` is what is known of the generator already."""
        if earlier and earlier.identity.lattice:
            fits = list(self._from_a_state(earlier.identity))
        else:
            fits = self._among(self._usual, 0) or list(self._solved() if not earlier else ())
        return self._recognition(fits, earlier) or earlier

    def search(self, seeds: range, earlier: Recognition | None = None) -> Iterator[Searched]:
        """A stretch at a time, on all cores, until a seed fits."""

        def work(stretch: Words32) -> tuple[int, list[Fit]]:
            return len(stretch), self._among([stretch], len(seeds))

        jobs = (partial(work, stretch) for stretch in stretches_of(seeds, self._written))
        for count, fits in in_order(jobs, cores := usable_cores(), 2 * cores):
            yield Searched(count, self._recognition(fits, earlier))
            if fits:
                return

    def _tried_bits(self, further: int) -> float:
        return math.log2((sum(map(len, self._usual)) + further) * self._ways)

    def trials(self, further: int) -> dict[Engine, list[Trial]]:
        """The trials that are worth making, with so many seeds beyond the usual ones."""
        bits, share = self._tried_bits(further) + SPARE_BITS, _FURTHER_SHARE * (further > STRETCH)
        return {
            engine: [trial for trial in trials if trial.bits >= bits and trial.likelihood >= share]
            for engine, trials in self._trials.items()
        }

    def _among(self, stretches: Iterable[Words32], further: int) -> list[Fit]:
        bits = self._tried_bits(further)
        able = self.trials(further)
        for seeds in stretches:
            remaining = itertools.chain(*(sifted(*pair, seeds) for pair in able.items()))
            if fits := [fit for trial, seed in remaining if (fit := trial.fit(seed, bits))]:
                return fits
        return []

    def _with_seeds(self, engine: Engine, seeds: Iterable[int]) -> Iterator[Fit]:
        """Yield the fits for seeds that were solved for, which might have been any."""
        assert engine.step is not None
        bits = math.log2(engine.step.m * self._ways)
        for seed in seeds:
            fits = (trial.fit(seed, bits) for trial in self._trials[engine])
            if found := list(filter(None, fits)):
                yield from found
                return

    def _from_a_state(self, identity: Identity) -> Iterator[Fit]:
        """A congruential generator has been recognised, so only its own calls are tried."""
        a, seed = identity.facts.get("a"), identity.facts.get("seed")
        if a == engines.MSVC_STEP.a and seed is not None:
            yield from self._with_seeds(engines.MSVC, [seed])
        # With single steps from any other seed, Java cannot be told from C's drand48.
        in_pairs = str(identity.source).startswith("java:")
        if a == engines.JAVA_STEP.a and seed is not None and (in_pairs or is_likely_seed(seed)):
            yield from self._with_seeds(engines.JAVA, [seed])

    def _solved(self) -> Iterator[Fit]:
        """The states that can be found with no seed."""
        clues = self._clues
        if not self._trials:
            return
        if clues.whole:
            yield from self._with_seeds(engines.JAVA, java.seeds_behind_a_long(int(clues.seen[0])))
        for faces in clues.faces[:_RANGES_SOLVED]:
            seeds = java.seeds_behind_remainders(faces.places(clues.seen), faces.count)
            yield from self._with_seeds(engines.JAVA, seeds)
            yield from self._of_v8(faces)
        if not clues.whole and isinstance(scale := self._scale, RealScale):
            yield from self._of_v8(Line(scale.low, scale.high - scale.low, scale.high))

    def _of_v8(self, figures: Faces | Line) -> Iterator[Fit]:
        clues, bits = self._clues, v8.FITTED_BITS + math.log2(len(self._clues.faces) or 1)
        if isinstance(figures, Faces):
            evidence = Evidence(figures.places(clues.values), 0, figures.count, None)
        else:
            evidence = Evidence(clues.values, figures.low, figures.span, clues.precision)
        if evidence.bits_within(0) < bits + SPARE_BITS:
            return
        for draw in v8.streams(evidence.first(len(clues.seen))):
            if forecast := foretell(evidence, clues.held, draw, bits):
                yield Fit.of((MATH_FLOOR if clues.whole else MATH_RANDOM,), None, figures, forecast)

    def _recognition(self, fits: list[Fit], earlier: Recognition | None) -> Recognition | None:
        """The recognition from these fits. It predicts only what all of them agree on."""
        if not fits:
            return None
        clues, plainest = self._clues, min(map(_guesswork, fits))
        fits = [fit for fit in fits if _guesswork(fit) == plainest]
        first, error = fits[0].forecast.numbers, max(fit.forecast.error for fit in fits)
        columns = zip(*(fit.forecast.numbers for fit in fits), strict=True)
        agreed = len(list(itertools.takewhile(lambda one: max(one) - min(one) <= error, columns)))
        identity = identity_of(fits, clues, self._written)
        if agreed <= clues.held and fits[0].seed is None:
            identity = replace(identity, remark=_NO_PREDICTION)
        if earlier:
            known = earlier.identity
            facts, source = {**known.facts, **identity.facts}, identity.source or known.source
            identity = replace(identity, facts=facts, source=source, lattice=known.lattice)
        actual = clues.values[-clues.held :].astype(np.int64 if clues.whole else float).tolist()
        return Recognition(identity, actual, first[: clues.held], first[clues.held : agreed], error)


def _guesswork(fit: Fit) -> tuple[bool, bool]:
    """A fit that is exact beats a close one, and rand() beats rand() % 2000000000."""
    method = fit.calls[0].method
    return bool(fit.forecast.error), isinstance(method, Whole) and not method.only
