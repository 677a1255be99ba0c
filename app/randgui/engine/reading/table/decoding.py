"""From bytes in any common encoding to UTF-8 with plain line ends."""

import codecs
import io
import re

from randgui.engine.reading.inflow import PIECE, Inflow
from randgui.engine.reading.limits import Limit

_HEAD_LINES, _ROOM_FOR_A_BANNER = 400, 10
_MOSTLY_ZERO = 0.7  # of every other byte, in UTF-16 that is mostly digits
_EACH_STRAY = 50  # characters to a control character; random bytes have one in ten
_LEAST_PIECE = PIECE // 64  # a line that is longer than this may be cut between two of its cells
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–‒", "-"),
        **dict.fromkeys("\u00a0\u202f\u2009\u3000", " "),
        **dict.fromkeys("\ufeff\u200b\u200e\u200f", ""),
        **dict.fromkeys("\u0085\u2028\u2029", "\n"),
        **dict.fromkeys("“”„", '"'),
        **{chr(wide): chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)},
        "…": "...",
    }
)


def text_encoding(head: bytes) -> str | None:
    """The encoding of these first bytes; None if they are not text."""
    marked = [encoding for mark, encoding in _MARKS if head.startswith(mark)]
    # Digits in UTF-16 without its mark leave every other byte zero.
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if not marked and zeros.count(0) > _MOSTLY_ZERO * len(zeros):
            marked = [encoding]
    # A serial line's first garbage may look like a mark.
    return next((name for name in (*marked[:1], "utf-8") if _reads_as_text(head, name)), None)


def _reads_as_text(head: bytes, encoding: str) -> bool:
    text = head.decode(encoding, "replace").rstrip("\0")
    plain, strays = sum(character.isascii() for character in text), len(_CONTROL.findall(text))
    # A stray control character in a label does not make a file binary.
    tolerated = len(text) // _EACH_STRAY if text.count("\n") > 2 * strays else 0
    return bool(text) and strays <= tolerated and 2 * plain >= len(text)


class Text:
    """A text in pieces of plain UTF-8. Each ends with a line, unless that line is very long."""

    def __init__(self, inflow: Inflow, encoding: str) -> None:
        self.inflow, self._held, self._returned = inflow, b"", b""
        self._decoder = (
            None if encoding == "utf-8" else codecs.getincrementaldecoder(encoding)("replace")
        )

    @property
    def ended(self) -> bool:
        return self.inflow.ended and not (self._held or self._returned)

    def head(self, wanted: int | None) -> bytes:
        """Enough of the text to judge it by. A slow pipe gets little time past the `wanted` lines.

        It is not used up.
        """
        head, enough = b"", min(_HEAD_LINES, wanted or _HEAD_LINES)
        while not self.ended and len(head) < PIECE // 2:
            lines = head.count(b"\n")
            if lines >= enough + _ROOM_FOR_A_BANNER or (
                lines >= enough and self.inflow.is_silent()
            ):
                break
            head += self.read()
        self._returned = head
        return head

    def read(self) -> bytes:
        if piece := self._returned:
            self._returned = b""
            return piece
        part = self.inflow.read()
        if self._decoder:
            part = self._decoder.decode(part, self.inflow.ended).encode()
        piece = self._held + part
        if self.inflow.ended:
            self._held, piece = b"", _plain(piece).rstrip(b"\x1a\0")
            return piece if piece.endswith(b"\n") else piece + b"\n"
        end = _last_break(piece)
        self._held = piece[end:]
        return _plain(piece[:end])

    def gather(self, limit: Limit, wanted: int | None = None, spare: int = 0) -> bytes:
        """All that is left, or else `wanted` bytes, and up to `spare` if they come at once."""
        content = io.BytesIO()
        while not self.ended:
            enough = wanted if wanted is None or self.inflow.slow else max(wanted, spare)
            if enough is not None and content.tell() >= min(enough, limit.most):
                break
            content.write(self.read())
            if wanted is None:
                limit.check(max(content.tell(), self.inflow.size or 0))
        return content.getvalue()


def _last_break(piece: bytes) -> int:
    """The place after the last line end. A final carriage return may yet get its line feed."""
    whole = piece.rstrip(b"\r")
    if end := max(whole.rfind(b"\n"), whole.rfind(b"\r")) + 1:
        return end
    if len(piece) < _LEAST_PIECE:
        return 0
    ends = (piece.rfind(mark) + 1 for mark in (b";", b"\t", b" ", b","))
    return next((end for end in ends if end > len(piece) // 2), len(piece))


def _plain(content: bytes) -> bytes:
    if not content.isascii():
        try:
            text = content.decode()
        except UnicodeDecodeError:
            # A Windows code page. They all agree on digits, so at worst a heading is misspelt.
            text = content.decode("cp1252", "replace")
        text = re.sub(r"(?<=\d)[\u00a0\u202f\u2009’](?=\d{3}(?!\d|[.,]\d{4}))", "", text)
        content = text.translate(_PLAIN).encode()
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content
