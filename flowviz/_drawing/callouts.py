"""Placing a name on a map so that it covers nothing that the map shows."""

from collections.abc import Callable

import numpy as np

from flowviz._drawing.lettering import Rectangle, extent
from flowviz._drawing.picture import Dot, Line, Picture, Text

_GAPS = np.array([3, 10, 18, 28, 40, 55, 72, 92, 116, 145, 180, 220])  # from the dot to its name
_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_LED_FROM = 8  # a name that lies further off gets a line to its dot


class Callouts:
    """`covered` says for some rectangles how much each would hide, in units of distance that are as bad."""

    def __init__(self, picture: Picture, covered: Callable[[np.ndarray], np.ndarray]) -> None:
        self._size, self._covered = np.array([picture.width, picture.height]), covered
        self._taken: list[Rectangle] = []

    def reserve(self, dot: Dot) -> None:
        reach = dot.radius + 2
        self.keep_off((dot.x - reach, dot.y - reach, dot.x + reach, dot.y + reach))

    def keep_off(self, rectangle: Rectangle) -> None:
        self._taken.append(rectangle)

    def name(self, dot: Dot, text: Text, furthest: float = np.inf) -> list[Text | Line]:
        """Return a dot's name with any line that leads to it, or nothing if each place costs too much."""
        text = text._replace(node=dot.node, tip=dot.tip)
        left, top, right, bottom = extent(text)
        half = np.array([right - left, bottom - top]) / 2
        headings = np.column_stack([np.sin(_ANGLES), -np.cos(_ANGLES)])
        # Each place touches its point on a circle with the side or the corner that faces the dot.
        offsets = (dot.radius + _GAPS)[:, None, None] * headings + half * np.clip(2 * headings, -1, 1)
        middles = np.clip(offsets.reshape(-1, 2) + dot[:2], half + 1, self._size - half - 1)
        boxes = np.hstack([middles - half, middles + half])
        nearest = np.clip(dot[:2], boxes[:, :2], boxes[:, 2:])
        gaps = np.hypot(*(nearest - dot[:2]).T) - dot.radius
        costs = gaps + self._covered(boxes)
        for other in self._taken:
            costs[(boxes[:, :2] < other[2:]).all(axis=1) & (boxes[:, 2:] > other[:2]).all(axis=1)] += 1e6
        best = int(costs.argmin())
        if costs[best] > furthest:
            return []
        self._taken.append(tuple(boxes[best]))
        dx, dy = (middles[best] - dot[:2]).tolist()
        if gaps[best] < _LED_FROM:
            return [text._replace(x=dot.x, y=dot.y, dx=dx, dy=dy)]
        start = dot[:2] + (nearest[best] - dot[:2]) * dot.radius / (gaps[best] + dot.radius)
        (x0, y0), (x1, y1) = start.tolist(), nearest[best].tolist()
        leader = Line(x0, y0, x1, y1, "ink", 1.3, dashed=True, node=dot.node)
        return [text._replace(x=dot.x + dx, y=dot.y + dy), leader]


def points_within(boxes: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Count the points in each rectangle."""
    x, y = points.T[:, None]
    left, top, right, bottom = boxes.T[:, :, None]
    return ((left < x) & (x < right) & (top < y) & (y < bottom)).sum(axis=1)
