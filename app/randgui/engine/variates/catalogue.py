"""Every method by name, and the text form `name:option=value` that picks one."""

import dataclasses
import math
import re
from collections.abc import Callable, Mapping

from randgui.engine.support.errors import InputError, quoted, unknown_name
from randgui.engine.support.parsing import parse_decimal, parse_integer, split_name, split_options
from randgui.engine.variates import inversion, normals
from randgui.engine.variates.formula import FormulaMethod, is_a_formula
from randgui.engine.variates.method import Method, Weights
from randgui.engine.variates.randntx import Randntx
from randgui.engine.variates.ziggurat import Ziggurat

METHODS: tuple[type[Method], ...] = (
    inversion.Uniform,
    normals.Sum,
    normals.Polar,
    normals.BoxMuller,
    normals.Rejection,
    Ziggurat,
    Randntx,
    inversion.Exponential,
    inversion.Bernoulli,
    inversion.Geometric,
    inversion.Equilikely,
    inversion.Discrete,
)
_BY_NAME = {method.name: method for method in METHODS}


def parse_method(text: str) -> Method:
    if is_a_formula(text):
        return FormulaMethod.parse(text)
    name, written = split_name(text)
    if name not in _BY_NAME:
        raise unknown_name("distribution", name, _BY_NAME)
    known = (field.name for field in dataclasses.fields(_BY_NAME[name]))
    return build_method(_BY_NAME[name], split_options(written, name, known))


def build_method(kind: type[Method], texts: Mapping[str, str]) -> Method:
    readers: dict[object, Callable[[str], object]] = {
        int: parse_integer,
        float: parse_decimal,
        Weights: _parse_weights,
    }
    types = {field.name: field.type for field in dataclasses.fields(kind)}
    return kind(**{key: readers[types[key]](text) for key, text in texts.items()})


def _parse_weights(text: str) -> Weights:
    """A slash separates weights, unless something else does: then it makes a fraction."""
    text = re.sub(r"\s*/\s*", "/", text.strip())
    items = re.split(r",?\s*[;\s]\s*", text)
    if len(items) == 1 and _commas_separate(text):
        items = text.split(",")
    if len(items) == 1 or any(item.count("/") > 1 for item in items):
        items = [part.rstrip(",") for item in items for part in item.split("/")]
    return tuple(map(parse_decimal, items))


def _commas_separate(text: str) -> bool:
    """Beside slashes they may be decimal commas, as in 0,5/0,25."""
    if "/" not in text or "." in text:
        return True
    matches = [re.fullmatch(r"(\d{1,15})/(\d{1,15})", item) for item in text.split(",")]
    shares = [int(m[1]) / int(m[2]) for m in matches if m and int(m[1]) < int(m[2])]
    if len(matches) == 1 or len(shares) < len(matches):
        return False
    if not math.isclose(sum(shares), 1):
        raise InputError(
            f"the commas in {quoted(text)} could separate fractions or mark decimals: "
            "put spaces between the weights"
        )
    return True
