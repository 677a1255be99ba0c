"""The state machine behind every screen, with no widgets."""

import time

import pytest

from randgui.engine.run.runner import FULL_SPEED
from randgui.screens.catalogue import find_screen
from randgui.screens.common.player import Player, _joined
from randgui.screens.cube.lags import lag_search_of


@pytest.fixture
def play():
    players = []

    def make(screen="pegboard", **changes):
        entry = find_screen(screen)
        players.append(Player(entry, entry.default_settings().changed(**changes)))
        players[-1].enter()
        return players[-1]

    yield make
    for player in players:
        player.close()


def settle(player):
    while player.busy:
        time.sleep(0.002)
        player.poll()
    return player.entry.caption(player.moment)


def test_a_step_taken_just_before_leaving_is_shown_on_return(play):
    player = play(rows=6)
    player.restart(playing=False)
    assert "Press Step" in settle(player)
    player.step()
    player.leave()
    player.enter()
    assert settle(player).startswith("Ball 1 goes RRLRRL")


def test_playing_resumes_on_return_but_a_later_pause_holds(play):
    player = play(balls=None)
    player.leave()
    assert (player.runner.playing, player.busy) == (False, False)
    player.enter()
    assert player.runner.playing
    player.toggle()
    player.enter()
    assert not player.runner.playing
    player.leave()
    player.enter()
    assert not player.runner.playing


def test_only_a_change_to_the_run_restarts_it(play):
    player = play("histograms", samples=5)
    settle(player)
    run = player.run_number
    player.apply(player.settings.changed(log_scale=True))
    assert (player.run_number, player.moment.settings.log_scale) == (run, True)
    player.apply(player.settings.changed(bins=7))
    assert (player.run_number, player.moment) == (run + 1, None)


def test_restart_keeps_a_pause_and_play_replays_an_ended_run(play):
    player = play(balls=None)
    player.toggle()
    player.restart()
    settle(player)
    assert player.report.done == 0
    player.load(player.settings.changed(balls=3), 3, 0.5)
    settle(player)
    assert (player.report.ended, player.runner.pace) == (True, 0.5)
    player.toggle()
    assert player.runner.playing


def test_a_hidden_screen_waits_with_its_new_settings(play):
    player = play(balls=None)
    player.leave()
    player.apply(player.settings.changed(rows=3))
    assert not player.runner.playing
    player.enter()
    assert player.runner.playing


@pytest.mark.parametrize("how", ["reopen", "load", "return"])
def test_a_file_that_has_changed_is_read_again(play, tmp_path, how, monkeypatch):
    monkeypatch.setattr("randgui.screens.common.player.pace_for", lambda total: FULL_SPEED)
    (path := tmp_path / "a.txt").write_text("0.25 0.75")
    player = play("histograms", source=str(path), method="uniform", compare=False)
    assert "After 2 samples" in settle(player)
    path.write_text("0.25 0.75 0.5")
    if how == "reopen":
        player.apply(player.settings.changed())
    elif how == "load":
        player.load(player.settings, None, None)
    else:
        player.leave()
        player.enter()
    assert "After 3 samples" in settle(player)


def test_a_run_that_was_set_aside_comes_back_where_it_was(play):
    player = play()
    player.load(player.settings.changed(rows=6), 2, 5)
    caption = settle(player)
    for rows in (9, 12):
        player.stash(player.settings)
        player.load(player.settings.changed(rows=rows, balls=None), None, None)
    player.restore_stashed()
    assert (settle(player), player.settings.rows, player.runner.pace) == (caption, 6, 5)
    player.stash(player.settings)
    player.load(player.settings.changed(rows=9), 1, None)
    player.drop_stashed()
    player.restore_stashed()
    assert player.settings.rows == 9


@pytest.mark.parametrize(
    ("screen", "changes", "titles", "displaced"),
    [
        ("convergence", {}, "a.txt, Mersenne Twister, RANDU, Sinclair ZX81", "Toy 10"),
        ("convergence", {"sources": 1}, "a.txt, Mersenne Twister", ""),
        ("convergence", {"sources": 2, "second": "b.txt"}, "a.txt, Mersenne Twister", ""),
        ("cube", {}, "a.txt, Park–Miller", "RANDU"),
        ("patterns", {}, "a.txt, Mersenne Twister", "BSD rand()"),
        ("marsaglia", {}, "Marsaglia, a.txt", "Mersenne Twister"),
        ("pegboard", {}, "a.txt", ""),
    ],
)
def test_a_users_numbers_displace_no_generator_silently(screen, changes, titles, displaced):
    entry = find_screen(screen)
    player = Player(entry, before := entry.default_settings().changed(**changes))
    notices = []
    player.on_change = lambda: notices.append(player.notice)
    player.bring_in(before, "a.txt")
    assert ", ".join(spec.title for spec in player.settings.specs.values()) == titles
    player.travel(player.settings, back=True)
    player.close()
    told = f"Your numbers took the place of {displaced}. Undo brings it back."
    assert set(notices) == ({"", told} if displaced else {""})
    assert (player.settings, player.notice) == (before, "")


def test_a_frozen_copy_stays_at_its_moment(play):
    player = play()
    player.load(player.settings, 2, None)
    player.conceal(True)
    caption, still = settle(player), player.frozen(player.settings)
    player.step()
    assert settle(player) != caption == settle(still)
    assert still.moment.concealed


def test_a_task_reports_once_and_goes_with_its_run(play):
    player, found = play("cube", source="glibc", points=2), []
    player.set_pace(FULL_SPEED)
    player.start_task(lag_search_of("glibc"), found.append)
    settle(player)
    player.poll()
    assert [(one.settings["lag_a"], one.settings["lag_b"]) for one in found] == [(28, 31)]
    player.restart()
    settle(player)
    assert player.moment.task is None


def test_notices_in_a_row_name_their_file_once():
    notices = ["a.csv: One.", "a.csv: Left out: two.", "b.csv: Three.", "Four.", "Four."]
    assert _joined(notices) == "a.csv: One. Left out: two. b.csv: Three. Four. Four."
