"""The settings that a screen has had, for undo and redo."""

from dataclasses import asdict

from randgui.engine.run.settings import Settings

_MOST_KEPT = 200


class History:
    def __init__(self) -> None:
        self.earlier: list[Settings] = []
        self.later: list[Settings] = []

    def record(self, before: Settings, after: Settings) -> None:
        if asdict(before) != asdict(after):  # `==` would miss a change of view
            self.earlier, self.later = [*self.earlier, before][-_MOST_KEPT:], []

    def forget(self) -> None:
        self.earlier, self.later = [], []

    def travel(self, now: Settings, *, back: bool) -> Settings | None:
        """The settings before these, or after; None if there are none."""
        taken, given = (self.earlier, self.later) if back else (self.later, self.earlier)
        if not taken:
            return None
        given.append(now)
        return taken.pop()
