"""A picture in matplotlib: the same marks as the browser draws, in an Axes without a frame."""

from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import Rectangle
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, ScaledTranslation

from flowviz._drawing.picture import Band, Box, Dot, Line, Map, Picture, Text
from flowviz._drawing.shared import OUTLINES, THIN_OUTLINE
from flowviz.figures._literal import Name
from flowviz.figures._map_image import MapImage
from flowviz.figures._style import colour, line_scale, points_per_unit

# Per shape: the marker, and its size in radii.
_MARKERS = {
    "circle": ("o", 2),
    "crossed": ("o", 2),
    "square": ("s", 1.8),
    "diamond": ("d", 1.9),
    "ring": ("o", 2),
    "triangle": ("^", 2),
}


def make_blank(ax: Axes) -> None:
    """`set_axis_off` would also hide the labels that the user may set."""
    ax.set(frame_on=False, xticks=[], yticks=[])
    ax.minorticks_off()


def draw_picture(ax: Axes, picture: Picture, step: int, below: float = 0) -> None:
    """Draw one step in the middle of the axes, with so many units left free `below` it."""
    size = np.array([picture.width, picture.height + below])
    spare_x, spare_y = (ax.bbox.size * (size / ax.bbox.size).max() - size) / 2
    ax.set(xlim=(-spare_x, size[0] + spare_x), ylim=(size[1] + spare_y, -spare_y))
    ax.set_aspect("equal", "box", "N")
    before = set(ax.get_children())
    for each in picture.at(step, Map):
        ax.add_artist(MapImage(each))
    if bands := picture.at(step, Band):
        corners = [list(zip(band.xs, band.ys, strict=True)) for band in bands]
        ax.add_collection(PolyCollection(corners, facecolors=_tints(bands), linewidths=0, zorder=1))
    _add_lines(ax, picture.at(step, Line))
    for box in picture.at(step, Box):
        _add_box(ax, box)
    _add_dots(ax, picture.at(step, Dot))
    add_texts(ax, picture.at(step, Text))
    for artist in set(ax.get_children()) - before:
        artist.set_in_layout(False)


def box_style(role: str, pattern: str, alpha: float = 1) -> dict[str, Any]:
    hatch = pattern * (4 if pattern == "." else 6) or None
    return {
        "facecolor": to_rgba(colour(role), alpha),
        "hatch": hatch,
        "edgecolor": colour("muted"),
        "linewidth": 0,
    }


def add_texts(ax: Axes, texts: list[Text]) -> None:
    backing = {"boxstyle": "round,pad=0.08", "facecolor": colour("paper"), "alpha": 0.85, "linewidth": 0}
    scale, earlier = points_per_unit(), list[Name]()
    for text in texts:
        offset = ScaledTranslation(text.dx * scale / 72, -text.dy * scale / 72, ax.figure.dpi_scale_trans)
        style = {"fontweight": "bold"} if text.bold else {}
        name = Name(
            text.x,
            text.y,
            text.text,
            earlier,
            transform=ax.transData + offset,
            color=colour(text.colour),
            fontsize=text.size * scale,
            horizontalalignment=text.align,
            verticalalignment="center_baseline",
            bbox=backing if text.backed else None,
            clip_on=False,
            zorder=6,
            **style,
        )
        ax.add_artist(name)
        earlier.append(name)


def _tints(marks: list[Any]) -> list[Any]:
    return [to_rgba(colour(mark.colour), mark.alpha) for mark in marks]


def _add_lines(ax: Axes, lines: list[Line]) -> None:
    if lines:
        codes = [Path.MOVETO, Path.CURVE3, Path.CURVE3]
        strokes: dict[str, Any] = {
            "linewidths": [line.width * line_scale() for line in lines],
            "linestyles": ["dashed" if line.dashed else "solid" for line in lines],
            "edgecolors": _tints(lines),
            "facecolors": "none",
            "capstyle": "butt",
            "zorder": 3,
        }
        ax.add_collection(
            PathCollection([Path([line[:2], line.control(), line[2:4]], codes) for line in lines], **strokes)
        )
    if arrows := [line for line in lines if line.arrow]:
        _add_heads(ax, arrows)


def _add_heads(ax: Axes, arrows: list[Line]) -> None:
    """Like the dots that they touch, arrowheads keep their size if the axes shrink."""
    scale, tips = points_per_unit() / 72, [(line.x1, line.y1) for line in arrows]
    style: dict[str, Any] = {"facecolors": _tints(arrows), "linewidths": 0, "zorder": 5}
    heads = PolyCollection(
        [line.head() for line in arrows], offsets=tips, offset_transform=ax.transData, **style
    )
    heads.set_transform(Affine2D().scale(scale, -scale) + ax.figure.dpi_scale_trans)
    ax.add_collection(heads, autolim=False)


def _add_box(ax: Axes, box: Box) -> None:
    place = (box.x0, box.y0), box.x1 - box.x0, box.y1 - box.y0
    ax.add_patch(Rectangle(*place, zorder=2, snap=False, **box_style(box.colour, box.pattern, box.alpha)))


def _add_dots(ax: Axes, dots: list[Dot]) -> None:
    # Terminals stay on top. Among the others, one call per shape keeps a PDF small.
    def layer(dot: Dot) -> tuple[bool, bool, bool, str]:
        return dot.outline == "ink", dot.colour != "untouched", dot.shape == "diamond", dot.shape

    for (terminal, *_, shape), same in groupby(sorted(dots, key=layer), layer):
        group, (marker, size) = list(same), _MARKERS[shape]
        places = [dot.x for dot in group], [dot.y for dot in group]
        areas = [(size * dot.radius * points_per_unit()) ** 2 for dot in group]
        outlines = [colour("muted" if shape == "crossed" and not terminal else dot.outline) for dot in group]
        fills, edges = ("none", _tints(group)) if shape == "ring" else (_tints(group), outlines)
        widths = [OUTLINES.get(dot.outline, THIN_OUTLINE) * line_scale() for dot in group]
        style: dict[str, Any] = {"linewidths": widths, "zorder": 4}
        ax.scatter(*places, areas, marker=marker, facecolors=fills, edgecolors=edges, **style)
        if shape == "crossed":
            ax.scatter(*places, [area / 2 for area in areas], colour("muted"), marker="x", **style)
