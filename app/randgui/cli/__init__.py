"""The `randgui` command. Each command's module imports heavy libraries only once it runs."""

import atexit
import contextlib
import gc
import importlib
import os
import sys
from collections.abc import Sequence

from randgui.cli.arguments import COMMANDS, Parser
from randgui.cli.output import notice
from randgui.cli.signals import Terminated, unwinding_on_signals
from randgui.cli.streams import drop_output, is_closed_pipe, prepare_streams, unseen
from randgui.engine.support.errors import InputError
from randgui.engine.support.processes import FUNCTION_FLAG, MESSAGE_FLAG, PREPARE_FLAG, PROBE_FLAG

# Python looks for garbage after every 700 new objects, which slows the loading of libraries.
_NEW_OBJECTS_WHILE_LOADING = 20_000


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if arguments is None:  # the process is ours, and no host program's
        gc.set_threshold(_NEW_OBJECTS_WHILE_LOADING)
        atexit.register(gc.freeze)  # or the libraries are searched for garbage on the way out
    if words == [PROBE_FLAG]:
        from randgui.gui.cloud.probe import run_probe

        run_probe()
    if words[:1] == [FUNCTION_FLAG] and len(words) == 4:
        from randgui.engine.reading.python.host import serve

        serve(*words[1:])
    if words[:1] == [PREPARE_FLAG]:
        from randgui.shell.startup.preparation import SEED_SEARCH, prepare_kernels

        prepare_kernels(only_the_seed_search=SEED_SEARCH in words)
    if words[:1] == [MESSAGE_FLAG] and len(words) == 2:
        from randgui.shell.startup.message import show_message

        with os.fdopen(0, encoding="utf-8") as text:
            show_message(words[1], text.read())
        return 0
    prepare_streams()
    try:
        status = _attempt(words)
    except SystemExit:  # after --help or --version
        _show_unseen(words, 0)
        raise
    _show_unseen(words, status)
    return status


def _attempt(words: list[str]) -> int:
    try:
        _run(list(words))
        sys.stdout.flush()
    except Terminated as ending:
        return ending.status
    except KeyboardInterrupt:
        return 130
    except InputError as error:
        return _fail(str(error), 2)
    except OSError as error:
        drop_output()
        return 0 if is_closed_pipe(error) else _fail(str(error), 1)
    except Exception as error:
        from randgui.engine.support.log import record

        path = record(error)
        return _fail(f"unexpected error: {error!r}" + (f" (details in {path})" if path else ""), 1)
    return 0


def _show_unseen(words: list[str], status: int) -> None:
    """Where there is no console, results and refusals go in a dialog."""
    results, remarks = unseen(sys.stdout), unseen(sys.stderr)
    if results or (remarks and status):
        from randgui.shell.startup.message import show_message

        title = "That cannot be done" if status else " ".join(["randgui", *words[:1]])
        show_message(title, "\n\n".join(filter(None, [remarks, results])))


def _run(words: list[str]) -> None:
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        parser = Parser(prog=f"randgui {name}", description=COMMANDS[name])
        parser.add_argument("--json", action="store_true", help="print one JSON object")
    else:
        name, parser = "window", Parser(prog="randgui")
    command = importlib.import_module(f"randgui.cli.{name}_command")
    command.configure(parser)
    arguments = parser.parse_intermixed_args(words)
    # Python's handlers do not run while Qt waits for events, so the window has its own.
    with contextlib.nullcontext() if name == "window" else unwinding_on_signals():
        command.run(arguments)


def _fail(message: str, status: int) -> int:
    notice(message)
    return status
