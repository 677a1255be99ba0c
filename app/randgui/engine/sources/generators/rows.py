"""What kernels that work a row at a time share."""

from typing import Any

from numpy.typing import NDArray

from randgui.engine.support.kernels import kernel


@kernel
def copy(target: NDArray[Any], source: NDArray[Any]) -> None:
    """Fill `target` from the start of `source`. Numba's slice assignment is far slower."""
    for i in range(len(target)):
        target[i] = source[i]
