"""Numbers made on a known grid, or in a known range, give that grid and that range back."""

import math

import numpy as np
import pytest

from randgui.engine.reading.scale.grids import find_grid
from randgui.engine.reading.scale.precision import Precision, noise_at
from randgui.engine.reading.scale.ranges import is_usual, real_range, whole_range, whole_scale
from randgui.engine.reading.scale.strays import unit_core, whole_core

U = np.random.default_rng(6).random(300)


def on(levels, offset=0.0):
    return (np.floor(U * levels) + offset) / levels


def printed(values, form):
    return np.array([float(form.format(value)) for value in values])


@pytest.mark.parametrize(
    ("sample", "ends", "resolution"),
    [
        *((on(2**bits), (0, 1), 2**bits) for bits in (8, 21, 31, 53)),
        *((on(m), (0, 1), m) for m in (1000, 1031, 9_999_991, 2**32 - 1)),
        (on(2**10).round(8), (0, 1), 2**10),
        (on(2**20).round(9), (0, 1), 2**20),
        (on(2**36).round(13), (0, 1), 2**36),
        (on(30_011).round(6), (0, 1), 30_011),
        (on(50_021).round(5), (0, 1), 10**5),
        (on(101)[:24].round(6), (0, 1), 101),
        (on(101)[:23].round(6), (0, 1), 10**6),
        (on(16)[:9].round(6), (0, 1), 16),
        (on(32_767).round(6), (0, 1), 32_768),
        (on(256, 0.5), (0, 1), 256),
        (on(256, 0.5)[:23], (0, 1), 512),
        (on(2**32, 0.5), (0, 1), 2**32),
        (on(256, 0.25), (0, 1), 1024),
        (np.array([pow(3, k, 1024) / 1024 for k in range(200)]), (0, 1), 1024),
        (np.floor(U * 11) / 10, (0, 1), 11),
        (U.round(1), (0, 1), 10),
        (np.r_[0, 1, on(1000)], (0, 1), 1001),
        (np.r_[0, on(1000)], (0, 1), 1000),
        (printed(U, "{:.4g}"), (0, 1), 10**4),
        (printed(U, "{:.14g}"), (0, 1), 10**14),
        (U / 3 * 2.9, (0, 1), 10**15),
        (printed(on(2**24).astype("f4"), "{!s}"), (0, 1), 2**24),
        (printed(on(2**21).astype("f4"), "{:.9g}"), (0, 1), 2**21),
        (printed(10 * U, "{:.6g}"), (0, 10), 10**6),
        (printed(100 + U, "{:.6f}"), (100, 101), 10**6),
        (printed(20 * U - 10, "{:.5f}"), (-10, 10), 2 * 10**6),
        (printed(U / 10, "{:.7f}"), (0, 0.1), 10**6),
        (5 + 2 * on(251), (5, 7), 251),
        ((10 * U - 5).astype("f4").astype(float), (-5, 5), 2**21),
        (2 * on(2**22), (0, 2), 2**20),
        (10 * U, (0, 10), 2**40),
        (1 + 3 * on(251), (1, 4), 251),
        ((0.3 + on(251)).round(6), (0.3, 1.3), 251),
        (np.r_[on(2**53), 0.1], (0, 1), 10**15),
        (np.r_[on(2**31), 0.1], (0, 1), 2**31),
        (np.r_[0.5, on(2**31) / 2], (0, 1), 2**32),
        (np.r_[0, 1, U.round(3)], (0, 1), 1001),
        (on(200_003).round(7), (0, 1), 200_003),
        (10**6 + U, (10**6, 10**6 + 1), 2**27),
    ],
    ids=lambda value: str(value) if isinstance(value, int) else "",
)
def test_the_grid_is_found(sample, ends, resolution):
    assert find_grid(sample, *ends).resolution == resolution


@pytest.mark.parametrize(
    ("sample", "decimals", "digits", "single"),
    [
        (U.round(3), 3, 3, False),
        (np.array([100.0, 200.0]), 0, 1, False),
        (U, 15, 15, False),
        (U.astype("f4").astype(float), 15, 15, True),
        (U.astype("f4").astype(float)[:7], 15, 15, False),
        (U.astype("f4").astype(float).round(9), 9, 9, True),
        (U * 1e39, 0, 15, False),
    ],
    ids=range(7),
)
def test_the_digits_that_were_written(sample, decimals, digits, single):
    found = Precision.of(sample)
    assert (found.digits, found.single) == (digits, single)
    assert found.decimals == decimals


