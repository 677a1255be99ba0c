"""A table as CSV."""

import csv
import io
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any, BinaryIO

from randgui.engine.support.files import whole_file
from randgui.screens.common.entry import Rows
from randgui.screens.diagnosis.answers import HEADINGS, Answer


def write_csv(stream: BinaryIO, rows: Rows) -> None:
    text = io.TextIOWrapper(stream, "utf-8-sig", "replace", newline="")  # the mark is for Excel
    try:
        csv.writer(text).writerows(map(_cell, row) for row in rows)
        text.flush()
    finally:
        text.detach()


def write_answers(answers: Iterable[Answer], path: Path) -> None:
    """A class's table, with each verdict's summary."""
    rows = ((*answer.row, answer.result["summary"]) for answer in answers)
    with whole_file(path) as stream:
        write_csv(stream, iter([(*HEADINGS, "summary"), *rows]))


def _cell(value: Any) -> Any:
    if isinstance(value, str):  # a spreadsheet would run a file name that starts like a formula
        return f"'{value}" if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
    return "" if isinstance(value, float) and math.isnan(value) else value
