import pytest
from PySide6.QtCore import Qt

from tests.pixels import coloured, cool, warm
from tests.user import figures, step_from_the_start


def test_only_the_twister_keeps_falling(open_window):
    user = open_window("convergence")
    user.finish()
    rows = {row[0]: row[1:] for row in figures(user.screen.panels["slopes"].table)}
    late = {name: float(row[2].replace("−", "-")) for name, row in rows.items() if name}
    assert late["Mersenne Twister"] == pytest.approx(-0.5, abs=0.1)
    assert [late[name] for name in ("RANDU", "Sinclair ZX81", "Toy 10")] == pytest.approx(
        [0] * 3, abs=0.05
    )
    assert (rows["RANDU"][0], rows["Sinclair ZX81"][3]) == ("0.013", "65,536")
    assert "The error of RANDU stops falling at 0.013: it is biased" in user.caption
    assert "The error of Toy 10 stops falling at 2.9: its numbers repeat" in user.caption


def test_exhausting_the_period_can_be_stopped_and_finished(open_window):
    user = open_window("convergence", samples=100)
    user.finish()
    user.click("Exhaust the period")
    user.click("Exhaust the period")
    user.settle()
    assert "drew all" not in user.caption
    user.click("Exhaust the period")
    user.settle()
    assert "drew all 2,147,483,646 numbers" in user.caption
    assert "only at the very end" in user.caption


def test_lehmer_steps_and_multipliers(open_window):
    user = open_window("lehmer", topic="multipliers")
    step_from_the_start(user, 2)
    assert "13·13 = 169 = 5·31 + 14" in user.caption
    assert [row[2] for row in figures(user.screen.panels["sequence"].table)[1:4]] == [
        "1",
        "13",
        "14",
    ]
    user.click("Multiplier 22")
    user.finish()
    assert user.control("Source: a").text() == "22"
    assert "every 30 steps, which is the longest possible" in user.caption
    user.click("Show in the Cube")
    user.finish()
    assert user.screen.cubes.panes[0].formula.text() == "x ← 22·x mod 31"


def test_a_tail_has_its_own_colour(open_window):
    user = open_window("lehmer", source="lcg:a=6,c=1,m=40,seed=2")
    user.finish()
    assert "after its first 3 steps" in user.caption
    ring = user.pixels(user.screen.panels["ring"].ring)
    vermilion = warm(ring) & (ring[..., 1] < 120)
    assert min(vermilion.sum(), cool(ring).sum()) > 200


def test_a_64_bit_prime_pages_its_multipliers(open_window):
    user = open_window("lehmer", topic="multipliers")
    user.type("Source: m", "2^64-59")
    user.finish()
    chips = user.screen.panels["multipliers"].chips
    first = [int(chip.text()) for chip in chips]
    user.click("Larger multipliers")
    user.settle()
    assert int(chips[0].text()) > first[-1]
    user.click("Smaller multipliers")
    user.settle()
    assert [int(chip.text()) for chip in chips] == first


def test_overlapping_streams_get_a_warning(open_window):
    user = open_window("lehmer", source="lcg:a=3,m=31", topic="streams", streams=5)
    user.finish()
    assert user.screen.panels["streams"].seeds.text() == "Seeds: 1, 16, 8, 4, 2"
    assert not user.screen.notice.isVisible()
    user.type("Draws", "7")
    user.finish()
    assert "after 6 draws" in user.screen.notice.text()


@pytest.mark.parametrize(
    ("field", "text", "words"),
    [("a", "0", "With a = 0"), ("a", "1", "With a = 1"), ("Seed", "0", "seed 0")],
)
def test_degenerate_input_is_explained(open_window, field, text, words):
    user = open_window("lehmer")
    user.type(f"Source: {field}", text)
    for _ in range(3):
        user.finish()
        assert words in user.screen.notice.text()
        assert coloured(user.pixels(user.screen.panels["ring"].ring)).sum() > 80
        user.qtbot.keyClick(user.control("Topic"), Qt.Key.Key_Right)


def test_marsaglias_screen(open_window):
    user = open_window("marsaglia")
    user.finish()
    assert "runs of length 26" in user.caption
    assert "0.58 times" in user.caption
    assert "Mersenne Twister shows nothing unusual" in user.caption

    def stems():
        columns = cool(user.pixels(user.screen.panels["floats"].plot)).sum(axis=0) > 90
        return (columns[1:] & ~columns[:-1]).sum()

    assert stems() == 8
    user.click("Xor the fraction bits")
    assert stems() == 15
    step_from_the_start(user, 1)
    assert "With the xor off" in user.caption
    user.click("Xor the fraction bits")
    assert "gives the output, 0.950129" in user.caption
