"""Placing text so that it stays on the canvas and clear of other text."""

import itertools
import math
import unicodedata
from collections.abc import Iterable

import numpy as np

from flowviz._drawing.palette import colour_on
from flowviz._drawing.picture import ALWAYS, Dot, Line, Picture, Text, When
from flowviz._text import shorten

Rectangle = tuple[float, float, float, float]

BOLD = 1.14  # how much wider bold text runs
INSIDE_SIZES = 12, 10.5  # of a name inside its dot

# What speaks against a label's place, in points of a line that it would hide.
_COST_OF_RANK, _COST_OF_COVERED_AREA, _COST_OF_CROSSING = 6, 20, 24
_COST_OF_MISLEADING, _COST_OF_LAST_RESORT = 120, 400

_ALONG = np.linspace(0, 1, 41)
_SHARES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8])  # where an edge's label may sit
_MARGIN = np.array([2, 0])
_LETTER_HEIGHT = 0.72  # of a capital, as a share of the size
_CLEARLY = 4  # how much nearer a label is to its own edge or dot than to the next
_LED_FROM = 14  # a name that lies further from its dot gets a line to it
_APART = 9  # between a name with a leader and any other dot
_RIM = 1.5  # kept free inside a dot


def text_width(text: str, size: float) -> float:
    """Estimate a text's width in a sans-serif font, a little generously."""
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    narrow = sum(character in " ,.:;'|!()/ijltfrI" for character in text)
    broad = sum(character in "MWmw@%#+=→…" for character in text) + sum(map(str.isupper, text)) / 4
    return size * (0.62 * len(text) + 0.4 * wide + 0.3 * broad - 0.27 * narrow)


def fitted(label: object, width: float, size: float) -> str:
    """Shorten a label until it fits a width."""
    text = shorten(label, 60)
    while len(text) > 2 and text_width(text, size) > width:
        text = shorten(text, len(text) - 1)
    return text