@pytest.mark.parametrize(
    ("precision", "value", "step"),
    [
        (Precision(3, 15, False), 25.0, 1e-3),
        (Precision(15, 4, False), -25.0, 1e-2),
        (Precision(15, 15, True), 1.5, 2.0**-23),
        (Precision(15, 15, False), 1.5, 2.0**-52),
    ],
)
def test_a_number_is_spread_over_its_own_rounding(precision, value, step):
    assert precision.step(np.array([value])) / step == pytest.approx(1)
    moved = (precision.spread(np.full(300, value), 0) - value) / step
    assert abs(moved).max() <= 0.5
    assert precision.digits == precision.decimals or np.ptp(moved) > 0.9


def test_the_noise_is_splitmix64_from_any_place():
    """SplitMix64's first three words from the seed 0. Its last shift spares the top 31 bits."""
    words = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]
    assert noise_at(0, 3).tolist() == pytest.approx([word / 2**64 for word in words], abs=2**-31)
    assert noise_at(2, 1) == noise_at(0, 3)[2]


@pytest.mark.parametrize(
    ("low", "high"),
    [
        *((0, 2**bits - 1) for bits in (8, 31, 64)),
        *((-(2 ** (bits - 1)), 2 ** (bits - 1) - 1) for bits in (8, 32, 64)),
        *((-(10**power), 10**power) for power in (2, 18)),
        *((1, top) for top in (100, 200, 900, 10**6, 10**18)),
    ],
)
def test_numbers_near_the_ends_of_a_usual_range_take_it(low, high):
    margin = (high - low) // 100 + 1
    assert whole_range(low + margin, high - margin, 50) == (low, high)


@pytest.mark.parametrize(
    ("lowest", "highest", "count", "ends"),
    [
        (2, 5, 4, (1, 6)),
        (2, 5, 100, (2, 5)),
        (0, 1, 3, (0, 1)),
        (1, 9, 10, (1, 10)),
        (0, 8, 10, (0, 9)),
        (0, 100, 30, (0, 100)),
        (0, 195, 50, (0, 199)),
        (3, 256, 50, (1, 256)),
        (1, 19, 20, (1, 20)),
        (1, 19, 100, (1, 19)),
        (1, 5, 30, (1, 6)),
        (1, 5, 50, (1, 5)),
        (1, 95, 5, (1, 100)),
        (1, 190, 5, (0, 255)),
        (1000, 1005, 2, (1000, 1005)),
        (-90, 90, 3, (-128, 127)),
        (77, 77, 50, (77, 78)),
    ],
)
def test_more_numbers_outweigh_a_usual_range(lowest, highest, count, ends):
    assert whole_range(lowest, highest, count) == ends


def test_the_usual_ranges_of_dice_digits_and_bits():
    usual = [(1, 6), (1, 100), (0, 9), (0, 99), (0, 1), (0, 255)]
    assert [ends for ends in (*usual, (0, 6), (1, 9), (2, 6), (1, 7)) if is_usual(*ends)] == usual


@pytest.mark.parametrize(
    ("values", "ends", "step", "printed_step", "warned"),
    [
        (np.floor(U * 11) * 10, (0, 100), 10, 1, False),
        (np.floor(U * 3) * 5, (0, 10), 1, 1, True),
        (np.floor(U * 4) * 5, (0, 15), 5, 1, False),
        (np.floor(U * 2) * 2 - 1, (-1, 1), 2, 1, False),
        (np.floor(U * 5) * 3 + 10, (10, 22), 1, 1, True),
        (np.floor(U * 200) * 5, (0, 999), 1, 1, True),
        (np.floor(U[:21] * 128) * 2, (0, 255), 1, 1, True),
        (np.floor(U[:20] * 128) * 2, (0, 255), 1, 1, False),
        ((U * 2**31).round(-2), (0, 2**31 - 1), 1, 100, False),
        ((U * 2**31).round(-1), (0, 2**31 - 1), 1, 1, True),
        (printed(U * 2**31, "{:.5e}"), (0, 2**31 - 1), 1, 10**4, False),
        (np.floor(U * 5) + 1, (1, 5), 1, 1, True),
        (np.floor(U * 3) + 1, (1, 3), 1, 1, False),
        (np.floor(U * 9) + 1, (1, 9), 1, 1, True),
        (np.floor(U * 5) + 2, (2, 6), 1, 1, True),
        (np.floor(U * 6) + 1, (1, 6), 1, 1, False),
        (np.floor(U * 13) + 1, (1, 13), 1, 1, False),
    ],
    ids=range(17),
)
def test_whole_numbers_with_a_step_or_a_missing_end(values, ends, step, printed_step, warned):
    seen = int(values.min()), int(values.max())
    scale, warnings = whole_scale(values, seen, len(values), None)
    assert (scale.step, max(1, scale.printed_step), bool(warnings)) == (step, printed_step, warned)
    assert scale.high == pytest.approx(ends[1], rel=0.02)


