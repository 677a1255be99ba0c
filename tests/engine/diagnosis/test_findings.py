import numpy as np
import pytest
from scipy.special import ndtr

import randgui
from randgui.engine.analysis.sample import Sample
from randgui.screens.diagnosis.figures import project
from tests.moments import finished_player

CHANCE = np.random.default_rng(2**70 + 5)
U, Z = CHANCE.random(4000), CHANCE.normal(size=4001)


def on_planes_in_four_dimensions():
    points = U.reshape(-1, 4).copy()
    points[:, 3] = points[:, :3] @ (1, -2, 3) % 1
    return points.ravel()


@pytest.mark.parametrize(
    ("kind", "numbers", "words"),
    [
        ("cycle", np.tile(U[:700], 5), "every 700"),
        ("range", 0.9 * U, "to 90.0%"),
        ("uneven", U**1.3, "biased"),
        ("uneven", (U + np.random.default_rng(2**71).random(4000)) / 2, "biased"),
        ("correlation", ndtr((Z[1:] + 0.4 * Z[:-1]) / 1.077), "error bars"),
        ("correlation", np.sort(U), "error bars"),
        ("bits", 2 * (U * 2**30).astype(int), "even"),
        ("planes", on_planes_in_four_dimensions(), "4 at a time"),
    ],
)
def test_one_cause_is_one_finding(kind, numbers, words):
    result = randgui.diagnose(numbers)
    (finding,) = result["findings"]
    assert (result["verdict"], finding["kind"], result["identity"]) == ("flawed", kind, None)
    assert words in finding["text"]


def test_numbers_that_are_too_even_are_not_called_uneven():
    evenly = np.random.default_rng(1).permutation(4000) / 4000
    assert randgui.diagnose(evenly)["summary"].startswith(
        "These 4,000 numbers are flawed. The numbers are more regular than chance allows."
    )


def test_planes_that_are_seen_have_their_own_p_value_and_those_only_known_have_none():
    seen, known = (randgui.diagnose(randgui.generator("randu").random(n)) for n in (300, 60))
    assert [one["findings"][0]["kind"] for one in (seen, known)] == ["planes"] * 2
    assert 0 == known["findings"][0]["p"] < seen["findings"][0]["p"] < 1e-10


def test_a_cycle_gives_the_next_numbers():
    assert randgui.diagnose(np.resize(U[:700], 2000))["next"] == U[600:610].tolist()


def test_sound_numbers_are_told_what_so_few_cannot_show():
    result = randgui.diagnose(U)
    assert (result["verdict"], result["findings"], result["next"]) == ("nothing found", [], None)
    assert result["summary"].startswith("Nothing found in 4,000 numbers. A source that kept to")


def test_the_picture_of_a_cycle_is_one_stretch_on_each_lap():
    laps = (
        finished_player("diagnosis", source="toy-31", numbers=3000)
        .moment.snapshot.cases[0]
        .pictures[0][0]
    )
    assert (laps.apart, len(laps.stretches)) == (30, 4)
    for stretch in laps.stretches:
        assert (31 * stretch).round().tolist() == [pow(13, k, 31) for k in range(2961, 3001)]


def test_a_projection_puts_each_plane_on_one_line():
    picture = project(Sample(on_planes_in_four_dimensions(), 2**53), (1, -2, 3, -1))
    assert set(picture.x.round(9)) == {-2, -1, 0, 1, 2, 3}
    assert picture.y.std() > 0.2


@pytest.mark.parametrize("given", [[], None, ["a"], [[1], [2, 3]], [0.5, float("nan")], "no.txt"])
def test_bad_input_is_a_value_error(given):
    with pytest.raises(ValueError, match=r"numbers|no file|missing|empty"):
        randgui.diagnose(given)


def test_a_generator_that_is_given_does_not_move():
    generator = randgui.generator("toy-31")
    assert randgui.diagnose(generator)["findings"][0]["kind"] == "cycle"
    assert generator.random() == 13 / 31


def test_a_clean_result_on_ranks_says_that_only_order_was_tested():
    assert "Only their order was tested" in randgui.diagnose(Z**3)["summary"]
