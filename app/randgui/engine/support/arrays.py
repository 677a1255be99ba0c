"""Names for the array types that the engine passes around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# Always float64. NumPy's stubs lose the precision in ordinary arithmetic, so it is not declared.
Floats = NDArray[np.floating[Any]]
Counts = NDArray[np.int64]
Words32 = NDArray[np.uint32]
Words64 = NDArray[np.uint64]
Points = NDArray[np.float32]
