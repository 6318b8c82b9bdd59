"""Where a figure's panels go: into a new figure, or into what the user passes as `ax`."""

import math
import warnings
from abc import ABC, abstractmethod
from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.transforms import Bbox

from flowviz._drawing.chart import Chart
from flowviz._drawing.picture import Panel, Picture
from flowviz._errors import InputError
from flowviz._text import count, shorten
from flowviz.figures._draw_picture import make_blank
from flowviz.figures._print_figure import PrintFigure
from flowviz.figures._style import points_per_unit

Rows = Sequence[Sequence[Panel]]

# In inches.
_WIDTHS = {"single": 3.33, "double": 6.9}  # one column of a two-column paper, or both
_TALLEST_SINGLE, _LOWEST_ROW, _GAP = 3.6, 0.3, 0.06


class Target(ABC):
    """So many inches wide and at most so many high. Its `host` carries the whole's title and legend."""

    width: float
    height: float
    host: Axes | FigureBase | None
    root: Any  # the figure

    @abstractmethod
    def axes_for(self, rows: Rows) -> list[Axes]:
        """Return axes for each panel."""

    def plan(self, heights: Sequence[float]) -> None:
        """Give the axes their widths, once titles and labels stand. The rows would like these `heights`."""
        self.lay_out()

    def fit(self, heights: Sequence[float]) -> None:
        """Give them their heights too. Otherwise that waits until the figure is drawn."""
        self.plan(heights)

    def lay_out(self) -> None:
        if (engine := self.root.get_layout_engine()) is not None and self.root.axes:
            engine.execute(self.root)


def target_for(size: Any, ax: Any) -> Target:
    if isinstance(size, str) and size in _WIDTHS:
        width = _WIDTHS[size]
    elif isinstance(size, Real) and 2.5 <= float(size) <= 30:
        width = float(size)
    else:
        raise InputError(f'size must be "single", "double", or 2.5 to 30 inches, not {shorten(repr(size))}.')
    if ax is None:
        return Grid(PrintFigure(width, 4), _TALLEST_SINGLE if size == "single" else math.inf)
    if isinstance(ax, FigureBase):
        return Grid(ax)
    axes = list(np.ravel(np.array(ax, dtype=object))) if isinstance(ax, list | tuple | np.ndarray) else [ax]
    if not axes or not all(isinstance(each, Axes) for each in axes):
        raise InputError("ax must be a matplotlib Axes, a list with one for each panel, or a SubFigure.")
    if len({*axes}) < len(axes) or len({each.get_figure(root=True) for each in axes}) > 1:
        raise InputError("ax must list different Axes of one figure.")
    if any(each.has_data() for each in axes):
        warnings.warn(
            "ax already holds a plot. This figure has coordinates of its own, so it replaces the limits, "
            "which may hide that plot. Pass empty Axes, such as ax.inset_axes([0.6, 0.6, 0.4, 0.4]).",
            stacklevel=4,
        )
    return OneAxes(axes[0]) if len(axes) == 1 else SeveralAxes(axes)


def inches_of(part: Any) -> np.ndarray:
    return part.bbox.size / part.figure.dpi


class Grid(Target):
    """A figure or a SubFigure that we fill. With `tallest`, its height follows what it holds."""

    host: FigureBase

    def __init__(self, figure: Any, tallest: float | None = None) -> None:
        self.host, self.root, self._grows = figure, figure.get_figure(root=True), tallest is not None
        if figure is not self.root:
            self.lay_out()
        self.width, self.height = inches_of(figure)[0], tallest or inches_of(figure)[1]

    def axes_for(self, rows: Rows) -> list[Axes]:
        """Each row has a grid of its own, or one chart's labels would push aside the pictures above it."""
        self._rows, self._outer, self._axes = rows, self.host.add_gridspec(len(rows), 1), []
        for place, row in enumerate(rows):
            widths = _widths(row, rows)
            grid = self._outer[place].subgridspec(1, len(widths), width_ratios=widths)
            self._axes.append([self.host.add_subplot(grid[column]) for column in range(len(row))])
        return [ax for row in self._axes for ax in row]

    def plan(self, heights: Sequence[float]) -> None:
        """The layout shares out whole rows with their labels, so it takes a try to see what those need."""
        self._outer.set_height_ratios(cells := np.add(heights, 0.8))
        if self._grows:
            self.root.set_figheight(cells.sum() + 2)
        self._fits_after_a_try(heights)

    def fit(self, heights: Sequence[float]) -> None:
        if not any(self._fits_after_a_try(heights) for _ in range(4)):
            self.lay_out()

    def _fits_after_a_try(self, heights: Sequence[float]) -> bool:
        """If the rows do not get their heights, correct the grid for the next layout."""
        self.lay_out()
        got, now = np.array([inches_of(row[0])[1] for row in self._axes]), inches_of(self.host)[1]
        missing = (
            _shared_out(self._rows, np.array(heights), got.sum() + self.height - now, at_most=self._grows)
            - got
        )
        if np.abs(missing).max() < 0.02 and now <= self.height + 1e-6:
            return True
        if len(got) > 1:
            cells = np.array([self._cell(place) for place in range(len(got))])
            self._outer.set_height_ratios(np.maximum(cells + missing, 0.1))
        if self._grows:
            self.root.set_figheight(min(round(now + missing.sum(), 2), self.height))
        return False

    def _cell(self, place: int) -> float:
        """Return the height of a row with its labels."""
        boxes: list[Any] = [ax.get_tightbbox() for ax in self._axes[place]]
        return Bbox.union(boxes).height / self.root.dpi + _GAP


