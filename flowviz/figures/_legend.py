"""Legends: matplotlib's own, under the panels that they explain."""

import math
from collections.abc import Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.transforms import Bbox

from flowviz._drawing.legend import PATTERNS, Key
from flowviz.figures._draw_chart import MARKERS
from flowviz.figures._draw_picture import box_style
from flowviz.figures._fonts import families_for, width_of
from flowviz.figures._literal import SMALLEST_POINTS, literal
from flowviz.figures._style import colour

_MOST_ROOMY_ROWS, _CROWDED = 2, 0.88


class LegendUnder(Legend):
    """It stays under some axes with their labels, or under another legend, until the user moves it."""

    _above: Sequence[Axes] = ()

    def hang(self, axes: Sequence[Axes], legend: Legend | None) -> None:
        self._above, self._upper = axes, legend

    def set_loc(self, loc: Any = None) -> None:
        self._above = ()
        super().set_loc(loc)

    def set_bbox_to_anchor(self, bbox: Any, transform: Any = None) -> None:
        self._above = ()
        super().set_bbox_to_anchor(bbox, transform)

    def get_bbox_to_anchor(self) -> Any:
        if not self._above:
            return super().get_bbox_to_anchor()
        boxes = [box for ax in self._above for box in (ax.bbox, *_labels_of(ax))]
        span = Bbox.union(boxes)
        hanging = self._upper is not None and self._upper.get_figure() is not None
        bottom = min(span.y0, self._upper.get_window_extent().y0) if self._upper and hanging else span.y0
        return Bbox([[span.x0, bottom], [span.x1, bottom]])

    def get_tightbbox(self, renderer: Any = None) -> Any:
        """The layout must make room for its height alone: it may reach under other axes."""
        box: Any = super().get_tightbbox(renderer)
        if not self._above or self.axes is None:
            return box
        return Bbox([[self.axes.bbox.x0, box.y0], [self.axes.bbox.x1, box.y1]])


def handles_of(keys: Sequence[Key], ax: Axes) -> list[Artist]:
    """Make a handle for each key. They also go into `ax`, empty, so that `ax.legend()` finds them."""
    handles = [ax.add_artist(_handle(key)) for key in keys]
    for handle, key in zip(handles, keys, strict=True):
        handle.set(label=key.text, in_layout=False)
    return handles


def legend_options(keys: Sequence[Key], title: str, room: float) -> dict[str, Any]:
    """Choose the fewest rows that fit into `room` points. A crowded legend gets smaller text."""
    asked = matplotlib.rcParams["legend.fontsize"]
    size = max(FontProperties(size=asked).get_size_in_points(), SMALLEST_POINTS)
    length = 2.6 if any(key.dashes for key in keys) else matplotlib.rcParams["legend.handlelength"]
    n_columns = _most_columns(keys, size, length, room)
    if len(keys) > _MOST_ROOMY_ROWS * n_columns and isinstance(asked, str):  # a size in points is kept
        size = max(_CROWDED * size, SMALLEST_POINTS)
        n_columns = _most_columns(keys, size, length, room)
    return {
        "ncols": n_columns,
        "title": title or None,
        "handlelength": length,
        "fontsize": size,
        "title_fontsize": size,
    }


def _most_columns(keys: Sequence[Key], size: float, handle_length: float, room: float) -> int:
    """matplotlib fills a legend column by column, and measures its spaces in font sizes."""
    settings = matplotlib.rcParams
    font = FontProperties(family=families_for("".join(key.text for key in keys)), size=size)
    gap = size * settings["legend.columnspacing"]
    beside = size * (handle_length + settings["legend.handletextpad"]) + gap
    widths = np.array([width_of(key.text, font) + beside for key in keys])
    for rows in range(1, len(keys)):
        columns = np.array_split(widths, math.ceil(len(keys) / rows))
        if sum(column.max() for column in columns) - gap + 2 * size * settings["legend.borderpad"] <= room:
            return len(columns)
    return 1


def keep_literal(legend: Legend, room: float) -> None:
    for text in legend.get_texts():
        literal(text, max(room - 25, 40))
    literal(legend.get_title(), room)


def _labels_of(ax: Axes) -> list[Any]:
    boxes = (axis.get_tightbbox() for axis in (ax.xaxis, ax.yaxis))
    return [box for box in boxes if box is not None and box.width]


def _handle(key: Key) -> Artist:
    tint, usual = colour(key.colour), matplotlib.rcParams["lines.linewidth"]
    if key.shape == "box" or key.shape in PATTERNS:
        return Rectangle((math.nan, math.nan), 0, 0, **box_style(key.colour, PATTERNS.get(key.shape, "")))
    dashes = (3, 2) if key.shape == "dashed" else key.dashes
    line: dict[str, Any] = {"color": tint, "linestyle": (0, dashes) if dashes else "-"}
    if key.shape == "glow":
        return Line2D([], [], linewidth=4 * usual, alpha=0.6, solid_capstyle="butt", **line)
    if key.shape in ("line", "dashed", "arrow"):
        return Line2D([], [], marker=">" if key.shape == "arrow" else "", markersize=3, **line)
    marker = r"$\otimes$" if key.shape == "crossed" else "o" if key.shape == "ring" else MARKERS[key.shape]
    dot: dict[str, Any] = {"markersize": 8 if key.shape == "star" else 5, "mew": 0.25, "mec": colour("muted")}
    if key.shape == "ring" or key.dashes is not None:
        dot |= {"markerfacecolor": "none", "mec": tint, "mew": 0.7, "markersize": 4}
    if key.dashes is None:
        line["linestyle"] = ""
    return Line2D([], [], marker=marker, **dot, **line)
