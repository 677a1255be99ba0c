"""The guesser, its claim and its words, without a window."""

import itertools
import math
import random
import re

import numpy as np
import pytest

import randgui
from randgui.engine.run.runner import run_to_end
from randgui.engine.support.errors import InputError
from randgui.screens.coins.caption import caption, learnt, score_words
from randgui.screens.coins.evidence import Evidence, half_width
from randgui.screens.coins.experiment import CoinsExperiment, CoinsSettings
from randgui.screens.coins.guesser import Guesser
from randgui.screens.coins.habits import Habits
from randgui.screens.coins.table import draws, table
from randgui.screens.common.numbers import Listing
from tests.moments import finished_player
from tests.players import PLAYERS, PlainGuesser, play

COIN = "".join(random.Random(1).choices("HT", k=200))


def game(tosses="", **changes):
    return run_to_end(CoinsExperiment(CoinsSettings(tosses, **changes)))


def moment(**changes):
    return finished_player("coins", **changes).moment


def test_an_empty_game_has_no_hits():
    assert game().hits == 0


def test_a_guess_depends_only_on_earlier_tosses():
    guesses = game(COIN[:60]).guesses
    for place in range(60):
        other_side = "H" if COIN[place] == "T" else "T"
        assert game(COIN[:place] + other_side + "HHT").guesses[: place + 1] == guesses[: place + 1]


def test_both_bets_are_fair_over_every_possible_game():
    winnings, totals = [], []
    for tosses in itertools.product("HT", repeat=8):
        guesser, evidence, product = Guesser(), Evidence(), 1.0
        for toss in tosses:
            hit, promised = guesser.guess == toss, guesser.chance_of_heads
            chance = guesser.see(toss)
            assert chance == pytest.approx(promised if toss == "H" else 1 - promised)
            evidence.add(chance, hit)
            product *= 2 * chance
        winnings.append(product)
        totals.append(math.exp(evidence.log_most))
    assert np.mean(winnings) == pytest.approx(1)
    for level in (1.2, 1.5, 2, 3):
        assert 0 < np.mean(np.array(totals) >= level) <= 1 / level


def test_the_evidence_is_the_mean_of_the_two_bets_at_its_highest():
    evidence, z = Evidence(), np.linspace(-3, 3, 20_001)
    for _ in range(10):
        evidence.add(0.75, True)
    density = np.exp(-15 * z**2 / 2) * math.sqrt(15 / math.tau)
    on_the_score = np.trapezoid(np.exp(10 * z - 10 * z**2 / 2) * density, z)
    evidence.add(0.25, False)
    assert math.exp(evidence.log_most) == pytest.approx((1.5**10 + on_the_score) / 2)


@pytest.mark.parametrize("hit", [True, False])
def test_a_score_outside_the_band_is_always_called_no_coin(hit):
    evidence = Evidence()
    for toss in range(1, 17):
        evidence.add(0.01, hit)  # so that the other bet is lost
        assert (evidence.log_most >= math.log(20)) == (half_width(np.array([toss]))[0] < 0.5)
    assert evidence.log_most >= math.log(20)
    assert half_width(np.array([1.0, 100])) == pytest.approx([0.5, 0.1645], abs=1e-4)


def test_a_real_coin_is_seldom_accused_at_any_time():
    games = ["".join(random.Random(seed).choices("HT", k=100)) for seed in range(150)]
    assert sum(game(tosses).convinced for tosses in games) <= len(games) / 20


def test_it_beats_the_plain_method_on_simulated_players():
    ours, plain = (
        np.array([[play(kind(), p, 400, seed) for seed in range(5)] for p in PLAYERS.values()])
        for kind in (Guesser, PlainGuesser)
    )
    assert ours[..., :100].mean() > plain[..., :100].mean() + 0.01
    assert ours.mean() > plain.mean() + 0.01
    assert min(ours.mean(axis=(1, 2)) - plain.mean(axis=(1, 2))) > -0.02


def test_its_first_opinions_are_those_of_people():
    chances = []
    for tosses in ("", "H", "T"):
        guesser = Guesser()
        list(map(guesser.see, tosses))
        chances.append(guesser.chance_of_heads)
    assert (chances[0], chances[1] + chances[2]) == (0.5, pytest.approx(1))
    assert 0.45 < chances[1] < 0.47
    assert game("HTHHHH").guesses == "HTHTTT"