def wrapped(text: str, width: float, size: float) -> list[str]:
    """Break a node's name into lines that fit a width."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word if text_width(word, size) <= width else fitted(word, width, size))
    return lines


def extent(text: Text) -> Rectangle:
    """Return the rectangle that a text covers."""
    width = text_width(text.text, text.size) * (BOLD if text.bold else 1)
    left = text.x + text.dx - width * {"left": 0, "center": 0.5, "right": 1}[text.align]
    return left, text.y + text.dy - 0.6 * text.size, left + width, text.y + text.dy + 0.6 * text.size


def overlaps(one: Rectangle, other: Rectangle) -> bool:
    """Lines of text may touch."""
    return all(min(one[axis + 2], other[axis + 2]) - max(one[axis], other[axis]) > 0.5 for axis in (0, 1))


def fitting(room: float, size: float, *texts: str) -> str:
    """Return the first of some wordings that fits, or else the last."""
    return next((text for text in texts if text_width(text, size) <= room), texts[-1])


def head_extent(line: Line) -> Rectangle:
    xs, ys = zip(*line.head(), strict=True)
    return line.x1 + min(xs), line.y1 + min(ys), line.x1 + max(xs), line.y1 + max(ys)


class Lettering:
    """Remembers what is taken on a canvas, and puts each text where it covers least, and no other text.

    No text covers an arrowhead that the picture has by now, at the steps `when`. So lines come first.
    """

    def __init__(self, picture: Picture, dots: Iterable[Dot] = (), when: When = ALWAYS) -> None:
        self._size = np.array([picture.width, picture.height])
        self._dots = np.array([_square(dot) for dot in dots]).reshape(-1, 4)
        self._texts = np.empty((0, 4))
        arrows = {line._replace(tip="", key=None) for line in picture.during(when, Line) if line.arrow}
        self._heads = np.array([head_extent(line) for line in arrows]).reshape(-1, 4)
        self._ink = np.empty((0, len(_ALONG), 2))  # points along each line
        self._rivals = np.empty((0, len(_ALONG[::5])), complex)  # a few pieces come close enough
        self.left_out = 0  # edges' labels that found no room

    def reserve(self, rectangle: Rectangle) -> None:
        """Keep all text out of a rectangle."""
        self._texts = np.vstack([self._texts, rectangle])

    def avoid(self, lines: Iterable[Line], faint: Iterable[Line] = ()) -> None:
        """Prefer places that `lines` do not cross. An edge's label also stays apart from the `faint` ones."""
        self._ink = _points_along(lines)
        self._rivals = (np.concatenate([self._ink, _points_along(faint)]) @ (1, 1j))[:, ::5]

    def on_dot(self, dot: Dot, label: object) -> Text | None:
        """Return a label inside its dot, if it fits."""
        text = shorten(label)
        for size in INSIDE_SIZES:
            corner = math.hypot(text_width(text, size) * BOLD / 2, _LETTER_HEIGHT * size / 2)
            if dot.radius >= 9.5 and corner <= dot.radius - _RIM:
                inside = Text(dot.x, dot.y, text, colour_on(dot.colour), size, bold=True, node=dot.node)
                left, top, right, bottom = rectangle = extent(inside)
                half = np.array([right - left, bottom - top]) / 2
                if _shared_areas(np.array([dot[:2]]), half, self._texts).any():
                    return None
                self.reserve(rectangle)
                return inside
        return None

    def beside_dot(
        self, dot: Dot, lines: list[str], size: float = 11, *, needed: bool = False, led: bool = False
    ) -> list[Text]:
        """Return a label's lines nearer to its dot than to any other, or none if there is no such room.

        One that may be `led` can lie further away, and even nearer to another dot. It then goes
        `with_leader`. So does one that is `needed`, which is bold and may also cover dots.
        """
        pitch = 1.2 * size
        width = max(text_width(line, size) for line in lines) * BOLD**needed
        half = np.array([width, pitch * len(lines)]) / 2
        offsets: list[tuple[float, float]] = []
        for radius in (dot.radius + 7, dot.radius):  # the wider circle leaves room for arrowheads
            aside, above = radius + half + (4, 2)
            corners = [(x * (aside - dot.radius), y * (above - 1)) for x in (1, -1) for y in (-1, 1)]
            offsets[:0] = [(0, -above), (0, above), (aside, 0), (-aside, 0), *corners]
        further = itertools.product(range(1, 7), (0, 1, -1, 2, -2), (-1, 1))
        if needed or led:
            offsets += [(x * half[0], side * (above + rows * size)) for rows, x, side in further]
        others = self._dots[(self._dots != _square(dot)).any(axis=1)]
        middles, most_covered = self._inside(np.add((dot.x, dot.y), offsets), half), np.inf if needed else 6
        own = _gaps(middles, half, np.array([_square(dot)]))[:, 0]
        is_clear = (own > 0) & (
            own + min(_CLEARLY, max(dot.radius - 5, 0))
            < _gaps(middles, half, others).min(axis=1, initial=np.inf)
        )
        choices = [is_clear]
        if needed or led:  # a leader must pass no other dot, and its name must not stand next to one
            ends = np.clip(dot[:2], middles - half, middles + half)
            way = (dot[:2] + (ends - dot[:2]) * _SHARES[:, None, None]).reshape(-1, 2)
            is_free = (_gaps(way, np.zeros(2), others) > 3).all(axis=1).reshape(len(_SHARES), -1).all(axis=0)
            is_apart = is_free & (own > 0) & (_gaps(middles, half, others) > _APART).all(axis=1)
            choices = [is_clear & is_free, is_apart, *[own > 0] * needed]
        places = (self._take(middles, allowed, half, others, most_covered, 16) for allowed in choices)
        place = next((each for each in places if each is not None), None)
        if place is None:
            return []
        dx, top = (place - (dot.x, dot.y + half[1])).tolist()
        text = Text(dot.x, dot.y, "", size=size, bold=needed, backed=True, dx=dx, node=dot.node, tip=dot.tip)
        return [text._replace(text=line, dy=top + pitch * (row + 0.5)) for row, line in enumerate(lines)]

    def with_leader(self, dot: Dot, label: list[Text]) -> list[Text | Line]:
        """Add to a label a line to its dot, if it lies far off or another dot is nearer."""
        if not label:
            return []
        boxes = np.array([extent(line) for line in label])
        low, high = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
        gaps = _gaps((low + high)[None] / 2, (high - low) / 2, np.vstack([_square(dot), self._dots]))[0]
        if gaps[0] <= gaps.min() and gaps[0] < _LED_FROM:
            return [*label]
        x, y = np.clip(dot[:2], low, high).tolist()
        return [*label, Line(x, y, dot.x, dot.y, "muted", 0.8, dashed=True, node=dot.node)]

    def along_line(self, line: Line, widest: str, size: float = 11, bold: bool = False) -> Text | None:
        """Return the place for an edge's label, with room for the widest text that it will hold, if any."""
        half = np.array([text_width(widest, size) * BOLD**bold / 2 + 2, 0.6 * size])
        on_line = np.column_stack(line.point(_SHARES))
        normal = np.array([line.y1 - line.y0, line.x0 - line.x1])
        normal = normal / (np.hypot(*normal) or 1)
        beside = normal * (np.abs(normal) @ half)  # so that the label still touches its line
        middles = self._inside(np.vstack([on_line, on_line + beside, on_line - beside]), half)
        place = self._take(
            middles, self._nearest_to(line, middles), half, self._dots[:0], half.prod(), len(_SHARES)
        )
        self.left_out += place is None
        if place is None:
            return None
        return Text(
            float(place[0]), float(place[1]), widest, size=size, bold=bold, backed=True, edge=line.edge
        )

    def on_line(self, line: Line, widest: str, size: float, led: bool) -> tuple[Text | None, list[Line]]:
        """Return the place for a label as `along_line` does. One that is `led` may need a leader."""
        if (place := self.along_line(line, widest, size)) or not led:
            return place, []
        middle = Dot(*line.point(0.5), 8, "ink")
        for place in self.beside_dot(middle, [widest], size, led=True):
            self.left_out -= 1
            box = extent(place)
            x, y = np.clip(middle[:2], box[:2], box[2:]).tolist()
            return place._replace(edge=line.edge), [Line(x, y, middle.x, middle.y, "muted", 0.8, dashed=True)]
        return None, []

    def _inside(self, middles: np.ndarray, half: np.ndarray) -> np.ndarray:
        return np.clip(middles, half + _MARGIN, self._size - half - _MARGIN)

    def _nearest_to(self, line: Line, points: np.ndarray) -> np.ndarray:
        """Say of each point whether it is clearly nearer to this line than to any other that is avoided."""
        curves = np.vstack([(_points_along([line]) @ (1, 1j))[:, ::5], self._rivals])
        apart = np.minimum(*(np.abs(curves - way).max(axis=1) for way in (curves[0], curves[0, ::-1])))
        curves = np.vstack([curves[0], curves[apart > 1]])
        starts, pieces = curves[:, :-1], np.diff(curves)
        offsets = (points @ (1, 1j))[:, None, None] - starts
        along = (offsets * pieces.conj()).real / np.maximum(np.abs(pieces) ** 2, 1e-9)
        distances = np.abs(offsets - along.clip(0, 1) * pieces).min(axis=2)
        is_crowd = len(self._rivals) > len(self._ink)  # then a number's colour says which edge is its own
        return distances[:, 0] + (1 if is_crowd else _CLEARLY) < distances[:, 1:].min(axis=1, initial=np.inf)

    def _take(
        self,
        middles: np.ndarray,
        allowed: np.ndarray,
        half: np.ndarray,
        strangers: np.ndarray,
        most_covered: float,
        n_close: int,
    ) -> np.ndarray | None:
        """Choose an `allowed` middle for a label, earlier ones first, that covers at most so much of dots.

        Those after the first `n_close` are a last resort. Next to one of the `strangers`, a name
        could be taken for that dot's.
        """
        middles, ranks = middles[allowed], np.flatnonzero(allowed)
        covered = _shared_areas(middles, half, self._dots).sum(axis=1)
        taken = _shared_areas(middles, half, np.vstack([self._texts, self._heads])).any(axis=1)
        if not (free := ~taken & (covered <= most_covered)).any():
            return None
        middles, ranks, covered = middles[free], ranks[free], covered[free]
        misleading = _shared_areas(middles, half + 7, strangers).any(axis=1)
        # One axis at a time is several times as fast as reducing over an axis of length two.
        (left, top), (right, bottom) = middles.min(axis=0) - half, middles.max(axis=0) + half
        xs, ys = self._ink[..., 0], self._ink[..., 1]
        near = ((left < xs) & (xs < right) & (top < ys) & (ys < bottom)).any(axis=1)
        crossed = np.abs(xs[near] - middles[:, None, None, 0]) < half[0]
        crossed &= np.abs(ys[near] - middles[:, None, None, 1]) < half[1]
        costs = (
            _COST_OF_COVERED_AREA * covered
            + _COST_OF_MISLEADING * misleading
            + _COST_OF_CROSSING * crossed.any(axis=2).sum(axis=1)
            + crossed.sum(axis=(1, 2))
            + _COST_OF_RANK * ranks**0.5
            + _COST_OF_LAST_RESORT * (ranks >= n_close)
        )
        place = middles[np.argmin(costs)]
        self.reserve((*(place - half), *(place + half)))
        return place


