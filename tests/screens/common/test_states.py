"""Each command of a player, on a screen that only counts."""

import sys
import threading
from types import SimpleNamespace

import pytest

from randgui.engine.run.experiment import BackgroundTask
from randgui.engine.run.runner import FULL_SPEED
from randgui.screens.common import hidden_run
from randgui.screens.common.pace import pace_for
from randgui.screens.common.player import Player
from tests.toy import GATE, TOY, Count, ToySettings, poll_until, rest
from tests.user import PATIENCE


@pytest.fixture
def clock(monkeypatch):
    """A hidden_run's time, which passes only when the test says so."""
    clock = SimpleNamespace(now=1000.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(hidden_run, "time", clock)
    return clock


@pytest.fixture
def play(clock):
    players, threads = [], set(threading.enumerate())

    def make(at=None, **changes):
        """It is in view, and has ended or else waits `at` so many."""
        players.append(player := Player(TOY, ToySettings(**changes)))
        player.enter()
        player.load(player.settings, at, FULL_SPEED)
        return rest(player)

    GATE.clear()
    yield make
    GATE.set()
    for player in players:
        player.close()
        assert not player.in_view
    for thread in set(threading.enumerate()) - threads:  # those of runs that were given up
        thread.join(PATIENCE / 1000)
        assert not thread.is_alive()


def changed(player, **changes):
    return player.intended.changed(**changes)


COMMANDS = {
    "apply": lambda player: player.apply(changed(player, shade=1)),
    "slide": lambda player: player.slide(changed(player, least=1)),
    "load": lambda player: player.load(player.settings, 1, None),
    "restart": Player.restart,
    "toggle": Player.toggle,
    "step": Player.step,
    "step_back": Player.step_back,
    "set_pace": lambda player: player.set_pace(2),
    "conceal": lambda player: player.conceal(True),
    "uncaption": lambda player: player.conceal(False, captioned=False),
    "send": lambda player: player.start_task(None),
    "dismiss": Player.dismiss,
    "leave": Player.leave,
    "enter": lambda player: (player.leave(), player.enter()),
    "restore_stashed": lambda player: (player.stash(player.settings), player.restore_stashed()),
    "poll": Player.poll,
}


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_ends_by_announcing_its_outcome(play, name):
    player, heard = play(at=2), []

    def state():
        return player.intended, player.run_number, player.in_view, player.runner.pace

    player.on_change = lambda: heard.append(state())
    COMMANDS[name](player)
    assert heard[-1] == state()


def test_undo_and_redo_walk_the_edits_and_an_edit_ends_redo(play):
    player = play()

    def travel(back):
        player.travel(player.settings, back=back)
        return player.settings.shade

    for shade in (1, 2, 2, 3):
        player.apply(changed(player, shade=shade))
    assert [travel(back) for back in (True, True, False, True)] == [2, 1, 2, 1]
    player.apply(changed(player, shade=9))
    assert [travel(back) for back in (False, True, True, True, False)] == [9, 1, 0, 0, 1]
    for shade in range(1000):
        player.apply(changed(player, shade=shade))
    assert 100 <= len(player.history.earlier) < 1000


def test_a_run_is_paused_only_between_its_start_and_its_end(play):
    player = play(at=4, items=None)
    assert player.paused_at == 4
    player.toggle()
    assert player.paused_at is None
    player.restart(playing=False)
    assert (player.paused_at, rest(player).paused_at) == (None, 0)
    assert play().paused_at is None


def test_restart_plays_unless_the_run_was_paused(play):
    for player, plays in ((play(), True), (play(at=2), False)):
        player.set_pace(0.5)
        for _ in range(2):
            run = player.run_number
            player.restart()
            assert (player.runner.playing, player.run_number) == (plays, run + 1)


def test_it_waits_only_for_first_results_that_were_asked_for(play):
    player = play(at=0)
    assert not player.waiting
    player.step()
    assert player.waiting
    while player.runner.busy:
        assert player.waiting
    assert (player.waiting, player.busy) == (True, True), "the result has not been polled yet"
    assert not rest(player).waiting
    player.load(changed(player, kind="held"), 0, None)
    assert player.waiting
    player.leave()
    assert (player.waiting, player.busy) == (False, False)
    assert not play(kind="refused").waiting


def test_the_pace_suits_the_length_of_the_run(play):
    player = play(items=10**5)
    player.set_pace(2)
    player.apply(changed(player, least=1))
    assert player.runner.pace == 2
    player.apply(changed(player, items=4000))
    assert player.runner.pace == 1000
    player.slide(changed(player, items=20))
    assert poll_until(player, lambda: not player.preparing).runner.pace == 5
    player.load(player.settings, 1, 2)
    rest(player).load(player.settings, None, None)
    assert (player.runner.pace, player.runner.playing) == (5, True)


@pytest.mark.parametrize(("chosen", "expected"), [(None, 10), (0.5, 0.5)])
def test_a_run_that_proves_short_is_slowed_unless_a_pace_was_chosen(play, chosen, expected):
    player = play(items=4000)
    player.load(changed(player, kind="short"), 0, chosen)
    assert rest(player).runner.pace == expected
    player.set_pace(pace_for(4000))
    player.step()
    assert rest(player).runner.pace == pace_for(4000), "only once"


def test_loading_goes_on_with_the_same_run_unless_it_is_timed_or_has_failed(play):
    for player, pace, restarts in (
        (play(at=2), None, False),
        (play(at=2), 5, True),
        (play(kind="refused"), None, True),
    ):
        run = player.run_number
        player.load(player.settings, None, pace)
        assert (player.run_number > run) == restarts
    assert play(at=1).report.done == 1


def test_notices_can_be_put_away_but_errors_and_warnings_stay(play):
    player = play(kind="noisy", least=7)
    assert player.notice == "Few. Mind the gap."
    player.dismiss()
    assert player.notice == player.frozen(player.settings).notice == "Few."
    assert play(kind="refused").notice == "The run stopped: it was refused."
    player.bring_in(player.settings, "a.txt")
    player.dismiss()
    assert player.unread == []
    player.bring_in(ToySettings(), "a.txt")
    player.slide(changed(player, least=1))
    assert poll_until(player, lambda: not player.preparing).unread == []


def test_an_unexpected_error_is_announced_once(play, monkeypatch):
    announced = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, *_: announced.append(kind))
    play(kind="broken").poll()
    (player := play()).start_task(
        BackgroundTask(Count, (ToySettings(kind="broken"),)), announced.append
    )
    rest(player).poll()
    assert announced == [KeyError, KeyError]


