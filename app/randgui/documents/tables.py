"""A table as CSV."""

import csv
import io
import math
from typing import Any, BinaryIO

from randgui.screens.common.entry import Rows


def write_csv(stream: BinaryIO, rows: Rows) -> None:
    text = io.TextIOWrapper(stream, "utf-8-sig", "replace", newline="")  # the mark is for Excel
    try:
        csv.writer(text).writerows(map(_cell, row) for row in rows)
        text.flush()
    finally:
        text.detach()


def _cell(value: Any) -> Any:
    if isinstance(value, str):  # a spreadsheet would run a file name that starts like a formula
        return f"'{value}" if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
    return "" if isinstance(value, float) and math.isnan(value) else value