def _points_along(lines: Iterable[Line]) -> np.ndarray:
    ends = np.array([(*line[:2], *line.control(), *line[2:4]) for line in lines]).reshape(-1, 3, 2)
    return np.column_stack([(1 - _ALONG) ** 2, 2 * _ALONG * (1 - _ALONG), _ALONG**2]) @ ends


def _square(dot: Dot) -> Rectangle:
    return dot.x - dot.radius, dot.y - dot.radius, dot.x + dot.radius, dot.y + dot.radius


def _gaps(middles: np.ndarray, half: np.ndarray, squares: np.ndarray) -> np.ndarray:
    """Return how far a label at each of some places is from the dot in each square."""
    centres, radii = (squares[:, :2] + squares[:, 2:]) / 2, (squares[:, 2] - squares[:, 0]) / 2
    dx, dy = (
        np.maximum(np.abs(middles[:, None, axis] - centres[:, axis]) - half[axis], 0) for axis in (0, 1)
    )
    return np.sqrt(dx * dx + dy * dy) - radii


def _shared_areas(middles: np.ndarray, half: np.ndarray, rectangles: np.ndarray) -> np.ndarray:
    """Return the area that a label at each of some places shares with each rectangle."""

    def side(axis: int) -> np.ndarray:
        low = np.maximum(middles[:, None, axis] - half[axis], rectangles[:, axis])
        return np.maximum(np.minimum(middles[:, None, axis] + half[axis], rectangles[:, axis + 2]) - low, 0)

    return side(0) * side(1)
