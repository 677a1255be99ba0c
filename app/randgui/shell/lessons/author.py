"""The lesson that a teacher is putting together. It outlives its editor's window."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from randgui.documents.drafts import DraftFile
from randgui.documents.lessons import Lesson, Step, save_lesson
from randgui.documents.preferences import Preferences
from randgui.engine.support.errors import InputError
from randgui.engine.support.notation import with_full_stop
from randgui.gui.background import Background, attempt
from randgui.gui.widgets.dialogs import Dialog
from randgui.gui.widgets.fields import button
from randgui.shell.lessons.tutor import Tutor
from randgui.shell.workspace.workspace import Workspace

if TYPE_CHECKING:
    from randgui.shell.lessons.editor import LessonEditor

UNTITLED = "My lesson"
_COPY_MILLISECONDS = 1000  # the most typing that a crash or a logout can lose


class Author(QObject):
    """While the draft is unsaved, a copy of it is kept among the recent files."""

    def __init__(self, workspace: Workspace, tutor: Tutor, preferences: Preferences) -> None:
        super().__init__(workspace)
        self._workspace, self._tutor, self._preferences = workspace, tutor, preferences
        self.draft = Lesson(UNTITLED, ())
        self._editor: LessonEditor | None = None
        self._copy = DraftFile()
        self._copier = Background(self)  # the draft's data may be large, or on a slow network
        self._copier.finished.connect(lambda outcome: self._warn(outcome[1]))
        self._soon = QTimer(self, interval=_COPY_MILLISECONDS, singleShot=True)
        self._soon.timeout.connect(lambda: self._copier.request(lambda: attempt(self._copy.write)))

    def show(self) -> "LessonEditor":
        from randgui.shell.lessons.editor import LessonEditor  # not needed at the start

        if self._editor is None:
            self._editor = editor = LessonEditor(self._workspace.window(), self.draft)
            editor.edited.connect(self._follow_edit)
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
        """Add its steps after any that there are, so that none is lost."""
        if lesson:
            self.show().append(lesson.steps, lesson.title)

    def keep_draft(self) -> InputError | None:
        """Bring the copy up to date at once. Returns the reason if that cannot be done."""
        self._soon.stop()
        _, problem = attempt(self._copy.write)
        self._warn(problem)
        return problem

    def ask_before_losing(self, problem: InputError, leave: Callable[[], object]) -> None:
        dialog = Dialog(self._workspace.window(), "Your lesson is not saved", "Go back to it")
        dialog.say(f"No copy of your lesson could be kept, because {problem}.")
        dialog.say("If you quit now, the lesson is lost. Go back to it and save it somewhere else.")

        def give_up() -> None:
            self._copy.unsaved, self._copy.path = None, None  # any earlier copy stays
            dialog.accept()
            leave()

        dialog.buttons.addWidget(button("Quit anyway", "Quit, and lose the lesson.", give_up))
        dialog.close_button.clicked.connect(lambda: self.show())
        dialog.close_button.setDefault(True)
        dialog.open()

    def _follow_edit(self, draft: Lesson) -> None:
        self.draft = draft
        self._copy.unsaved = draft if draft.steps else None
        if not self._soon.isActive():
            self._soon.start()

    def _warn(self, problem: InputError | None) -> None:
        if problem and self._editor:
            self._editor.outcome.setText(
                f"Save your lesson soon. No copy is kept: {with_full_stop(problem)}"
            )

    def _save(self, path: Path) -> None:
        editor = self.show()
        try:
            save_lesson(self.draft, path)
        except InputError as error:
            editor.outcome.setText(f"The lesson was not saved: {with_full_stop(error)}")
            return
        self._copy.unsaved = None
        if self._copy.path and self._copy.path.resolve() == path.resolve():
            self._copy.path = None  # the copy has become the teacher's own file
        self.keep_draft()
        self._preferences.remember(path)
        editor.outcome.setText(f"Saved {path.name}.")
