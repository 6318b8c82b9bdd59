"""A page that is filled from top to bottom with pictures, sentences and a legend."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flowviz._drawing.board import Board
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import BOLD, text_width, wrapped
from flowviz._drawing.picture import Box, Dot, Line, Mark, Picture, Text, moved
from flowviz.figures._draw import POINTS_PER_UNIT, draw
from flowviz.figures._style import figure_of, inches, new_figure

if TYPE_CHECKING:
    import pandas as pd

_MARGIN, _GAP, _LINE = 4, 18, 16
_NARROWEST = 330  # in smaller axes the text shrinks, rather than the layout


class Sheet:
    """Its width is that of the user's axes, or else the one that `size` names."""

    def __init__(self, size: str | float, ax: Axes | None = None) -> None:
        self._ax, self.y = ax, float(_MARGIN)
        self._inches = inches(size, ax)
        self.width = max(72 * self._inches / POINTS_PER_UNIT, _NARROWEST) - 2 * _MARGIN
        self._picture = Picture(self.width + 2 * _MARGIN, 0, "sheet")

    def columns(self, most: int, narrowest: float = 340) -> tuple[int, float]:
        """Return how many panels fit side by side, and their width."""
        count = max(1, min(most, int((self.width + _GAP) // (narrowest + _GAP))))
        return count, (self.width + _GAP) / count - _GAP

    def add_panels(self, *rows: Sequence[Picture | None], step: int = 0) -> None:
        """Add one step of pictures of one width. Each later row holds what goes under those of the first."""
        width = next(picture.width for picture in rows[0] if picture)
        per_row = max(1, int((self.width + _GAP + 1) // (width + _GAP)))
        for start in range(0, len(rows[0]), per_row):
            for row in rows:
                self._add_row([picture for picture in row[start : start + per_row] if picture], step)

    def _add_row(self, pictures: list[Picture], step: int) -> None:
        titles = [wrapped(picture.title, picture.width / BOLD, 12) for picture in pictures]
        top, x = self.y + _LINE * max(map(len, titles), default=0), 0.0
        for picture, lines in zip(pictures, titles, strict=True):
            for row, line in enumerate(lines):
                self.add(Text(x + picture.width / 2, self.y + _LINE * (row + 0.5), line, bold=True))
            for mark in picture.everything(step):
                self.add(moved(mark, x, top))
            x += picture.width + _GAP
        self.y = top + max((picture.height + 4 for picture in pictures), default=0)

    def add_sentence(self, sentence: str, colour: str = "ink", bold: bool = False, lines: int = 0) -> None:
        """Add text over as many lines as it needs, or over exactly `lines`."""
        rows = wrapped(sentence, 0.98 * self.width / (BOLD if bold else 1), 12)
        for row in [*rows, *[""] * lines][: lines or len(rows)]:
            if row:
                self.add(Text(0, self.y + _LINE / 2, row, colour, align="left", bold=bold))
            self.y += _LINE

    def add_legend(self, keys: Sequence[Key], title: str = "") -> None:
        x = 0.0
        if title:
            self.add_sentence(title, bold=True)
        for key in keys:
            length = 33 + text_width(key.text, 11)
            if x and x + length > self.width:
                x, self.y = 0, self.y + _LINE
            self.add(_swatch(key, x, self.y + _LINE / 2))
            self.add(Text(x + 24, self.y + _LINE / 2, key.text, size=11, align="left"))
            x += length
        self.y += _LINE

    def add_board(self, board: Board) -> None:
        """Add a board's first step, with its legend and what it says on how to read it."""
        self.add_panels(*board.rows)
        self.add_legend(board.legend, board.legend_title)
        self.add_sentence(board.about, "muted")

    def add(self, mark: Mark) -> None:
        self._picture.add(moved(mark, _MARGIN, 0))

    def figure(self, table: "pd.DataFrame") -> Figure:
        picture, ax = self._picture, self._ax
        picture.height = self.y + _MARGIN
        scale = 72 * self._inches / picture.width
        if ax is None:
            ax = new_figure(self._inches, picture.height * scale / 72).add_axes((0, 0, 1, 1))
        else:
            scale = min(scale, 72 * ax.bbox.height / ax.figure.dpi / picture.height)
        draw(ax, picture, scale)
        return figure_of(ax, table)


def _swatch(key: Key, x: float, y: float) -> Mark:
    if key.shape in ("box", "hatched"):
        return Box(x, y - 5, x + 20, y + 5, key.colour, key.shape == "hatched")
    if key.shape in ("line", "arrow", "glow"):
        width, alpha = (7, 0.6) if key.shape == "glow" else (1.8, 1)
        return Line(
            x,
            y,
            x + 20 - 2 * (key.shape == "arrow"),
            y,
            key.colour,
            width,
            alpha,
            8 * (key.shape == "arrow"),
            -2,
        )
    return Dot(x + 13, y, 5, key.colour, key.shape.removeprefix("inverted_"))
