"""Boards: pictures that share their steps, with all that is said about them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from flowviz._drawing.picture import Picture


class Key(NamedTuple):
    """One entry of a legend."""

    text: str
    colour: str
    shape: str  # a dot's shape, or "box", "hatched", "line", "arrow", "dashed" or "glow"


class Step(NamedTuple):
    """One position of a board's slider."""

    title: str
    caption: str
    line: int = -1  # of the pseudocode
    stops: tuple[str, ...] = ()  # the ways of stepping that stop here


class Table(NamedTuple):
    """A table of text. A click on row i goes to `steps[i]`, where that is not None."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    steps: Sequence[int | None] = ()
    text_columns: int = 1  # the columns after these hold numbers


@dataclass
class Board:
    """A whole view: rows of pictures that share their steps, with what is said about them."""

    about: str  # a sentence on what the pictures show
    rows: list[list[Picture]]
    steps: list[Step]
    legend: list[Key]
    pseudocode: Sequence[str] = ()
    tables: list[Table] = field(default_factory=list)
    strides: Sequence[str] = ()  # the ways of stepping, besides one step at a time
