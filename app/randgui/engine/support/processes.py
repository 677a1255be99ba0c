"""Starting this same program as a helper process."""

import sys

PROBE_FLAG, FUNCTION_FLAG, PREPARE_FLAG = "--probe-opengl", "--host-function", "--prepare-kernels"
MESSAGE_FLAG = "--show-message"


def own_command(*arguments: str) -> list[str]:
    module = [] if getattr(sys, "frozen", False) else ["-P", "-m", "randgui"]
    return [sys.executable, *module, *arguments]
