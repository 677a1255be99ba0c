"""Diagnoses whatever a Python program may hand over."""

import io
import os
from typing import Any

import numpy as np

from randgui.engine.diagnosis.entries import entries_of, within_reach
from randgui.engine.diagnosis.examination import IF_ENDLESS, Examination, SeedSearch
from randgui.engine.reading.files import held_briefly
from randgui.engine.reading.naming import named_by_user
from randgui.engine.sources.contract import Source
from randgui.engine.support.errors import InputError


def diagnose_given(given: Any) -> dict[str, Any]:
    if isinstance(given, Source):
        return Examination(given.copy()).finish().as_dictionary(given.family)
    if isinstance(given, str | os.PathLike):
        spec = named_by_user(os.fspath(given))
        within_reach(spec, IF_ENDLESS).open()  # it refuses a table with no clear favourite
        entry = entries_of(spec, IF_ENDLESS)[0]
        examination = Examination(entry.spec.open(), seeds=SeedSearch(entry.written))
        return examination.finish().as_dictionary(entry.source, entry.left_out)
    with held_briefly(as_npy(given)) as file:  # so that it is scaled just as a file would be
        return Examination(file.open()).finish().as_dictionary("numbers")


def as_npy(given: Any) -> bytes:
    if not (array := _as_array(given)).size:
        raise InputError("there are no numbers")
    np.save(stream := io.BytesIO(), array)
    return stream.getvalue()


def _as_array(given: Any) -> Any:
    try:
        numbers = given if hasattr(given, "__array__") else list(given)
        array = np.asarray(numbers)
        if (
            array.dtype.kind == "f"
            and isinstance(numbers, list)
            and array.size
            and all(isinstance(x, int) for x in numbers)
        ):
            array = np.array(numbers, dtype=np.uint64)  # NumPy would round words above 2⁶³
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"give a source or a list of numbers ({error})") from error
    if array.dtype.kind not in "biuf":
        raise InputError("give a source, or a list of numbers of up to 64 bits")
    return array
