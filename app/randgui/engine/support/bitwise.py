"""Bits packed 64 to a word, the first lowest, for kernels that work on all of them at once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgui.engine.support.arrays import Words64
from randgui.engine.support.kernels import kernel

U64 = np.uint64


def packed(bits: NDArray[Any], words: int) -> Words64:
    """Along the last axis, filled out with zeros to so many words."""
    content = np.packbits(bits, axis=-1, bitorder="little")
    padded = np.zeros((*bits.shape[:-1], 8 * words), dtype=np.uint8)
    padded[..., : content.shape[-1]] = content
    return padded.view("<u8")


@kernel
def ones_in(word: U64) -> int:
    """The compiler knows this for the processor's own count of bits."""
    word = word - (word >> U64(1) & U64(0x5555555555555555))
    word = (word & U64(0x3333333333333333)) + (word >> U64(2) & U64(0x3333333333333333))
    word = (word + (word >> U64(4))) & U64(0x0F0F0F0F0F0F0F0F)
    return int(np.int64(word * U64(0x0101010101010101) >> U64(56)))
