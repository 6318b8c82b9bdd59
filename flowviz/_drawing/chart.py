"""Charts: bars, points and curves between two axes. Each renderer supplies its own scales and ticks.

A bar is a `Box` and a note is a `Text`, as in a picture, but their places are values on the axes.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import extent
from flowviz._drawing.picture import Box, Panel, Text

_TICK_ROOM, _LINE_ROOM, _TITLE_ROOM = 21, 14, 16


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
    key: Key | None = None


@dataclass
class Chart(Panel):
    """Its `height` is that of the area between the axes, and its `width` includes their labels."""

    x: Axis = field(default_factory=Axis)
    y: Axis = field(default_factory=Axis)
    upright: bool = False  # then a bar can be pointed at from anywhere above it
    step_axes: Sequence[tuple[Axis, Axis]] = ()  # x and y at each step, where they change

    @classmethod
    def in_turn(cls, charts: Sequence["Chart"]) -> "Chart":
        """Join charts of one size into one that shows each at its own step."""
        joined = replace(charts[0], step_axes=[(chart.x, chart.y) for chart in charts])
        for step, chart in enumerate(charts):
            for kind in (Box, Curve, Text):
                for mark in chart.at(0, kind):
                    joined.add(mark, (step, step))
        return joined

    def still(self, step: int) -> "Chart":
        chart = super().still(step)
        if self.step_axes:
            (chart.x, chart.y), chart.step_axes = self.step_axes[step], ()
        return chart

    @property
    def full_height(self) -> float:
        more_lines = max((name.count("\n") for name in self.x.names.values()), default=0)
        ticks = _TICK_ROOM + _LINE_ROOM * more_lines if self.x.kind != "hidden" else 0
        return self.height + ticks + (_TITLE_ROOM if self.x.title else 0)

    def x_limits(self, length: float) -> tuple[float, float]:
        """Widen a linear x axis of some length until the notes at the ends of its bars fit in."""
        low, high = self.x.limits
        for _, note in self.timed(Text) if self.x.kind == "linear" and not self.upright else ():
            if note.align == "left":
                left = max(length - extent(note._replace(x=0))[2], length / 4)
                high = max(high, low + (note.x - low) * length / left)
        return low, high
