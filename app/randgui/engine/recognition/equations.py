"""Linear equations over GF(2), held as Python integers."""


class Equations:
    """Unknown i is bit i + 1 of a row, and bit 0 is the constant."""

    def __init__(self) -> None:
        self._rows: dict[int, int] = {}  # by their lengths

    @staticmethod
    def unknown(i: int) -> int:
        return 2 << i

    @property
    def rank(self) -> int:
        return len(self._rows)

    def add(self, unknowns: int, value: int) -> bool:
        """Add an equation, and return False if it contradicts the others."""
        row, rows = unknowns ^ value, self._rows
        while (pivot := rows.get(row.bit_length())) is not None:
            row ^= pivot
        if row > 1:
            rows[row.bit_length()] = row
        return row != 1

    def solutions(self, unknowns: int) -> list[int]:
        """All of them, for so many unknowns."""
        found = [self.solution()]
        for free in (self.unknown(i) for i in range(unknowns) if i + 2 not in self._rows):
            change = self.solution(free) ^ found[0]
            found += [solution ^ change for solution in found]
        return found

    def solution(self, free: int = 0) -> int:
        """A solution whose free unknowns are 0, except those in `free`. `value_of` reads it."""
        solution = 1 | free
        for length in sorted(self._rows):
            solution |= value_of(self._rows[length], solution) << length - 1
        return solution


def value_of(unknowns: int, solution: int) -> int:
    return (unknowns & solution).bit_count() & 1
