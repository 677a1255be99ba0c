"""Each figure that a lesson quotes, tied to the quantity that it speaks of."""

import math
import re

import pytest

import randgui
from randgui.documents.lessons import built_in, find_lesson
from randgui.engine.analysis.histogram import TAIL_SIGMAS
from randgui.screens.common.player import Player


class Step:
    """A step's settings, and its run once that is asked for."""

    def __init__(self, lesson, index):
        self.lesson, self.index, self.step = lesson, index, lesson.steps[index]
        self.settings, self._player = self.step.scene.settings, None

    @property
    def next(self):
        return Step(self.lesson, self.index + 1)

    @property
    def moment(self):
        if self._player is None:
            self._player = Player(self.step.scene.entry, self.settings)
            self._player.finish(steps=self.step.pause_after)
        return self._player.moment

    @property
    def run(self):
        return self.moment.snapshot

    @property
    def source(self):
        return self.settings.specs["source"]

    @property
    def rule(self):
        return self.source.core()[0]

    def numbers(self, count):
        return self.source.open().random(count)

    def first_points(self):
        player = Player(self.step.scene.entry, self.settings)
        player.finish(steps=1)
        return player.moment.snapshot


def method(s):
    return s.settings.methods[0]


def past_4_sigma(s):
    return s.run.series[0].summary.tails[TAIL_SIGMAS.index(4)]


def oddest_run(s):
    length, count = s.run.runs[0].oddest
    return length, count.observed / count.expected


