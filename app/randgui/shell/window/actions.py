"""Every action of the window, declared once. Menus, keys and the sheet of keys come from here."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from randgui.documents import lessons
from randgui.documents.drafts import kept_drafts
from randgui.documents.preferences import Preferences
from randgui.gui import theme
from randgui.gui.theme.style import apply_theme
from randgui.screens.common.entry import ScreenEntry
from randgui.shell.lessons.author import Author
from randgui.shell.lessons.tutor import Tutor
from randgui.shell.window.about import show_about
from randgui.shell.window.action import Action, Menu, Submenu, key_sheet
from randgui.shell.window.file_actions import FileActions
from randgui.shell.window.help import show_help, show_keys
from randgui.shell.window.presenter import Presenter
from randgui.shell.window.transport import TransportBar
from randgui.shell.workspace.workspace import Workspace

_SCREEN_KEYS = [(f"{held}+{digit}",) for held in ("Ctrl", "Alt") for digit in range(1, 10)]


def _on_a_mac(key: str, usual: str) -> tuple[str, ...]:
    """macOS keeps the function keys for itself. Qt's Ctrl is ⌘ there, and its Meta is Control."""
    return (key, usual) if sys.platform == "darwin" else (usual,)


@dataclass
class Actions:
    screens: Sequence[ScreenEntry]
    workspace: Workspace
    transport: TransportBar
    files: FileActions
    tutor: Tutor
    author: Author
    presenter: Presenter
    preferences: Preferences

    @cached_property
    def menus(self) -> dict[str, Menu]:
        return {
            "&File": self._file(),
            "&Edit": self._edit(),
            "&Run": self._run(),
            "&View": [*self._screens(), None, *self._view()],
            "&Lessons": self._lessons(),
            "&Help": self._help(),
        }

    @cached_property
    def all(self) -> list[Action]:
        items = (item for menu in self.menus.values() for item in menu)
        return [*(item for item in items if isinstance(item, Action)), self._escape]

    def presentation_hint(self) -> str:
        hints = [f"{self._controls.key_name} shows the controls", f"{self._escape.key_name} leaves"]
        if (button := self.workspace.current.main_button) and button.isEnabled():
            hints.insert(1, f"{self._main.key_name} presses “{button.text()}”")
        return "  ·  ".join(hints)

    def _file(self) -> Menu:
        files = self.files

        def recent() -> list[Action]:
            paths = dict.fromkeys([*kept_drafts(), *map(Path, self.preferences.recent)])
            return [Action(p.name.replace("&", "&&"), partial(files.open, p)) for p in paths]

        return [
            Action("&Open…", files.ask_to_open, ("Ctrl+O",), "Open a file"),
            Action(
                "Open a &folder…", files.ask_for_a_folder, ("Ctrl+Shift+O",), "Diagnose a class"
            ),
            Submenu("Open &recent", recent),
            Action("&Paste numbers…", files.take, ("Ctrl+V",)),
            None,
            Action("&Save scene…", files.ask_to_save, ("Ctrl+S",)),
            Action("&Export…", files.export, ("Ctrl+E",)),
            Action("Repor&t…", files.ask_for_a_report, ("Ctrl+Shift+E",), "Save a diagnosis"),
            Action("&Copy picture", files.copy_picture, ("Ctrl+Shift+C",)),
            None,
            Action("&Quit", lambda: self.workspace.window().close(), ("Ctrl+Q",)),
        ]

    def _edit(self) -> Menu:
        def travel(*, back: bool) -> None:
            self.workspace.current.travel(back=back)

        return [
            Action("&Undo", partial(travel, back=True), ("Ctrl+Z",), "Undo a change of setting"),
            Action("&Redo", partial(travel, back=False), ("Ctrl+Shift+Z", "Ctrl+Y")),
        ]

    def _run(self) -> Menu:
        bar = self.transport
        buttons = (
            ("&Play or pause", bar.play, "Space", ""),
            ("&Step", bar.step, "Right", "Draw one"),
            ("Step &back", bar.back, "Left", ""),
            ("&Restart", bar.restart, "R", "Restart with the same seed"),
            ("&New seed", bar.reseed, "N", ""),
        )
        return [
            *(
                Action(text, button.click, (key,), meaning, yields=True, button=button)
                for text, button, key, meaning in buttons
            ),
            self._main,
            None,
            Action("R&eset this screen", lambda: self.workspace.current.reset(), ("Ctrl+R",)),
        ]

    def _screens(self) -> Menu:
        def turn(steps: int) -> None:
            place = self.screens.index(self.workspace.current.entry) + steps
            self.workspace.go_to(self.screens[place % len(self.screens)])

        actions = []
        for place, entry in enumerate(self.screens):
            keys = _SCREEN_KEYS[place] if place < len(_SCREEN_KEYS) else ()
            meaning = "Go to a screen" if place < 9 else "Go to a screen after the ninth"
            actions.append(Action(entry.title, partial(self.workspace.go_to, entry), keys, meaning))
        meaning = "The next screen, or the one before"
        return [
            *actions,
            Action("&Next screen", partial(turn, 1), ("Ctrl+PgDown",), meaning),
            Action("Pre&vious screen", partial(turn, -1), ("Ctrl+PgUp",), meaning),
        ]

    def _view(self) -> Menu:
        def is_current(name: str) -> bool:
            return name == theme.current.name

        rescale, sizes = self.presenter.rescale, "Larger, smaller, usual size"

        def panels() -> list[Action]:
            view = self.workspace.current
            return [
                Action(name.capitalize(), partial(view.focus_on, name))
                for name in view.player.settings.panel_names
            ]

        numbers = self.transport.numbers
        return [
            Submenu("Show one panel al&one", panels),
            Action(
                "&Focus on the next panel",
                lambda: self.workspace.current.focus_on_next(),
                ("F",),
                "Show each panel alone in turn; so does a double click",
                yields=True,
            ),
            Action("L&ist the numbers", numbers.click, ("L",), yields=True, button=numbers),
            None,
            Action("&Presentation", self.presenter.toggle, _on_a_mac("Ctrl+Meta+F", "F11")),
            self._controls,
            Action("L&arger", partial(rescale, 1), ("Ctrl++", "Ctrl+="), sizes),
            Action("&Smaller", partial(rescale, -1), ("Ctrl+-",), sizes),
            Action("&Usual size", partial(rescale, 0), ("Ctrl+0",), sizes),
            None,
            *(
                Action(
                    f"&{name.title()} theme",
                    partial(apply_theme, name),
                    checked=partial(is_current, name),
                )
                for name in theme.THEMES
            ),
        ]

    def _lessons(self) -> Menu:
        tutor = self.tutor

        def begin(path: Path) -> None:
            tutor.begin(lessons.load_lesson(path))

        def listed(paths: list[Path]) -> list[Action]:
            return [Action(lessons.cover_of(path).title, partial(begin, path)) for path in paths]

        moves = (
            ("&Next step", 1, "PgDown", tutor.bar.next),
            ("&Previous step", -1, "PgUp", tutor.bar.back),
        )
        return [
            Action("&Choose a lesson…", tutor.choose, ("Ctrl+L",)),
            None,
            *(Submenu(group, partial(listed, paths)) for group, paths in lessons.grouped().items()),
            None,
            *(
                Action(
                    text,
                    partial(tutor.move, steps),
                    (key,),
                    "A lesson's next or previous step",
                    enabled=lambda: tutor.lesson is not None,
                    button=button,
                )
                for text, steps, key, button in moves
            ),
            None,
            Action("&Add this view as a step…", self.author.add_view, ("Ctrl+Shift+A",)),
            Action("&Your lesson…", self.author.show),
            Action(
                "&Edit a copy of this lesson…",
                lambda: self.author.take_in(tutor.lesson),
                enabled=lambda: tutor.lesson is not None,
            ),
            Action("&Open your own…", self.files.ask_to_open),
        ]

    def _help(self) -> Menu:
        workspace = self.workspace
        of_screens = [
            (keys, f"On {e.title}: {does}") for e in self.screens for keys, does in e.keys
        ]

        def explain() -> None:
            entry = workspace.current.entry
            show_help(workspace.window(), entry.question, entry.help.read_text(encoding="utf-8"))

        return [
            Action("&This screen", explain, _on_a_mac("Ctrl+?", "F1"), "Help on this screen"),
            Action(
                "&Keys",
                lambda: show_keys(workspace.window(), [*key_sheet(self.all), *of_screens]),
                ("Ctrl+/",),
                "These keys",
            ),
            Action("&About randgui", lambda: show_about(workspace.window(), workspace.drawing)),
        ]

    @cached_property
    def _main(self) -> Action:
        def press() -> None:
            if button := self.workspace.current.main_button:
                button.click()

        meaning = "The screen's main button, such as Show planes"
        return Action("The screen's &main button", press, ("P",), meaning, yields=True)

    @cached_property
    def _controls(self) -> Action:
        return Action(
            "Show or hide the &controls",
            self.presenter.toggle_controls,
            ("C",),
            "In a presentation, show or hide the controls",
            yields=True,
            enabled=lambda: self.presenter.presenting,
        )

    @cached_property
    def _escape(self) -> Action:
        def escape() -> None:
            view = self.workspace.current
            if view.player.settings.focus and not (self.presenter.presenting and self.tutor.lesson):
                view.focus_on()
            else:
                self.presenter.leave()
            view.setFocus()

        return Action(
            "Leave the controls, the focus or the presentation", escape, ("Esc",), yields=True
        )
