"""Names for the array types that the engine passes around."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]
Words32 = NDArray[np.uint32]
Words64 = NDArray[np.uint64]
Points = NDArray[np.float32]