# By lesson and step: its phrases with figures, written from the engine's own quantities.
PHRASES = {
    ("games", 1): lambda s: [f"score near {1 / 2:.0%}"],
    ("games", 3): lambda s: [] if s.run.convinced else [f"After {len(s.run.tosses)} tosses"],
    ("matlab", 2): lambda s: [
        "{:.4f} again, and then always {:.4f}".format(*s.run.numbers),
        f"the seed {s.source.options['seed']}",
    ],
    ("matlab", 3): lambda s: [
        f"Will {s.settings.samples:,} numbers",
        "between {:g} and {:g}".format(*method(s).law.span),
    ],
    ("matlab", 5): lambda s: [
        f"With seed {s.source.options['seed']} the first number is {s.run.working.value:.4f}"
    ],
    ("by-hand", 1): lambda s: [
        f"Multiply by {s.rule.a}, divide by {s.rule.m}",
        "seed {}, that gives {}".format(*s.run.states),
    ],
    ("by-hand", 2): lambda s: [
        f"{s.rule.a}·{s.run.states[1]} is {s.run.working(2)[0]}",
        "leaves {}. Then come {}, {} and {}.".format(*s.run.states[2:]),
        f"each by {s.rule.m} turns it into a number between 0 and 1",
    ],
    ("by-hand", 4): lambda s: [f"all {s.run.facts.cycle.period} remainders other than 0"],
    ("by-hand", 5): lambda s: [f"multiply by {s.rule.a} instead, and still divide by {s.rule.m}"],
    ("by-hand", 6): lambda s: [f"just {s.run.facts.cycle.period} steps"],
    ("by-hand", 7): lambda s: [
        f"of {s.rule.a} raised",
        f"no factor with {s.rule.m - 1}",
        f"Only {sum(shared == 1 for *_, shared in s.run.powers.listed)} are good",
    ],
    ("by-hand", 8): lambda s: [
        f"by {s.rule.a} and divides by {s.rule.m}",
        "{} product is too big for a 32-bit".format(
            ("first", "second", "third")[sum(w.wrapped == w.exact for w in s.run.in_a_word(5))]
        ),
    ],
    ("by-hand", 10): lambda s: (
        [f"q = {s.run.schrage.q}, with r = {s.run.schrage.r} left"]
        if s.run.schrage.t == s.run.states[3]
        else []
    ),
    ("randu", 2): lambda s: [f"one of {s.run.results[0].planes.count} planes"],
    ("randu", 3): lambda s: [
        f"With {s.run.points:,} points RANDU's is {s.run.results[0].estimate.value:.3f},"
    ],
    ("randu", 4): lambda s: [f"RANDU settles at {s.run.results[0].estimate.value:.3f}"],
    ("randu", 5): lambda s: [f"the multiplier a = {s.rule.a},"],
    ("lattices", 1): lambda s: [f"because {s.rule.m} is small"],
    ("lattices", 2): lambda s: [f"divides by {s.rule.m},"],
    ("lattices", 4): lambda s: [
        f"there are {s.first_points().results[0].planes.count} of",
        f"magnified {s.settings.magnify} times",
    ],
    ("lattices", 5): lambda s: [
        "In {0.dimension} dimensions RANDU scores just {0.merit:.3f}".format(
            s.run.facts.spectrum[1]
        )
    ],
    ("monte-carlo", 1): lambda s: [f"we have {s.settings.samples:,} points"],
    ("monte-carlo", 2): lambda s: [f"{10 ** (-1 / theory_slope(s)):.0f} times as many"],
    ("monte-carlo", 3): lambda s: [f"repeats after {s.run.curves[2].period:,} samples"],
    ("monte-carlo", 4): lambda s: [f"stops falling at {s.run.curves[1].errors[-1]:.3f}"],
    ("monte-carlo", 5): lambda s: [
        f"period is {randgui.generator('park-miller').cycle().period:,},"
    ],
    ("streams", 1): lambda s: ["the seeds 1, 2, 3 and so on"],
    ("streams", 3): lambda s: [
        f"multiplies by {s.rule.a},",
        f"Multiplying by {s.run.streams.jump.a} jumps {s.run.streams.gap} steps",
    ],
    ("streams", 4): lambda s: [
        "start at {}, {}, {}, {} and {}.".format(*s.run.streams.seeds),
        f"needs {s.next.settings.draws} numbers",
    ],
    ("streams", 5): lambda s: [f"after {s.run.streams.room} draws"],
    ("streams", 6): lambda s: [
        f"{len(s.run.streams.seeds)} streams, {s.run.streams.gap:,} steps apart",
        f"multiplier {s.run.streams.jump.a}",
    ],
    ("marsaglia", 1): lambda s: [f"keeps {len(s.first_points().step.ring)} numbers"],
    ("marsaglia", 2): lambda s: [
        f"tiny {int((s.run.toy_counts[0] > 0).sum()).bit_length()}-bit words"
    ],
    ("marsaglia", 5): lambda s: ["length {} come only {:.2f} times".format(*oddest_run(s))],
    ("marsaglia", 6): lambda s: [f"those {s.settings.lag_a} and {s.settings.lag_b} places"],
    ("twister", 1): lambda s: [
        f"seed {s.source.options['seed']} is",
        f"{len(s.run.seeded)} words",
        f"of {8 * s.run.seeded.itemsize} bits",
    ],
    ("twister", 4): lambda s: [
        "top {} bits, and the second its top {}.".format(*s.run.working.kept_bits),
        "between 0 and 1",
    ],
    ("twister", 5): lambda s: [f"It is {s.run.working.value:.4f},"],
    ("sums", 1): lambda s: [f"will {s.settings.balls:,} balls"],
    ("sums", 3): lambda s: [f"With {s.settings.rows} rows"],
    ("sums", 4): lambda s: [f"add {method(s).terms} uniform"],
    ("sums", 5): lambda s: [
        f"about {past_4_sigma(s).expected:.0f} should be below −4 or above 4",
        f"gives only {past_4_sigma(s).observed}" if s.settings.samples == 10**7 else "?",
    ],
    ("sums", 6): lambda s: [f"by {method(s).sd:g} and add {method(s).mean:g}"],
    ("inversion", 1): lambda s: [
        f"top {method(s).p:.0%} of",
        f"first {s.run.series[0].summary.samples} tosses",
    ],
    ("inversion", 2): lambda s: [f"on p = {s.run.series[0].frequency.shares[-1]:.1f},"],
    ("inversion", 3): lambda s: [
        f"u = {s.numbers(1)[0]:.4f}",
        f"x = {s.run.series[0].summary.mean.observed:.3f}",
    ],
    ("inversion", 5): lambda s: ["weights {:g}, {:g} and {:g}.".format(*method(s).weights)],
    ("ziggurat", 2): lambda s: [f"{1 - 1 / method(s).cost:.1%} of the points"],
    ("ziggurat", 3): lambda s: [
        f"with {s.run.sections.n} sections",
        f"{s.run.fast.expected:.1%} land in the blue core",
    ],
    ("ziggurat", 5): lambda s: [f"only {s.run.sections.n} sections"],
    ("predicting", 1): lambda s: [f"{s.settings.numbers:,} numbers"] if all_pass(s) else [],
    ("predicting", 3): lambda s: (
        [f"keeps {len(s.source.open().state['words'])} words"] if foretold(s) else []
    ),
    ("predicting", 4): lambda s: [f"these {s.run.cases[0].diagnosis.count}."],
    ("predicting", 5): lambda s: [f"same {seen_before_five(s)} throws"] if foretold(s) else [],
    ("predicting", 6): lambda s: [
        f"seed {s.run.cases[0].diagnosis.recognition.identity.facts['seed']} gave"
    ],
    ("predicting", 7): lambda s: [f"randbelow({s.source.open().resolution}) + 1"],
    ("invent", 1): lambda s: [f"ratio, {1 + s.numbers(1)[0]:.3f}…"],
    ("invent", 6): lambda s: (
        [] if s.run.curves[0].slope < -0.85 < -0.6 < s.run.curves[1].slope else ["?"]
    ),
    ("mistakes", 1): lambda s: [method(s).making[4:].replace("*u1", "u")],
    ("mistakes", 3): lambda s: [s.settings.methods[1].making[4:].replace("*u1", "u")],
    ("mistakes", 4): lambda s: [
        f"{2**8} values",
        f"by {len(counts := s.run.series[0].summary.counts)}",
        f"up to {(counts > counts.mean()).nonzero()[0].max()}",
        f"{2**8 // len(counts) * len(counts)} or more",
    ],
    **{
        ("mistakes", step): lambda s, cause=cause: [] if cause_of(s) == cause else [cause.upper()]
        for step, cause in enumerate(("reseeding", "shared-seed", "shuffle"), 5)
    },
    ("testing", 1): lambda s: [f"the multiplier {s.rule.a}."],
}


