"""The lesson that a teacher is putting together. It outlives its editor's window."""

import contextlib
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from randgui.documents.lessons import Lesson, Step, save_lesson
from randgui.documents.preferences import Preferences
from randgui.engine.support.errors import InputError
from randgui.engine.support.folders import settings_folder
from randgui.shell.lessons.tutor import Tutor
from randgui.shell.workspace.workspace import Workspace

if TYPE_CHECKING:
    from randgui.shell.lessons.editor import LessonEditor

UNTITLED = "My lesson"


class Author:
    def __init__(self, workspace: Workspace, tutor: Tutor, preferences: Preferences) -> None:
        self._workspace, self._tutor, self._preferences = workspace, tutor, preferences
        self.draft = self._saved = Lesson(UNTITLED, ())
        self._editor: LessonEditor | None = None

    def show(self) -> "LessonEditor":
        from randgui.shell.lessons.editor import LessonEditor  # not needed at the start

        if self._editor is None:
            self._editor = editor = LessonEditor(self._workspace.window(), self.draft)
            editor.edited.connect(lambda draft: setattr(self, "draft", draft))
            editor.view_asked.connect(self.add_view)
            editor.tried.connect(lambda index: self._tutor.begin(self.draft, index))
            editor.save_asked.connect(self._save)
            editor.finished.connect(lambda: setattr(self, "_editor", None))
        self._editor.show()
        self._editor.raise_()
        self._editor.activateWindow()
        return self._editor

    def add_view(self) -> None:
        scene = self._workspace.current.scene
        bare = replace(scene, paused_at=None, pace=None)
        step = Step(
            scene.entry.question, bare, False, scene.paused_at, scene.pace, not scene.settings.focus
        )
        self.show().append([step])

    def take_in(self, lesson: Lesson | None) -> None:
        """After any steps that there are, so that none is lost."""
        if lesson:
            self.show().append(lesson.steps, lesson.title)

    def keep_draft(self) -> None:
        """One that was never saved is put among the recent files."""
        if self.draft.steps and self.draft is not self._saved and (folder := settings_folder()):
            names = (folder / f"unsaved lesson {number}.toml" for number in range(1, 10**6))
            with contextlib.suppress(InputError):
                self._write(next(path for path in names if not path.exists()))

    def _save(self, path: Path) -> None:
        editor = self.show()
        try:
            self._write(path)
        except InputError as error:
            editor.outcome.setText(f"The lesson was not saved: {error}.")
        else:
            editor.outcome.setText(f"Saved {path.name}.")

    def _write(self, path: Path) -> None:
        save_lesson(self.draft, path)
        self._saved = self.draft
        self._preferences.remember(path)
