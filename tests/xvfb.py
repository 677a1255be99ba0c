"""A virtual X screen whose pixels can be read at no cost to the program on it."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np


class VirtualScreen:
    """It lasts until this process has gone: any sooner, and Qt would lose it while exiting."""

    def __init__(self, size=(1366, 768), *, managed=True):
        """One that is `managed` has a window manager, and so title bars and real focus."""
        self._width, self._height = size
        self._folder = tempfile.mkdtemp(prefix="randgui-xvfb-")
        screen = ["-screen", "0", f"{self._width}x{self._height}x24", "-fbdir", self._folder]
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", *screen],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        with server.stdout:
            self.name = f":{int(server.stdout.readline())}"
        watched, _held_until_exit = os.pipe()
        watcher = subprocess.Popen(
            ["sh", "-c", 'read line; kill "$0"; rm -r "$1"', str(server.pid), self._folder],
            stdin=watched,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        server.returncode = watcher.returncode = 0  # both are meant to outlive us

        if managed:
            self._start_window_manager()

    def _start_window_manager(self):
        """It ends with the server. Its keys are unbound, so that all of them reach the program."""
        rules, ready = Path(self._folder, "rc.xml"), Path(self._folder, "ready")
        rules.write_text('<openbox_config xmlns="http://openbox.org/3.4/rc"/>')
        manager = subprocess.Popen(
            ["openbox", "--sm-disable", "--config-file", rules, "--startup", f"touch {ready}"],
            env={**os.environ, "DISPLAY": self.name, "XDG_CACHE_HOME": self._folder},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        while not ready.exists():
            assert manager.poll() is None, "openbox did not start"
            time.sleep(0.02)
        manager.returncode = 0

    def pixels(self):
        """A live view, in rows of (red, green, blue)."""
        memory = np.memmap(f"{self._folder}/Xvfb_screen0", np.uint8, "r")
        return memory[-self._width * self._height * 4 :].reshape(self._height, -1, 4)[..., 2::-1]