def all_pass(s):
    return {outcome.verdict for outcome in s.run[0].outcomes} <= {"pass", "skipped"}


def foretold(s):
    found = s.run.cases[0].diagnosis.recognition
    return found.predicted == found.held


def cause_of(s):
    return s.run.cases[0].diagnosis.findings[0].cause


def seen_before_five(s):
    diagnosis = s.run.cases[0].diagnosis
    assert len(diagnosis.recognition.held) == 5
    return diagnosis.count - 5


def theory_slope(s):
    return math.log10(s.first_points().theory(10) / s.first_points().theory(1))


@pytest.mark.parametrize("name", built_in())
def test_every_figure_in_a_lesson_is_its_own_quantity(name):
    lesson = find_lesson(name)
    assert any(step.predict for step in lesson.steps)
    assert not lesson.steps[-1].predict
    assert all(step.scene.settings.focus for step in lesson.steps)
    assert lesson.path.with_suffix(".png").is_file()
    for index, step in enumerate(lesson.steps):
        text = step.text
        for phrase in PHRASES.get((name, index + 1), lambda s: [])(Step(lesson, index)):
            text, found = re.subn(rf"(?<!\d){re.escape(phrase)}(?!\d)", "", text, count=1)
            assert found, f"step {index + 1} should say {phrase!r}"
        assert not re.search(r"(?<![A-Z\d])\d", text), f"step {index + 1} has an unchecked figure"
