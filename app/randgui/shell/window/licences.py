"""The licence of randgui and of everything that comes with it."""

import re
from importlib import metadata

from randgui.engine.support.folders import resource


def distributions() -> list[metadata.Distribution]:
    """randgui and the installed packages that it needs, directly or not."""
    found: dict[str, metadata.Distribution] = {}
    waiting = ["randgui"]
    while waiting:
        try:
            distribution = metadata.distribution(waiting.pop())
        except metadata.PackageNotFoundError:
            continue  # needed only on another platform
        if found.setdefault(distribution.name, distribution) is distribution:
            needs = [need for need in distribution.requires or () if "extra ==" not in need]
            waiting += [re.split(r"[^\w.-]", need)[0] for need in needs]
    return list(found.values())


def licences() -> dict[str, str]:
    texts = {
        path.stem: path.read_text("utf-8", "replace") for path in resource("licences").glob("*.txt")
    }
    for distribution in distributions():
        names = distribution.metadata.get_all("License-File") or ["LICENSE.txt", "LICENSE"]
        parts = [
            distribution.read_text(f"licenses/{n}") or distribution.read_text(n) for n in names
        ]
        if any(parts):  # Qt's packages carry none; theirs is among the resources
            texts[distribution.name] = "\n\n".join(filter(None, parts))
    return dict(sorted(texts.items(), key=lambda item: (item[0] != "randgui", item[0].lower())))
