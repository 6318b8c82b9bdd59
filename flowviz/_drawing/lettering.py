"""Placing text so that it stays on the canvas and clear of other text."""

import unicodedata
from collections.abc import Iterable

import numpy as np

from flowviz._drawing.palette import colour_on
from flowviz._drawing.picture import Dot, Line, Picture, Text
from flowviz._text import shorten

Rectangle = tuple[float, float, float, float]

BOLD = 1.14  # how much wider bold text runs

_ALONG = np.linspace(0, 1, 41)
_MARGIN = np.array([2, 0])


def text_width(text: str, size: float) -> float:
    """Estimate a text's width in a sans-serif font, a little generously."""
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    narrow = sum(character in " ,.:;'|!()/ijltfrI" for character in text)
    broad = sum(character in "MWmw@%+=→" for character in text) + sum(map(str.isupper, text)) / 4
    return size * (0.62 * len(text) + 0.4 * wide + 0.3 * broad - 0.27 * narrow)


def fitted(label: object, width: float, size: float) -> str:
    """Shorten a label until it fits a width."""
    text = shorten(label, 60)
    while len(text) > 2 and text_width(text, size) > width:
        text = shorten(text, len(text) - 1)
    return text


def wrapped(text: str, width: float, size: float) -> list[str]:
    """Break a text into lines that fit a width."""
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
    return left, text.y + text.dy - 0.55 * text.size, left + width, text.y + text.dy + 0.55 * text.size


class Lettering:
    """Remembers what is taken on a canvas, and puts each new text where it covers least."""

    def __init__(self, picture: Picture, dots: Iterable[Dot] = (), *, in_columns: bool = False) -> None:
        self._in_columns = in_columns  # there, names are clearest if all stand above their dots
        self._size = np.array([picture.width, picture.height])
        self._dots = np.array([_square(dot) for dot in dots]).reshape(-1, 4)
        self._taken = self._dots
        self._ink = np.empty((0, len(_ALONG), 2))  # points along each line

    def reserve(self, rectangle: Rectangle) -> None:
        self._taken = np.vstack([self._taken, rectangle])

    def avoid(self, lines: Iterable[Line]) -> None:
        """Prefer places that these lines do not cross."""
        points = [np.column_stack(line.point(_ALONG)) for line in lines]
        self._ink = np.array(points).reshape(-1, len(_ALONG), 2)

    def on_dot(self, dot: Dot, label: object, size: float = 12) -> Text | None:
        """Return a label inside its dot, if it fits."""
        text = shorten(label)
        if dot.radius < 10 or text_width(text, size) > 2 * dot.radius - 3:
            return None
        return Text(dot.x, dot.y, text, colour_on(dot.colour), size, bold=True)

    def beside_dot(self, dot: Dot, lines: list[str], size: float = 11, *, needed: bool = False) -> list[Text]:
        """Return a label's lines next to its dot, or none if there is no room and it is not `needed`."""
        pitch = 1.15 * size
        half = (
            np.array([max(text_width(line, size) for line in lines) * BOLD**needed, pitch * len(lines)]) / 2
        )
        aside, above = dot.radius + half + (4, 2)
        offsets = [(0, -above), (0, above), (aside, 0), (-aside, 0)]
        offsets += [(x * (aside - dot.radius), y * (above - 1)) for x in (1, -1) for y in (-1, 1)]
        offsets += [(0, side * (above + rows * size)) for rows in (1, 2) for side in (-1, 1)] * needed
        others = self._dots[(self._dots != _square(dot)).any(axis=1)]
        choices = [np.add((dot.x, dot.y), offsets)]
        if self._in_columns and not needed:
            choices.insert(0, np.add((dot.x, dot.y + 1.5), offsets[:1]))
        for middles in choices:
            place, covered = self._best(middles, half, others)
            if covered <= 6 or needed:
                break
        else:
            return []
        self.reserve((*(place - half), *(place + half)))
        dx, top = (place - (dot.x, dot.y + half[1])).tolist()
        return [
            Text(dot.x, dot.y, line, size=size, bold=needed, backed=True, dx=dx, dy=top + pitch * (row + 0.5))
            for row, line in enumerate(lines)
        ]

    def along_line(self, line: Line, widest: str, size: float = 11) -> Text:
        """Return the place for an edge's label, with room for the widest text that it will hold."""
        half = np.array([text_width(widest, size) / 2 + 4, 0.55 * size])
        shares = np.array([0.5, 0.4, 0.6, 0.31, 0.69, 0.23, 0.77])
        place, _ = self._best(np.column_stack(line.point(shares)), half, self._dots[:0])
        self.reserve((*(place - half), *(place + half)))
        return Text(float(place[0]), float(place[1]), widest, size=size, backed=True)

    def _best(self, middles: np.ndarray, half: np.ndarray, strangers: np.ndarray) -> tuple[np.ndarray, float]:
        """Choose a label's middle, earlier ones first, and say how much it covers there.

        Next to one of the `strangers`, a name could be taken for that dot's.
        """
        middles = np.clip(middles, half + _MARGIN, self._size - half - _MARGIN)
        covered = _shared_areas(middles, half, self._taken).sum(axis=1)
        misleading = _shared_areas(middles, half + 7, strangers).any(axis=1)
        crossed = (np.abs(self._ink - middles[:, None, None]) < half).all(axis=3)
        lines = 24 * crossed.any(axis=2).sum(axis=1) + crossed.sum(axis=(1, 2))
        best = np.argmin(20 * covered + 120 * misleading + lines + 4 * np.arange(len(middles)) ** 0.5)
        return middles[best], covered[best]


def _square(dot: Dot) -> Rectangle:
    return dot.x - dot.radius, dot.y - dot.radius, dot.x + dot.radius, dot.y + dot.radius


def _shared_areas(middles: np.ndarray, half: np.ndarray, rectangles: np.ndarray) -> np.ndarray:
    """Return the area that a label at each of some places shares with each rectangle."""
    low = np.maximum((middles - half)[:, None], rectangles[:, :2])
    high = np.minimum((middles + half)[:, None], rectangles[:, 2:])
    return np.maximum(high - low, 0).prod(axis=2)
