"""A class's folder, as a course system gives it."""

import zipfile

import numpy as np
from pypdf import PdfReader

import randgui

DICE = np.random.default_rng(2**70).integers(1, 7, 120)
BITMAP = b"BM" + bytes([70, 1, 0, 0, 0, 0, 0, 0, 54, 0, 0, 0, 40]) + bytes(311)
VERDICTS = {
    "ann/dice.txt": "nothing found",
    "ann/make.py": "passed over",
    "bob/2.csv": "nothing found",
    "bob/10 &amp;.txt": "flawed",
    "bob/photo.dat": "passed over",
    "=carl.txt": "unreadable",
    "randu.txt": "flawed",
    "README": "passed over",
    "~$marks.xlsx": "passed over",
}


def make_class(folder, marker):
    """If its Python file is ever run, that makes the file `marker`."""
    contents = [
        "\n".join(map(str, DICE)),
        f"open({str(marker)!r}, 'w')\ndef draw():\n    return 0.5\n",
        ", ".join(f"{face}.0" for face in DICE),
        "H\n" * 30 + "T\n" * 30,
        BITMAP,
        "I could not do it",
        "\n".join(f"{u:.6f}" for u in randgui.generator("randu").random(150)),
        "Throw a die 120 times",
        "1 2 3",
    ]
    for name, content in zip(VERDICTS, contents, strict=True):
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def zipped_class(folder):
    with zipfile.ZipFile(path := folder.with_suffix(".zip"), "w") as archive:
        for name in VERDICTS:
            archive.write(folder / name, name)
        archive.writestr("__MACOSX/ann/dice.txt", "1 2 3")
    return path


def pages_of(path):
    """The text of each page of a PDF."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]
