"""The numbers that a call of the table gives, and the programs of real runtimes."""

import contextlib
import io
import re
import subprocess

import numpy as np

from randgui.engine.recognition.calls.reals import drawn
from randgui.engine.recognition.calls.wholes import Whole


def made_by(call, seed, count, faces=None):
    """`faces` are the least value and how many there are."""
    method, stream = call.method, call.language.engine.stream(seed)
    if isinstance(method, Whole):
        low, n = method.only or faces
        places = drawn(stream, lambda words: (x := method.of(words, n))[x < n], count)
        return [low + int(place) for place in places]
    if getattr(method, "library", None):
        return method.library(seed, count).tolist()
    return drawn(stream, lambda words: (x := method.of(words))[~np.isnan(x)], count).tolist()


def _output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def run_python(programs, folder):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        for program in programs:
            exec(program, {})
    return printed.getvalue()


def _compiled(compiler, suffix, programs, folder):
    """All in one file, since a compiler is slow to start."""
    parts = [re.sub(r"int main", f"void part{k}", text) for k, text in enumerate(programs)]
    calls = "".join(f"part{k}();" for k in range(len(programs)))
    (source := folder / f"all.{suffix}").write_text("".join(parts) + f"int main() {{{calls}}}")
    _output(compiler, "-Werror=format", source, "-o", folder / "all")
    return _output(folder / "all")


def run_c(programs, folder):
    # A program that is not seeded must start as a new process would.
    fresh = [text.replace("(void) {", "(void) { srand(1);") for text in programs]
    return _compiled("gcc", "c", fresh, folder)


def run_cpp(programs, folder):
    return _compiled("g++", "cpp", programs, folder)


def run_java(programs, folder):
    parts = [text.split("public class Main")[1] for text in programs]
    calls = "".join(f"Part{k}.main(args);" for k in range(len(parts)))
    main = f"public class Main {{ public static void main(String[] args) {{{calls}}} }}"
    classes = "".join(f"class Part{k}{part}" for k, part in enumerate(parts))
    imports = programs[0].split("public class")[0]
    (source := folder / "Main.java").write_text(imports + main + classes)
    return _output("java", source)


def run_r(programs, folder):
    (source := folder / "all.R").write_text("".join(programs))
    return _output("Rscript", source)