@pytest.mark.parametrize(
    ("cycle", "from_toss"),
    [("H", 8), ("HT", 1), ("HHT", 20), ("HHHHHHHHHHT", 150), ("HHTHTTTHHHHTTHT", 100)],
)
def test_a_cycle_is_learnt(cycle, from_toss):
    played = game((cycle * 300)[:300])
    assert played.guesses[from_toss:] == played.tosses[from_toss:]


def test_a_new_habit_is_followed():
    assert game("H" * 200 + "HT" * 20).guesses[-20:] == "HT" * 10


def test_the_twister_holds_it_to_a_half_and_a_toy_does_not():
    twister, toy = game(source="mt19937", count=2000), game(source="toy-31")
    expected = np.random.RandomState(5489).random_sample(2000) >= 0.5
    assert twister.tosses == "".join(np.where(expected, "H", "T"))
    assert (twister.convinced, toy.convinced) == (False, True)
    assert abs(twister.hits - 1000) < 50
    assert toy.guesses[-300:] == toy.tosses[-300:]


@pytest.mark.parametrize("spelt", [("H", "T"), ("heads", "tails"), ("1", "0")])
def test_a_file_plays_its_own_heads_and_tails(tmp_path, spelt):
    (path := tmp_path / "a.txt").write_text("\n".join(spelt[toss == "T"] for toss in COIN))
    player = finished_player("coins", source=str(path))
    assert player.moment.snapshot.tosses == COIN
    assert "runs out after 200 numbers" in player.notice


def test_three_values_make_a_fair_coin(tmp_path):
    np.savetxt(path := tmp_path / "a.txt", np.random.default_rng(1).integers(1, 4, 2000), "%d")
    assert abs(game(source=str(path), count=2000).tosses.count("H") - 1000) < 60


@pytest.mark.parametrize("tosses", [COIN, "HTH" * 20 + COIN[:30], "HHHHHHT" * 9])
def test_every_habit_is_a_count_in_the_tosses(tosses):
    *habits, changes = learnt(moment(tosses=tosses))[:3]
    for sentence in habits:
        found = re.fullmatch(r"(?:After ([HT ]+) y|Y)ou chose (.) (\d+) times in (\d+).", sentence)
        after = (found[1] or "").replace(" ", "")
        following = re.findall(f"(?={after}(.))", tosses)
        assert (following.count(found[2]), len(following)) == (int(found[3]), int(found[4]))
    changed = sum(a != b for a, b in itertools.pairwise(tosses))
    assert changes.startswith(f"You changed sides {changed} times in {len(tosses) - 1}.")


@pytest.mark.parametrize(
    ("tosses", "expected"),
    [
        ("HHH", []),
        ("HTTH", []),
        ("HHHH", [("", "H", 4, 4)]),
        ("HHHT", [("", "H", 3, 4)]),
        ("HHHHHTHTHHTH", [("", "H", 9, 12)]),
        ("HT" * 10, [("H", "T", 10, 10), ("T", "H", 9, 9)]),
        ("HHTT" * 6, [("HH", "T", 6, 6), ("HT", "T", 6, 6)]),
    ],
)
def test_the_plainest_habits_come_first_and_never_overlap(tosses, expected):
    habits = Habits()
    list(map(habits.add, tosses))
    assert habits.strongest(2) == expected


def test_the_words_claim_only_what_was_measured():
    start, fair, caught = moment(), moment(tosses=COIN), moment(tosses="HT" * 10)
    assert caption(start).endswith("first toss. Press H or T.")
    assert caption(finished_player("coins", 0, source="randu").moment).endswith("Step or Play.")
    assert (score_words(start), learnt(start)[0][:12]) == (("–", "no tosses yet"), "Nothing yet.")
    assert caption(fair).startswith("After 200 tosses, this could still be a real coin. Keep")
    assert learnt(fair)[-1] == "All this may still be chance."
    assert score_words(caught) == ("100%", "20 right out of 20")
    odds = int(re.search(r"at most 1 game in ([\d,]+),", caption(caught))[1].replace(",", ""))
    assert odds <= math.exp(caught.snapshot.log_evidence) < 2 * odds
    assert learnt(caught) == [
        "After H you chose T 10 times in 10.",
        "After T you chose H 9 times in 9.",
        "You changed sides 19 times in 19.",
    ]
    assert "1 game in 1 trillion" in caption(moment(tosses="H" * 2000))
    assert caption(moment(source="mt19937")).endswith("could still be a real coin.")
    assert learnt(moment(source="toy-31"))[-1].startswith("It changed sides")
    hidden = finished_player("coins", concealed=True, tosses="HT" * 10).moment
    assert (caption(hidden), learnt(hidden)) == ("", ["?"])


