"""Raw binary, with its type of word judged from its content."""

import numpy as np

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.options import JUDGED_BY, MOST_NUMBERS, ReadOptions
from randgui.engine.reading.table.table import Table
from randgui.engine.sources.contract import Remark
from randgui.engine.support.notation import counted

_JUDGED_BYTES = 65_536
_SIZES = (1e-12, 1e20)  # of floats that someone meant; most random bit patterns are far outside


def read_binary(inflow: Inflow, options: ReadOptions) -> Table:
    dtype = np.dtype(options.word_type() or word_type(inflow.peek(_JUDGED_BYTES)))
    wanted, size = options.wanted(), dtype.itemsize
    content = inflow.gather(MOST_NUMBERS * size, wanted and wanted * size, JUDGED_BY * size)
    table = words_of(content, dtype, complete=inflow.ended)
    table.notices.insert(0, Remark(f"Read as raw binary: {describe(dtype)}."))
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
    if dtype.kind in "ui" and (count < 30 or table.cells.max() > np.iinfo(dtype).max / 2):
        table.whole_range = int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)
    return table


def word_type(head: bytes) -> str:
    """32-bit words, unless the bytes show something else."""
    rows = np.frombuffer(head, np.uint8, len(head) // 8 * 8).reshape(-1, 8)
    if len(rows) < 3:
        return "<u4"
    # Singles first: two of them side by side also pass for a double.
    for floats in ("<f4", "<f8", ">f4", ">f8"):
        if _looks_meant(rows.view(floats)):
            return floats
    if _is_one_sample_a_byte(rows):
        return "u1"
    for order, lanes in (("<", rows), (">", rows[:, ::-1])):
        if len(rows) >= 8 and (kind := _narrow_integers(lanes)):
            return order + kind
    return "<u4"


def _looks_meant(values: np.ndarray) -> bool:
    with np.errstate(invalid="ignore"):
        sizes = abs(values.astype(float))
    usual = (sizes > _SIZES[0]) & (sizes < _SIZES[1])
    if values.size < 16:
        return bool((usual & (sizes <= 1)).all())
    finite = np.isfinite(sizes).mean() > 0.9 and sizes[np.isfinite(sizes)].max() < _SIZES[1]
    share = (usual | (sizes == 0) | np.isnan(sizes)).mean()
    return bool(finite and share > 0.99 and (usual.mean(axis=0) > 0.05).all())


def _is_one_sample_a_byte(rows: np.ndarray) -> bool:
    """Every place in a word is alike, and far from all 256 values are in use."""
    shares = np.bincount(rows.ravel(), minlength=256) / rows.size
    narrow = rows.max() < 128 or (rows.size >= 1024 and 1 / (shares @ shares) < 128)
    allowed = 6 * rows.std() / np.sqrt(len(rows))
    alike = np.ptp(rows.mean(axis=0)) <= allowed and rows.std(axis=0).min() >= 0.3 * rows.std()
    return bool(narrow and (alike or (rows.max() <= 1 and len(rows) < 64)))


def _narrow_integers(lanes: np.ndarray) -> str:
    """Words whose top bytes are unused, or hold only a sign. The lowest byte is first."""
    highest = lanes.max(axis=0)
    only_sign = ((lanes == 0) | (lanes == 255)).all(axis=0)
    if only_sign[0]:
        return ""
    if only_sign[4:].all() or (highest[7] < 128 <= highest[3] and len(lanes) >= 30):
        return "i8" if highest[7] == 255 else "u8"
    if only_sign[3] and only_sign[7] and (only_sign[2] or not only_sign[1]):
        return "i4" if highest[3] == 255 else "u4"
    small = (lanes[:, 1::2] < 64) | (lanes[:, 1::2] >= 192)
    if len(lanes) >= 30 and highest[1::2].max() < 128 and highest[2] > 0:
        return "u2"
    if len(lanes) >= 30 and small.all():
        return "i2"
    return "u4" if len(lanes) >= 30 and highest[3] < 128 and highest[7] < 128 <= highest[0] else ""
