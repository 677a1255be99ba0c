"""The `randgui` command. Each command's module imports heavy libraries only once it runs."""

import importlib
import io
import os
import sys
from collections.abc import Sequence

from randgui.cli.arguments import COMMANDS, Parser
from randgui.engine.support.errors import InputError
from randgui.engine.support.processes import FUNCTION_FLAG, PROBE_FLAG


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words == [PROBE_FLAG]:
        from randgui.gui.cloud.probe import run_probe

        run_probe()
    if words[:1] == [FUNCTION_FLAG] and len(words) == 4:
        from randgui.engine.sources.readers.python.host import serve

        serve(*words[1:])
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old code page has no π
    try:
        _run(words)
        if sys.stdout:
            sys.stdout.flush()
    except BrokenPipeError:
        _drop_output()
        return 0
    except KeyboardInterrupt:
        return 130
    except InputError as error:
        return _fail(str(error), 2)
    except OSError as error:
        _drop_output()
        return _fail(str(error), 1)
    except Exception as error:
        from randgui.engine.support.log import record

        path = record(error)
        return _fail(f"unexpected error: {error!r}" + (f" (details in {path})" if path else ""), 1)
    return 0


def _run(words: list[str]) -> None:
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        parser = Parser(prog=f"randgui {name}", description=COMMANDS[name])
        parser.add_argument("--json", action="store_true", help="print one JSON object")
    else:
        name, parser = "window", Parser(prog="randgui")
    command = importlib.import_module(f"randgui.cli.{name}_command")
    command.configure(parser)
    command.run(parser.parse_intermixed_args(words))


def _fail(message: str, status: int) -> int:
    print(f"randgui: {message}", file=sys.stderr)
    return status


def _drop_output() -> None:
    """Python flushes standard output as it exits, and would complain a second time."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
