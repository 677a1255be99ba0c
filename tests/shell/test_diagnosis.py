import random
import threading
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication, QFileDialog

import randgui
from randgui.engine.recognition.tracing.tracer import Tracer
from randgui.gui.pickers.preview import FilePreview
from tests.pixels import cool, count_bands, warm
from tests.shell.test_own_numbers import drop


def verdict(user):
    return user.screen.panels["verdict"].words.text()


def cards(user):
    return [card for card in user.screen.panels["evidence"].view.cards if card.isVisible()]


def plots(user):
    return [card.plot for card in cards(user)]


def advice(user):
    return dict(user.screen.panels["advice"].prose.fitted()[0])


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
    assert count_bands(user.pixels(user.screen.panels["evidence"].view.cubes.panes[0].cloud)) == 15


def test_homework_is_predicted_and_leads_to_other_screens(open_window, tmp_path):
    path = saved(tmp_path / "lcg.txt", "lcg:a=1229,c=351750,m=1664501", 5000, "%d")
    user = open_window("diagnosis", source=str(path))
    user.finish()
    assert verdict(user) == (
        "These numbers come from x ← (1229·x + 351750) mod 1664501. "
        "Plotted 3 at a time as points, they lie on 168 planes."
    )
    assert 23 <= count_bands(user.pixels(plots(user)[0])) <= 25
    table, fifth_last = user.screen.panels["prediction"].table, path.read_text().split()[-5]
    user.wait(lambda: table.rows[1][2].text != "?")
    assert [cell.text for cell in table.rows[1]] == ["4,996", fifth_last, fifth_last]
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
    assert user.screen.panels["findings"].list.frameWidth() == 0  # the card is its frame
    user.screen.panels["findings"].list.setCurrentRow(1)
    assert [card.heading.text() for card in cards(user)] == ["Faulty bits"]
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
    chart = plots(user)[0]
    assert np.round(chart.plotItem.vb.viewRange()[0], 1).tolist() == [0.4, 6.6]
    assert cards(user)[0].legend.accessibleName() == "Legend: observed, expected, within chance"
    cards(user)[0].resize(250, 300)
    assert cards(user)[0].legend.keys == ()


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


def test_a_series_shows_only_its_own_notices_in_whole_sentences(open_window, tmp_path):
    chance = np.random.default_rng(2**70)
    rows = (f"{chance.integers(1, 7)},{chance.normal():.4f}{',x' * 8}\n" for _ in range(300))
    heading = "die,z" + "".join(f",the label numbered {k}" for k in range(8))
    (path := tmp_path / "table.csv").write_text(f"{heading}\n{''.join(rows)}The end\n")
    user = open_window("diagnosis", source=str(path))
    user.finish()
    banner = user.screen.notice
    assert banner.text().endswith("from 'The end'. Point here to read the rest.")
    assert "numbered 7" in banner.toolTip()
    assert "normal" not in banner.toolTip()
    user.screen.player.dismiss()
    user.screen.panels["series"].list.setCurrentRow(1)
    user.settle()
    assert banner.text().startswith(
        "⚠  table.csv, column 2 ('z'): The numbers are taken to be normal"
    )
    assert banner.toolTip() == ""


def test_the_screen_invites_numbers_and_its_examples_show_their_flaws(open_window):
    user = open_window("diagnosis", numbers=300)
    assert user.screen.invitation.isVisible()
    for name, mode in (("Open…", "ExistingFiles"), ("Open a folder…", "Directory")):
        user.click(name)
        (dialog,) = (one for one in user.window.findChildren(QFileDialog) if one.isVisible())
        assert dialog.fileMode().name == mode
        dialog.reject()
    user.click("Loaded die")
    user.finish()
    assert "The commonest is 6, with 51" in verdict(user)
    assert (user.screen.invitation.isVisible(), "Likely cause" in advice(user)) == (False, False)
    user.click("Modulo bug")
    user.finish()
    assert "one of 256 random values" in advice(user)["Likely cause"]
    rows, columns = np.nonzero(warm(user.pixels(plots(user)[0])))  # the fitted step
    assert (
        rows[columns < columns.min() + 50].mean() < rows[columns > columns.max() - 50].mean() - 40
    )
    user.click("A person's coins")
    user.finish()
    assert advice(user)["Tests"].startswith("Flagged: Equal neighbours.\nPassed: Frequency, Cycle")
    assert "Need more numbers: Kolmogorov–Smirnov" in advice(user)["Tests"]
    tosses = plots(user)[0]
    text = Path(user.screen.settings.source).read_text().split()
    for place in (0, 1, 2, 47, 99):
        row, column = divmod(place, 15)
        assert tosses.explain(column + 0.5, row + 0.5) == f"number {place + 1}: {text[place]}"
    assert tosses.explain(12.5, 6.5) == tosses.explain(-1, 0) == ""
    picture = user.pixels(tosses)
    assert warm(picture).sum() / cool(picture).sum() == pytest.approx(
        text.count("T") / text.count("H"), rel=0.2
    )
    QApplication.clipboard().setText("1 2 3 4 5 6 " * 9)
    user.click("Paste")
    user.wait(lambda: any(one.isVisible() for one in user.window.findChildren(FilePreview)))


