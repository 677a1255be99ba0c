"""The refusals that other code tells apart, and advice that suits both a command and the window."""

from typing import cast

from randgui.engine.support.errors import InputError

LAW_TITLES = {"ranks": "Test only their order"}  # in the window; other laws go by their names


class Advice(str):
    """A message as a command gives it. The window has controls in place of flags."""

    in_window: str

    def __new__(cls, fact: str, flag: str = "", control: str = "") -> "Advice":
        advice = super().__new__(cls, fact + flag)
        advice.in_window = fact + control
        return advice

    @classmethod
    def on_law(cls, fact: str, condition: str, law: str) -> "Advice":
        choice = f"choose “{LAW_TITLES.get(law, law)}” as their distribution."
        return cls(f"{fact} {condition}, ".lstrip(), f"give --law {law}.", choice)

    def __radd__(self, before: str) -> "Advice":
        return Advice(before, str(self), self.in_window)


class Clue(Advice):
    """A notice about the numbers themselves, which their diagnosis repeats in brief."""

    brief: str

    def __new__(cls, fact: str, flag: str = "", control: str = "", brief: str = "") -> "Clue":
        clue = cast(Clue, super().__new__(cls, fact, flag, control))
        clue.brief = brief or fact
        return clue


def for_the_window(message: str | Exception) -> str:
    text = message.args[0] if isinstance(message, InputError) else message
    return text.in_window if isinstance(text, Advice) else str(text)


def about(subject: str, error: InputError) -> InputError:
    """The same kind of error, with what it is about in front."""
    return type(error)(f"{subject}: " + error.args[0], error.field)


class UnclearColumns(InputError):
    """A table holds several series, and none is the clear favourite."""

    title = ""  # of its source


class NotNumbers(InputError):
    """A file is of a known kind, such as a picture, that is never tested."""


class TooLarge(InputError):
    """A file is past the limit for its kind."""
