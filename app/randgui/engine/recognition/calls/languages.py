"""The languages whose calls are known, and how a short program is written in each."""

from dataclasses import dataclass, replace

from randgui.engine.recognition.calls import engines
from randgui.engine.recognition.calls.engines import Engine


@dataclass(frozen=True)
class Language:
    """Its texts are templates, in which `$name` is filled in."""

    name: str
    engine: Engine | None  # None if it cannot be seeded
    seeding: str
    program: str  # prints $count values of $call in the printf $form, after $seeding
    cut: str = "(int) ($x)"  # drops the fraction
    single: str = "(float) ($x)"
    where: str = ""  # the system, if the numbers depend on it
    default_seed: int | None = None  # that it uses unless it is given one
    unseeded: str = ""  # what stands in place of the seeding then
    remedy: str = ""  # a seeding that differs from run to run
    in_full: str = "%.17g"  # the form that loses no digit
    of_wholes: str = "%d"


_PYTHON = """$imports

$seeding
for _ in range($count):
    print($printed)
"""
_NUMPY = _PYTHON.replace("$imports", "import numpy as np")
_NUMPY_ARRAY = """import numpy as np

$seeding
n = $count
for x in $call:
    print(x)
"""
_C = """#include <stdio.h>
#include <stdlib.h>

int main(void) {
    $seeding;
    for (int i = 0; i < $count; i++)
        printf("$form\\n", $call);
}
"""
_CPP = """#include <cstdio>
#include <random>

int main() {
    $seeding;
    auto draw = $maker;
    for (int i = 0; i < $count; i++) {
        $type x = $call;
        printf("$form\\n", x);
    }
}
"""
_ARDUINO = """void setup() {
  Serial.begin(9600);
  $seeding;
  for (long i = 0; i < $count; i++)
    Serial.println($call);
}

void loop() {}
"""
_JAVA = """import java.util.*;

public class Main {
    public static void main(String[] args) {
        Random $seeding;
        for (int i = 0; i < $count; i++)
            System.out.printf(Locale.ROOT, "$form%n", $call);
    }
}
"""
_R = """$seeding
n <- $count
writeLines(sprintf("$form", $call))
"""
_MATLAB = """$seeding
for i = 1:$count
    fprintf('$form\\n', $call);
end
"""

PYTHON = Language(
    "Python",
    engines.PYTHON,
    "random.seed($seed)",
    _PYTHON.replace("$imports", "import random"),
    cut="int($x)",
    single="$x",
    in_full="%s",
)
OLD_NUMPY = Language(
    "NumPy",
    engines.TWISTER,
    "np.random.seed($seed)",
    _NUMPY,
    cut="int($x)",
    single="np.float32($x)",
    in_full="%s",
)
OLD_NUMPY_ARRAY = replace(OLD_NUMPY, program=_NUMPY_ARRAY)
NUMPY = replace(OLD_NUMPY, engine=engines.PCG64, seeding="rng = np.random.default_rng($seed)")
LINUX_C = Language(
    "C",
    engines.GLIBC,
    "srand($seed)",
    _C,
    where="on Linux",
    default_seed=1,
    remedy="srand(time(NULL))",
)
WINDOWS_C = replace(LINUX_C, engine=engines.MSVC, where="on Windows")
ARDUINO = Language(
    "Arduino",
    engines.PARK_MILLER,
    "randomSeed($seed)",
    _ARDUINO,
    default_seed=1,
    remedy="randomSeed(analogRead(A0))",
)
CPP_TWISTER = Language(
    "C++",
    engines.TWISTER,
    "std::mt19937 g($seed)",
    _CPP,
    of_wholes="%lld",
    default_seed=5489,
    unseeded="std::mt19937 g",
    remedy="std::mt19937 g(std::random_device{}())",
)
CPP_DEFAULT = replace(
    CPP_TWISTER,
    engine=engines.PARK_MILLER,
    seeding="std::default_random_engine g($seed)",
    default_seed=1,
    unseeded="std::default_random_engine g",
)
JAVA = Language("Java", engines.JAVA, "r = new Random($seed)", _JAVA, in_full="%s")
R = Language("R", engines.R, "set.seed($seed)", _R, cut="trunc($x)", single="$x")
MATLAB = Language(
    "MATLAB",
    engines.TWISTER,
    "rng($seed)",
    _MATLAB,
    cut="fix($x)",
    single="single($x)",
    default_seed=5489,
    unseeded="rng('default')",
    remedy="rng('shuffle')",
)
JAVASCRIPT = Language("JavaScript", None, "", "", "Math.floor($x)", where="in Chrome or Node")
