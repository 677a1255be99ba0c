"""The twister's insides and the course's small derivations, against outside values."""

import ctypes
import random

import numpy as np
import pytest

from randgui import matlab
from randgui.engine.sources.generators.catalogue import GeneratorSpec
from randgui.engine.theory.by_hand import InAWord
from randgui.engine.theory.recurrence import Recurrence
from randgui.engine.variates.catalogue import METHODS, parse_method
from randgui.engine.variates.method import NormalMethod
from randgui.engine.variates.sampler import Sampler
from randgui.screens.catalogue import SCREENS
from randgui.screens.common.numbers import Draws, Listing
from randgui.screens.convergence.table import slope_rows
from randgui.screens.lehmer.table import overflow_rows, relation_rows
from tests.moments import QUICK, finished_player


def texts(rows):
    return [[getattr(cell, "text", cell) for cell in row] for row in rows]


@pytest.mark.parametrize("number", [1, 2, 114, 115, 312, 313, 1000])
def test_the_twisters_working_gives_cpythons_words_and_numbers(number):
    theirs = random.Random(42)
    words = [theirs.getrandbits(32) for _ in range(2 * number)]
    working = finished_player(
        "twister", source="python:seed=42", number=number
    ).moment.snapshot.working
    assert working.outputs == words[-2:]
    assert working.value == ((words[-2] >> 5) * 2**26 + (words[-1] >> 6)) / 2**53
    assert working.twisted == working.state[working.place] == theirs.getstate()[1][working.place]


def test_r_takes_one_word():
    working = finished_player("twister", source="r:seed=42").moment.snapshot.working
    assert f"{working.value:.7f}" == "0.9148060"  # set.seed(42); runif(1)


def test_a_restored_state_replays_across_a_twist():
    changes = {"saved_at": 300, "restored_at": 330, "number": 360}
    snapshot = finished_player("twister", **changes).moment.snapshot
    theirs = np.random.RandomState(5489).random_sample(330)
    assert snapshot.numbers.tolist() == [*theirs, *theirs[300:]]
    assert snapshot.working.value == theirs[-1]


@pytest.mark.parametrize("number", [301, 312, 313, 330, 331, 335, 342, 343, 700])
@pytest.mark.parametrize(
    ("saved_at", "restored_at"), [(300, 330), (312, 330), (0, 330), (320, 330)]
)
def test_a_restored_state_is_shown_as_it_first_was(saved_at, restored_at, number):
    again = number - (restored_at - saved_at) if number > restored_at else number
    changes = {"saved_at": saved_at, "restored_at": restored_at, "number": number}
    working = finished_player("twister", **changes).moment.snapshot.working
    theirs = np.random.RandomState(5489)
    states = [theirs.get_state()[1]]  # as seeded, and after each twist
    for _ in range(again):
        value, (_, words, used, *_) = theirs.random_sample(), theirs.get_state()
        states += [words] if used == 2 else []
    assert working.state.tolist() == [*states[-1][:used], *states[-2][used:]]
    assert (working.value, working.twisted) == (value, words[used - 2])


def test_a_flipped_bit_spreads_as_in_cpython():
    ours = finished_player("twister", source="python:seed=1", topic="flip", twists=60)
    one, other = random.Random(1), random.Random()
    words = list(one.getstate()[1])
    words[300] ^= 1 << 16
    other.setstate((3, tuple(words), None))
    for twister in (one, other):
        twister.getrandbits(32 * 624 * 60)
    pairs = zip(one.getstate()[1], other.getstate()[1], strict=True)
    assert ours.moment.snapshot.differing[-1] == sum((a ^ b).bit_count() for a, b in pairs) > 100


def test_randus_relation_in_three_lines():
    rows = texts(relation_rows(finished_player("lehmer", 1, source="randu").moment))
    assert [" ".join(row).strip() for row in rows] == [
        "a² = (2¹⁶ + 3)² = 2³² + 6·2¹⁶ + 9",
        "= 2³² + 6(2¹⁶ + 3) − 9 ≡ 6a − 9 (mod 2³¹)",
        "xₖ₊₂ ≡ a²xₖ ≡ 6xₖ₊₁ − 9xₖ (mod 2³¹)",
    ]


