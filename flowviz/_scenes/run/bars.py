"""The search space as bars: the paper's ALL, BFS and DFS, or one bar of all the work."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.bars import Row, Segment, add_bar, bar_chart
from flowviz._drawing.chart import Axis, Chart
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import text_width
from flowviz._drawing.picture import runs
from flowviz._scenes.keys import PROBED, SCANNED_KEYS, SKIPPED_EDGES, class_keys, group_of
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.work_words import Counts, Work, beside_a_bar, heading, network_heading, rounded
from flowviz._sentence import Words, together
from flowviz._text import count, number, share
from flowviz._trace.record import Grew
from flowviz._trace.replay import SIDE_NAMES
from flowviz._trace.steps import CLASSES, visited

ABOUT = (
    "ALL is every edge at a node that the search saw, BFS what it scanned, and DFS what the search for paths "
    "scanned. The work is BFS plus DFS."
)
WORK_KEYS = {
    "forward_edges": SCANNED_KEYS[0]._replace(text="searching from the source"),
    "backward_edges": SCANNED_KEYS[1]._replace(text="searching from the sink"),
    "dfs_edges": PROBED._replace(text="finding paths", shape="box"),
}

_ALL_WORK = Key("all the work", "seen", "box", 3)
_NAMES = {"ALL": "seen (ALL)", "BFS": "search (BFS)", "DFS": "paths (DFS)"}
# The two next layers are equally pale, so in grey a pattern tells them apart.
_SHAPES = {"next_backward": "dotted"}
_NAMES_SHARE = 0.33  # of a chart's width


class Lane(NamedTuple):
    """One algorithm's counts, or those of several that agree. The first lane is the baseline."""

    titles: Sequence[str]
    counts: Counts  # those of a user's own algorithm may be NaN, except its `visited_edges`
    interval: Words = ""  # of its saving

    @property
    def work(self) -> Work:
        return Work(", ".join(self.titles), self.counts.get("visited_edges", visited(self.counts)))

    @property
    def has_classes(self) -> bool:
        return not any(math.isnan(edges) for bar in segments(self.counts).values() for edges in bar.values())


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


def merged(titles: Mapping[str, str], counts: Mapping[str, Counts], baseline: str = "dinitz") -> list[Lane]:
    """Let algorithms with equal counts share a lane. Both go by name, and the baseline comes first."""
    lanes: dict[str, Lane] = {}
    for name in sorted(counts, key=lambda name: name != baseline):
        look = repr((segments(counts[name]), counts[name]["skipped_edges"], Lane([], counts[name]).work))
        lanes[look] = Lane([*(lanes[look].titles if look in lanes else ()), titles[name]], counts[name])
    return list(lanes.values())


def papers_rows(lanes: Sequence[Lane], n_arcs: int) -> list[Row]:
    """Give each lane a heading with its work and its saving, and under that the paper's three bars."""
    rows = []
    for lane in lanes:
        rows += [
            Row(note=together(heading(lane.work, _baseline(lane, lanes)), lane.interval)),
            *_three_bars(lane.counts, n_arcs),
        ]
    return rows


def work_rows(networks: Sequence[tuple[str, Sequence[Lane], int]], width: float) -> list[Row]:
    """Give each lane of each network one bar. A length of 1 is that network's number of arcs."""
    rows = []
    for network, lanes, n_arcs in networks:
        rows.append(Row(note=network_heading(network, _baseline(lanes[-1], lanes))))
        for lane in lanes:
            parts = [Segment(lane.counts[name] / (n_arcs or 1), key) for name, key in WORK_KEYS.items()]
            if math.isnan(visited(lane.counts)):
                parts = [Segment(lane.work.edges / (n_arcs or 1), _ALL_WORK)]
            name = ", ".join(lane.titles)
            if text_width(name, 12) > _NAMES_SHARE * width:
                name = ",\n".join(lane.titles)
            rows.append(
                Row(name, parts, together(beside_a_bar(lane.work, _baseline(lane, lanes)), lane.interval))
            )
    return rows


def papers_chart(lanes: Sequence[Lane], n_arcs: int, width: float) -> Chart:
    return bar_chart("bars", papers_rows(lanes, n_arcs), Axis("edges", holds="counts"), width)


def round_chart(views: Sequence[RoundView], width: float) -> Chart:
    """Draw each round's bars so that they fill in as its steps go by."""
    x = Axis("edges in this round", holds="counts")
    chart, n_arcs = (
        bar_chart("bars", [Row(name, []) for name in _NAMES.values()], x, width),
        views[0].graph.n_arcs,
    )
    longest = 1.0
    for view in views:
        seen, _, probed = _three_bars(view.round.counts, n_arcs, view.two_ended)
        scanned = np.zeros((view.end + 1 - view.begin, 2), dtype=np.int64)
        for step, grew in view.timed(Grew):
            scanned[step - view.begin :, grew.side] += grew.volume
        timed = [(0.5, seen, (view.met, view.end)), (2.5, probed, (view.end, view.end))]
        for when, so_far in runs(scanned.tolist(), view.begin):
            parts = dict(zip(SIDE_NAMES, so_far, strict=True))
            timed.append((1.5, _bar("BFS", parts, 0, n_arcs, view.two_ended), when))
        for y, row, when in timed:
            add_bar(chart, y, row.segments or (), row.note, when)
        longest = max(longest, seen.length)
    chart.x = x._replace(limits=(0, longest))
    return chart


def _three_bars(counts: Counts, n_arcs: int, two_ended: bool = True) -> list[Row]:
    return [
        _bar(bar, parts, counts["skipped_edges"] if bar == "DFS" else 0, n_arcs, two_ended)
        for bar, parts in segments(counts).items()
    ]


def _bar(bar: str, parts: Counts, skipped: float, n_arcs: int, two_ended: bool) -> Row:
    drawn = []
    for name, edges in {**parts, "skipped": skipped}.items():
        tip = (
            f"{bar}: {class_keys(two_ended)[name].text}\n{count(rounded(edges), 'edge')}, "
            f"{share(edges, n_arcs)}"
        )
        drawn.append(Segment(edges, _key(name, two_ended), tip, group_of(name)))
    note = number(rounded(sum(parts.values())))
    return Row(_NAMES[bar], drawn, f"{note} (and {number(rounded(skipped))} skipped)" if skipped else note)


def _key(name: str, two_ended: bool) -> Key:
    if name == "skipped":
        return SKIPPED_EDGES
    return class_keys(two_ended)[name]._replace(shape=_SHAPES.get(name, "box"))


def _baseline(lane: Lane, lanes: Sequence[Lane]) -> Work | None:
    return None if lane is lanes[0] else Work(lanes[0].titles[0], lanes[0].work.edges)