class SeveralAxes(Target):
    host = None

    def __init__(self, axes: list[Axes]) -> None:
        self._axes, self.root = axes, axes[0].get_figure(root=True)
        self.lay_out()
        self.width, self.height = Bbox.union([ax.bbox for ax in axes]).size / self.root.dpi

    def axes_for(self, rows: Rows) -> list[Axes]:
        if (needed := sum(map(len, rows))) != len(self._axes):
            raise InputError(
                f"This figure has {count(needed, 'panel')}, and ax lists {len(self._axes)} Axes. "
                f"Pass {needed}, or a single Axes or a SubFigure for all."
            )
        return self._axes


class OneAxes(Target):
    """Several panels share it as insets."""

    host: Axes

    def __init__(self, ax: Axes) -> None:
        self.host, self.root = ax, ax.get_figure(root=True)
        self.lay_out()
        self.width, self.height = inches_of(ax)
        self._insets: list[list[Axes]] = []

    def axes_for(self, rows: Rows) -> list[Axes]:
        if sum(map(len, rows)) == 1:
            return [self.host]
        make_blank(self.host)
        self._rows, self._insets = rows, [[self.host.inset_axes((0, 0, 1, 1)) for _ in row] for row in rows]
        for row in self._insets:
            for inset in row:
                inset.set(
                    in_layout=False, axes_locator=_Slot(self.host, (0, 0, 1 / len(row), 1), np.zeros(4))
                )
        return [inset for row in self._insets for inset in row]

    def plan(self, heights: Sequence[float]) -> None:
        self.lay_out()
        if not self._insets:
            return
        margins = [np.array([_margins(inset) for inset in row]) for row in self._insets]
        for sides in margins:
            sides[:, 1::2] = sides[:, 1::2].max(axis=0)
        labels = np.array([row[0, 1] + row[0, 3] for row in margins])
        cells = labels + _shared_out(
            self._rows, np.array(heights), inches_of(self.host)[1] - labels.sum(), at_most=False
        )
        bounds = 1 - np.cumsum([0, *cells]) / cells.sum()
        for place, row in enumerate(self._insets):
            widths = _widths(self._rows[place], self._rows)
            lefts = np.cumsum([0, *widths]) / sum(widths)
            for column, inset in enumerate(row):
                corners = lefts[column], bounds[place + 1], lefts[column + 1], bounds[place]
                inset.set_axes_locator(slot := _Slot(self.host, corners, margins[place][column]))
                inset.apply_aspect(slot(inset, None))


class _Slot:
    """Keeps an inset in a part of its host, less the inches that its labels need on each side."""

    def __init__(self, host: Axes, corners: Sequence[float], margins: np.ndarray) -> None:
        self._host, self._corners, self._margins = host, np.reshape(corners, (2, 2)), margins

    def __call__(self, inset: Any, _renderer: Any) -> Bbox:
        whole = self._host.transAxes.transform(self._corners)
        margins = self._margins.reshape(2, 2) * inset.figure.dpi
        margins = margins * np.minimum(1, 0.8 * np.ptp(whole, axis=0) / np.maximum(margins.sum(axis=0), 1e-9))
        return Bbox(whole + margins * [[1], [-1]]).transformed(inset.figure.transSubfigure.inverted())


def _margins(ax: Any) -> np.ndarray:
    """Return how far an axes' labels reach beyond it: to the left, down, to the right and up."""
    outer = ax.get_tightbbox(for_layout_only=True)
    return (outer.extents - ax.bbox.extents) * (-1, -1, 1, 1) / ax.figure.dpi + _GAP / 2


def _widths(row: Sequence[Panel], rows: Rows) -> list[float]:
    """A last row that has fewer pictures leaves their places empty."""
    missing = len(rows[0]) - len(row) if isinstance(row[0], Picture) else 0
    return [panel.width for panel in row] + [row[0].width] * missing


def _shared_out(rows: Rows, wanted: np.ndarray, available: float, at_most: bool) -> np.ndarray:
    """Share a height among rows. Where there are pictures, they give way: a chart needs room for its text."""
    if at_most and available >= wanted.sum():
        return wanted
    charts = np.array([isinstance(row[0], Chart) for row in rows])
    scale = available / wanted.sum()
    if charts.all() or not charts.any():
        return np.maximum(wanted * scale, _LOWEST_ROW)
    kept = wanted * charts * min(max(scale, 0.8), 1, 0.6 * available / wanted[charts].sum())
    return np.maximum(kept + wanted * ~charts * (available - kept.sum()) / wanted[~charts].sum(), _LOWEST_ROW)


def units(inches: float) -> float:
    """Turn inches into the units of a picture."""
    return float(72 * inches / points_per_unit())  # so that comparing sizes gives Python's bools
