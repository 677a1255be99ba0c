"""Raw binary, with its type of word judged from its content."""

import re

import numpy as np

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.options import JUDGED_BY, ReadOptions
from randgui.engine.reading.table.table import Table
from randgui.engine.sources.contract import OneTimeNotice
from randgui.engine.support.notation import counted

_JUDGED_BYTES = 65_536
_SIZES = (1e-12, 1e20)  # of floats that someone meant; most random bit patterns are far outside
_ONE_A_LINE = re.compile(rb".(\r\n|\n)(?:.\1){7,}.{0,2}", re.DOTALL)  # as print(chr(x)) writes
_ROW = 8  # bytes, which make a whole number of any kind of word
_LEAST_FOR_FLOATS, _LEAST_FOR_UNUSED, _LEAST_FOR_A_BIT = 3, 8, 30  # rows, to show such a thing
_TOP_BIT, _ALL_BITS = 128, 255
_FEW_FLOATS = 16  # so few must all lie within ±1 to be believed
_NEARLY_ALL, _MOSTLY_FINITE, _SOME = 0.99, 0.9, 0.05  # shares of the floats
_LEAST_FOR_UNEVEN, _FEW_BITS = 1024, 64  # bytes to show that some are rare, and rows of 0s and 1s
_DEVIATIONS, _LEAST_VARIED = 6, 0.3  # by which a lane's mean may stray; its share of the spread


def read_binary(inflow: Inflow, options: ReadOptions) -> Table:
    head = inflow.peek(_JUDGED_BYTES)
    if not options.dtype and (lines := _ONE_A_LINE.fullmatch(head)):
        each = len(lines[1]) + 1
        samples = inflow.gather(each, options.wanted(), JUDGED_BY)[::each]
        table = words_of(samples, np.dtype("u1"), complete=inflow.ended)
        table.notices.insert(0, OneTimeNotice("Read as one byte to a line, each a number."))
        return table
    dtype = np.dtype(options.word_type() or word_type(head))
    content = inflow.gather(dtype.itemsize, options.wanted(), JUDGED_BY)
    table = words_of(content, dtype, complete=inflow.ended)
    table.notices.insert(0, OneTimeNotice(f"Read as raw binary: {describe(dtype)}."))
    return table


def describe(dtype: np.dtype) -> str:
    kind = {"u": "unsigned words", "i": "signed words", "f": "floats"}[dtype.kind]
    order = "big-endian " if dtype.byteorder == ">" else ""
    return "one number a byte" if dtype == np.uint8 else f"{order}{8 * dtype.itemsize}-bit {kind}"


def words_of(content: bytes | bytearray, dtype: np.dtype, *, complete: bool = True) -> Table:
    count, left = divmod(len(content), dtype.itemsize)
    table = Table.of_array(np.frombuffer(content, dtype, count))
    table.complete = complete
    table.guesses["dtype"] = (
        f"{dtype.kind}{8 * dtype.itemsize}{'be' if dtype.byteorder == '>' else ''}"
    )
    if left and complete:
        table.notices.append(
            f"The last {counted(left, 'byte')} make no whole word, and are left out."
        )
    if dtype.kind in "ui" and (
        count < _LEAST_FOR_A_BIT or table.cells.max() > np.iinfo(dtype).max / 2
    ):
        table.whole_range = int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)
    return table


def word_type(head: bytes) -> str:
    """32-bit words, unless the bytes show something else."""
    rows = np.frombuffer(head, np.uint8, len(head) // _ROW * _ROW).reshape(-1, _ROW)
    if len(rows) < _LEAST_FOR_FLOATS:
        return "<u4"
    # Singles first: two of them side by side also pass for a double.
    for floats in ("<f4", "<f8", ">f4", ">f8"):
        if _looks_meant(rows.view(floats)):
            return floats
    if _is_one_sample_a_byte(rows):
        return "u1"
    for order, lanes in (("<", rows), (">", rows[:, ::-1])):
        if len(rows) >= _LEAST_FOR_UNUSED and (kind := _narrow_integers(lanes)):
            return order + kind
    return "<u4"


def _looks_meant(values: np.ndarray) -> bool:
    with np.errstate(invalid="ignore"):
        sizes = abs(values.astype(float))
    usual = (sizes > _SIZES[0]) & (sizes < _SIZES[1])
    if values.size < _FEW_FLOATS:
        return bool((usual & (sizes <= 1)).all())
    finite = (
        np.isfinite(sizes).mean() > _MOSTLY_FINITE and sizes[np.isfinite(sizes)].max() < _SIZES[1]
    )
    share = (usual | (sizes == 0) | np.isnan(sizes)).mean()
    return bool(finite and share > _NEARLY_ALL and (usual.mean(axis=0) > _SOME).all())


def _is_one_sample_a_byte(rows: np.ndarray) -> bool:
    """Every place in a word is alike, and far from all 256 values are in use."""
    shares = np.bincount(rows.ravel(), minlength=256) / rows.size
    narrow = rows.max() < _TOP_BIT or (
        rows.size >= _LEAST_FOR_UNEVEN and 1 / (shares @ shares) < _TOP_BIT
    )
    allowed = _DEVIATIONS * rows.std() / np.sqrt(len(rows))
    alike = (
        np.ptp(rows.mean(axis=0)) <= allowed
        and rows.std(axis=0).min() >= _LEAST_VARIED * rows.std()
    )
    only_sign = _holds_only_a_sign(rows)
    if rows[:, only_sign].any() and not only_sign.all():
        return False  # the top bytes of small signed words
    return bool(narrow and (alike or (rows.max() <= 1 and len(rows) < _FEW_BITS)))


def _holds_only_a_sign(lanes: np.ndarray) -> np.ndarray:
    return np.asarray(((lanes == 0) | (lanes == _ALL_BITS)).all(axis=0))


def _narrow_integers(lanes: np.ndarray) -> str:
    """Words whose top bytes are unused, or hold only a sign. The lowest byte is first."""
    only_sign = _holds_only_a_sign(lanes)
    signed = (lanes == _ALL_BITS).any(axis=0)
    # Whether each lane is known to leave its top bit unused.
    spare = (lanes.max(axis=0) < _TOP_BIT) & (len(lanes) >= _LEAST_FOR_A_BIT)
    if only_sign[0]:
        return ""
    narrow = spare | only_sign
    if only_sign[4:].all() or (narrow[7] and not narrow[3]):
        return "i8" if signed[7] else "u8"
    if only_sign[7] and (only_sign[2] or not only_sign[1]):
        return "i4" if signed[3] else "u4"
    if spare[1::2].all() and lanes[:, 2].any():
        return "u2"
    small = abs(lanes[:, 1::2].view(np.int8) + 0.5) < _TOP_BIT / 2
    if len(lanes) >= _LEAST_FOR_A_BIT and small.all():
        return "i2"
    return "u4" if spare[3] and spare[7] and not spare[0] else ""
