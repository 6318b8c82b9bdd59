"""The paper's ALL, BFS and DFS bars."""

from collections.abc import Mapping, Sequence

import numpy as np

from flowviz._drawing.lettering import BOLD, fitted
from flowviz._drawing.picture import ALWAYS, Box, Picture, Text, When, runs
from flowviz._scenes.keys import CLASS_KEYS
from flowviz._scenes.run.round_view import RoundView
from flowviz._text import count, number, percent
from flowviz._trace.record import Grew
from flowviz._trace.replay import SIDE_NAMES
from flowviz._trace.steps import CLASSES

Counts = Mapping[str, float]

BARS = ("ALL", "BFS", "DFS")
ROW_HEIGHT = 23

_LEFT, _RIGHT = 36, 136  # room for a bar's name, and for its total
_TOP = 18  # and for the heading
_THINNEST = 4


def summed(counts: np.ndarray) -> dict[str, float]:
    """Add up rows of the recorder's counts."""
    return {name: int(counts[name].sum()) for name in counts.dtype.names or ()}


def segments(counts: Counts) -> dict[str, dict[str, float]]:
    """Split each bar by class. The skipped edges are no part of the DFS bar's total."""
    return {
        "ALL": {name: counts[f"{name}_edges"] for name in CLASSES},
        "BFS": {name: counts[f"{name}_edges"] for name in SIDE_NAMES},
        "DFS": {name: counts[f"dfs_{name}_edges"] for name in CLASSES if name != "next_backward"},
    }


def chart(title: str, steps: Sequence[Counts], n_arcs: int, width: float) -> Picture:
    """Draw the three bars and a row for each class, with other counts at each step."""
    picture = Picture(width, 3 * ROW_HEIGHT + 124, "bars")
    _add_heading(picture, title)
    for bar in BARS:
        _add_track(picture, bar)
    for step, counts in enumerate(steps):
        for bar, parts in segments(counts).items():
            _add_bar(picture, bar, parts, counts, n_arcs, (step, step))
        _add_class_rows(picture, counts, n_arcs, 3 * ROW_HEIGHT + 24, (step, step))
    return picture


def _add_class_rows(picture: Picture, counts: Counts, n_arcs: int, top: float, when: When = ALWAYS) -> None:
    """List each class with its numbers, which a sliver of a bar could not show."""
    rows = {name: counts[f"{name}_edges"] for name in (*CLASSES, "skipped")}
    for index, (name, edges) in enumerate(rows.items()):
        y, key = top + 16 * index + 8, CLASS_KEYS[name]
        text, colour = "skipped by the DFS" if name == "skipped" else key.text, "ink" if edges else "muted"
        box = Box(_LEFT, y - 6, _LEFT + 18, y + 6, key.colour, name == "skipped", group=name, lights=True)
        picture.add(box, when)
        picture.add(Text(_LEFT + 25, y, text, colour, 11.5, "left"), when)
        _add_numbers(picture, y, edges, n_arcs, colour, when)


def search_bars_picture(views: Sequence[RoundView], width: float) -> Picture:
    """Draw each round's bars so that they fill in as its steps go by."""
    picture = Picture(width, _TOP + 3 * ROW_HEIGHT, "bars")
    _add_heading(picture, "Search space of this round")
    for bar in BARS:
        _add_track(picture, bar)
    for view in views:
        counts, n_arcs = view.round.counts, view.graph.n_arcs
        parts = segments(counts)
        _add_bar(picture, "ALL", parts["ALL"], counts, n_arcs, (view.met, view.end))
        _add_bar(picture, "DFS", parts["DFS"], counts, n_arcs, (view.end, view.end))
        scanned = np.zeros((view.end + 1 - view.begin, 2), dtype=np.int64)
        for step, grew in view.timed(Grew):
            scanned[step - view.begin :, grew.side] += grew.volume
        for when, so_far in runs(scanned.tolist(), view.begin):
            _add_bar(picture, "BFS", dict(zip(SIDE_NAMES, so_far, strict=True)), counts, n_arcs, when)
    return picture


def _add_heading(picture: Picture, title: str) -> None:
    """Write a title above some bars, and name the two columns of numbers."""
    picture.add(Text(0, 8, fitted(title, (picture.width - 100) / BOLD, 12), "ink", 12, "left", bold=True))
    picture.add(Text(picture.width - 58, 8, "edges", "muted", 11, "right"))
    picture.add(Text(picture.width - 2, 8, "share", "muted", 11, "right"))


def _add_track(picture: Picture, bar: str) -> None:
    y = _TOP + ROW_HEIGHT * (BARS.index(bar) + 0.5)
    picture.add(Text(0, y, bar, "ink", 12, "left"))
    picture.add(Box(_LEFT, y - 9, picture.width - _RIGHT, y + 9, "untouched", alpha=0.3), z=-1)


def _add_bar(picture: Picture, bar: str, parts: Counts, counts: Counts, n_arcs: int, when: When) -> None:
    y = _TOP + ROW_HEIGHT * (BARS.index(bar) + 0.5)
    places = _places(counts, picture.width - _LEFT - _RIGHT)
    drawn = {**parts, "skipped": counts["skipped_edges"]} if bar == "DFS" else parts
    for name, edges in drawn.items():
        if edges:
            key = CLASS_KEYS[name]
            start, room = places[key.colour]
            length = max(room * edges / counts[f"{key.colour}_edges"], _THINNEST)
            start += room - length if name == "backward" else 0
            tip = f"{bar}: {key.text}\n{count(round(edges), 'edge')}, {percent(edges, n_arcs)} of the network"
            corners = _LEFT + start, y - 9, _LEFT + start + length, y + 9
            picture.add(Box(*corners, key.colour, name == "skipped", tip=tip, group=name, lights=True), when)
    _add_numbers(picture, y, sum(parts.values()), n_arcs, "ink", when)


def _add_numbers(picture: Picture, y: float, edges: float, n_arcs: int, colour: str, when: When) -> None:
    shown = round(edges) if edges >= 100 or edges == int(edges) else round(edges, 1)
    picture.add(
        Text(
            picture.width - 58,
            y,
            f"{edges / 1e6:,.0f}M" if edges >= 1e8 else number(shown),
            colour,
            11.5,
            "right",
        ),
        when,
    )
    picture.add(Text(picture.width - 2, y, percent(edges, n_arcs), "muted", 11.5, "right"), when)


def _places(counts: Counts, width: float) -> dict[str, tuple[float, float]]:
    """Give each class its start and length. Slivers are widened, and the others share the rest."""
    edges = np.array([counts[f"{name}_edges"] for name in CLASSES], dtype=float)
    thin = (edges > 0) & (edges * width < _THINNEST * edges.sum())
    lengths = np.where(thin, _THINNEST, edges * (width - _THINNEST * thin.sum()) / (edges[~thin].sum() or 1))
    starts = np.cumsum(lengths) - lengths
    return dict(zip(CLASSES, zip(starts.tolist(), lengths.tolist(), strict=True), strict=True))
