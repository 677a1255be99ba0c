import numpy as np
import pytest
from scipy import stats

import randgui
from randgui.engine.reading.numbers import OwnNumbers
from randgui.engine.reading.scale import grids
from tests.reading import alarms, lines, numbers_of, read

U = np.random.default_rng(5).random(500)


@pytest.mark.parametrize(
    ("values", "span", "fineness"),
    [
        (np.floor(U * 6) + 1, "1…6", "6 values"),
        (np.floor(U * 49) + 1, "1…49", "49 values"),
        (np.floor(U * 100) + 1, "1…100", "100 values"),
        (np.floor(U * 32768), "0…32,767", "15 bits"),
        (np.floor(U[:20] * 2**31), "0…2³¹−1", "31 bits"),
        (np.floor(U * 2**32) - 2**31, "−2,147,483,648…2³¹−1", "32 bits"),
        (U.round(6), "0…1", "6 decimals"),
        (np.array([float(f"{u:.4g}") for u in U]), "0…1", "4 decimals"),
        ((np.floor(U * 32768) / 32767).round(6), "0…1", "15 bits"),
        (U.astype(np.float32).astype(float), "0…1", "single precision"),
        (U, "0…1", "53 bits"),
        (np.floor(U * 65537) / 65537, "0…1", "65,537 values"),
        (randgui.generator("minstd").random(500), "0…1", "2,147,483,647 values"),
        ((2 * U - 1).round(3), "−1…1", "3 decimals"),
    ],
)
def test_range_and_resolution_are_inferred(values, span, fineness):
    scale = numbers_of(lines(values.tolist())).scale
    assert (scale.span, getattr(scale, "grid", scale).fineness) == (span, fineness)


# Sound numbers in many forms: how to make n of them, how each is written, and their law.
SOUND = {
    "offset": (lambda r, n: r.uniform(100, 101, n), "{}", "uniform"),
    "stretched": (lambda r, n: r.uniform(0, 10, n), "{}", "uniform"),
    "odd ends": (lambda r, n: r.uniform(-3.7, 12.9, n), "{:.3f}", "uniform"),
    "angles": (lambda r, n: r.uniform(0, 2 * np.pi, n), "{:.6g}", "uniform"),
    "signed 31 bits": (lambda r, n: 2 * r.integers(0, 2**31, n) / 2**31 - 1, "{}", "uniform"),
    "single": (lambda r, n: r.random(n, dtype="f4"), "{!s}", "uniform"),
    "single, 9 digits": (lambda r, n: r.random(n, dtype="f4"), "{:.9g}", "uniform"),
    "single, 8 decimals": (lambda r, n: r.random(n, dtype="f4"), "{:.8f}", "uniform"),
    "single, 7 digits": (lambda r, n: r.random(n, dtype="f4"), "{:.7g}", "uniform"),
    "rounded to single": (lambda r, n: r.random(n).astype("f4"), "{!s}", "uniform"),
    "single, stretched": (lambda r, n: r.uniform(-5, 5, n).astype("f4"), "{!s}", "uniform"),
    "rand over its most": (
        lambda r, n: (r.integers(0, 32768, n) / 32767).astype("f4"),
        "{!s}",
        "uniform",
    ),
    "64 bits, signed": (lambda r, n: r.integers(-(2**63), 2**63, n), "{}", "uniform"),
    "64 bits": (lambda r, n: r.integers(0, 2**64, n, np.uint64), "{}", "uniform"),
    "18 digits": (lambda r, n: r.integers(0, 10**18, n), "{}", "uniform"),
    "tenths": (lambda r, n: r.integers(0, 100, n) / 10, "{}", "uniform"),
    "hundredths, both ends": (lambda r, n: r.integers(0, 101, n) / 100, "{}", "uniform"),
    "hundredths, rounded": (lambda r, n: r.random(n), "{:.2f}", "uniform"),
    "halves": (lambda r, n: r.integers(1, 7, n) / 2, "{}", "uniform"),
    "a prime grid": (lambda r, n: r.integers(0, 30011, n) / 30011, "{:.6f}", "uniform"),
    "signs": (lambda r, n: r.choice([-1, 1], n), "{}", "uniform"),
    "tens": (lambda r, n: 10 * r.integers(0, 11, n), "{}", "uniform"),
    "middles": (lambda r, n: (r.integers(0, 2**32, n) + 0.5) / 2**32, "{}", "uniform"),
    "middles of bytes": (lambda r, n: (r.integers(0, 256, n) + 0.5) / 256, "{:.6f}", "uniform"),
    "spreadsheet": (lambda r, n: r.random(n), "{:.15g}", "uniform"),
    "normal": (lambda r, n: r.normal(size=n), "{}", "normal"),
    "heights": (lambda r, n: r.normal(170, 9, n), "{:.1f}", "normal"),
    "scores": (lambda r, n: r.normal(100, 15, n), "{:.0f}", "normal"),
    "narrow normal": (lambda r, n: r.normal(0.5, 0.05, n), "{:.6g}", "normal"),
    "exponential": (lambda r, n: r.exponential(size=n), "{}", "exponential"),
    "waits": (lambda r, n: r.exponential(40, n), "{:.2f}", "exponential"),
    "lognormal": (lambda r, n: r.lognormal(size=n), "{:.4f}", "lognormal"),
    "Cauchy": (lambda r, n: r.standard_cauchy(n), "{}", "ranks"),
    "Poisson": (lambda r, n: r.poisson(4, n), "{}", "poisson"),
    "two dice": (lambda r, n: r.integers(1, 7, (n, 2)).sum(axis=1), "{}", "dice-sum"),
}


