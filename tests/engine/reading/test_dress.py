"""Known numbers in random dress come back exactly, and damaged files never crash or mislead."""

import bz2
import csv
import gzip
import io
import lzma
import os
import random

import numpy as np
import pytest

from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.support.errors import InputError
from tests.engine.reading.samples import KINDS, zipped
from tests.reading import numbers_of, read

ROUNDS = int(os.environ.get("RANDGUI_ROUNDS", 150))
DRAWS = [
    lambda r: repr(r.random()),
    lambda r: f"{r.random():.6f}",
    lambda r: f"{r.random():.3e}",
    lambda r: f"{r.gauss(0, 1):.4f}",
    lambda r: str(r.randint(1, 6)),
    lambda r: str(r.randrange(1000)),
    lambda r: str(r.getrandbits(31)),
    lambda r: str(r.getrandbits(64) - 2**63),
]
EXTRAS = {
    "index": lambda r, k: str(k + 1),
    "elapsed": lambda r, k: str(1000 + 100 * k + r.randrange(3)),
    "when": lambda r, k: f"2024-05-{k % 28 + 1:02} 10:{k % 60:02}:00",
    "method": lambda r, k: r.choice(["my lcg", "twister", 'the "best", so far', "Köln; 2", "d20"]),
    "die": lambda r, k: "d20",
    "seed": lambda r, k: "12345",
}
WRAPPINGS = [bytes, bytes, gzip.compress, bz2.compress, lzma.compress, lambda b: zipped(a=b)]


def dressed(r):
    """The content of a file, and its numbers."""
    draw, width, count = r.choice(DRAWS), r.choice([1, 1, 2, 3, 7]), r.choice([15, 40, 150])
    delimiter = r.choice(",,;\t| ")
    cells = [[draw(r) for _ in range(width)] for _ in range(count)]
    numbers = [int(c) if c.lstrip("-").isdigit() else float(c) for row in cells for c in row]
    if delimiter in ";\t" and r.random() < 0.4:
        cells = [[cell.replace(".", ",") for cell in row] for row in cells]
    elif r.random() < 0.15:
        cells = [[f"u={cell}" for cell in row] for row in cells]
    headings = [f"value {k}" if delimiter != " " else f"v{k}" for k in range(width)]
    for name in r.sample(sorted(EXTRAS), r.choice([0, 0, 1, 2, 3])):
        place = r.randint(0, len(headings))
        headings.insert(place, name)
        for k, row in enumerate(cells):
            row.insert(place, EXTRAS[name](r, k))
    text, end = io.StringIO(), r.choice(["\n", "\r\n", "\r"])
    text.write(r.choice(["", "", f"Homework 3{end}{end}", f"# made by lcg.py, seed 7{end}"]))
    quoting = r.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator=end)
    writer.writerows([headings, *cells] if r.random() < 0.6 else cells)
    text.write(r.choice(["", "", f"{end}Mean: 0.5143{end}", f"Done.{end}"]))
    encoding = r.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
    return r.choice(WRAPPINGS)(text.getvalue().encode(encoding)), numbers, text.getvalue()


def test_known_numbers_in_random_dress_come_back_or_get_a_message():
    refused = 0
    for seed in range(ROUNDS):
        content, numbers, text = dressed(random.Random(seed))
        try:
            assert read(content)[0] == numbers, f"seed {seed}:\n{text[:300]}"
        except InputError:
            refused += 1
    assert refused < 0.03 * ROUNDS


def damaged(content, r):
    content = bytearray(content.encode() if isinstance(content, str) else content)
    for _ in range(r.choice([1, 2, 8])):
        place = r.randrange(min(len(content), r.choice([40, 400, 10**6])) + 1)
        piece = r.choice(
            [b"", r.randbytes(1), bytes(r.choices(b'09.,;:-=e"\t\n []{}#x*&', k=3)), b"9" * 400]
        )
        content[
            place : place + r.choice([0, 1, 5, len(content)]) if r.random() < 0.9 else place
        ] = piece
    return bytes(content)


def test_any_content_ends_in_numbers_or_one_line():
    # SciPy and calamine parse MAT-files and spreadsheets; this is for our own parsers.
    contents = [content for kind, (content, _) in KINDS.items() if "MAT" not in kind]
    outcomes = set()
    for seed in range(2 * ROUNDS):
        r = random.Random(seed)
        options = r.choice(
            [
                {},
                {},
                {},
                {"first": "5"},
                {"column": "2"},
                {"order": "columns"},
                {"law": "normal"},
                {"dtype": "u16"},
            ]
        )
        try:
            numbers = numbers_of(damaged(r.choice(contents), r), **options)
            u = OwnNumbers(numbers).random(numbers.length)
            outcomes.add(("numbers", bool(np.all((u >= 0) & (u < 1)))))
        except InputError as error:
            outcomes.add(("message", "\n" not in str(error)))
        except Exception as error:
            pytest.fail(f"seed {seed}: {error!r}")
    assert outcomes == {("numbers", True), ("message", True)}
