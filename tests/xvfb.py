"""A virtual X screen whose pixels can be read at no cost to the program on it."""

import os
import subprocess
import tempfile

import numpy as np

WIDTH, HEIGHT = 1366, 768


class VirtualScreen:
    """It lasts until this process has gone: any sooner, and Qt would lose it while exiting."""

    def __init__(self, *options):
        self._folder = tempfile.mkdtemp(prefix="randgui-xvfb-")
        screen = ["-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-fbdir", self._folder]
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", *screen, *options],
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

    def pixels(self):
        """A live view, in rows of (red, green, blue)."""
        memory = np.memmap(f"{self._folder}/Xvfb_screen0", np.uint8, "r")
        return memory[-WIDTH * HEIGHT * 4 :].reshape(HEIGHT, WIDTH, 4)[..., 2::-1]
