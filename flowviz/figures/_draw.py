"""The matplotlib renderer: it draws the same marks as the browser does."""

from itertools import groupby
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import Rectangle
from matplotlib.path import Path

from flowviz._drawing.picture import Band, Box, Dot, Line, Map, Picture, Text
from flowviz.figures._map_image import MapImage
from flowviz.figures._style import FONT_POINTS, colour, fonts

POINTS_PER_UNIT = FONT_POINTS / 12  # a picture's usual text is 12 units high

# Per shape: the marker, and its size in radii.
_MARKERS = {
    "circle": ("o", 2),
    "crossed": ("o", 2),
    "square": ("s", 1.8),
    "diamond": ("d", 1.9),
    "ring": ("o", 2),
    "triangle": ("^", 2),
}
_OUTLINES = {"ink": 1.6, "muted": 1.1}


def draw(ax: Axes, picture: Picture, scale: float) -> None:
    """Draw step 0 of a picture, at `scale` points per unit."""
    ax.set(xlim=(0, picture.width), ylim=(picture.height, 0), aspect="equal")
    ax.set_axis_off()
    for each in picture.at(0, Map):
        ax.add_artist(MapImage(each))
    bands = picture.at(0, Band)
    _add_polygons(ax, [list(zip(band.xs, band.ys, strict=True)) for band in bands], bands, 1)
    lines = picture.at(0, Line)
    _add_lines(ax, lines, scale)
    for box in picture.at(0, Box):
        _add_box(ax, box)
    _add_dots(ax, picture.at(0, Dot), scale)
    arrows = [line for line in lines if line.arrow]
    _add_polygons(
        ax, [[(line.x1 + dx, line.y1 + dy) for dx, dy in line.head()] for line in arrows], arrows, 5
    )
    for text in picture.at(0, Text):
        _add_text(ax, text, scale)


def _tints(marks: list[Any]) -> list[Any]:
    return [to_rgba(colour(mark.colour), mark.alpha) for mark in marks]


def _add_lines(ax: Axes, lines: list[Line], scale: float) -> None:
    if lines:
        codes = [Path.MOVETO, Path.CURVE3, Path.CURVE3]
        strokes: dict[str, Any] = {
            "linewidths": [line.width * scale for line in lines],
            "linestyles": ["dashed" if line.dashed else "solid" for line in lines],
            "edgecolors": _tints(lines),
            "facecolors": "none",
            "capstyle": "butt",
            "zorder": 3,
        }
        ax.add_collection(
            PathCollection([Path([line[:2], line.control(), line[2:4]], codes) for line in lines], **strokes)
        )


def _add_polygons(ax: Axes, corners: list[list[tuple[float, float]]], marks: list[Any], z: int) -> None:
    if marks:
        ax.add_collection(PolyCollection(corners, facecolors=_tints(marks), linewidths=0, zorder=z))


def _add_box(ax: Axes, box: Box) -> None:
    place = (box.x0, box.y0), box.x1 - box.x0, box.y1 - box.y0
    fill = to_rgba(colour(box.colour), box.alpha)
    ax.add_patch(Rectangle(*place, facecolor=fill, linewidth=0, zorder=2, snap=False))
    if box.hatched:
        hatching = to_rgba(colour("muted"), 0.8)
        ax.add_patch(Rectangle(*place, fill=False, hatch="//////", edgecolor=hatching, linewidth=0, zorder=2))


def _add_dots(ax: Axes, dots: list[Dot], scale: float) -> None:
    # Terminals stay on top. Among the others, one call per shape keeps a PDF small.
    def layer(dot: Dot) -> tuple[bool, bool, bool, str]:
        return dot.outline == "ink", dot.colour != "untouched", dot.shape == "diamond", dot.shape

    for (terminal, *_, shape), same in groupby(sorted(dots, key=layer), layer):
        group, (marker, size) = list(same), _MARKERS[shape]
        places = [dot.x for dot in group], [dot.y for dot in group]
        areas = [(size * dot.radius * scale) ** 2 for dot in group]
        outlines = [colour("muted" if shape == "crossed" and not terminal else dot.outline) for dot in group]
        fills, edges = ("none", _tints(group)) if shape == "ring" else (_tints(group), outlines)
        widths = [_OUTLINES.get(dot.outline, 0.7) * scale for dot in group]
        style: dict[str, Any] = {"linewidths": widths, "zorder": 4}
        ax.scatter(*places, areas, marker=marker, facecolors=fills, edgecolors=edges, **style)
        if shape == "crossed":
            ax.scatter(*places, [area / 2 for area in areas], colour("muted"), marker="x", **style)


def _add_text(ax: Axes, text: Text, scale: float) -> None:
    backing = {"boxstyle": "round,pad=0.08", "facecolor": colour("paper"), "alpha": 0.85, "linewidth": 0}
    ax.text(
        text.x + text.dx,
        text.y + text.dy,
        text.text,
        color=colour(text.colour),
        fontsize=text.size * scale,
        fontfamily=fonts(),
        fontweight="bold" if text.bold else "normal",
        horizontalalignment=text.align,
        verticalalignment="center_baseline",
        bbox=backing if text.backed else None,
        parse_math=False,  # a label such as $x_1$ stays as typed
        usetex=False,
        zorder=6,
    )
