"""What a reader says about its input, besides plain notes. Both kinds travel in the list of notes."""

import sys
import warnings
from collections.abc import Iterable
from typing import Any

from flowviz._errors import InputWarning


class Doubt(str):
    """Another plausible reading would change a value. Passing any of the options `settled_by` ends it."""

    settled_by: tuple[str, ...]

    def __new__(cls, text: str, *settled_by: str) -> "Doubt":
        doubt = super().__new__(cls, text)
        doubt.settled_by = settled_by
        return doubt


class Detail(str):
    """Only a network's own display shows it. Its `options` are guesses, as a call would spell them."""

    options: dict[str, Any]

    def __new__(cls, text: str = "", **options: Any) -> "Detail":
        detail = super().__new__(cls, text)
        detail.options = options
        return detail


def ignoring(name: object) -> str:
    """Name the option `ignore`, for a doubt that it settles only if it holds this name."""
    return f"ignore {str(name).casefold()}"


def guesses_in(notes: Iterable[str]) -> dict[str, Any]:
    return {name: value for note in notes if isinstance(note, Detail) for name, value in note.options.items()}


def warn_of(notes: Iterable[str]) -> None:
    """Raise a warning for each doubt, at the line of the user's code that led here."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "flowviz":
        frame, level = frame.f_back, level + 1
    for note in notes:
        if isinstance(note, Doubt):
            warnings.warn(str(note), InputWarning, stacklevel=level)
