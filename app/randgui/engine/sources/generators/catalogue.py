"""Every generator by name, and the text form `name:seed=1` that picks one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from randgui.engine.sources.contract import Generator
from randgui.engine.sources.generators.glibc import Glibc
from randgui.engine.sources.generators.halton import MOST_DIMENSIONS, Halton
from randgui.engine.sources.generators.lcg import Lcg, Multiplicative
from randgui.engine.sources.generators.marsaglia import Marsaglia
from randgui.engine.sources.generators.middle_square import MiddleSquare
from randgui.engine.sources.generators.pcg64 import Pcg64
from randgui.engine.sources.generators.shr3cong import Shr3Cong
from randgui.engine.sources.generators.truncated import JavaRandom, MicrosoftRand
from randgui.engine.sources.generators.twister import PythonTwister, RTwister, Twister
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError, unknown_name
from randgui.engine.support.parsing import parse_integer, split_name, split_options
from randgui.engine.theory.recurrence import Recurrence


@dataclass(frozen=True)
class Entry:
    name: str
    title: str
    family: type[Generator]
    default_seed: int
    description: str
    aliases: tuple[str, ...] = ()
    constants: Mapping[str, int] = field(default_factory=dict)  # what the name stands for
    parameters: Mapping[str, int | None] = field(default_factory=dict)  # None: must be given


GENERATORS = (
    Entry(
        "randu",
        "RANDU",
        Multiplicative,
        123456789,
        "IBM's generator of the 1960s. Its triples lie on 15 planes.",
        aliases=("randssp",),
        constants={"a": 65539, "c": 0, "m": 2**31},
    ),
    Entry(
        "park-miller",
        "Park–Miller",
        Multiplicative,
        1,
        "The “minimal standard” of 1988, and MATLAB's generator up to version 4.",
        aliases=("randmcg", "minstd"),
        constants={"a": 16807, "c": 0, "m": 2**31 - 1},
    ),
    Entry(
        "minstd-48271",
        "minstd 48271",
        Multiplicative,
        1,
        "Park and Miller's later multiplier; minstd_rand in C++.",
        constants={"a": 48271, "c": 0, "m": 2**31 - 1},
    ),
    Entry(
        "law-kelton",
        "Law–Kelton",
        Multiplicative,
        1,
        "The multiplier in Law and Kelton's simulation textbook.",
        constants={"a": 630360016, "c": 0, "m": 2**31 - 1},
    ),
    Entry(
        "toy-31",
        "Toy 31",
        Multiplicative,
        1,
        "Small enough to follow by hand. It repeats after 30 numbers.",
        constants={"a": 13, "c": 0, "m": 31},
    ),
    Entry(
        "toy-10",
        "Toy 10",
        Lcg,
        1,
        "A poor choice of constants. From seed 1 it repeats after 4 numbers.",
        constants={"a": 2, "c": 1, "m": 10},
    ),
    Entry(
        "marsaglia",
        "Marsaglia",
        Marsaglia,
        0,
        "Subtract with borrow, with no multiplication: MATLAB 5's rand.",
        aliases=("randtx",),
    ),
    Entry(
        "mt19937",
        "Mersenne Twister",
        Twister,
        5489,
        "MATLAB's rand today, and NumPy's RandomState.",
        aliases=("rand", "twister"),
    ),
    Entry("pcg64", "PCG64", Pcg64, 0, "NumPy's default generator."),
    Entry(
        "python",
        "Python",
        PythonTwister,
        0,
        "Python's random module: the twister again, but the same seed gives another stream.",
    ),
    Entry("r", "R", RTwister, 1, "R's set.seed and runif: the twister, one word to a number."),
    Entry(
        "java",
        "Java",
        JavaRandom,
        0,
        "java.util.Random, a 48-bit LCG. Its first number barely changes with a small seed.",
    ),
    Entry(
        "glibc",
        "Linux rand()",
        Glibc,
        1,
        "C's rand() on Linux. Each number is nearly the sum of those 3 and 31 places back.",
    ),
    Entry(
        "msvc",
        "Microsoft rand()",
        MicrosoftRand,
        1,
        "C's rand() on Windows. It has only 32,768 values, so large samples look grainy.",
    ),
    Entry(
        "bsd-rand",
        "BSD rand()",
        Lcg,
        1,
        "C's rand() on early Unix. Its lowest bit just alternates, and the next repeats after 4.",
        constants={"a": 1103515245, "c": 12345, "m": 2**31},
    ),
    Entry(
        "zx81",
        "Sinclair ZX81",
        Lcg,
        1,
        "RND on a home computer of 1981. It repeats after 65,536 numbers; its pairs lie on lines.",
        constants={"a": 75, "c": 74, "m": 65537},
    ),
    Entry(
        "middle-square",
        "Middle square",
        MiddleSquare,
        1234,
        "Von Neumann's method of the 1940s. It soon falls into a short cycle, or to zero.",
    ),
    Entry(
        "shr3cong",
        "MATLAB 5 randn",
        Shr3Cong,
        0,
        "The words behind MATLAB 5's randn. With the method randntx it gives that stream.",
    ),
    Entry(
        "halton",
        "Halton",
        Halton,
        0,
        "Quasi-random points: not random at all, but more even than chance.",
        parameters={"dim": 0},  # 0 takes the dimension of whatever uses it
    ),
    Entry(
        "lcg",
        "Your LCG",
        Lcg,
        1,
        "x ← (a·x + c) mod m, with your own a, c and m up to 2⁶⁴.",
        parameters={"a": None, "c": 0, "m": None},
    ),
)
_BY_NAME = {name: entry for entry in GENERATORS for name in (entry.name, *entry.aliases)}


def is_generator(text: str) -> bool:
    on_a_drive = text[1:3] in (":\\", ":/")  # R:\data.txt is not the generator r
    return split_name(text)[0] in _BY_NAME and not on_a_drive


@dataclass(frozen=True)
class GeneratorSpec(Spec):
    """A generator with all of its options."""

    seeded = True

    entry: Entry
    options: Mapping[str, int]

    @classmethod
    def parse(cls, text: str, /, **overrides: Any) -> Self:
        name, written = split_name(text)
        if name not in _BY_NAME:
            raise unknown_name("generator", name, _BY_NAME)
        entry = _BY_NAME[name]
        options = {**entry.parameters, "seed": entry.default_seed}
        for key, value in split_options(written, entry.name, options).items():
            options[key] = parse_integer(value)
        for key, number in overrides.items():
            if key not in options:
                raise unknown_name(f"{entry.name} option", key, options)
            if number is not None:
                options[key] = number
        given = {key: number for key, number in options.items() if number is not None}
        if missing := [key for key in options if key not in given]:
            raise InputError(f"{name} needs {' and '.join(missing)}, as in lcg:a=7^5,m=2^31-1")
        given["seed"] = entry.family.checked_seed(**entry.constants, **given)
        return cls(entry, given)

    @property
    def title(self) -> str:
        return self.entry.title

    def described(self, *, fully: bool = False) -> str:
        name = self.title
        if "m" in self.options:
            name = str(self.core()[0])
        elif fully and issubclass(self.entry.family, Lcg):
            name += f": {self.core()[0]}"
        return f"{name}, seed {self.options['seed']}"

    def open(self) -> Generator:
        return self.entry.family(**self.entry.constants, **self.options)

    def in_dimensions(self, count: int) -> Self:
        if self.options.get("dim") != 0:
            return self
        return replace(self, options={**self.options, "dim": min(count, MOST_DIMENSIONS)})

    def core(self) -> tuple[Recurrence, int]:
        return self.entry.family.core_for(**self.entry.constants, **self.options) or super().core()

    def as_lcg(self) -> dict[str, int]:
        """a, c, m and the seed, as `lcg` would take them. Any that were typed stay as typed."""
        step, x = self.core()
        return {**vars(step), **self.options, "seed": x}

    def reseeded(self) -> Self:
        constants = {key: value for key, value in self.options.items() if key != "seed"}
        for _ in range(100):
            seed = self.entry.family.fresh_seed(**self.entry.constants, **constants)
            if seed != self.options["seed"]:
                return replace(self, options={**constants, "seed": seed})
        return self  # a modulus as small as 2 has no other seed

    def __str__(self) -> str:
        given = (f"{key}={value}" for key, value in self.options.items() if value or key != "dim")
        return f"{self.entry.name}:{','.join(given)}"
