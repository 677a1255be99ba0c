"""NumPy's and MATLAB's own files. Nothing is run or unpickled."""

import contextlib
import io
import math
import warnings
from collections.abc import Callable, Iterator
from typing import IO, Any

import numpy as np

from randgui.engine.reading.inflow import Inflow
from randgui.engine.reading.limits import NUMBERS, TABLE, WHOLE_ARRAY, WHOLE_MATRIX
from randgui.engine.reading.options import JUDGED_BY, ReadOptions
from randgui.engine.reading.table.table import Table
from randgui.engine.reading.unpack.parts import read_part
from randgui.engine.support.errors import InputError

_HEADER = 16_384
_NUMERIC = ("double", "single", "logical", "int", "uint")
# Version 5 has a line of text. Version 4 has only a type, a shape, a flag and the first name.
MAT_START = (
    rb"MATLAB .{119}(?:IM|MI)|[\0-\x34]\0\0\0...\0...\0[\0\x01]\0\0\0[\x02-\x40]\0\0\0[A-Za-z]\w*\0"
    rb"|\0\0[\x03\x04].\0...\0...\0\0\0[\0\x01]\0\0\0[\x02-\x40][A-Za-z]\w*\0"
)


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
    limit = NUMBERS if _is_a_list(shape) else WHOLE_MATRIX if by_columns else TABLE
    if wanted and shape and not by_columns:
        rows = min(max(wanted, JUDGED_BY), limit.most // max(1, math.prod(shape[1:])))
        shape = (min(shape[0], max(rows, 1)), *shape[1:])
    limit.check(math.prod(shape))
    inflow.read(start.tell())
    size = math.prod(shape) * dtype.itemsize
    content = inflow.gather(dtype.itemsize, math.prod(shape))
    if min(shape, default=0) < 0 or len(content) < size:
        raise InputError(f"it is cut short of the {count:,} numbers that its header promises")
    array = np.frombuffer(content, dtype, math.prod(shape))
    table = _table(array.reshape(shape, order="F" if by_columns else "C"))
    table.complete = math.prod(shape) == count
    return table


def read_mat(stream: IO[bytes], options: ReadOptions) -> Table:
    """A matrix is read down its columns, the order in which MATLAB fills it."""
    from scipy.io import loadmat

    if stream.read(_HEADER).startswith(b"MATLAB 7.3"):
        raise InputError("it is a version 7.3 MAT-file; save it again with save(name, '-v7')")
    variables = _from_scipy(lambda: list(_variables(stream)))
    # SciPy names the workspace of a saved function handle __function_workspace__.
    sizes = {
        name: math.prod(shape)
        for name, shape, kind, _ in variables
        if kind.startswith(_NUMERIC) and not name.startswith("__")
    }
    if not sizes:
        raise InputError("it holds no plain array of numbers; save one outside any struct or table")

    def read(name: str) -> Table:
        shape, holder = next((shape, file) for own, shape, _, file in variables if own == name)
        (WHOLE_ARRAY if _is_a_list(shape) else WHOLE_MATRIX).check(sizes[name])
        array = _from_scipy(lambda: loadmat(holder, variable_names=[name])[name])
        if not isinstance(array, np.ndarray) or array.dtype.kind not in "buif":
            raise InputError("it holds values that are not plain real numbers")
        table = _table(array.reshape(len(array), -1, order="F") if array.size else array)
        if table.width > 1:
            table.guesses["order"] = "columns"
        return table

    return read_part("variable", sizes, options, read)


def _variables(stream: IO[bytes]) -> Iterator[tuple[str, tuple[int, ...], str, IO[bytes]]]:
    """The name, shape and class of each, and a file that holds it."""
    from scipy.io import whosmat
    from scipy.io.matlab import varmats_from_mat

    try:
        yield from ((name, shape, kind, stream) for name, shape, kind in whosmat(stream))
    except TypeError:  # it cannot list an object, such as a string or a table, so ask one by one
        for _, file in varmats_from_mat(stream):
            with contextlib.suppress(TypeError):
                yield from ((name, shape, kind, file) for name, shape, kind in whosmat(file))


def _from_scipy(read: Callable[[], Any]) -> Any:
    try:
        with warnings.catch_warnings(action="error"):
            return read()
    except Exception as error:  # SciPy raises many kinds
        raise InputError("it is a MAT-file that is damaged or cut short") from error


def _is_a_list(shape: tuple[int, ...]) -> bool:
    """A row vector is a plain run of numbers too."""
    return math.prod(shape) in shape


def _table(array: np.ndarray) -> Table:
    return Table.of_array(array.ravel() if _is_a_list(array.shape) else array)
