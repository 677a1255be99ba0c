"""NumPy's and MATLAB's own files. Nothing is run or unpickled."""

import io
import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.options import (
    JUDGED_BY,
    MOST_BYTES_AT_ONCE,
    MOST_NUMBERS,
    ReadOptions,
    too_many,
)
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.unpack.parts import read_part
from randgui.engine.support.errors import InputError

_HEADER = 16_384
_NUMERIC = ("double", "single", "logical", "int", "uint")


def read_npy(inflow: Inflow, options: ReadOptions) -> Table:
    from numpy.lib import format as npy

    start = io.BytesIO(inflow.peek(_HEADER))
    try:
        with warnings.catch_warnings(action="ignore"):
            old = npy.read_magic(start)[0] == 1
            read = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
            shape, by_columns, dtype = read(start)
    except Exception as error:  # NumPy's header parser raises several kinds
        raise InputError("its NumPy header is damaged") from error
    if dtype.kind not in "buif":
        raise InputError(f"it holds {dtype} values, which are not plain real numbers")
    count, wanted = math.prod(shape), options.wanted()
    part = wanted and len(shape) > 0 and not by_columns and max(wanted, JUDGED_BY) < shape[0]
    if wanted and part:
        shape = (max(wanted, JUDGED_BY), *shape[1:])
    if math.prod(shape) > MOST_NUMBERS:
        raise too_many("it")
    inflow.read(start.tell())
    size = math.prod(shape) * dtype.itemsize
    content = inflow.gather(size, size)
    if min(shape, default=0) < 0 or len(content) < size:
        raise InputError(f"it is cut short of the {count:,} numbers that its header promises")
    array = np.frombuffer(content, dtype, math.prod(shape))
    table = _table(array.reshape(shape, order="F" if by_columns else "C"))
    table.complete = not part
    return table


def read_mat(inflow: Inflow, options: ReadOptions) -> Table:
    """A matrix is read down its columns, the order in which MATLAB fills it."""
    from scipy.io import loadmat, whosmat

    if inflow.peek(10) == b"MATLAB 7.3":
        raise InputError("it is a version 7.3 MAT-file; save it again with save(name, '-v7')")
    stream = io.BytesIO(inflow.gather(MOST_BYTES_AT_ONCE))

    def read(name: str) -> Table:
        if sizes[name] > MOST_NUMBERS:
            raise too_many("it")
        array = _from_scipy(lambda: loadmat(stream, variable_names=[name])[name])
        if not isinstance(array, np.ndarray) or array.dtype.kind not in "buif":
            raise InputError("it holds values that are not plain real numbers")
        table = _table(array.reshape(len(array), -1, order="F") if array.size else array)
        if table.width > 1:
            table.guesses["order"] = "columns"
        return table

    found = _from_scipy(lambda: whosmat(stream))
    sizes = {name: math.prod(shape) for name, shape, kind in found if kind.startswith(_NUMERIC)}
    if found and not sizes:
        raise InputError("it holds no plain array of numbers; save one outside any struct or table")
    return read_part("variable", sizes, options, read)


def _from_scipy(read: Callable[[], Any]) -> Any:
    try:
        with warnings.catch_warnings(action="error"):
            return read()
    except Exception as error:  # SciPy raises many kinds
        raise InputError("it is a MAT-file that is damaged or cut short") from error


def _table(array: np.ndarray) -> Table:
    """A row vector is a plain run of numbers."""
    return Table.of_array(array.ravel() if array.size in array.shape else array)