@pytest.mark.parametrize("a", [13, 5])
def test_the_marked_powers_are_the_full_period_multipliers(a):
    powers = finished_player("lehmer", 1, source=f"lcg:a={a},m=31").moment.snapshot.powers
    full = {b for b in range(1, 31) if len({pow(b, k, 31) for k in range(30)}) == 30}
    assert {power for _, power, shared in powers.listed if shared == 1} == full


def test_a_32_bit_product_goes_wrong_where_schrage_does_not():
    rows = texts(overflow_rows(finished_player("lehmer", 3, source="park-miller").moment))
    wrong = ctypes.c_int32(16807 * 282475249).value
    assert rows[2][2:] == ["282475249 ✓", "282475249 ✓"]
    assert rows[3][2:] == [f"{wrong} ✗", "1622650073 ✓"]


def test_a_relative_frequency_is_the_share_so_far():
    player = finished_player("histograms", method="bernoulli:p=0.3", compare=False, samples=5000)
    frequency = player.moment.snapshot.series[0].frequency
    heads = np.cumsum(np.random.RandomState(5489).random_sample(5000) >= 0.7)
    at = frequency.samples.astype(int)
    assert (frequency.event, frequency.p, at[-1]) == ("x = 1", pytest.approx(0.3), 5000)
    assert frequency.shares.tolist() == (heads[at - 1] / at).tolist()


@pytest.mark.parametrize("kind", [kind for kind in METHODS if issubclass(kind, NormalMethod)])
def test_every_normal_method_takes_a_mean_and_a_deviation(kind):
    z, x = (
        Sampler(parse_method(text), GeneratorSpec.parse("randu").open()).draw(501)
        for text in (kind.name, f"{kind.name}:mean=10,sd=2")
    )
    assert x.tolist() == (10 + 2 * z).tolist()
    assert "mean" not in str(kind())  # as scenes have always had it


def test_singles_are_refused_with_the_reason():
    with pytest.raises(ValueError, match="'single' is not offered"):
        matlab.rand(2, 3, "single")
    assert matlab.rand(2, 3, "double").shape == (2, 3)


def test_a_long_run_lists_its_first_numbers_and_its_latest():
    listing = Listing.of(Draws([GeneratorSpec.parse("park-miller")], 10**9), 0)
    assert listing.row(9999)[:2] == ("10000", "1043618065")  # Park and Miller's check
    assert listing.row(10_000) == ("⋮",) * 3
    assert listing.row(len(listing) - 1)[:2] == (str(10**9), str(pow(16807, 10**9, 2**31 - 1)))


@pytest.mark.parametrize("entry", SCREENS, ids=lambda entry: entry.name)
def test_every_screen_names_its_panels_lists_its_numbers_and_keeps_a_secret(entry):
    player = finished_player(entry.name, **QUICK[entry.name])
    assert player.settings.panels == tuple(entry.load_view().panel_kinds)
    assert len(Listing.of(entry.draws(player.moment), 0)) > 0
    told = entry.caption(player.moment)
    player.conceal(True)
    if entry.name != "lineup":  # whose question is longer than its answer
        assert len(entry.caption(player.moment)) < len(told)


def test_a_twisters_panel_in_focus_brings_its_own_topic():
    assert len(finished_player("twister", focus="spread", twists=9).moment.snapshot.differing) == 10
    assert finished_player("twister", topic="flip", focus="join").moment.snapshot.working


def test_schrage_overflows_only_where_its_products_do():
    randu = Recurrence(65539, 0, 2**31)
    assert InAWord.of(randu, 572642155).fits
    assert not InAWord.of(Recurrence(630360016, 0, 2**31 - 1), 2**31 - 2).fits


def test_a_short_file_does_not_cut_marsaglias_own_run(tmp_path):
    np.savetxt(path := tmp_path / "few.txt", np.random.default_rng(1).random(500))
    player = finished_player("marsaglia", second=str(path), numbers=10**6)
    words = player.entry.caption(player.moment)
    assert words.startswith("In 1,000,000 numbers, Marsaglia has ")
    assert words.endswith("few.txt, in its 500 numbers, has too few runs to judge.")


def test_only_a_generator_is_said_to_have_a_long_period(tmp_path):
    np.savetxt(path := tmp_path / "few.txt", np.random.default_rng(1).random(500))
    moment = finished_player("convergence", samples=100, source=str(path), second="mt19937").moment
    assert [row[-1] for row in slope_rows(moment)[1:3]] == ["not known", "far more than this"]
