import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from randgui.engine.run.experiment import BaseExperiment
from randgui.engine.run.runner import Runner, run_to_end
from randgui.engine.support.cancel import check_paused
from randgui.engine.support.helpers import in_order


class Counter:
    notices = ()

    def __init__(self, total=None, name="", before_advance=lambda: None):
        self.done, self.total, self.name, self.before_advance = 0, total, name, before_advance

    def advance(self, count):
        self.before_advance()
        time.sleep(min(count, 1000) * 3e-5)
        self.done += count

    def snapshot(self):
        return self.name, self.done


@pytest.fixture
def runner():
    threads = threading.active_count()
    runner = Runner()
    yield runner
    runner.close()
    assert threading.active_count() == threads


def wait_for(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def test_a_synchronous_run_ends_exactly_and_reports_progress():
    blocks = []
    assert run_to_end(Counter(1234), blocks.append) == ("", 1234)
    assert sum(blocks) == 1234


def test_a_threaded_run_ends_exactly(runner):
    runner.start(lambda: Counter(1234))
    wait_for(lambda: not runner.busy)
    assert runner.report.snapshot == ("", 1234)
    assert runner.report.ended
    assert not runner.playing


def test_pause_holds_and_step_adds_one(runner):
    runner.start(Counter)
    wait_for(lambda: runner.report.done)
    runner.pause()
    wait_for(lambda: not runner.busy)
    done = runner.report.done
    runner.step()
    runner.step()
    wait_for(lambda: not runner.busy)
    assert runner.report.done == done + 2
    runner.play()
    wait_for(lambda: runner.report.done > done + 100)


def test_a_run_never_gets_ahead_of_its_pace(runner):
    runner.pace, began = 200, time.monotonic()
    runner.start(Counter)
    wait_for(lambda: runner.report.done >= 30)
    assert runner.report.done <= 1 + 200 * (time.monotonic() - began)


def test_a_superseded_run_never_reports(runner):
    entered, release = threading.Event(), threading.Event()
    old = Counter(1, "old", lambda: (entered.set(), release.wait(20)))
    runner.start(lambda: old)
    assert entered.wait(20)
    runner.start(lambda: Counter(5, "new"))
    wait_for(lambda: not runner.busy)
    release.set()
    wait_for(lambda: old.done)
    assert runner.report.snapshot == ("new", 5)


def test_an_error_ends_the_run_and_keeps_the_last_snapshot(runner):
    runner.start(lambda: Counter(5, "last", lambda: 1 / 0))
    wait_for(lambda: not runner.busy)
    assert isinstance(runner.report.error, ZeroDivisionError)
    assert runner.report.snapshot == ("last", 0)
    runner.play()
    assert not runner.busy


def test_a_forgotten_run_does_not_keep_the_program_alive():
    program = (
        "from randgui.engine.run.runner import Runner;"
        "from tests.engine.run.test_runner import Counter;"
        "runner = Runner(); runner.start(Counter, playing=False)"
    )
    root = Path(__file__).parents[3]
    assert subprocess.run([sys.executable, "-c", program], cwd=root, timeout=60).returncode == 0


def test_a_pause_holds_helpers_in_the_middle_of_an_item():
    beats, finish = [], threading.Event()

    def endless():
        while not finish.is_set():
            check_paused()
            beats.append(finish.wait(0.001))

    class Slow(BaseExperiment):
        def advance(self, count):
            self.done += len(list(in_order([endless], 1, 1)))

        def snapshot(self):
            return self.done

    runner = Runner()
    runner.start(lambda: Slow(1))
    while not beats:
        finish.wait(0.001)
    runner.pause()
    while runner.busy:
        finish.wait(0.001)
    held = len(beats)
    finish.wait(0.1)
    assert (len(beats) - held <= 1, runner.report.done) == (True, 0)
    finish.set()
    runner.play()
    while not runner.report.ended:
        finish.wait(0.001)
    assert runner.report.error is None
    runner.close()
