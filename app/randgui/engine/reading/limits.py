"""How much each kind of file may hold. Each keeps reading within about 1 GB beyond its numbers."""

from dataclasses import dataclass

from randgui.engine.reading.problems import Advice, TooLarge
from randgui.engine.support.notation import in_words

MOST_NUMBERS = 10**8
_MOST_COPIED = 4 * 10**7  # where what was read must be kept beside the numbers made from it
_IN_PART = "; -n reads only the first", "; type a count in the field First to read only the start"
_AS_TEXT = (
    "; save its numbers as CSV or one to a line, since those kinds of file may be much longer",
) * 2
_AS_A_LIST = ("; save its numbers one to a line, since that kind of file may be much longer",) * 2
_UNPACK = ("; unpack it, and open the file inside",) * 2


@dataclass(frozen=True)
class Limit:
    most: int
    of_what: str
    advice: tuple[str, ...] = _IN_PART  # for a command, and for the window

    def check(self, amount: float) -> None:
        if amount > self.most:
            fact = f"it holds more than the limit of {in_words(self.most)} {self.of_what}"
            raise TooLarge(Advice(fact, *self.advice), "first" if self.advice is _IN_PART else None)


# These are read a piece at a time, so their start can be read alone.
NUMBERS = Limit(MOST_NUMBERS, "numbers")
BYTES = Limit(30 * MOST_NUMBERS, "bytes")  # room for the longest way to write each number
RUN = Limit(250 * 10**6, "bytes for digits, symbols or a dump")  # the text is copied three times
TABLE = Limit(_MOST_COPIED, "cells for a table of several columns")
LONG_INTEGERS = Limit(_MOST_COPIED, "integers of 64 bits")
TIMES = Limit(_MOST_COPIED, "times of events")
UNEVEN_ROWS = Limit(5 * 10**6, "rows of different lengths")  # each takes 24 bytes, twice
LISTS = Limit(2 * 10**6, "cells with several numbers in each")  # each is a Python object
RANKED = Limit(2 * 10**7, "numbers that are used by rank")  # sorting takes 24 bytes for each
# These must be read whole.
JSON_BYTES = Limit(120 * 10**6, "bytes for JSON", _AS_TEXT)
JSON_VALUES = Limit(5 * 10**6, "values for JSON", _AS_TEXT)  # each takes up to 120 bytes
SHEET_BYTES = Limit(400 * 10**6, "bytes for a spreadsheet, once unpacked", _AS_TEXT)
SHEET_CELLS = Limit(6 * 10**6, "cells for a sheet", _AS_TEXT)  # five columns of Excel's every row
MATRIX_PRINTOUT = Limit(20 * 10**6, "bytes for a printed matrix", _AS_TEXT)  # each takes 35
WHOLE_ARRAY = Limit(MOST_NUMBERS, "numbers for a vector in a MAT-file", _AS_A_LIST)
WHOLE_MATRIX = Limit(_MOST_COPIED, "cells for a matrix that is stored by columns", _AS_A_LIST)
PIPED_ARCHIVE = Limit(10**9, "bytes for an archive inside another, or in a pipe", _UNPACK)
