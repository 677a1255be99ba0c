"""One step of a congruential generator, and many steps as one."""

from dataclasses import dataclass

from randgui.engine.support.notation import compact


@dataclass(frozen=True)
class Recurrence:
    """The map x ← (a·x + c) mod m, on Python integers."""

    a: int
    c: int
    m: int

    def __call__(self, x: int) -> int:
        return (self.a * x + self.c) % self.m

    def repeated(self, k: int) -> "Recurrence":
        """The one map that does `k` steps."""
        a, c, m = self.a, self.c, self.m
        if a <= 1:
            return Recurrence(a if k else 1, c * (k if a else min(k, 1)) % m, m)
        # Working modulo m(a − 1) keeps the division in 1 + a + … + aᵏ⁻¹ exact.
        power = pow(a, k, m * (a - 1))
        return Recurrence(power % m, c * ((power - 1) // (a - 1)) % m, m)

    def __str__(self) -> str:
        modulus = compact(self.m, separators=False)
        step = f"({self.a}·x + {self.c})" if self.c else f"{self.a}·x"
        return f"x ← {step} mod {f'({modulus})' if '−' in modulus else modulus}"
