import pytest

from randgui.engine.battery import BATTERY
from randgui.engine.sources.generators.catalogue import GENERATORS
from randgui.engine.support.errors import InputError
from randgui.engine.variates.catalogue import METHODS, parse_method


@pytest.mark.parametrize(
    ("weights", "texts"),
    [
        ((0.5, 0.25, 0.25), ["1/2, 1/4, 1/4", "1/2 1/4 1/4", "1/2;1/4;1/4", "1/2,1/4,1/4"]),
        (
            (0.5, 0.25, 0.25),
            ["0,5/0,25/0,25", "0,5 0,25 0,25", "1/2,0.25,.25", "1 / 2, 1 / 4, 0,25"],
        ),
        ((1, 2, 5), ["1/2/5", "1 / 2 / 5", "1,2,5", "1, 2, 5", "1 2 5", "1;2;5"]),
        ((1, 2), ["1/2", "1,2"]),
        ((1, 2.5, 3), ["1/2,5/3"]),
    ],
)
def test_weights_as_people_type_them(weights, texts):
    for text in texts:
        method = parse_method(f"discrete:weights={text}")
        assert method.weights == weights, text
        assert parse_method(str(method)) == method


def test_weights_that_could_mean_two_things_are_refused():
    with pytest.raises(InputError, match="put spaces between"):
        parse_method("discrete:weights=1/2,1/4")


def test_every_generator_method_and_test_gives_its_definition_and_reference():
    parts = [*(entry.family for entry in GENERATORS), *METHODS, *(c.function for c in BATTERY)]
    assert not [part for part in parts if "\n\n" not in (part.__doc__ or "")]
