"""A chart as an ordinary matplotlib Axes."""

from itertools import groupby
from typing import Any

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.font_manager import FontProperties

from flowviz._drawing.chart import Axis, Chart, Curve, Spots
from flowviz._drawing.picture import Box, Text
from flowviz._text import compact, duration
from flowviz.figures._draw_picture import add_texts, box_style
from flowviz.figures._literal import literal, readable
from flowviz.figures._print_figure import PrintFigure
from flowviz.figures._style import colour, points_per_unit

MARKERS = {
    "circle": "o",
    "diamond": "D",
    "square": "s",
    "triangle": "^",
    "inverted_triangle": "v",
    "star": "*",
    "plus": "P",
    "x": "X",
    "hex": "h",
    "y": "<",
}
_HALF_NUMBER, _Y_AXIS = 14, 45  # widths, in units
_POINTS_PER_PIXEL = 0.45  # of a spot's diameter
_MOST_VECTOR_SPOTS = 5000  # more would make a PDF slow to open


class _Ticks(ticker.Formatter):
    """Plain numbers: an exponent would be smaller than the smallest text."""

    def __init__(self, axis: Axis) -> None:
        self._names, self._write = axis.names, duration if axis.holds == "seconds" else compact
        self._linear_below = axis.linear_below

    def __call__(self, value: float, pos: int | None = None) -> str:
        if 0 < abs(value) < 0.999 * self._linear_below:  # it would overlap the 0
            return ""
        return self._names.get(value, self._write(value + 0.0))


def draw_chart(ax: Axes, chart: Chart, step: int = 0) -> None:
    _set_axis(ax, "x", chart.x)
    _set_axis(ax, "y", chart.y)
    literal(ax.xaxis.label, max(chart.width - _Y_AXIS, _Y_AXIS) * points_per_unit())
    _add_bars(ax, chart.at(step, Box))
    for curve in chart.at(step, Curve):
        width = curve.width * matplotlib.rcParams["lines.linewidth"]
        ax.plot(curve.xs, curve.ys, color=colour(curve.colour), linewidth=width, dashes=curve.dashes)
    for spots in chart.at(step, Spots):
        _add_spots(ax, spots)
    add_texts(ax, chart.at(step, Text))


def make_room_for_notes(ax: Axes, chart: Chart) -> None:
    """Call this once the axes have their size."""
    length = 72 * ax.bbox.width / ax.figure.dpi / points_per_unit()
    low, high = ax.set_xlim(chart.x_limits(length))
    if chart.x.kind == "linear":  # the layout may leave no room for a number at the very end
        last = max((tick for tick in ax.get_xticks() if tick <= high), default=low)
        ax.set_xlim(low, max(high, low + (last - low) * length / max(length - _HALF_NUMBER, length / 2)))


def _set_axis(ax: Axes, name: str, axis: Axis) -> None:
    own = ax.xaxis if name == "x" else ax.yaxis
    settings: Any = matplotlib.rcParams
    own.set_tick_params(labelsize=FontProperties(size=settings[f"{name}tick.labelsize"]).get_size_in_points())
    if axis.kind == "log" and axis.linear_below:
        getattr(ax, f"set_{name}scale")("symlog", linthresh=axis.linear_below, linscale=0.5)
    elif axis.kind == "log":
        ax.set(**{f"{name}scale": "log"})
        if axis.limits[1] < 100 * axis.limits[0]:  # or there might be a single number on it
            own.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
    elif axis.kind == "linear":
        own.set_major_locator(ticker.MaxNLocator("auto", steps=[1, 2, 5, 10], integer=axis.holds == "counts"))
    ax.set(**{f"{name}lim": axis.limits})
    if axis.title:
        own.set_label_text(axis.title, size=settings["axes.labelsize"])
        literal(own.label)
    if axis.kind in ("names", "hidden"):
        own.set_ticks(list(axis.names), list(axis.names.values()))
        own.set_tick_params(which="both", length=0)
        ax.spines[["bottom" if name == "x" else "left", "top", "right"]].set_visible(False)  # no half a frame
    else:
        own.set_major_formatter(_Ticks(axis))
        own.set_minor_formatter(ticker.NullFormatter())
    for label in own.get_majorticklabels():
        (literal if axis.kind == "names" else readable)(label)
        label.set_linespacing(1.05)  # the lines of one name must not look like several rows


def _add_bars(ax: Axes, boxes: list[Box]) -> None:
    for _, alike in groupby(boxes, lambda box: (box.colour, box.pattern)):  # from back to front
        group = list(alike)
        left, top, right, bottom = np.array([box[:4] for box in group]).T
        style = box_style(group[0].colour, group[0].pattern, group[0].alpha)
        if not group[0].pattern and group[0].alpha == 1:  # so that a tiny bar leaves a hairline
            style |= {"edgecolor": style["facecolor"], "linewidth": 0.3}
        ax.barh(top, right - left, bottom - top, left, align="edge", snap=False, **style)


def _add_spots(ax: Axes, spots: Spots) -> None:
    many = len(spots.xs) > _MOST_VECTOR_SPOTS
    tints = to_rgba_array([colour(key.colour) for key in spots.keys])[spots.classes]
    shapes = np.array([key.shape for key in spots.keys])[spots.classes]
    # Colours are drawn together, in the rows' order. One after the other, the last would cover the rest.
    for shape in dict.fromkeys(shapes):
        own, size = shapes == shape, spots.diameter * _POINTS_PER_PIXEL * (1 if shape == "circle" else 0.9)
        style: dict[str, Any] = {
            "c": tints[own],
            "edgecolors": colour("ink"),
            "linewidths": 0 if many else 0.25,
        }
        if spots.hollow:
            style = {"facecolors": "none", "edgecolors": tints[own], "linewidths": 0.7}
        coarse = many and isinstance(ax.figure, PrintFigure)  # the user's own figure may save at 100 dpi
        ax.scatter(
            spots.xs[own], spots.ys[own], size**2, marker=MARKERS[shape], rasterized=coarse, zorder=3, **style
        )
