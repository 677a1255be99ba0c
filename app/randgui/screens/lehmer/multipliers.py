"""The search for full-period multipliers, a page at a time."""

from dataclasses import dataclass

from randgui.engine.theory.lehmer import is_prime, multiplier_count, multipliers

PAGE = 24


@dataclass(frozen=True)
class MultiplierPage:
    count: int = 0  # on all pages; there are none unless m is prime
    listed: tuple[int, ...] = ()
    earlier: int | None = None  # where the page before starts, if there is one
    later: int | None = None

    @classmethod
    def search(cls, m: int, start: int) -> "MultiplierPage":
        if not is_prime(m):
            return cls()
        start = start if start < m else 1
        found, before = multipliers(m, start, PAGE + 1), multipliers(m, start - 1, PAGE, -1)
        later = found[PAGE] if len(found) > PAGE else None
        return cls(multiplier_count(m), tuple(found[:PAGE]), before[0] if before else None, later)
