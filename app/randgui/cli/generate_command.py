"""`randgui generate`: a source's numbers as text, integers, raw words or a NumPy file."""

import contextlib
import json
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from randgui.cli.arguments import Parser, add_source, integer, named_source
from randgui.cli.output import open_source, progress, show
from randgui.engine.support.errors import InputError, whole
from randgui.engine.support.files import whole_file

if TYPE_CHECKING:
    from numpy import dtype
    from numpy.typing import NDArray

    from randgui.engine.sources.contract import Source
    from randgui.engine.sources.spec import Spec

_BLOCK = 65_536
_DEFAULT_COUNT = 10


def configure(parser: Parser) -> None:
    add_source(parser)
    parser.add_argument(
        "-n", type=integer, help=f"how many (default {_DEFAULT_COUNT}, or all of a file)"
    )
    parser.add_argument(
        "--skip", metavar="K", type=integer, default=0, help="skip the first K numbers"
    )
    parser.add_argument(
        "--dist",
        metavar="D",
        default="uniform",
        help="reshape the numbers by this method, such as ziggurat:n=128",
    )
    parser.add_argument(
        "--format",
        choices=("text", "int", "u32", "npy", "original"),
        default="text",
        help="text: one a line; int: the generator's own integers; "
        "u32: raw 32-bit words, endless without -n; npy: a NumPy file; "
        "original: a file's numbers as they stand, before scaling",
    )
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="write to this file")


def run(arguments: Namespace) -> None:
    from randgui.engine.variates.catalogue import parse_method

    spec, form, path = named_source(arguments), arguments.format, arguments.output
    if form in ("u32", "npy") and not path and (arguments.json or sys.stdout.isatty()):
        raise InputError(f"--format {form} is binary: give -o FILE, or pipe it without --json")
    spec = spec.in_dimensions(parse_method(arguments.dist).dimensions)
    count = _count(arguments, spec)
    source = open_source(spec if count is None else spec.limited(_uniforms_for(count, arguments)))
    draw = _drawer(source, arguments)
    with (
        whole_file(path) if path else contextlib.nullcontext(sys.stdout.buffer) as stream,
        progress(count, wanted=bool(path) or not sys.stdout.isatty()) as advance,
    ):
        blocks: Iterable[NDArray[Any]] = _blocks(draw, count, advance)
        if source.own:  # it may end early, and that must be known before anything is written
            blocks = list(blocks)
            made = sum(map(len, blocks))
            if arguments.n is not None and made < arguments.n:
                raise InputError(
                    f"{spec.title} runs out: it gives {made:,} of the {count:,} asked for"
                )
            count = made
        summary = {"source": str(spec), "count": count}
        if arguments.json and not path:
            _write_json(stream, blocks, summary)
        else:
            _write(stream, blocks, form, count, draw(0).dtype)
    if path:
        show(arguments, {**summary, "file": str(path)}, [])


def _drawer(source: "Source", arguments: Namespace) -> Callable[[int], "NDArray[Any]"]:
    """What gives the next numbers, once --skip of them have gone by."""
    from randgui.engine.reading.numbers import OwnNumbers
    from randgui.engine.variates.catalogue import parse_method
    from randgui.engine.variates.sampler import Sampler

    method, form = parse_method(arguments.dist), arguments.format
    if form == "original":
        if not isinstance(source, OwnNumbers) or str(method) != "uniform":
            raise InputError("--format original is for your own numbers, and takes no --dist")
        source.skip(arguments.skip)
        return lambda n: source.original(source.available(n))
    if str(method) == "uniform":
        (source.skip_integers if form == "int" else source.skip)(arguments.skip)
        ways: dict[str, Callable[[int], Any]] = {"int": source.integers, "u32": source.random}
        give = ways.get(form, source.verbatim)
        return lambda n: give(source.available(n))
    if form == "u32" or (form == "int" and not method.law.discrete):
        raise InputError(f"--format {form} cannot hold {method.name} numbers: use text or npy")
    sampler = Sampler(method, source)
    sampler.skip(arguments.skip)
    return lambda n: sampler.draw(n).astype("i8" if method.law.discrete else "f8")


def _uniforms_for(count: int, arguments: Namespace) -> int:
    """How many uniform numbers to read, with a wide margin where a method rejects some."""
    from randgui.engine.variates.catalogue import parse_method

    samples = count + whole("the number to skip", arguments.skip)
    method = parse_method(arguments.dist)
    return max(1, samples) if str(method) == "uniform" else int(2.2 * method.cost * samples) + 5000


def _count(arguments: Namespace, spec: "Spec") -> int | None:
    from randgui.engine.reading.files import FileSpec

    if arguments.n is not None:
        return whole("-n", arguments.n, 0, 10**15)
    if isinstance(spec, FileSpec):
        return None  # all that there are
    if arguments.format != "u32" or not spec.seeded:
        return _DEFAULT_COUNT
    if arguments.output and not (arguments.output.is_fifo() or arguments.output.is_char_device()):
        raise InputError("u32 is endless without -n, and would fill the disk: give -n")
    return None


def _blocks(
    draw: Callable[[int], "NDArray[Any]"], count: int | None, advance: Callable[[int], object]
) -> Iterator["NDArray[Any]"]:
    done = 0
    while done != count:
        size = _BLOCK if count is None else min(_BLOCK, count - done)
        if len(block := draw(size)):
            yield block
        if len(block) < size:
            return
        done += size
        advance(size)


def _write(
    stream: BinaryIO,
    blocks: Iterable["NDArray[Any]"],
    form: str,
    count: int | None,
    kind: "dtype[Any]",
) -> None:
    from numpy.lib.format import write_array_header_1_0

    if form == "npy":
        write_array_header_1_0(
            stream, {"descr": kind.str, "fortran_order": False, "shape": (count,)}
        )
    for block in blocks:
        if form == "u32":
            stream.write((block * 2.0**32).astype("<u4").tobytes())
        elif form == "npy":
            stream.write(block.tobytes())
        else:
            stream.write("\n".join(map(repr, block.tolist())).encode() + b"\n")


def _write_json(
    stream: BinaryIO, blocks: Iterable["NDArray[Any]"], summary: dict[str, Any]
) -> None:
    """Streamed, so that a long list takes no more memory than a short one."""
    opening, _, closing = json.dumps({**summary, "numbers": []}).rpartition("]")
    stream.write(opening.encode())
    for number, block in enumerate(blocks):
        stream.write(((", " if number else "") + json.dumps(block.tolist())[1:-1]).encode())
    stream.write(f"]{closing}\n".encode())
