import numpy as np

import randgui
from tests.pixels import count_bands
from tests.shell.test_own_numbers import drop


def verdict(user):
    return user.screen.panels["verdict"].words.text()


def saved(path, source, count, form="%.6f"):
    generator = randgui.generator(source)
    np.savetxt(path, generator.integers(count) if form == "%d" else generator.random(count), form)
    return path


def test_a_dropped_file_of_randu_shows_its_planes_with_no_click(open_window, tmp_path):
    user = open_window()
    drop(user, saved(tmp_path / "mine.txt", "randu", 15_000))
    user.wait(lambda: user.screen.entry.name == "diagnosis")
    user.finish()
    assert verdict(user).startswith("These numbers come from RANDU")
    assert count_bands(user.pixels(user.screen.panels["evidence"].cubes.panes[0].cloud)) == 15


def test_homework_is_predicted_and_leads_to_other_screens(open_window, tmp_path):
    path = saved(tmp_path / "lcg.txt", "lcg:a=1229,c=351750,m=1664501", 5000, "%d")
    user = open_window("diagnosis", source=str(path))
    user.finish()
    assert verdict(user) == (
        "These numbers come from x ← (1229·x + 351750) mod 1664501. "
        "Their triples lie on 168 planes."
    )
    assert 23 <= count_bands(user.pixels(user.screen.panels["evidence"].projection)) <= 25
    table, sixth_last = user.screen.panels["prediction"].table, path.read_text().split()[-6]
    user.wait(lambda: table.rows[1][2].text != "?")
    assert [cell.text for cell in table.rows[1]] == ["4,995", sixth_last, sixth_last]
    user.click("Open on Lehmer")
    assert user.screen.settings.source == "lcg:a=1229,c=351750,m=1664501,seed=1"
    user.menu("Histograms")
    assert user.screen.settings.source == str(path)
    user.menu("Diagnosis")
    user.click("Continue and magnify")
    user.finish()
    assert count_bands(user.pixels(user.screen.cubes.panes[0].cloud)) >= 15


def test_choosing_a_finding_shows_its_picture(open_window):
    user = open_window("diagnosis", numbers=5000)
    user.finish()
    user.screen.panels["findings"].list.setCurrentRow(1)
    evidence = user.screen.panels["evidence"]
    assert evidence.chart.isVisible()
    assert user.caption.startswith("Only odd numbers occur.")


def test_numbers_follow_the_user_and_stay_in_the_lists(open_window, tmp_path):
    user = open_window("diagnosis", source=str(saved(tmp_path / "mine.txt", "pcg64", 300)))
    for title in ("Lehmer", "Histograms"):
        user.menu(title)
    assert user.screen.settings.source.endswith("mine.txt")
    user.choose("Source", "RANDU")
    user.menu("Peg board")
    assert not user.screen.settings.own_sources
    user.choose("Source", "mine.txt")
    assert user.screen.settings.source.endswith("mine.txt")
