import numpy as np
import pytest

from randgui.engine.support.sorting import sort_spread

N = 2**18 + 7
SHAPES = {
    "even": lambda rng: rng.integers(0, 2**62, N),
    "spacings": lambda rng: rng.exponential(2**35, N).astype(np.int64),
    "a die": lambda rng: rng.integers(1, 7, N),
    "constant": lambda rng: np.full(N, 5),
    "crowded": lambda rng: (rng.random(N) ** 40 * 2**62).astype(np.int64),
    "closer than doubles": lambda rng: rng.integers(0, 300, N) + rng.integers(0, 2, N) * 2**61,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_order_is_pythons(shape):
    values = SHAPES[shape](np.random.default_rng(4))
    expected = sorted(values.tolist())
    sort_spread(values)
    assert values.tolist() == expected