def test_patterns_shows_dice_as_they_stand_beside_as_many_from_the_twister(open_window, tmp_path):
    dice = np.random.default_rng(2**70).integers(1, 7, 120)
    np.savetxt(path := tmp_path / "dice.txt", dice, "%d")
    user = open_window("patterns", source=str(path))
    user.finish()
    ours, theirs = (pane.tiles for pane in user.screen.panels["patterns"].panes)
    assert ours.explain(14.5, 7.5) == f"number 120: {dice[-1]}"
    assert theirs.explain(0.5, 0.5) == f"number 1: {int(6 * 0.8147236863931789) + 1}"
    assert not user.screen.fields["bit"].isVisible()
    assert cool(user.pixels(ours)).mean() > 0.15
    user.screen.change(view="pairs", lag=2)
    user.finish()
    times = np.count_nonzero((dice[:-2] == 1) & (dice[2:] == 3))
    assert ours.explain(2.5, 0.5).startswith(f"1, then 3: {times} time")
    user.screen.change(view="autocorrelation")
    user.finish()
    x = dice - dice.mean()
    values = user.screen.player.moment.snapshot.patterns[0].values
    assert values == pytest.approx(np.correlate(x, x, "full")[120:150] / (x @ x))
    assert "about 2 of 30 bars" in user.caption
    assert not ours.isVisible()


def pythons_dice(path, seed):
    chance = random.Random(seed)
    path.write_text("\n".join(str(chance.randint(1, 6)) for _ in range(60)))
    return str(path)


def test_the_verdict_comes_before_the_seed_and_the_program_can_be_copied(
    open_window, tmp_path, monkeypatch
):
    trace, go_on = Tracer.trace, threading.Event()
    monkeypatch.setattr(Tracer, "trace", lambda *given: go_on.wait() and trace(*given))
    user = open_window("diagnosis", source=pythons_dice(tmp_path / "dice.txt", 42))
    user.wait(lambda: verdict(user) == "Nothing found in 60 numbers.")
    program = user.screen.panels["program"]
    assert (len(cards(user)), program.isVisible()) == (4, False)
    go_on.set()
    user.finish()
    assert verdict(user).startswith(
        "These are Python's random.randint(1, 6) after random.seed(42)."
    )
    assert len(cards(user)) == 2
    assert cards(user)[0].y() == cards(user)[1].y()
    assert program.listing.fitted_size() >= 18
    assert (user.pixels(program.listing) < 100).any()
    user.click("Copy the program")
    assert QApplication.clipboard().text().startswith("import random\n\nrandom.seed(42)\n")
    assert not user.screen.search_button.isVisible()
    assert (program.heading.isVisible(), program.listing.isVisible()) == (True, True)
    assert program.heading.text() == "This program prints the same numbers"
    user.screen.change(focus="evidence")  # with no program above them, all four have room
    user.finish()
    assert len(cards(user)) == 4


def test_searching_further_can_be_stopped_and_finds_the_seed(open_window, tmp_path, monkeypatch):
    user = open_window("diagnosis", source=pythons_dice(tmp_path / "far.txt", 3 * 10**9))
    user.finish()
    user.click("Search further")
    user.wait(lambda: user.caption.startswith("Searching all 2³² seeds"))
    assert user.caption.endswith("0.0% done.")
    user.click("Stop searching")
    user.settle()
    assert user.caption.startswith("Look for yourself.")
    monkeypatch.setattr("randgui.screens.diagnosis.further.ALL_SEEDS", range(40_000))
    user.click("Search further")
    user.wait(lambda: user.caption.startswith("No random function that randgui knows"))
    assert not user.screen.search_button.isVisible()
    user.screen.change(source=pythons_dice(tmp_path / "near.txt", 33_333))
    user.finish()
    user.click("Search further")
    user.wait(lambda: "random.seed(33333)" in verdict(user))
    assert user.screen.settings.also_seed == 33_333
