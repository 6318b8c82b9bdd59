"""The bar under a map, which gathers its specks: they cannot be added up by eye."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.bars import ROW, Segment, add_bar
from flowviz._drawing.chart import Axis, Chart
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import BOLD, text_width
from flowviz._drawing.picture import Box, Text, When, runs
from flowviz._scenes.keys import CLASS_KEYS, SKIPPED_EDGES, group_of
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.map_view import PROBED
from flowviz._scenes.run.round_view import RoundView
from flowviz._text import count, number, share
from flowviz._trace.record import Grew
from flowviz._trace.replay import SIDE_NAMES, STATES
from flowviz._trace.steps import searched, visited

_NARROW = 300
_SEEN_STATES = ("intersection", "next_forward", "skipped", "next_backward")


class Reading(NamedTuple):
    """What a gauge shows."""

    segments: tuple[Segment, ...]
    headline: str
    remark: str = ""


def gauge(readings: Sequence[tuple[When, Reading]], scale: float, width: float, name: str = "gauge") -> Chart:
    """Draw one bar under its headline, and under a remark where there is room for one."""
    lines = 2 if width > _NARROW else 1
    x, y = Axis("", (0, scale or 1), holds="counts"), Axis("", (lines + 0.9, 0), "hidden")
    chart = Chart(width, ROW * (lines + 0.9), name, x=x, y=y)
    chart.add(Box(0, lines + 0.12, scale, lines + 0.88, "untouched"), z=-1)
    for when, (segments, headline, remark) in readings:
        add_bar(chart, lines + 0.5, segments, when=when)
        if text_width(headline, 11.5) * BOLD > width - 20:
            headline = headline.partition(":")[0]
        chart.add(Text(0, 0.55, headline, size=11.5, align="left", bold=True), when)
        if remark and lines > 1:
            chart.add(Text(0, 1.5, remark, "muted", 11, "left"), when)
    return chart


def search_gauge(
    views: Sequence[RoundView], look: Look, width: float, compared: Sequence[RoundView] = ()
) -> Chart:
    """Gather what the map of these rounds shows. A full bar is the whole network, or else the largest sum."""
    scale = views[0].graph.n_arcs
    if look.show == "scanned":
        scale = max([scale, *(visited(view.round.counts) for view in views if view.move_steps is not None)])
    if look.summed:
        scale = max(scale, *(sum(_work(view, look.show) for view in each) for each in (views, compared)))
    return gauge(list(_sums(views, look) if look.summed else _rounds(views, look)), scale, width)


def gauge_legend(look: Look) -> list[Key]:
    return [SKIPPED_EDGES] if look.show == "dfs" and not look.summed else []


def _work(view: RoundView, show: str) -> int:
    return view.round.counts["dfs_edges"] if show == "dfs" else searched(view.round.counts)


def _volumes(view: RoundView) -> list[dict[str, int]]:
    """Return the volume in each state, at each step of a round."""
    states = np.zeros(view.graph.n_nodes, dtype=np.uint8)
    volumes = np.zeros((view.end + 1 - view.begin, len(STATES)), dtype=np.int64)
    for after, state, nodes in view.replay.changes:
        degrees, row = view.graph.degrees(nodes), volumes[view.steps[after] - view.begin]
        row -= np.bincount(states[nodes], degrees, len(STATES)).astype(np.int64)
        row[STATES.index(state)] += degrees.sum()
        states[nodes] = STATES.index(state)
    # A depth-first search leaves a node before it has scanned all edges. The others count as only seen.
    for side, name in enumerate(SIDE_NAMES):
        scanned = np.zeros(len(volumes), dtype=np.int64)
        for step, grew in view.timed(Grew):
            if grew.side == side:
                scanned[step - view.begin] += grew.volume
        volumes[:, STATES.index(f"next_{name}")] += volumes[:, STATES.index(name)] - scanned
        volumes[:, STATES.index(name)] = scanned
    return [dict(zip(STATES, row, strict=True)) for row in volumes.cumsum(axis=0).tolist()]


def _segment(edges: int, key: Key, group: str) -> Segment:
    return Segment(edges, key, f"{key.text}\n{count(edges, 'edge')}", group)


def _rounds(views: Sequence[RoundView], look: Look) -> Iterator[tuple[When, Reading]]:
    for view in views:
        steps = zip(_volumes(view), view.probes().cumsum().tolist(), strict=True)
        yield from runs((_reading(view, volumes, probes, look.show) for volumes, probes in steps), view.begin)


def _reading(view: RoundView, volumes: dict[str, int], probes: int, show: str) -> Reading:
    n_arcs = view.graph.n_arcs
    if show == "dfs":
        parts = (
            _segment(probes, PROBED, "probed"),
            _segment(volumes["skipped"], SKIPPED_EDGES, "skipped"),
        )
        return Reading(
            parts,
            _headline(probes, n_arcs),
            f"The skip rule spares {number(spared)}." if (spared := volumes["skipped"]) else "",
        )
    scanned = [_segment(volumes[side], CLASS_KEYS[side], side) for side in SIDE_NAMES]
    states = _SEEN_STATES if show == "seen" else ()
    seen = [_segment(volumes[state], CLASS_KEYS[state], group_of(state)) for state in states]
    remark = f"The depth-first search then scans {number(probes)} more." if probes else ""
    if view.move_steps is not None and show == "scanned":
        scanned.append(_segment(probes, PROBED, "probed"))
    if any(grew.arcs is not None for grew in view.round.each(Grew)[:1]):
        remark = "It scans only some edges of each coloured node."
    return Reading((*scanned, *seen), _headline(sum(volumes[side] for side in SIDE_NAMES), n_arcs), remark)


def _sums(views: Sequence[RoundView], look: Look) -> Iterator[tuple[When, Reading]]:
    before, totals = 0, {}
    for view in views:
        probes = view.probes().cumsum().tolist()
        for step, (volumes, so_far) in enumerate(zip(_volumes(view), probes, strict=True), view.begin):
            totals[step] = before + (
                so_far if look.show == "dfs" else sum(volumes[side] for side in SIDE_NAMES)
            )
        before += _work(view, look.show)
    key, n_arcs = Key("scanned in all rounds so far", "few_times", "box"), views[0].graph.n_arcs
    for when, edges in runs(totals.values(), views[0].begin):
        segment = _segment(edges, key, "probed" if look.show == "dfs" else " ".join(SIDE_NAMES))
        yield when, Reading((segment,), _headline(edges, n_arcs), "An edge counts again in each round.")


def _headline(edges: int, n_arcs: int) -> str:
    return f"{count(edges, 'edge')} scanned: {share(edges, n_arcs)}"
