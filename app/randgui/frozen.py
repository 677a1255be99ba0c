"""Where the built executable starts."""

import ctypes
import sys
from pathlib import Path

SPARE_FOLDER = "spare"
# The system's own copies must win, or its graphics driver may not load. But Qt cannot start at all
# without them, so the bundle carries spares. Each comes after those that it needs.
SPARE_LIBRARIES = (
    "libgcc_s.so.1",
    "libstdc++.so.6",
    "libxcb.so.1",
    "libX11.so.6",
    "libX11-xcb.so.1",
    "libGLdispatch.so.0",
    "libGLX.so.0",
    "libGL.so.1",
    "libEGL.so.1",
)


def load_spares(folder: Path) -> None:
    for name in SPARE_LIBRARIES:
        try:
            ctypes.CDLL(name)
        except OSError:
            ctypes.CDLL(str(folder / name))


if __name__ == "__main__":
    if sys.platform == "linux":
        load_spares(Path(vars(sys)["_MEIPASS"], SPARE_FOLDER))

    from randgui.cli import main

    sys.exit(main())
