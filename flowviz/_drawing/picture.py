"""Pictures: marks on a canvas, which both renderers draw.

A picture is about as many units wide as it has pixels on screen, and y runs downwards. Each mark is
visible for an interval of steps, so a picture grows with its changes and not with marks × steps.

A mark has the `key` that explains it, unless the picture names it, and the `node` or `edge` that it stands
for. A `Key` can also be added by itself, for a map's ground or for what a tool draws in the browser.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np

from flowviz._drawing.atlas.choice import Atlas
from flowviz._drawing.legend import Key
from flowviz._sentence import Words

Point = tuple[float, float]
When = tuple[int, int]  # the first and the last step
ALWAYS: When = (0, 2**30)
Parts = tuple[int, int] | None  # the first and the last part of its group that a mark stands for
Value = TypeVar("Value")


class Band(NamedTuple):
    """A soft polygon behind everything else."""

    xs: tuple[float, ...]
    ys: tuple[float, ...]
    colour: str
    alpha: float = 0.2
    key: Key | None = None


class Line(NamedTuple):
    """An edge, curved if `bend` moves its middle sideways. An arrowhead stops `gap` short of the end."""

    x0: float
    y0: float
    x1: float
    y1: float
    colour: str = "edge"
    width: float = 1
    alpha: float = 1
    arrow: float = 0  # the arrowhead's length
    gap: float = 0
    bend: float = 0
    dashed: bool = False
    slide: float = 0  # moves the control point along the line, by this share of its length
    tip: str = ""
    key: Key | None = None
    edge: int = -1
    node: int = -1  # that it leads to from a name

    def control(self) -> Point:
        """Return the control point of the quadratic curve."""
        dx, dy = self.x1 - self.x0, self.y1 - self.y0
        sideways = 2 * self.bend / (math.hypot(dx, dy) or 1)
        along = 0.5 + self.slide
        return self.x0 + dx * along + dy * sideways, self.y0 + dy * along - dx * sideways

    def towards(self, x: float, y: float) -> "Line":
        """Return the curve between the same ends that has this control point."""
        dx, dy = self.x1 - self.x0, self.y1 - self.y0
        length, x, y = math.hypot(dx, dy) or 1, x - self.x0, y - self.y0
        return self._replace(bend=(x * dy - y * dx) / length / 2, slide=(x * dx + y * dy) / length**2 - 0.5)

    def point(self, t: Any) -> Point:
        """Return the point a share `t` of the way along, or the coordinates for an array of shares."""
        cx, cy = self.control()
        a, b, c = (1 - t) ** 2, 2 * t * (1 - t), t**2
        return a * self.x0 + b * cx + c * self.x1, a * self.y0 + b * cy + c * self.y1

    def head(self) -> tuple[Point, Point, Point]:
        """Return the arrowhead's corners, relative to the line's end."""
        length = math.hypot(self.x1 - self.x0, self.y1 - self.y0) or 1
        tip, base = (self.point(1 - back / length) for back in (self.gap, self.gap + self.arrow))
        dx, dy = 0.38 * (tip[0] - base[0]), 0.38 * (tip[1] - base[1])
        x, y = base[0] - self.x1, base[1] - self.y1
        return (tip[0] - self.x1, tip[1] - self.y1), (x + dy, y - dx), (x - dy, y + dx)


class Box(NamedTuple):
    """A bar's segment, or a block of folded nodes."""

    x0: float
    y0: float
    x1: float
    y1: float
    colour: str
    pattern: str = ""  # "/", "." or "x"
    alpha: float = 1
    tip: str = ""
    group: str = ""  # marks of one group light up together; further names light those groups as well
    lights: bool = False  # whether a click keeps the group lit
    parts: Parts = None
    key: Key | None = None


class Dot(NamedTuple):
    """A node."""

    x: float
    y: float
    radius: float
    colour: str
    shape: str = "circle"  # or "square", "diamond", "triangle", "crossed", or a hollow "ring"
    outline: str = "paper"
    tip: str = ""
    group: str = ""
    node: int = -1  # what a click reports
    parts: Parts = None
    alpha: float = 1
    key: Key | None = None


class Text(NamedTuple):
    """One line of plain text, centred vertically. Its offset `(dx, dy)` does not grow with the zoom."""

    x: float
    y: float
    text: str
    colour: str = "ink"
    size: float = 12
    align: str = "center"
    bold: bool = False
    backed: bool = False  # on a patch of background, to stay readable over lines
    dx: float = 0
    dy: float = 0
    node: int = -1
    edge: int = -1
    tip: str = ""  # of a name: all of it
    group: str = ""  # that a click on it lights and lists


class Patch(NamedTuple):
    """Some nodes of a map, in one colour. Of several patches that hold a node, the last counts."""

    nodes: np.ndarray
    colour: str
    tip: str = ""
    group: str = ""
    parts: Parts = None
    edges: np.ndarray | None = None  # on the disk, colour only the area of so many edges of each node
    key: Key | None = None


