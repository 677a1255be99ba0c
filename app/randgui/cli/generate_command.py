"""`randgui generate`: a source's numbers as text, integers, raw words or a NumPy file."""

import contextlib
import json
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from randgui.cli.arguments import Parser, add_source, integer
from randgui.cli.output import progress, show
from randgui.engine.errors import InputError, whole
from randgui.engine.files import whole_file

if TYPE_CHECKING:
    from numpy import dtype
    from numpy.typing import NDArray

    from randgui.engine.source import Source

_BLOCK = 65_536
_DEFAULT_COUNT = 10


def configure(parser: Parser) -> None:
    add_source(parser)
    parser.add_argument("-n", type=integer, help=f"how many (default {_DEFAULT_COUNT})")
    parser.add_argument("--skip", metavar="K", type=integer, default=0, help="start K further on")
    parser.add_argument("--dist", metavar="D", default="uniform", help="such as ziggurat:n=128")
    parser.add_argument(
        "--format",
        choices=("text", "int", "u32", "npy"),
        default="text",
        help="text: one a line; int: the generator's own integers; "
        "u32: raw 32-bit words, endless without -n; npy: a NumPy file",
    )
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="write to this file")


def run(arguments: Namespace) -> None:
    from randgui.engine.generators.catalogue import SourceSpec

    spec = SourceSpec.parse(arguments.source, seed=arguments.seed)
    form, path = arguments.format, arguments.output
    count = _count(arguments)
    if form in ("u32", "npy") and not path and (arguments.json or sys.stdout.isatty()):
        raise InputError(f"--format {form} is binary: give -o FILE, or pipe it without --json")
    draw = _drawer(spec.open(), arguments)
    summary = {"source": str(spec), "count": count}
    with (
        whole_file(path) if path else contextlib.nullcontext(sys.stdout.buffer) as stream,
        progress(count, wanted=bool(path) or not sys.stdout.isatty()) as advance,
    ):
        blocks = _blocks(draw, count, advance)
        if arguments.json and not path:
            _write_json(stream, blocks, summary)
        else:
            _write(stream, blocks, form, count, draw(0).dtype)
    if path:
        show(arguments, {**summary, "file": str(path)}, [])


def _drawer(source: "Source", arguments: Namespace) -> Callable[[int], "NDArray[Any]"]:
    """What gives the next numbers, once --skip of them have gone by."""
    from randgui.engine.variates.catalogue import parse_method
    from randgui.engine.variates.sampler import Sampler

    method, form = parse_method(arguments.dist), arguments.format
    if method.name == "uniform":
        (source.skip_integers if form == "int" else source.skip)(arguments.skip)
        return source.integers if form == "int" else source.random
    if form == "u32" or (form == "int" and not method.law.discrete):
        raise InputError(f"--format {form} cannot hold {method.name} numbers: use text or npy")
    sampler = Sampler(method, source)
    sampler.skip(arguments.skip)
    return lambda n: sampler.draw(n).astype("i8" if method.law.discrete else "f8")


def _count(arguments: Namespace) -> int | None:
    if arguments.n is not None:
        return whole("-n", arguments.n, 0, 10**15)
    if arguments.format != "u32":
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
        yield draw(size)
        done += size
        advance(size)


def _write(
    stream: BinaryIO,
    blocks: Iterator["NDArray[Any]"],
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
    stream: BinaryIO, blocks: Iterator["NDArray[Any]"], summary: dict[str, Any]
) -> None:
    """Streamed, so that a long list takes no more memory than a short one."""
    opening, _, closing = json.dumps({**summary, "numbers": []}).rpartition("]")
    stream.write(opening.encode())
    for number, block in enumerate(blocks):
        stream.write((", " * bool(number) + json.dumps(block.tolist())[1:-1]).encode())
    stream.write(f"]{closing}\n".encode())