def test_a_drag_keeps_the_last_picture_and_skips_to_the_newest_settings(play, clock):
    player, shown = play(), []
    player.on_change = lambda: shown.append((player.settings.least, player.run_number))
    run = player.run_number
    for least in (1, 2, 3, 4):
        player.slide(changed(player, least=least, kind="held", search=2), starting=least == 1)
    player.poll()
    assert (player.intended.least, player.moment.settings.least, player.busy) == (4, 0, True)
    clock.now += 0.15
    assert not player.held_up
    clock.now += 0.15
    player.poll()
    assert (player.held_up, player.settings.least) == (True, 0), "there is still nothing to show"
    GATE.set()
    assert not rest(player).held_up
    assert sorted(set(shown)) == [(0, run), (1, run + 1), (4, run + 2)]
    assert (player.runner.pace, player.moment.task.done) == (FULL_SPEED, 2)
    player.refresh()
    assert player.run_number == run + 2
    clock.now += 9
    assert not player.held_up
    player.travel(player.settings, back=True)
    assert player.settings.least == 0


def test_a_long_run_is_shown_unfinished_once_it_has_kept_the_drag_waiting(play, clock):
    player = play()
    player.slide(changed(player, items=None))
    poll_until(player, lambda: player._hidden_run._runner.report.done)
    clock.now += 0.1
    player.poll()
    assert player.preparing
    clock.now += 0.1
    player.poll()
    assert (player.preparing, player.report.done > 0) == (False, True)


@pytest.mark.parametrize(
    ("pace", "playing", "slowly"), [(0.5, True, True), (0.5, False, False), (100, True, False)]
)
def test_a_drag_keeps_only_a_pace_that_is_being_watched(play, clock, pace, playing, slowly):
    player = play(items=10**5)
    player.set_pace(pace)
    player.restart(playing=playing)
    player.slide(changed(player, least=1))
    assert player._hidden_run._runner.pace == (pace if slowly else FULL_SPEED)


def test_a_drag_is_taken_at_once_if_no_new_run_is_to_be_seen(play):
    player = play()
    player.slide(changed(player, shade=1))
    assert (player.preparing, player.settings.shade) == (False, 1)
    player.slide(changed(player, kind="held"))
    player.slide(changed(player, kind=""))
    assert player.preparing, "it must come after the one that is under way"
    player.slide(changed(player, least=2))
    player.leave()
    assert (player.preparing, player.settings.least) == (False, 2)
    player.slide(changed(player, least=3))
    assert (player.preparing, player.settings.least) == (False, 3)


@pytest.mark.parametrize(
    ("command", "least"), [("restart", 5), ("apply", 5), ("restore_stashed", 0)]
)
def test_another_command_ends_a_drag(play, command, least):
    player = play()
    player.stash(player.settings)
    player.slide(changed(player, least=5, kind="held"))
    COMMANDS[command](player)
    assert not player._hidden_run._runner.busy
    assert (player.preparing, player.settings.least) == (False, least)


def test_undoing_a_drag_that_is_not_yet_on_show_leaves_the_run_alone(play):
    player = play()
    run = player.run_number
    player.slide(changed(player, kind="held"))
    player.travel(player.intended, back=True)
    assert (player.preparing, player.run_number) == (False, run)


