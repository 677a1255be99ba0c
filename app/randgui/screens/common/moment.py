"""One instant of a screen. Its picture, caption and table are all made from the same one."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from randgui.engine.run.runner import Report
from randgui.engine.run.settings import Settings
from randgui.engine.sources.spec import Spec

SettingsT = TypeVar("SettingsT", bound=Settings)
SnapshotT = TypeVar("SnapshotT")


@dataclass(frozen=True, eq=False)
class Moment(Generic[SettingsT, SnapshotT]):
    settings: SettingsT
    snapshot: SnapshotT
    total: int | None = None  # of the run, which a short file can cut down
    concealed: bool = False  # a class is predicting, so nothing may give the answer away
    task: Report[Any] | None = None  # of the work beside the run, if there is any

    @property
    def specs(self) -> list[Spec]:
        return list(self.settings.specs.values())

    def is_same(self, other: "Moment[Any, Any] | None") -> bool:
        """Whether the parts are the very same objects. Equal settings may differ in their view."""
        parts = ("settings", "snapshot", "concealed", "task")
        return other is not None and all(getattr(self, p) is getattr(other, p) for p in parts)
