"""Lets the window put its work away when it is ended from outside, as by Ctrl+C or a logout."""

import signal
import socket
from collections.abc import Callable

from PySide6.QtCore import QObject, QSocketNotifier

_ENDINGS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]


def before_ending(owner: QObject, last_words: Callable[[], object]) -> None:
    """Call `last_words` at such a signal, which then takes its usual course."""

    def end(number: int, _frame: object) -> None:
        signal.signal(number, signal.SIG_DFL)
        try:
            last_words()
        finally:
            signal.raise_signal(number)

    # Python runs a handler only once it has control again, so the signal must wake Qt's loop.
    heard, told = socket.socketpair()
    told.setblocking(False)
    signal.set_wakeup_fd(told.detach())
    notifier = QSocketNotifier(heard.fileno(), QSocketNotifier.Type.Read, owner)
    notifier.activated.connect(lambda: heard.recv(1))
    for number in _ENDINGS:
        if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, end)
