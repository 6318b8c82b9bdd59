"""Charts: bars, points and curves between two axes. Each renderer supplies its own scales and ticks.

A bar is a `Box` and a note is a `Text`, as in a picture, but their places are values on the axes.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import extent
from flowviz._drawing.picture import Panel, Text

_TICK_ROOM, _TITLE_ROOM = 21, 16


class Axis(NamedTuple):
    title: str = ""
    limits: tuple[float, float] = (0, 1)
    kind: str = "linear"  # or "log"; "names", which has ticks only at those; or "hidden"
    names: Mapping[float, str] = {}  # what to write in place of some values
    holds: str = "numbers"  # or "counts", whose ticks are whole; or "seconds"
    linear_below: float = 0  # gives a logarithmic axis a place for 0


class Spots(NamedTuple):
    """Points, each with the look of one of the `keys`. One that has a NaN is not drawn."""

    xs: np.ndarray
    ys: np.ndarray
    classes: np.ndarray
    keys: Sequence[Key]
    diameter: float = 8
    hollow: bool = False  # so that they stay apart where they overlap

    @classmethod
    def alike(
        cls, xs: Sequence[float], ys: Sequence[float], key: Key, diameter: float, hollow: bool
    ) -> "Spots":
        return cls(np.array(xs, float), np.array(ys, float), np.zeros(len(xs), int), [key], diameter, hollow)


class Curve(NamedTuple):
    xs: tuple[float, ...]
    ys: tuple[float, ...]
    colour: str
    width: float = 1  # in usual lines
    dashes: tuple[float, ...] = ()


@dataclass
class Chart(Panel):
    """Its `height` is that of the area between the axes, and its `width` includes their labels."""

    x: Axis = field(default_factory=Axis)
    y: Axis = field(default_factory=Axis)

    @property
    def full_height(self) -> float:
        return self.height + _TICK_ROOM * (self.x.kind != "hidden") + _TITLE_ROOM * bool(self.x.title)

    def x_limits(self, length: float) -> tuple[float, float]:
        """Widen a linear x axis of some length until the notes at the ends of its bars fit in."""
        low, high = self.x.limits
        for _, note in self.timed(Text) if self.x.kind == "linear" else ():
            if note.align == "left":
                left = max(length - extent(note._replace(x=0))[2], length / 4)
                high = max(high, low + (note.x - low) * length / left)
        return low, high
