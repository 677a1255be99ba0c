"""From bytes in any common encoding to UTF-8 with plain line ends."""

import codecs
import re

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
    """None if these first bytes are not text."""
    marked = [encoding for mark, encoding in _MARKS if head.startswith(mark)]
    # Digits in UTF-16 without its mark leave every other byte zero.
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if not marked and zeros.count(0) > 0.7 * len(zeros):
            marked = [encoding]
    encoding = marked[0] if marked else "utf-8"
    text = head.decode(encoding, "replace").rstrip("\0")
    plain = sum(character.isascii() for character in text)
    return None if _CONTROL.search(text) or plain < 0.5 * len(text) else encoding


def plain_text(content: bytes, encoding: str) -> bytes:
    if encoding != "utf-8" or not content.isascii():
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            # A Windows code page. They all agree on digits, so at worst a heading is misspelt.
            text = content.decode("cp1252" if encoding == "utf-8" else encoding, "replace")
        text = re.sub(r"(?<=\d)[\u00a0\u202f\u2009’](?=\d{3}(?!\d|[.,]\d{4}))", "", text)
        content = text.translate(_PLAIN).encode()
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content if content.endswith(b"\n") else content.rstrip(b"\x1a\0") + b"\n"
