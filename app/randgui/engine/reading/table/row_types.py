"""The types of a table's columns, from rows that may still include titles and banners."""

from dataclasses import replace

from randgui.engine.reading.table.columns import NAMED, PLAIN, ColumnType, column_type
from randgui.engine.reading.table.layout import Row
from randgui.engine.reading.table.words import number_in

_LEAST_BARE = 3  # rows of nothing but numbers show that the words above them are no symbols
_BARE_SHARE = 0.2  # with so many such rows, those with labels are only banners
_LEAST_IN_A_LINE = 5  # numbers, for one line with a label to be the data and no title
_SHORT = 8  # rows; too few for a column to be judged alone
_LONG_CONSTANT = 12  # rows; a column that is equal in so many is a label, even in hexadecimal


def types_of(rows: list[Row]) -> list[ColumnType]:
    numbered = [row for row in rows if row.has_numbers]
    bare = [row for row in rows if all(not c or number_in(c) is not None for c in row.cells)]
    wordy = 2 * len(numbered) <= len(rows) and len(bare) < _LEAST_BARE
    if len(numbered) < len(rows):  # symbols, or hexadecimal words that happen to lack digits
        types = _types(rows, any_symbols=wordy)
        if any(kind.coding if wordy else kind.is_hexadecimal for kind in types):
            return types
    types = _types(numbered)
    few_labelled = len(bare) >= 2 and len(bare) > _BARE_SHARE * len(numbered)
    lone = len(numbered) == 1 and _count_read(numbered[0], types) < _LEAST_IN_A_LINE
    if any(kind.label or kind.tag is not None for kind in types) and (few_labelled or lone):
        return _types(bare) or [PLAIN]
    return types


def _count_read(row: Row, types: list[ColumnType]) -> int:
    kinds = (kind if kind.base else PLAIN for kind in types)
    return sum(kind.read(cell) is not None for kind, cell in zip(kinds, row.cells, strict=False))


def _types(rows: list[Row], *, any_symbols: bool = False) -> list[ColumnType]:
    if not rows:
        return []
    width = sorted(len(row.cells) for row in rows)[len(rows) * 3 // 4]
    columns = [
        [cell for row in rows for cell in row.cells[k : k + 1] if cell] for k in range(width)
    ]
    types = [column_type(cells, any_symbols=any_symbols) for cells in columns]
    # In a block of hexadecimal words, a short column may have no letter, or only letters.
    varied = [cells for cells in columns if len(cells) < _LONG_CONSTANT or len(set(cells)) > 1]
    everything = [cell for cells in varied for cell in cells]
    if len(varied) < 2 or not (block := column_type(everything, any_symbols=any_symbols)).coding:
        return types
    same_length = len(set(map(len, everything[width:]))) == 1
    mostly = 2 * types.count(block) >= width > 2
    listed = len(rows) < _SHORT and width > len(rows) and block.base
    words = block.base > 2 and (same_length or mostly)
    if listed or words or (block.symbols and any_symbols and _share_symbols(types)):
        return [_within(block, kind, cells) for kind, cells in zip(types, columns, strict=True)]
    return types


def _share_symbols(types: list[ColumnType]) -> bool:
    """Heads and Tails beside Yes and No are two alphabets, and not one of four words."""
    alphabets = [set(kind.symbols) for kind in types if kind.symbols]
    return all(alphabet & alphabets[0] for alphabet in alphabets)


def _within(block: ColumnType, own: ColumnType, cells: list[bytes]) -> ColumnType:
    """A column's type in a block of one coding, which a label may lead, as in "Flips: H"."""
    if not cells or any(block.read(cell) is not None for cell in cells):
        return block
    if (named := NAMED.fullmatch(cells[0])) and block.read(named[2]) is not None:
        return replace(block, tag=named[1])
    return own if own.label else block
