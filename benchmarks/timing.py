"""One row of the table, and how its two sides are timed."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass

_ROUNDS = 7
_SECONDS_A_ROUND = 0.15


@dataclass(frozen=True)
class Row:
    work: str
    ours: float
    peer_name: str
    peer: float
    unit: str
    target: float | None = None
    at_most: bool = False  # times must stay under their target; rates must reach it

    def cells(self) -> list[str]:
        ratio = self.ours / max(self.peer, 1e-9)
        target = ""
        if self.target is not None:
            met = ratio <= self.target if self.at_most else ratio >= self.target
            target = f"{'≤' if self.at_most else '≥'} {self.target:g}×{'' if met else ' MISSED'}"
        digits = 2 if self.peer < 10 else 0
        return [
            self.work,
            f"{self.ours:,.{digits}f} {self.unit}",
            self.peer_name,
            f"{self.peer:,.{digits}f} {self.unit}",
            f"{ratio:.2f}×" if ratio < 10 else f"{ratio:.1f}×",
            target,
        ]


def race(
    work: str,
    ours: Callable[[], int],
    peer_name: str,
    peer: Callable[[], int],
    target: float | None,
    unit: str = "M/s",
) -> Row:
    """Each side does some work and returns how many items that was. They take turns."""
    ours(), peer()  # compile, and warm the caches
    rounds = [(_rate(ours), _rate(peer)) for _ in range(_ROUNDS)]
    our_rate, peer_rate = (
        statistics.median(side) / (1e6 if unit == "M/s" else 1)
        for side in zip(*rounds, strict=True)
    )
    return Row(work, our_rate, peer_name, peer_rate, unit, target)


def _rate(work: Callable[[], int]) -> float:
    items, began = 0, time.perf_counter()
    while (elapsed := time.perf_counter() - began) < _SECONDS_A_ROUND:
        items += work()
    return items / elapsed
