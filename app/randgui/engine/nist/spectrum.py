"""The Fourier test of NIST SP 800-22."""

import math

import numpy as np

from randgui.engine.battery.outcome import Chart
from randgui.engine.nist.result import Bits, Result
from randgui.engine.support.notation import fixed

_LOG_20, _BANDS = 2.995732274, 100


def fourier(bits: Bits) -> Result:
    """Section 2.6: 95% of the first n/2 sizes in the transform of ±1 should be under √(n·ln 20)."""
    n, signs = len(bits), bits.astype(float)
    signs -= 0.5
    transform = np.fft.rfft(signs)[: n // 2].view(float)
    transform *= transform
    powers = (transform[::2] + transform[1::2]) * (4 / n)
    under = int(np.count_nonzero(powers < _LOG_20))
    score = (under - 0.95 * n / 2) / math.sqrt(n * 0.95 * 0.05 / 4)
    each = len(powers) // _BANDS
    peaks = np.sqrt(powers[: each * _BANDS].reshape(_BANDS, each).max(axis=1))
    # The highest of many exponential powers follows Gumbel's law.
    usual = np.full(_BANDS, math.sqrt(math.log(each) + np.euler_gamma))
    x = (np.arange(_BANDS) + 0.5) / (2 * _BANDS)
    chart = Chart("cycles a bit", "highest peak", x, peaks, usual, math.pi / math.sqrt(24) / usual)
    detail = f"{n // 2 - under:,} peaks pass the threshold; chance gives {fixed(0.05 * n / 2)}."
    return Result([math.erfc(abs(score) / math.sqrt(2))], detail, chart)
