import subprocess
import sys

import pytest

PROGRAM = """
import time
from randgui.engine.run.runner import Runner
from randgui.screens.lehmer.experiment import LehmerExperiment, LehmerSettings

def megabytes_after(runs):
    runner = Runner()
    for _ in range(runs):
        runner.start(lambda: LehmerExperiment(LehmerSettings("lcg:a=2^63+5,m=2^64", steps=1)))
        while runner.busy:
            time.sleep(0.001)
        runner.close()
    return int(open("/proc/self/statm").read().split()[1]) * 4096 / 1e6

print(-megabytes_after(10) + megabytes_after(60))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_flint_keeps_nothing_of_a_finished_run():
    assert float(subprocess.check_output([sys.executable, "-c", PROGRAM])) < 4  # it could keep 13
