import numpy as np

import randgui
from tests.pixels import cool, count_bands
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


def test_a_states_column_beside_rounded_numbers_gives_their_generator(open_window, tmp_path):
    states = randgui.generator("lcg:a=1229,c=351750,m=1664501").integers(301).tolist()
    for ahead in (0, 1):
        rows = (
            f"{x},{u / 1664501:.4f}\n" for x, u in zip(states[:300], states[ahead:], strict=False)
        )
        (path := tmp_path / f"table{ahead}.csv").write_text("state,u\n" + "".join(rows))
        found = randgui.diagnose(path)["identity"]
        assert (found["a"], found["c"], found["m"]) == (1229, 351750, 1664501)
    user = open_window("diagnosis", source=str(path))
    user.finish()
    assert "is worked out from column 2" in user.screen.notice.text()
    user.click("Dismiss the notice")
    assert not user.screen.notice.isVisible()
    user.menu("Histograms")
    user.finish()
    assert "is worked out from" not in user.screen.notice.text()


def test_a_loaded_die_is_drawn_by_its_faces(open_window, tmp_path):
    np.savetxt(
        path := tmp_path / "die.txt",
        np.random.default_rng(1).permutation([*range(1, 7)] * 50 + [6] * 150),
        "%d",
    )
    user = open_window("diagnosis", source=str(path))
    user.finish()
    assert "The commonest is 6, with 200; the rarest is 1, with 50." in verdict(user)
    chart = user.screen.panels["evidence"].chart
    assert np.round(chart.plotItem.vb.viewRange()[0], 1).tolist() == [0.4, 6.6]
    assert user.screen.legend.accessibleName() == "Legend: observed, expected, ±2σ"


def test_a_short_files_bitmap_fills_its_plot_and_names_its_bits(open_window, tmp_path):
    user = open_window(
        "patterns",
        source=str(saved(tmp_path / "a.txt", "bsd-rand", 3000, "%d")),
        compare=False,
        bit=0,
    )
    user.finish()
    plot = user.screen.panels["patterns"].panes[0].plot
    assert cool(user.pixels(plot)).any(axis=1).mean() > 0.75
    assert plot.explain(1.5, 1.5) == "number 192\nbit: 1"


def test_a_file_that_cannot_be_read_is_not_said_to_be_being_read(open_window, tmp_path):
    (path := tmp_path / "words.txt").write_text("no numbers here")
    user = open_window("diagnosis", source=str(path))
    user.wait(lambda: user.screen.player.report.error)
    assert verdict(user) == "These numbers could not be read."


def test_older_numbers_that_lie_on_a_screen_do_not_follow(open_window, tmp_path):
    old, new = (str(saved(tmp_path / name, "pcg64", 300)) for name in ("old.txt", "new.txt"))
    user = open_window("patterns", source=old)
    user.menu("Peg board")
    user.screen.change(source=new)
    user.menu("Ziggurat")
    assert user.screen.settings.source == new
    user.click("Reset")
    user.menu("Patterns")
    user.menu("Ziggurat")
    assert user.screen.settings.own_sources == []


def test_each_series_of_a_table_has_its_own_verdict(open_window, tmp_path):
    chance = np.random.default_rng(2**70)
    dice = chance.permutation([*range(1, 7)] * 50 + [6] * 150)
    rows = (f"{k},{die},{chance.random():.6f}\n" for k, die in enumerate(dice, 1))
    (path := tmp_path / "table.csv").write_text("n,die,u\n" + "".join(rows))
    user = open_window("diagnosis", source=str(path))
    user.finish()
    series = user.screen.panels["series"].list
    assert [series.item(row).text().split("\n")[0] for row in range(series.count())] == [
        "Column 2 ('die')",
        "Column 3 ('u')",
    ]
    assert verdict(user).startswith("These 450 numbers are flawed")
    series.setCurrentRow(1)
    user.settle()
    assert verdict(user).startswith("Nothing found in 450 numbers.")
    assert "column 1 ('n') only numbers the rows" in user.screen.notice.text()
