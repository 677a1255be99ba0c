"""Every call that can be recognised. Of a language's calls that fit, the first is named."""

import re
from dataclasses import dataclass
from functools import partial

import numpy as np

from randgui.engine.recognition.calls import reals, wholes
from randgui.engine.recognition.calls.engines import PRIME
from randgui.engine.recognition.calls.languages import (
    ARDUINO,
    CPP_DEFAULT,
    CPP_TWISTER,
    JAVA,
    JAVASCRIPT,
    LINUX_C,
    MATLAB,
    NUMPY,
    OLD_NUMPY,
    OLD_NUMPY_ARRAY,
    PYTHON,
    WINDOWS_C,
    Language,
    R,
)
from randgui.engine.recognition.calls.reals import Normal, Uniform, over
from randgui.engine.recognition.calls.wholes import Whole, as_they_are, floor_of


@dataclass(frozen=True)
class Call:
    """Its texts are templates.

    A whole number's has $low, $high, $past (one more than $high), $n values, and $plus, which adds
    $low unless that is 0. `scaled` has $low, $high and $span, or $mean and $sd.
    """

    language: Language
    method: Whole | Uniform | Normal
    text: str
    scaled: str = ""  # by default, `text` is multiplied and added to
    own: bool = False  # it gives the stream of its engine in our catalogue
    listed: str = ""  # draws one of $items


def _and_floor(real: Call, cut: str = "") -> tuple[Call, Call]:
    """A uniform number, and the whole number that people make from it."""
    assert isinstance(real.method, Uniform)
    text = (cut or real.language.cut).replace("$x", f"$n * {grouped(real.text)}")
    return real, Call(real.language, floor_of(real.method), f"{text}$plus", own=real.own)


def grouped(expression: str) -> str:
    """The expression in brackets, unless it is a single call."""
    return f"({expression})" if re.search(r" [-+*/%] ", expression) else expression


def _c(language: Language, remainder: Whole, size: int) -> tuple[Call, ...]:
    return (
        Call(language, as_they_are(size), "rand()", own=True),
        Call(language, remainder, "rand() % $n$plus"),
        Call(language, over(size - 1), "rand() / (double) RAND_MAX", own=True),
        *_and_floor(Call(language, over(size), "rand() / (RAND_MAX + 1.0)", own=True)),
    )


def _cpp(language: Language, bounded: Whole, canonical: Uniform) -> tuple[Call, ...]:
    real, normal = "std::uniform_real_distribution<>", "std::normal_distribution<>"
    polar = Normal(partial(reals.polar, canonical))
    return (
        Call(language, bounded, "std::uniform_int_distribution<>($low, $high)(g)"),
        Call(language, wholes.REMAINDER, "g() % $n$plus"),
        Call(language, canonical, f"{real}(0, 1)(g)", f"{real}($low, $high)(g)"),
        Call(language, polar, f"{normal}(0, 1)(g)", f"{normal}($mean, $sd)(g)"),
    )


_DOUBLE = reals.TWISTER_DOUBLE
_GAUSS = Normal(reals.box_muller)
_OLD_POLAR = Normal(partial(reals.polar, _DOUBLE))
_JAVA_POLAR = Normal(partial(reals.polar, reals.JAVA_DOUBLE, second_first=False), None, False)
_NUMPY_ZIGGURAT = Normal(
    reals.numpy_ziggurat, lambda seed, count: np.random.default_rng(seed).standard_normal(count)
)

CALLS = (
    Call(PYTHON, wholes.TOP_BITS, "random.randint($low, $high)", listed="random.choice($items)"),
    Call(PYTHON, as_they_are(2**32), "random.getrandbits(32)"),
    *_and_floor(Call(PYTHON, _DOUBLE, "random.random()", "random.uniform($low, $high)", True)),
    Call(PYTHON, reals.WORD, "random.getrandbits(32) / 2**32"),
    Call(PYTHON, _GAUSS, "random.gauss(0, 1)", "random.gauss($mean, $sd)"),
    Call(
        OLD_NUMPY,
        wholes.LOW_BITS,
        "np.random.randint($low, $past)",
        listed="np.random.choice($items)",
    ),
    *_and_floor(
        Call(OLD_NUMPY, _DOUBLE, "np.random.rand()", "np.random.uniform($low, $high)", True)
    ),
    Call(OLD_NUMPY_ARRAY, wholes.BYTES, "np.random.randint(0, 256, n, dtype=np.uint8)"),
    Call(OLD_NUMPY, _OLD_POLAR, "np.random.randn()", "np.random.normal($mean, $sd)"),
    Call(NUMPY, wholes.MULTIPLIED, "rng.integers($low, $past)", listed="rng.choice($items)"),
    *_and_floor(Call(NUMPY, reals.PCG_DOUBLE, "rng.random()", "rng.uniform($low, $high)", True)),
    Call(NUMPY, _NUMPY_ZIGGURAT, "rng.normal()", "rng.normal($mean, $sd)"),
    *_c(LINUX_C, wholes.REMAINDER, PRIME + 1),
    *_c(WINDOWS_C, wholes.SHORT_REMAINDER, 2**15),
    Call(ARDUINO, wholes.REMAINDER, "random($n)$plus"),
    Call(CPP_TWISTER, as_they_are(2**32), "g()"),
    *_cpp(CPP_TWISTER, wholes.MULTIPLIED, reals.CANONICAL),
    Call(CPP_TWISTER, over(2**32 - 1), "g() / (double) g.max()"),
    Call(CPP_TWISTER, reals.WORD, "g() / 4294967296.0"),
    *_cpp(CPP_DEFAULT, wholes.DIVIDED, reals.PARK_MILLER_CANONICAL),
    Call(JAVA, wholes.JAVA_BOUNDED, "r.nextInt($n)$plus"),
    Call(JAVA, wholes.JAVA_INT, "r.nextInt()"),
    Call(JAVA, wholes.JAVA_LONG, "r.nextLong()"),
    *_and_floor(Call(JAVA, reals.JAVA_DOUBLE, "r.nextDouble()", own=True)),
    Call(JAVA, reals.JAVA_FLOAT, "r.nextFloat()"),
    Call(JAVA, _JAVA_POLAR, "r.nextGaussian()"),
    Call(R, wholes.R_SAMPLE, "sample($low:$high, n, replace = TRUE)"),
    *_and_floor(Call(R, reals.WORD, "runif(n)", "runif(n, $low, $high)", True), "floor($x)"),
    Call(R, Normal(reals.r_inversion, None, False), "rnorm(n)", "rnorm(n, $mean, $sd)"),
    Call(MATLAB, floor_of(_DOUBLE), "randi([$low, $high])", own=True),
    Call(MATLAB, _DOUBLE, "rand", own=True),
    Call(MATLAB, Normal(reals.matlab_ziggurat, reals.matlab_normals, False), "randn"),
)
MATH_RANDOM, MATH_FLOOR = _and_floor(Call(JAVASCRIPT, reals.WORD, "Math.random()"))
