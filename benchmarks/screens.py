"""How each screen behaves at full pace: event-loop delay, Pause, idle time and memory."""

import time
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import Qt, QTimer

from benchmarks.window import open_window, wait
from randgui.engine.run.runner import FULL_SPEED
from randgui.screens.catalogue import SCREENS, find_screen

_TICK = 0.005
_LONG_RUNS: dict[str, dict[str, Any]] = {
    "lehmer": {"source": "park-miller", "steps": 100_000},
    "patterns": {"view": "autocorrelation", "count": None},
    "twister": {"topic": "flip", "twists": 100_000},
    "tests": {},
    "diagnosis": {},
    "coins": {"source": "mt19937", "count": 10_000},
    "lineup": {"count": 5000},
}


def _megabytes(name: str = "VmRSS") -> float:
    status = Path("/proc/self/status").read_text()
    return int(status.partition(f"{name}:")[2].split()[0]) / 1e3


def _run(screen: Any) -> None:
    screen.player.restart(playing=True)
    screen.player.set_pace(FULL_SPEED)


def _delays(screen: Any, seconds: float) -> list[float]:
    """How late a timer fires, with the run restarted whenever it ends."""
    ticks = [time.perf_counter()]

    def tick() -> None:
        ticks.append(time.perf_counter())
        if screen.player.runner.report.ended and len(ticks) % 10 == 0:
            _run(screen)

    timer = QTimer(interval=round(1000 * _TICK), timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(tick)
    timer.start()
    wait(seconds)
    timer.stop()
    return list(np.diff(ticks) - _TICK)


def _pause(screen: Any) -> float:
    _run(screen)
    wait(0.4)
    began = time.perf_counter()
    screen.player.runner.pause()
    wait(until=lambda: not screen.player.runner.busy)
    return time.perf_counter() - began


def main() -> None:
    window = open_window()
    print(
        "\n| Screen | Delay, 99th percentile | Pause takes | CPU when paused |\n|---|---|---|---|"
    )
    for entry in SCREENS:
        window.workspace.open_screen(entry)
        screen = window.current
        screen.change(**_LONG_RUNS.get(entry.name, {screen.settings.total_field: None}))
        _run(screen)
        wait(1.5, lambda s=screen: s.player.runner.report.done)  # type: ignore[misc]
        delay = np.percentile(_delays(screen, 4), 99)
        pause = np.median([_pause(screen) for _ in range(3)])
        wait(5 if entry.name in ("pegboard", "diagnosis") else 0.3)  # their animations end
        before = time.process_time()
        wait(1)
        idle = time.process_time() - before
        print(
            f"| {entry.title} | {delay * 1e3:.0f} ms | {pause * 1e3:.0f} ms | {idle:.1%} |",
            flush=True,
        )
    print("\n| Memory, with every screen visited | After 10⁸ | After 10⁹ |\n|---|---|---|")
    for name, changes in (("cube", {}), ("histograms", {"method": "ziggurat", "compare": False})):
        window.workspace.open_screen(find_screen(name))
        window.current.change(**changes)
        _run(window.current)
        sizes = []
        for count in (10**8, 10**9):
            wait(until=lambda n=count: window.current.player.runner.report.done >= n)  # type: ignore[misc]
            sizes.append(f"{_megabytes():.0f} MB")
        print(f"| {window.current.entry.title} | {' | '.join(sizes)} |", flush=True)
    print(f"| Peak of the whole visit | | {_megabytes('VmHWM'):.0f} MB |")
    window.close()


if __name__ == "__main__":
    main()