def test_its_table_and_list_hold_each_toss():
    played = moment(tosses="h t, H")
    assert list(table(played)) == [("toss", "guess"), ("H", "H"), ("T", "T"), ("H", "H")]
    listing = Listing.of(draws(played), 0)
    assert [listing.row(k)[1:] for k in range(3)] == [("1", "0.5"), ("0", "0.0"), ("1", "0.5")]
    first = randgui.generator("randu").random()
    assert Listing.of(draws(moment(source="randu")), 0).row(0)[2] == repr(first)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tosses": "HTx1"}, "must be H or T, not 'X'"),
        ({"tosses": "H" * 10_001}, "at most 10,000 tosses"),
        ({"count": 0}, "count must be from 1 to 10,000"),
    ],
)
def test_bad_settings_are_refused(changes, message):
    with pytest.raises(InputError, match=message):
        CoinsSettings(**changes)


def plain_chance_of_heads(tosses):
    """The guesser as docs/mathematics.md describes it, counting afresh at every toss."""
    sides = [toss == "H" for toss in tosses]
    experts = [("side", n, 4) for n in range(6)] + [("side", 8, 0.5), ("side", 12, 0.5)]
    experts += [("change", n, 4) for n in range(5)] + [("reaction", n, 4) for n in (1, 2)]
    first = np.array([1 / (1 + n * (1 + (kind == "reaction"))) for kind, n, _ in experts])
    weights, hits = first / first.sum(), [sides[0]]

    def situation(kind, n, k):
        changes = [a != b for a, b in itertools.pairwise(sides[:k])]
        pasts = {"side": [sides[:k]], "change": [changes], "reaction": [changes, hits[:k]]}[kind]
        return [past[max(0, len(past) - n) :] for past in pasts]

    def opinion(kind, n, prior, k):
        alike = [j for j in range(1, k) if situation(kind, n, j) == situation(kind, n, k)]
        if kind == "side":
            return (sum(sides[j] for j in alike) + prior / 2) / (len(alike) + prior)
        usual = 0.7 if k >= 3 and len(set(sides[k - 3 : k])) == 1 else 0.58
        change = (sum(sides[j] != sides[j - 1] for j in alike) + prior * usual) / (
            len(alike) + prior
        )
        return 1 - change if sides[k - 1] else change

    for k in range(1, len(sides)):
        opinions = np.array([opinion(*expert, k) for expert in experts])
        hits.append((weights @ opinions >= 0.5) == sides[k])
        weights = weights * (opinions if sides[k] else 1 - opinions)
        weights = 0.998 * weights / weights.sum() + 0.002 * first / first.sum()
    return weights @ [opinion(*expert, len(sides)) for expert in experts]


def test_the_guesser_is_the_mixture_that_the_manual_describes():
    guesser, tosses = Guesser(), COIN[:12] + "HHHTTHT" * 4
    list(map(guesser.see, tosses))
    assert guesser.chance_of_heads == pytest.approx(plain_chance_of_heads(tosses), rel=1e-9)


def test_a_step_with_tosses_of_its_own_takes_only_a_game_that_went_on_from_them():
    step = CoinsSettings("HT")
    assert [step.with_play_of(CoinsSettings(t)).tosses for t in ("HTT", "TT")] == ["HTT", "HT"]


@pytest.mark.parametrize(("pairs", "weak"), [(5, True), (20, False)])
def test_a_claim_too_weak_for_diagnosis_says_so(pairs, weak):
    words = caption(moment(tosses="HT" * pairs + "HTH"))
    assert words.startswith("This is no coin. A real coin looks this suspicious in at most 1 game")
    assert words.endswith("Diagnosis asks for more, so it may find nothing yet.") == weak
