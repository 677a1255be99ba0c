"""The bits of a source, cut into sequences, with a word on where they come from."""

import codecs
import itertools
import math
from collections.abc import Iterator

import numpy as np

from randgui.engine.nist.result import Bits
from randgui.engine.reading.files import FileSpec
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.problems import Advice
from randgui.engine.reading.unpack.binary import describe, word_type
from randgui.engine.reading.unpack.kinds import is_raw
from randgui.engine.sources.contract import OneTimeNotice, Source
from randgui.engine.sources.spec import Spec
from randgui.engine.support.errors import InputError, quoted

_SPACES, _NUMBERS_AT_ONCE, _TRUSTED_BITS = b" \t\r\n", 16_384, 44


class BitSupply:
    """A file of bits or of raw bytes is streamed, so it can be of any size."""

    def __init__(self, spec: Spec) -> None:
        self.notices: list[str] = []
        self.description, self._title = "", spec.title
        plain = isinstance(spec, FileSpec) and spec.options == ReadOptions()
        pieces = self._as_it_stands(spec) if isinstance(spec, FileSpec) and plain else None
        self._pieces = pieces or self._of_numbers(spec.open())
        self._left: Bits = np.empty(0, dtype=np.uint8)

    def take(self, count: int) -> Bits:
        """The next `count` bits, or all that are left."""
        parts, have = [self._left], len(self._left)
        while have < count and (piece := next(self._pieces, None)) is not None:
            parts.append(piece)
            have += len(piece)
        bits = np.concatenate(parts)
        self._left = bits[count:]
        return bits[:count]

    def _as_it_stands(self, spec: FileSpec) -> Iterator[Bits] | None:
        pieces = spec.pieces()
        head = next(pieces, b"")
        text = head.removeprefix(codecs.BOM_UTF8)
        if text.strip() and not text.translate(None, b"01" + _SPACES):
            self.description = "its 0s and 1s as they stand"
            return self._of_text(itertools.chain([text], pieces))
        if not is_raw(head, spec.title):
            return None
        self.description = "its bytes in order, the high bit first"
        if (kind := np.dtype(word_type(head[:65_536]))) != np.dtype("<u4"):
            order = "be" if kind.byteorder == ">" else ""
            fact = f"Its bytes look like {describe(kind)}. To test only the bits of those numbers, "
            words = f"{kind.kind}{8 * kind.itemsize}{order}."
            self.notices.append(Advice(fact, f"give --dtype {words}", f"set Words to {words}"))
        return (np.unpackbits(np.frombuffer(p, np.uint8)) for p in itertools.chain([head], pieces))

    def _of_text(self, pieces: Iterator[bytes]) -> Iterator[Bits]:
        read = 0
        for piece in pieces:
            bits = np.frombuffer(piece.translate(None, _SPACES), np.uint8) - ord("0")
            good = int((bits > 1).argmax()) if (bits > 1).any() else len(bits)
            yield bits[:good]
            read += good
            if good < len(bits):
                raise InputError(
                    f"{quoted(self._title)}: after {read:,} bits comes neither 0 nor 1"
                )

    def _of_numbers(self, source: Source) -> Iterator[Bits]:
        if source.law != "uniform":
            raise InputError(
                f"{quoted(self._title)} is not meant to be uniform, so it has no bits to test"
            )
        levels = source.resolution
        # A modulus such as 2³¹ − 1 fills its bits as nearly as any run can tell.
        width = math.floor(math.log2(levels) + 1e-8)
        rounded = source.own and not source.integral and levels.bit_count() > 1
        coarsened = rounded and width > _TRUSTED_BITS  # scaling has rounded their last bits
        width = _TRUSTED_BITS if coarsened else max(width, 1)
        self.description = f"the {width} significant bits of each number, the highest first"
        if not coarsened and 2**width * (1 + 1e-8) < levels:
            self.description += (
                f"; of its {levels:,} values, those past the first {2**width:,} are passed over"
            )
        self.notices += [OneTimeNotice(source.formula), *source.notices] if source.own else []

        def pieces() -> Iterator[Bits]:
            fruitless = 0
            while count := source.available(_NUMBERS_AT_ONCE):
                if coarsened:
                    words = (source.random(count) * 2.0**width).astype(np.uint64)
                else:
                    words = (
                        source.integers(count)
                        if levels > 2**53
                        else source.levels(source.random(count))
                    )
                kept = words[words <= np.uint64(2**width - 1)] << np.uint64(64 - width)
                if (fruitless := 0 if len(kept) else fruitless + 1) > 100:
                    raise InputError(f"{quoted(self._title)} is stuck on values that give no bits")
                rows = kept.astype(">u8").view(np.uint8).reshape(-1, 8)
                yield np.unpackbits(rows, axis=1, count=width).ravel()

        return pieces()