def written(name, count, seed=1):
    make, form, _ = SOUND[name]
    return lines(make(np.random.default_rng(seed), count), form)


@pytest.mark.parametrize("name", SOUND)
def test_sound_numbers_pass_in_any_form(name):
    assert numbers_of(written(name, 20_000)).scale.law == SOUND[name][2]
    assert alarms(written(name, 20_000)) == {}
    assert alarms(written(name, 200)) == {}


R = np.random.default_rng(1)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (R.integers(1, 6, 6000), "taken as 1…5, one short of the usual 1…6: 6 never occurs"),
        (R.integers(0, 9, 6000), "one short of the usual 0…9"),
        (R.integers(0, 255, 60_000), "one short of the usual 0…255"),
        (2 * R.integers(0, 500_000, 3000), "Only even numbers occur"),
        (R.choice([2, 4, 6], 300), "Only even numbers occur"),
        (R.random(3000) ** 2, "not spread evenly"),
    ],
    ids=range(6),
)
def test_a_doubtful_guess_is_a_warning(values, words):
    assert words in " ".join(numbers_of(lines(values)).notices)


def lcg_in_doubles(count):
    x, values = 1.0, []
    for _ in range(count):
        values.append(int(x := (1103515245 * x + 12345) % 2**31))
    return values


@pytest.mark.parametrize(
    ("values", "test", "words"),
    [
        (2 * R.integers(0, 500_000, 30_000), "residues", "Only even numbers"),
        (np.resize(R.random(900), 1000), "cycle", "repeat every 900."),
        (np.tile(R.random(50), 2), "cycle", "repeat every 50."),
        (np.tile(R.normal(size=70), 3), "cycle", "repeat every 70."),
        (lcg_in_doubles(30_000), "cycle", "repeat every 10,466, after the first"),
        (R.choice(R.random(2**20), 100_000), "repeats", "Of 100,000 numbers, 4,"),
        (
            R.choice(6, 3000, p=[0.05, 0.1, 0.1, 0.1, 0.15, 0.5]) + 1,
            "frequency",
            "The commonest is 6",
        ),
        (R.choice(20, 3000, p=np.arange(1, 21) / 210) + 1, "frequency", "The commonest is 20"),
        (R.random(3000) ** 2, "frequency", "100 equal parts"),
        (np.convolve(R.normal(size=3000), [1, 0.3]), "autocorrelation", "at lag 1:"),
        (np.exp(np.convolve(R.normal(size=3000), [1, 0.3])), "autocorrelation", "at lag 1:"),
    ],
    ids=range(11),
)
def test_flaws_are_not_scaled_away(values, test, words):
    assert words in alarms(lines(values))[test]


def test_too_few_ones_in_all_the_bits_together():
    bits = np.random.default_rng(1).random(2**25, dtype="f4") < 0.4993
    assert "too few ones" in alarms(np.packbits(bits).tobytes())["bit-balance"]


def test_numbers_are_carried_through_their_own_fitted_law():
    x = np.random.default_rng(2).normal(5, 3, 1000)
    assert OwnNumbers(numbers_of(lines(x))).random(1000) == pytest.approx(
        stats.norm.cdf(stats.zscore(x, ddof=1))
    )
    assert OwnNumbers(numbers_of(lines(abs(x)), law="exponential")).random(1000) == pytest.approx(
        stats.expon.cdf(abs(x), scale=abs(x).mean())
    )
    assert OwnNumbers(numbers_of(lines(x), law="ranks")).random(1000) == pytest.approx(
        (stats.rankdata(x) - 0.5) / 1000
    )
    assert "frequency" in alarms(lines(x), law="uniform")


