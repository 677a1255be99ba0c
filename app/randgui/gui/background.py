"""Work for the GUI that is too slow for its own thread."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from randgui.engine.support.errors import InputError


class Background(QObject):
    """Runs one job at a time. While it works, only the newest request is kept for later.

    Jobs must not touch Qt objects.
    """

    finished = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: Future[Any] | None = None
        self._waiting: Callable[[], Any] | None = None
        self._wanted = False
        self._timer = QTimer(self, interval=1)
        self._timer.timeout.connect(self._poll)

    def request(self, job: Callable[[], Any]) -> None:
        self._waiting = job
        if self._running is None:
            self._start_next()

    def discard(self) -> None:
        """No result of an earlier request will arrive."""
        self._waiting, self._wanted = None, False

    def _start_next(self) -> None:
        job, self._waiting, self._running = self._waiting, None, None
        if job is None:
            self._timer.stop()
            return
        pool = ThreadPoolExecutor(1, thread_name_prefix="randgui-background")
        self._running, self._wanted = pool.submit(job), True
        pool.shutdown(wait=False)
        self._timer.start()

    def _poll(self) -> None:
        if self._running is not None and self._running.done():
            ended, wanted = self._running, self._wanted
            self._start_next()
            if wanted:
                self.finished.emit(ended.result())


def attempt(work: Callable[[], Any]) -> tuple[Any, InputError | None]:
    """Its result, or else why it was refused."""
    try:
        return work(), None
    except InputError as error:
        return None, error
