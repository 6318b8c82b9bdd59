"""The matplotlib renderer: it draws the same marks as the browser does."""

from itertools import groupby
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import Rectangle
from matplotlib.path import Path

from flowviz._drawing.picture import Band, Box, Dot, Line, Picture, Text
from flowviz.figures._style import FONT_POINTS, colour, fonts

POINTS_PER_UNIT = FONT_POINTS / 12  # a picture's usual text is 12 units high

# Per shape: the marker, and its size in radii.
_MARKERS = {"circle": ("o", 2), "crossed": ("o", 2), "square": ("s", 1.8), "diamond": ("d", 1.9)}


def draw(ax: Axes, picture: Picture, scale: float) -> None:
    """Draw step 0 of a picture, at `scale` points per unit."""
    ax.set(xlim=(0, picture.width), ylim=(picture.height, 0), aspect="equal")
    ax.set_axis_off()
    bands, lines = picture.at(0, Band), picture.at(0, Line)
    _add_polygons(ax, [list(zip(band.xs, band.ys, strict=True)) for band in bands], bands, 1)
    curves = [
        Path([line[:2], line.control(), line[2:4]], [Path.MOVETO, Path.CURVE3, Path.CURVE3]) for line in lines
    ]
    if lines:
        strokes: dict[str, Any] = {
            "linewidths": [line.width * scale for line in lines],
            "facecolors": "none",
            "zorder": 2,
        }
        dashes = ["dashed" if line.dashed else "solid" for line in lines]
        ax.add_collection(PathCollection(curves, edgecolors=_tints(lines), linestyles=dashes, **strokes))
    for box in picture.at(0, Box):
        _add_box(ax, box, scale)
    _add_dots(ax, picture.at(0, Dot), scale)
    arrows = [line for line in lines if line.arrow]
    _add_polygons(
        ax, [[(line.x1 + dx, line.y1 + dy) for dx, dy in line.head()] for line in arrows], arrows, 5
    )
    for text in picture.at(0, Text):
        _add_text(ax, text, scale)


def _tints(marks: list[Any]) -> list[Any]:
    return [to_rgba(colour(mark.colour), mark.alpha) for mark in marks]


def _add_polygons(ax: Axes, corners: list[list[tuple[float, float]]], marks: list[Any], z: int) -> None:
    if marks:
        ax.add_collection(PolyCollection(corners, facecolors=_tints(marks), linewidths=0, zorder=z))


def _add_box(ax: Axes, box: Box, scale: float) -> None:
    place = (box.x0, box.y0), box.x1 - box.x0, box.y1 - box.y0
    fill = to_rgba(colour(box.colour), box.alpha)
    ax.add_patch(
        Rectangle(*place, facecolor=fill, edgecolor=colour("paper"), linewidth=0.6 * scale, zorder=3)
    )
    if box.hatched:
        hatching = to_rgba(colour("muted"), 0.8)
        ax.add_patch(Rectangle(*place, fill=False, hatch="//////", edgecolor=hatching, linewidth=0, zorder=3))


def _add_dots(ax: Axes, dots: list[Dot], scale: float) -> None:
    # Terminals stay on top. Among the others, one call per shape keeps a PDF small.
    def layer(dot: Dot) -> tuple[bool, bool, bool, str]:
        return dot.outline == "ink", dot.colour != "untouched", dot.shape == "diamond", dot.shape

    for (terminal, *_, shape), same in groupby(sorted(dots, key=layer), layer):
        group, (marker, size) = list(same), _MARKERS[shape]
        places = [dot.x for dot in group], [dot.y for dot in group]
        areas = [(size * dot.radius * scale) ** 2 for dot in group]
        outlines = [colour("muted" if shape == "crossed" and not terminal else dot.outline) for dot in group]
        style: dict[str, Any] = {"linewidths": (1.6 if terminal else 0.6) * scale, "zorder": 4}
        ax.scatter(
            *places, areas, [colour(dot.colour) for dot in group], marker=marker, edgecolors=outlines, **style
        )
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