def test_a_few_strays_are_named_and_rescale_nothing():
    u = U.round(6)
    u[[300, 410]] = -0.25, 7.5
    numbers = numbers_of("u\n\n" + lines(u))
    assert (
        "1 of 500 is below 0, the first (−0.25) at line 303, "
        "and 1 of 500 is above 1, the first (7.5) at line 413" in numbers.notices[-1]
    )
    assert OwnNumbers(numbers).verbatim(500).tolist() == u.clip(0, 1).tolist()


def test_integers_stay_exact_to_64_bits():
    words = [2**64 - 1, 2**63 + 1, 0, 2**53 + 1, 12345678901234567891]
    source = OwnNumbers(numbers_of(lines(words)))
    assert source.copy().original(5).tolist() == source.integers(5).tolist() == words
    assert numbers_of("a,b\n-9223372036854775807,x\n9007199254740993,y\n-5,z").written.tolist() == [
        1 - 2**63,
        2**53 + 1,
        -5,
    ]


def lottery(draws, balls, size, weights=None):
    chance = np.random.default_rng(balls)
    return np.array([chance.choice(balls, size, False, weights) + 1 for _ in range(draws)])


def table_of(rows):
    return lines(",".join(map(str, row)) for row in rows.tolist())


def test_a_fair_lottery_passes_and_a_heavy_ball_does_not():
    assert alarms(table_of(np.sort(lottery(5000, 80, 20)))) == {}
    with_bonus = lottery(3000, 49, 7)
    with_bonus[:, :6].sort()
    assert alarms(table_of(with_bonus), column="1-7") == {}
    heavy = np.append(1.6, np.ones(48)) / 49.6
    assert "frequency" in alarms(table_of(lottery(3000, 49, 6, heavy)))


def test_a_small_generator_in_rows_is_no_lottery():
    states = np.array([pow(13, k, 31) for k in range(600)]).reshape(-1, 8)
    assert numbers_of(table_of(states)).draw_size == 1


@pytest.mark.parametrize("slip", [44, 7, 0, -1])
def test_a_slip_of_the_hand_neither_excuses_nor_accuses_a_die(slip):
    chance = np.random.default_rng(6)
    fair, loaded = chance.integers(1, 7, 3000), chance.integers(1, 11, 3000).clip(max=6)
    assert alarms(lines(np.insert(fair, 70, slip))) == {}
    assert "frequency" in alarms(lines(np.insert(loaded, 70, slip)))
    assert "meant for 1…6, though 1 of 3,001 is" in read(lines(np.insert(fair, 70, slip)))[1]


@pytest.mark.parametrize("bits", [8, 32])
def test_biased_words_in_text_are_not_excused_as_ranks(bits):
    words = (np.random.default_rng(bits).random((5000, bits)) < 0.4) @ 2 ** np.arange(bits)
    assert "frequency" in alarms(lines(words))


def test_rounded_integers_are_not_blamed_for_their_last_digits():
    chance = np.random.default_rng(7)
    assert alarms(lines(chance.integers(0, 2**48, 2000), "{:.5E}")) == {}
    wide = lines(int.from_bytes(chance.bytes(16)) for _ in range(1000))
    assert alarms(wide) == {}
    assert "rounded to their first 16 digits" in read(wide)[1]


def test_a_shuffle_is_named():
    assert "Each value occurs just once" in read(lines(R.permutation(500)))[1]


@pytest.mark.parametrize("low", [0, -(2**63)])
def test_words_that_were_saved_as_doubles_are_not_blamed_for_their_low_bits(low, tmp_path):
    words = np.random.default_rng(2**70).integers(2**64, size=2000, dtype=np.uint64).tolist()
    np.savetxt(path := tmp_path / "a.txt", [float(word + low) for word in words])
    assert randgui.diagnose(path)["verdict"] == "nothing found"
    assert "saved as floating point" in numbers_of(path.read_text()).notices[0]
    assert randgui.diagnose([(word + low) >> 11 << 11 for word in words])["verdict"] == "flawed"


@pytest.mark.parametrize(("words", "rule"), [("", "ends"), ("2 decimals", "nearest")])
def test_a_few_numbers_that_reach_both_ends_keep_them_apart_unless_they_were_rounded(words, rule):
    u = np.append(np.random.default_rng(1).integers(1, 100, 168), [0, 100]) / 100
    assert grids._on_levels(u, 100, words).rule == rule