def test_a_task_keeps_it_busy_and_hands_over_its_result_once(play):
    player, results = play(), []
    player.start_task(BackgroundTask(Count, (ToySettings(kind="held"),)), results.append)
    for _ in range(2):
        player.poll()
        assert player.busy
    GATE.set()
    while player._tasks.busy:
        assert player.busy
    assert player.busy, "the result has not been polled yet"
    rest(player).poll()
    player.apply(changed(player, search=2))
    assert (rest(player).moment.task.done, results) == (2, [[10]])


def test_steps_back_and_on_add_up_before_they_are_shown(play):
    player = play(at=5)
    for command in (player.step_back, player.step_back, player.step_back, player.step):
        command()
    assert (player.report.done, rest(player).paused_at) == (5, 3)
    for _ in range(4):
        player.step_back()
    assert rest(player).paused_at == 0
    player.step()
    rest(player).leave()
    player.step_back()
    assert not player.preparing


def test_a_step_back_pauses_and_a_step_past_the_end_lengthens_the_run(play):
    player = play(at=1, items=None)
    player.set_pace(0.5)
    player.toggle()
    player.step_back()
    assert not player.runner.playing
    player = play(items=3, at=2)
    for done, items in ((3, 3), (4, 4), (4, 4)):
        player.step()
        assert (rest(player).report.done, player.settings.items) == (done, items)
    player.slide(changed(player, least=1))
    player.step_back()
    assert (rest(player).paused_at, player.settings.least) == (3, 1)


def test_a_task_follows_the_settings_without_restarting_the_run(play):
    player = play()
    run = player.run_number
    player.apply(changed(player, search=5))
    assert (rest(player).moment.task.snapshot, player.run_number) == ([5], run)
    assert player.frozen(player.settings).moment.task.snapshot == [5]
    player.stash(player.settings)
    player.load(changed(player, search=0), None, FULL_SPEED)
    assert rest(player).moment.task is None
    player.restore_stashed()
    assert rest(player).moment.task.snapshot == [5]
    player.apply(changed(player, search=0))
    player.start_task(BackgroundTask(Count, (ToySettings(items=None),)), pytest.fail)
    poll_until(player, lambda: player.moment.task.done)
    player.leave()
    assert not player._tasks.playing
    player.enter()
    assert player._tasks.playing
    player.load(player.settings, None, None)
    assert (rest(player).moment.task, player._tasks.busy) == (None, False)
    player.start_task(BackgroundTask(Count, (ToySettings(items=None),)))
    player.slide(changed(player, items=None))
    player.close()
    assert not player._tasks.busy


def test_leaving_ends_concealment_and_a_hidden_run_waits(play):
    player = play(at=1, items=None)
    player.conceal(True, captioned=False)
    still = player.frozen(player.settings)
    player.leave()
    assert (player.concealed, player.captioned) == (False, True)
    still.poll()
    assert (still.concealed, still.captioned, still.report.done) == (True, False, 1)
    player.load(player.settings, None, None)
    assert not player.runner.playing
    player.enter()
    assert player.runner.playing
    player.leave()
    for playing in (True, False):
        player.restart(playing=playing)
        assert not player.runner.playing
        player.enter()
        assert player.runner.playing == playing
        player.leave()


def test_toggle_pauses_a_run_and_replays_one_that_has_ended(play):
    player = play()
    player.set_pace(0.5)
    run = player.run_number
    for playing in (True, False, True):
        player.toggle()
        assert (player.runner.playing, player.run_number) == (playing, run + 1)


def test_a_run_that_is_set_aside_rests_and_then_goes_on(play):
    player = play(at=1, items=None)
    player.toggle()
    own = player.runner
    player.stash(changed(player, shade=4))
    player.load(changed(player, least=1, shade=0), None, None)
    borrowed, run = player.runner, player.run_number
    assert (own.playing, borrowed.playing) == (False, True)
    player.restore_stashed()
    assert (own.playing, borrowed.playing) == (True, False)
    assert (player.settings.shade, player.run_number) == (4, run + 1)
    player.stash(player.settings)
    player.drop_stashed()
    own.play()
    assert not own.playing


def test_only_a_screen_in_view_runs_again_when_its_file_changes(play, tmp_path):
    (path := tmp_path / "a.txt").write_text("1")
    player = play(source=str(path))
    run = player.run_number
    path.write_text("1 2")
    player.refresh()
    player.refresh()
    player.leave()
    path.write_text("1 2 3")
    player.refresh()
    assert player.run_number == run + 1


def test_a_finished_or_frozen_run_is_not_started_again():
    player = Player(TOY, ToySettings(search=3))
    player.finish()
    for one in (player, player.frozen(player.settings)):
        one.apply(changed(one, shade=1))
        assert (one.moment.snapshot, one.moment.task.snapshot) == ([10], [3])
