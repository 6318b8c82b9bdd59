"""The paper's ALL, BFS and DFS bars. All that are compared share one scale."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from flowviz._drawing.bar import Segment, Track, add_bar
from flowviz._drawing.lettering import BOLD, fitted
from flowviz._drawing.picture import ALWAYS, Box, Picture, Text, When, runs
from flowviz._scenes.keys import CLASS_KEYS, class_keys, group_of
from flowviz._scenes.run.round_view import RoundView
from flowviz._text import count, number, percent
from flowviz._trace.record import Grew
from flowviz._trace.replay import SIDE_NAMES
from flowviz._trace.steps import CLASSES

Counts = Mapping[str, float]

BARS = ("ALL", "BFS", "DFS")
ABOUT = (
    "ALL is every edge at a node that the search saw, BFS what it scanned, and DFS what the search for paths "
    "scanned. All bars share one scale."
)

_ROW, _CLASS_ROW = 19, 16
_LEFT, _RIGHT = 32, 122  # room for a bar's name, and for its total
_SHARE = 56  # the width of the last column
_TOP = 17  # room for the heading
_BOTTOM = _TOP + len(BARS) * _ROW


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


def common_scale(compared: Iterable[Counts]) -> float:
    """Return the length of the longest bar."""
    return max(sum(segments(counts)["ALL"].values()) for counts in compared)


def charts(
    panels: Mapping[str, Sequence[Counts]], n_arcs: int, width: float, class_rows: bool = True
) -> list[Picture]:
    """Draw the three bars under each title, with other counts at each step."""
    scales = [common_scale(compared) for compared in zip(*panels.values(), strict=True)]
    pictures = []
    for title, steps in panels.items():
        picture = _frame(title, width, _BOTTOM + class_rows * (6 * _CLASS_ROW + 8))
        for step, (counts, scale) in enumerate(zip(steps, scales, strict=True)):
            for bar, parts in segments(counts).items():
                _add_bar(picture, bar, parts, counts, n_arcs, scale, (step, step))
            if class_rows:
                _add_class_rows(picture, counts, n_arcs, (step, step))
        pictures.append(picture)
    return pictures


def search_bars_picture(views: Sequence[RoundView], width: float) -> Picture:
    """Draw each round's bars so that they fill in as its steps go by."""
    picture = _frame("Search space of this round", width, _BOTTOM)
    scale, n_arcs = common_scale(view.round.counts for view in views), views[0].graph.n_arcs
    for view in views:
        counts, parts = view.round.counts, segments(view.round.counts)
        for bar, first in (("ALL", view.met), ("DFS", view.end)):
            add_bar(picture, _track(picture, bar, scale), [], (view.begin, first - 1))
            _add_bar(picture, bar, parts[bar], counts, n_arcs, scale, (first, view.end), view.two_ended)
        scanned = np.zeros((view.end + 1 - view.begin, 2), dtype=np.int64)
        for step, grew in view.timed(Grew):
            scanned[step - view.begin :, grew.side] += grew.volume
        for when, so_far in runs(scanned.tolist(), view.begin):
            _add_bar(picture, "BFS", dict(zip(SIDE_NAMES, so_far, strict=True)), counts, n_arcs, scale, when)
    return picture


def _frame(title: str, width: float, height: float) -> Picture:
    """Return a picture with a title, and the names of the bars and of the two columns of numbers."""
    picture = Picture(width, height, "bars")
    picture.add(Text(0, 8, fitted(title, (width - _SHARE - 42) / BOLD, 12), "ink", 12, "left", bold=True))
    picture.add(Text(width - _SHARE, 8, "edges", "muted", 11, "right"))
    picture.add(Text(width - 2, 8, "share", "muted", 11, "right"))
    for bar in BARS:
        picture.add(Text(0, _track(picture, bar, 1).y, bar, "ink", 12, "left"))
    return picture


def _track(picture: Picture, bar: str, scale: float) -> Track:
    return Track(
        _LEFT, _TOP + _ROW * (BARS.index(bar) + 0.5), picture.width - _LEFT - _RIGHT, _ROW - 4, scale
    )


def _add_bar(
    picture: Picture,
    bar: str,
    parts: Counts,
    counts: Counts,
    n_arcs: int,
    scale: float,
    when: When,
    two_ended: bool = True,
) -> None:
    drawn = []
    for name, edges in ({**parts, "skipped": counts["skipped_edges"]} if bar == "DFS" else parts).items():
        key, skipped = class_keys(two_ended)[name], name == "skipped"
        tip = f"{bar}: {key.text}\n{count(round(edges), 'edge')}, {percent(edges, n_arcs)} of the network"
        drawn.append(Segment(edges, key.colour, tip, group_of(name), hatched=skipped, counts=not skipped))
    track = _track(picture, bar, scale)
    add_bar(picture, track, drawn, when)
    _add_numbers(picture, track.y, sum(parts.values()), n_arcs, "ink", when)


def _add_class_rows(picture: Picture, counts: Counts, n_arcs: int, when: When = ALWAYS) -> None:
    """List each class with its numbers, which a sliver of a bar could not show."""
    for index, name in enumerate((*CLASSES, "skipped")):
        y, key, edges = _BOTTOM + 6 + _CLASS_ROW * (index + 0.5), CLASS_KEYS[name], counts[f"{name}_edges"]
        text, colour = "skipped by the DFS" if name == "skipped" else key.text, "ink" if edges else "muted"
        swatch = Box(_LEFT, y - 6, _LEFT + 18, y + 6, key.colour, name == "skipped")
        picture.add(swatch._replace(group=group_of(name), lights=True), when)
        picture.add(Text(_LEFT + 25, y, text, colour, 11.5, "left"), when)
        _add_numbers(picture, y, edges, n_arcs, colour, when)


def _add_numbers(picture: Picture, y: float, edges: float, n_arcs: int, colour: str, when: When) -> None:
    shown = round(edges) if edges >= 100 or edges == int(edges) else round(edges, 1)
    text = f"{edges / 1e6:,.0f}M" if edges >= 1e7 else number(shown)
    picture.add(Text(picture.width - _SHARE, y, text, colour, 11.5, "right"), when)
    picture.add(Text(picture.width - 2, y, percent(edges, n_arcs), "muted", 11.5, "right"), when)
