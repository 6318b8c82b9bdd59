"""A board's points with some selected, as charts and marks. On screen, the browser draws these by itself."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from flowviz._drawing.board import Board, Histogram
from flowviz._drawing.chart import Axis, Chart, Spots
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import ALWAYS, Box, Dot, Map, Panel, Patch, When

_SELECTED, _OTHERS = Key("selected", "choice", "box", 90), Key("not selected", "untouched", "circle", 91)
_HISTOGRAM_HEIGHT = 70


def with_points(board: Board, selected: Sequence[int], scale: float) -> Board:
    """Return a board that has its scatter plot and its histograms in its rows."""
    if (points := board.points) is None:
        return board
    is_selected = np.isin(np.arange(len(points.histograms[0].values)), selected)
    if points.scatter is not None:
        first = [_faded(_resized(points.scatter, scale), is_selected)]
    else:
        assert points.nodes is not None
        first = [_marked(picture, points.nodes[is_selected]) for picture in board.rows[0]]
    histograms: list[Panel] = [
        _histogram(each, is_selected, points.noun, first[0].width / 2) for each in points.histograms
    ]
    return replace(board, rows=[first, histograms], points=None)


def _resized(chart: Chart, scale: float) -> Chart:
    smaller = chart.still(0)
    smaller.width, smaller.height = scale * chart.width, 0.8 * scale * chart.height
    return smaller


def _faded(scatter: Chart, is_selected: np.ndarray) -> Panel:
    """The first spots are the points."""
    points, *_ = scatter.at(0, Spots)

    def faded(mark: object, when: When) -> tuple[object, When]:
        if mark is not points or not is_selected.any():
            return mark, when
        order = np.argsort(is_selected, kind="stable")  # the selected ones go on top
        classes = np.where(is_selected, points.classes, len(points.keys))
        shown = Spots(
            points.xs[order], points.ys[order], classes[order], [*points.keys, _OTHERS], points.diameter
        )
        return shown, when

    return scatter.changed(faded)


def _marked(picture: Panel, nodes: np.ndarray) -> Panel:
    marked = picture.still(0)
    for on_map in marked.timed(Map):
        on_map[1].patches.append((ALWAYS, Patch(nodes, _SELECTED.colour)))
    for dot in marked.at(0, Dot):
        if dot.node in nodes:
            marked.add(Dot(dot.x, dot.y, dot.radius + 3, _SELECTED.colour, "ring", "ink"))
    return marked


def _histogram(histogram: Histogram, is_selected: np.ndarray, noun: str, width: float) -> Chart:
    axis, values, bins = histogram
    heights = [np.histogram(each[~np.isnan(each)], bins)[0] for each in (values, values[is_selected])]
    up = Axis(f"{noun}s", (0, max(heights[0].max(initial=0), 1)), holds="counts")
    chart = Chart(width, _HISTOGRAM_HEIGHT, "histogram", x=axis, y=up, upright=True)
    for counts, key in zip(heights, (None, _SELECTED), strict=True):
        for (left, right), height in zip(pairwise(bins.tolist()), counts.tolist(), strict=True):
            if height:
                bar = Box(left, 0, right, height, "seen")
                chart.add(key.on(bar) if key else bar)
    return chart