@pytest.mark.parametrize(
    ("lowest", "highest", "ends"),
    [
        (0.2, 0.7, (0, 1)),
        (2.5, 2.5, (0, 5)),
        (-0.5, -0.5, (-1.5, 0.5)),
        (0.05, 9.95, (0, 10)),
        (2.02, 6.97, (2, 7)),
        (2.52, 6.49, (2.5, 6.5)),
        (2.02, 6.8, (2.02, 6.8)),
        (2.2, 6.99, (2.2, 6.99)),
        (0.3, 99.8, (0, 100)),
        (0.5, 499, (0, 500)),
        (0.01, 3.13, (0, math.pi)),
        (0.01, 6.27, (0, math.tau)),
        (-3.13, 3.13, (-math.pi, math.pi)),
        (0.01, 3.15, (0.01, 3.15)),
        (0.1, 3.13, (0.1, 3.13)),
        (-0.01, 3.13, (-0.01, 3.13)),
    ],
)
def test_real_numbers_take_round_ends_only_if_they_come_near(lowest, highest, ends):
    assert real_range(lowest + U * (highest - lowest), lowest, highest, 1000) == ends


def test_numbers_on_a_grid_may_stop_a_step_short():
    assert real_range(np.arange(100) / 10, 0, 9.9, 10**6) == (0, 10)
    assert real_range(np.arange(98) / 10, 0, 9.7, 10**6) == (0, 9.7)


@pytest.mark.parametrize(
    ("inside", "strays", "core"),
    [
        (U, [], None),
        (U, [-0.1] * 6, (0, 1)),
        (U, [1.1] * 7, None),
        (U[:19], [1.1], (0, 1)),
        (U[:18], [1.1], None),
        (U * 0.6, [1.1], (0, 1)),
        (U * 0.4, [1.1], None),
    ],
    ids=range(7),
)
def test_a_few_strays_leave_the_unit_interval(inside, strays, core):
    sample = np.r_[inside, strays]
    assert unit_core(sample, (sample.min(), sample.max())) == core


@pytest.mark.parametrize(
    ("faces", "count", "slips", "core"),
    [
        (6, 300, [], None),
        (6, 300, [7], (1, 6)),
        (6, 300, [0], (1, 6)),
        (6, 100, [7], None),
        (6, 49, [44], (1, 6)),
        (6, 48, [44], None),
        (6, 300, [44, 55], None),
        (7, 300, [8], None),
        (7, 300, [14], None),
        (7, 300, [15], (1, 7)),
        (7, 300, [-6], None),
        (7, 300, [-7], (1, 7)),
        (1, 300, [44], None),
    ],
)
def test_a_rare_or_far_slip_leaves_a_dies_faces(faces, count, slips, core):
    sample = np.r_[np.floor(U[:count] * faces) + 1, slips]
    assert whole_core(sample, sample, (sample.min(), sample.max())) == core


@pytest.mark.parametrize(
    ("sample", "fineness", "rule"),
    [
        (on(2**20), "20 bits", "nearest"),
        (on(2**31), "31 bits", "within"),
        (on(9_999_991), "9,999,991 values", "nearest"),
        (U.round(3), "3 decimals", "nearest"),
        (np.floor(U * 11) / 10, "11 values", "ends"),
        (on(256, 0.5), "8 bits, at their middles", "within"),
    ],
    ids=range(6),
)
def test_a_grid_says_where_its_values_lie(sample, fineness, rule):
    grid = find_grid(sample, 0, 1)
    assert (grid.fineness, grid.rule) == (fineness, rule)


@pytest.mark.parametrize(
    ("ends", "count", "short_of"),
    [((1, 5), 300, "1:6"), ((2, 20), 300, "1:20"), ((0, 254), 9999, "0:255")],
)
def test_a_missing_end_is_named_with_the_range_that_has_it(ends, count, short_of):
    (warning,) = whole_scale(np.arange(ends[0], ends[1] + 1), ends, count, None)[1]
    assert warning.endswith(f"--range {short_of}.")
    assert ("a die" in warning.brief) is (short_of == "1:6")
