"""Boards: pictures that share their steps, with all that is said about them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from flowviz._drawing.chart import Axis, Chart
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import Panel
from flowviz._drawing.step_legends import Legend, keys_on, step_legends
from flowviz._sentence import Words


class Step(NamedTuple):
    """One position of a board's slider."""

    title: Words
    caption: Words
    line: int = -1  # of the pseudocode
    stops: tuple[str, ...] = ()  # the ways of stepping that stop here
    position: Words = ""  # beside the slider, if not its number
    move: int = 0  # from 1, for one of the moves between two numbered steps


def numbered_places(steps: Sequence[Step]) -> list[int]:
    """Return the place in `steps` of each step number. Moves have none."""
    return [place for place, step in enumerate(steps) if not step.move]


class Stretch(NamedTuple):
    """A piece of the strip that takes the slider's place. A click on it goes to its step, if it has one."""

    name: str
    parts: Sequence[tuple[Key, float]]  # each with its length
    tip: str
    step: int | None


class TextTable(NamedTuple):
    """A table of text. A click on row i goes to `steps[i]`, where that is not None."""

    title: Words
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    steps: Sequence[int | None] = ()
    text_columns: int = 1  # the columns after these hold numbers
    subjects: Sequence[Mapping[str, int]] = ()  # the "node" or the "edge" whose marks each row lights


class Column(NamedTuple):
    """One fact about each of some points."""

    title: str
    values: np.ndarray | list[str]
    listed: bool = True  # in the table; a tooltip has all
    exact: bool = False  # for amounts; other numbers get three digits


class Histogram(NamedTuple):
    axis: Axis
    values: np.ndarray  # of each point
    bins: np.ndarray  # their edges


class Points(NamedTuple):
    """Things that can be selected: in two histograms, in a table, and in a scatter plot or the pictures."""

    noun: str
    histograms: list[Histogram]
    columns: list[Column]  # those of text come first; the table is sorted by the next
    scatter: Chart | None = None  # takes the place of the pictures; its first spots are these points
    nodes: np.ndarray | None = None  # the node in the pictures that each point stands for


@dataclass
class Board:
    """A whole view: rows of pictures and charts that share their steps, with what is said about them."""

    about: Words  # how to read the pictures; it waits behind the Help button
    rows: list[list[Panel]]
    steps: list[Step]
    pseudocode: Sequence[str] = ()
    tables: list[TextTable] = field(default_factory=list)
    strides: Sequence[str] = ()  # the ways of stepping, besides one step at a time
    stride: str = ""  # the one that the player starts with
    legend_title: str = ""
    points: Points | None = None
    strip: Sequence[Stretch] = ()
    tool: Mapping[str, Any] | None = None  # what the browser needs to let the user work on the first picture

    @property
    def numbered(self) -> list[int]:
        return numbered_places(self.steps)

    def place_of(self, step: int, move: int) -> int:
        """Return where in `steps` a step is, or a move after it. web/player.js does the same."""
        place = self.numbered[: step + 1][-1]
        return (
            place + move
            if move in [each.move for each in self.steps[place + move : place + move + 1]]
            else place
        )

    def numbers_of(self, place: int) -> tuple[int, int]:
        return len(numbered_places(self.steps[: place + 1])) - 1, self.steps[place].move

    @property
    def panels(self) -> list[Panel]:
        """All that is on screen. The last one stands for the strip, and has only its keys."""
        scatter, strip = self.points and self.points.scatter, Chart(0, 0, "strip")
        for key in dict.fromkeys(key for each in self.strip for key, length in each.parts if length):
            strip.add(key)
        return [*(panel for row in self.rows for panel in row), *([scatter] if scatter else []), strip]

    @property
    def legend(self) -> list[Key]:
        """The keys of all steps."""
        return keys_on(self.panels)

    def legends(self) -> list[Legend]:
        """Return the legend of each step."""
        return step_legends(self.panels, len(self.steps))
