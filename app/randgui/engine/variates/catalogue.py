"""Every method by name, and the text form `name:option=value` that picks one."""

import dataclasses
import re
from collections.abc import Callable, Mapping

from randgui.engine.support.errors import unknown_name
from randgui.engine.support.parsing import parse_decimal, parse_integer, split_name, split_options
from randgui.engine.variates import inversion, normals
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
    """Commas separate only where nothing else does, since they may be decimal commas."""
    parts = re.split(r",?\s*[/;\s]\s*", text.strip())
    return tuple(map(parse_decimal, parts if len(parts) > 1 else text.split(",")))
