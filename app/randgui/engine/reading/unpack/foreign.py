"""Known kinds of file that hold no list of numbers. Their bytes are never tested."""

import re

from randgui.engine.reading.problems import Advice, NotNumbers

_UNPACK, _AS_TEXT = "; unpack it first", "; write it out as text"
_OF_SAMPLES = "a sound or a film"  # a recording of noise may well be meant
# Each start fixes three bytes or more, so that random bytes are hardly ever refused.
_KINDS = {
    "a picture": (
        rb"\x89PNG|GIF8[79]a|\xff\xd8\xff[\xc0\xc4\xdb\xe0-\xef\xfe]|II\*\0|MM\0\*|8BPS\0|RIFF....WEBP"
        rb"|BM....\0{4}..\0\0"
        rb"|\0\0[\x01\x02]\0[\x01-\x20]\0...\0[\0\x01]\0|P[1-6]\n(?:#[^\n]*\s+)*\d+\s+\d+\s"
        rb"|....ftyp(?:hei|avi|mif)|(?:<\?xml[^>]*>\s*)?(?:<!(?:DOCTYPE|--)[^>]*>\s*)*<svg\b"
    ),
    _OF_SAMPLES: rb"RIFF|ID3[\x02-\x04]\0|OggS|fLaC|MThd|....ftyp|\x1aE\xdf\xa3|FORM....AIF",
    "a PDF document": rb"%PDF-",
    "a PostScript document": rb"%!PS",
    "a web page": rb"\s*(?i:<!DOCTYPE html|<html\b)",
    "a program": rb"\x7fELF|MZ.*?PE\0\0|\xcf\xfa\xed\xfe|\xca\xfe\xba\xbe|..\r\n\0{4}.{8}\xe3",
    "a font": rb"OTTO\0|wOF[F2]|\0\x01\0\0\0.\0.\0...[A-Z]{2}",
    "a file of the system's own": rb"\0\0\0\x01Bud1|\0\x05\x16\x07|L\0\0\0\x01\x14\x02\0|bplist0",
    f"a 7-Zip archive{_UNPACK}": rb"7z\xbc\xaf",
    f"a RAR archive{_UNPACK}": rb"Rar!\x1a",
    f"compressed with zstd{_UNPACK}": rb"\x28\xb5\x2f\xfd",
    f"an HDF5 file{_AS_TEXT}": rb"\x89HDF",
    f"a database{_AS_TEXT}": rb"SQLite format|PAR1\x15|ARROW1",
    "R's own data; write it out with write.csv": rb"RDX[23]\n|X\n\0\0\0",
    "a pickle, which is never opened": rb"\x80[\x04\x05]\x95",
    "rich text; save it as plain text": rb"\{\\rtf",
}


def foreign_kind(head: bytes) -> str | None:
    return next((kind for kind, start in _KINDS.items() if re.match(start, head, re.DOTALL)), None)


def refuse_foreign(head: bytes) -> None:
    if kind := foreign_kind(head):
        flag = "; give --dtype to read its bytes all the same" if kind == _OF_SAMPLES else ""
        raise NotNumbers(Advice(f"it is {kind}", flag))
