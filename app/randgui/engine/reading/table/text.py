"""Reads a text into a table."""

import collections
import re

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.limits import MATRIX_PRINTOUT
from randgui.engine.reading.options import ReadOptions
from randgui.engine.reading.table import consoles
from randgui.engine.reading.table.body import Body
from randgui.engine.reading.table.decoding import Text
from randgui.engine.reading.table.layout import LONGEST_BANNER, Layout, Row
from randgui.engine.reading.table.scoring import find_layout
from randgui.engine.reading.table.table import DICE, Table
from randgui.engine.reading.table.words import blame
from randgui.engine.sources.contract import OneTimeNotice
from randgui.engine.support.errors import InputError

_JUDGED_BYTES = 20_000
_MOST_LINES = 0.8  # must be of one form for the text to be; the rest may be titles and footers
_LABELLED = re.compile(rb"(?m)^ *([A-Za-z][A-Za-z_. -]*) +[-+\d.][^,;\t|\n]*$")
_THROW = re.compile(rb"(?m)^.*?(?<!\w)(\d{0,2})[dD](\d{1,3})(?!\w)[^\d\n]{1,12}(\d{1,4})(?![\d.])")
_DENSE_SHARE = 0.85  # of a line; more digits than any sentence or date has
_LEAST_DENSE_LINES, _LEAST_DENSE_LENGTH = 3, 20  # no banner has so many such lines
_WIDEST_WORD, _LEAST_TO_FILL = 64, 20  # bits; and how many numbers would surely reach the top one


def read_text(text: Text, options: ReadOptions, unit: str = "line") -> Table:
    """`unit` is what its lines are called in messages."""
    head = text.head(options.wanted())
    if consoles.is_matrix_printout(head):
        printout = consoles.without_console_marks(text.gather(MATRIX_PRINTOUT))
        text = Text(Inflow.of(consoles.plain_matrix(printout)), "utf-8")
        head = text.head(None)
    latex, ragged = b"\\\\\n" in head or b"\\begin{" in head, _has_ragged_labels(head)

    def tidied(piece: bytes) -> bytes:
        piece = consoles.without_console_marks(piece)
        return re.sub(rb"(?<=[A-Za-z.]) +(?=[A-Za-z])", b"_", piece) if ragged else piece

    mixed = _mixed_dice(head)
    try:
        marks, layout = find_layout(tidied(head), options.decimal)
        _refuse_numbers_as_a_heading(layout)
        table = Body(layout, unit, options).read(text, lambda piece: marks.rewrite(tidied(piece)))
    except InputError as error:
        raise (InputError(mixed) if mixed else error) from None
    remarks = [marks.notice, "LaTeX's own marks are passed over." if latex else ""]
    table.notices += map(OneTimeNotice, filter(None, remarks))
    table.guesses |= {"decimal": marks.decimal} if marks.decimal else {}
    table.refusal = mixed
    _heed_dieharder(layout.above, table)
    return table


def _has_ragged_labels(head: bytes) -> bool:
    """Labels of one word here and two there, with only spaces to separate the columns."""
    labels = _LABELLED.findall(start := head[:_JUDGED_BYTES])
    lengths = collections.Counter(len(label.split()) for label in labels)
    return len(labels) > _MOST_LINES * start.count(b"\n") and len(lengths) > 1


def _mixed_dice(head: bytes) -> str:
    """A refusal, if the lines are throws of dice of several sizes, as in "2d6 (1, 3)"."""
    throws = _THROW.findall(start := head[:_JUDGED_BYTES])
    sizes = sorted({int(size) for _, size, _ in throws})
    possible = set(sizes) <= set(DICE) and all(
        int(first) <= int(count or 1) * int(size) for count, size, first in throws
    )
    if len(sizes) < 2 or not possible or len(throws) < _MOST_LINES * start.count(b"\n"):
        return ""
    return (
        f"it mixes throws of different dice ({', '.join(f'd{size}' for size in sizes)}), which "
        "cannot be tested together; put the throws of each die in a column or a file of their own"
    )


def _refuse_numbers_as_a_heading(layout: Layout) -> None:
    """Numbers in some unknown form must not be passed over as a banner."""
    texts = ((row.line, b"".join(row.cells)) for row in layout.above)
    dense = [(n, text) for n, text in texts if len(text) >= _LEAST_DENSE_LENGTH and _is_dense(text)]
    if len(dense) >= _LEAST_DENSE_LINES:
        raise InputError(blame(dense[0][1], f"line {dense[0][0]}"))
    numbered = sum(row.has_numbers for row in layout.above)
    if layout.rows and numbered > max(LONGEST_BANNER, len(layout.rows)) and not layout.delimiter:
        line = layout.rows[0].line
        raise InputError(f"its first {line - 1} lines have numbers among words, unlike line {line}")


def _is_dense(text: bytes) -> bool:
    return len(re.findall(rb"\d", text)) > _DENSE_SHARE * len(text)


def _heed_dieharder(above: list[Row], table: Table) -> None:
    head = b"\n".join(b" ".join(row.cells) for row in above)
    stated = dict(re.findall(rb"(?m)^(count|numbit): *(\d{1,12})", head))
    if b"numbit" not in stated or not table.cells.size:
        return
    count = int(stated.get(b"count", len(table.cells)))
    if table.complete and count != len(table.cells):
        table.notices.append(f"Its heading promises {count:,} numbers.")
    top, highest = 2 ** min(int(stated[b"numbit"]), _WIDEST_WORD), table.cells.max()
    # dieharder writes 32 even for a 31-bit generator, so the numbers must bear it out.
    if highest < top and (highest >= top // 2 or len(table.cells) < _LEAST_TO_FILL):
        table.whole_range = (0, top - 1)