class Density(NamedTuple):
    """More lines than can be drawn, as their density over a whole map."""

    opacity: np.ndarray  # uint8[rows, columns]
    colour: str
    key: Key | None = None


class Map(NamedTuple):
    """Every node of a network, from the top left corner `(x, y)`. Nodes in no patch are untouched."""

    x: float
    y: float
    width: float
    atlas: Atlas
    patches: list[tuple[When, Patch]]
    densities: list[tuple[When, Density]]
    tip: str = ""  # of an untouched node

    def points(self, nodes: np.ndarray) -> np.ndarray:
        return self.atlas.points[nodes] * self.width + self[:2]

    def at(self, step: int) -> "Map":
        """Return the map that stays as it is at one step."""
        return self._replace(
            patches=[(ALWAYS, patch) for (first, last), patch in self.patches if first <= step <= last],
            densities=[
                (ALWAYS, density) for (first, last), density in self.densities if first <= step <= last
            ],
        )


MARKS = (Map, Band, Box, Line, Dot, Text)  # from back to front
Kind = TypeVar("Kind")


@dataclass
class Panel:
    """What pictures and charts share: a size, a title, and marks that come and go with the steps."""

    width: float
    height: float
    name: str
    title: Words = ""  # stands above it
    step_titles: Sequence[Words] = ()  # on screen, if it changes
    _marks: dict[type[Any], list[tuple[int, When, Any]]] = field(
        default_factory=lambda: defaultdict(list), init=False
    )

    def add(self, mark: Any, when: When = ALWAYS, z: int = 0) -> None:
        """Show a mark during some steps. Among marks of one kind, a larger `z` lies on top."""
        if when[0] <= when[1]:
            self._marks[type(mark)].append((z, when, mark))

    def timed(self, kind: type[Kind]) -> list[tuple[When, Kind]]:
        """Return all marks of a kind with their steps, from back to front."""
        return [(when, mark) for _, when, mark in sorted(self._marks.get(kind, ()), key=itemgetter(0))]

    def during(self, when: When, kind: type[Kind]) -> list[Kind]:
        """Return the marks of a kind that show at any of some steps, in no order."""
        return [mark for _, (a, b), mark in self._marks.get(kind, ()) if a <= when[1] and when[0] <= b]

    def at(self, step: int, kind: type[Kind]) -> list[Kind]:
        """Return the marks of a kind that one step shows."""
        rows = [row for row in self._marks.get(kind, ()) if row[1][0] <= step <= row[1][1]]
        shown = [mark for *_, mark in sorted(rows, key=itemgetter(0))]
        return [mark.at(step) for mark in shown] if kind is Map else shown

    def changed(self, change: Callable[[Any, When], tuple[Any, When]]) -> Self:
        """Return a copy with each mark and its steps changed."""
        panel = replace(self)
        for kind in self._marks:
            for when, mark in self.timed(kind):
                panel.add(*change(mark, when))
        return panel

    def rekeyed(self, keys: Mapping[Key, Key]) -> Self:
        """Return a copy in which some keys take the place of others."""

        def rekey(mark: Any, when: When) -> tuple[Any, When]:
            return (mark._replace(key=keys[mark.key]) if getattr(mark, "key", None) in keys else mark), when

        return self.changed(rekey)

    def still(self, step: int) -> Self:
        """Return a copy that shows one step at all times."""
        panel = replace(self)
        for kind in self._marks:
            for mark in self.at(step, kind):
                panel.add(mark)
        return panel


@dataclass
class Picture(Panel):
    """Marks on a canvas."""

    zoomable: bool = False

    def include(self, other: "Picture", dx: float, dy: float) -> None:
        """Draw another picture's marks on top, moved by so much. A picture can hold only one map."""
        for kind in MARKS:
            for when, mark in other.timed(kind):
                self.add(_moved(mark, dx, dy), when, z=10)


def _moved(mark: Any, dx: float, dy: float) -> Any:
    if isinstance(mark, Band):
        return mark._replace(xs=tuple(x + dx for x in mark.xs), ys=tuple(y + dy for y in mark.ys))
    shifts = {"x": dx, "x0": dx, "x1": dx, "y": dy, "y0": dy, "y1": dy}
    return mark._replace(
        **{name: getattr(mark, name) + shifts[name] for name in shifts.keys() & mark._fields}
    )


def overlap(one: When, other: When) -> When:
    return max(one[0], other[0]), min(one[1], other[1])


def runs(values: Iterable[Value], first: int = 0) -> Iterator[tuple[When, Value]]:
    """Turn a value for each step, from step `first`, into the intervals over which it stays the same."""
    for value, same in groupby(values):
        length = sum(1 for _ in same)
        yield (first, first + length - 1), value
        first += length
