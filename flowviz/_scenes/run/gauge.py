"""The bar under a map, which gathers its specks: they cannot be added up by eye."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.bar import Segment, Track, add_bar
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import BOLD, fitted
from flowviz._drawing.picture import Picture, Text, When, runs
from flowviz._scenes.keys import CLASS_KEYS, SKIPPED_EDGES, group_of
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.map_view import PROBED
from flowviz._scenes.run.round_view import RoundView
from flowviz._text import count, number, percent
from flowviz._trace.record import Grew
from flowviz._trace.replay import SIDE_NAMES, STATES
from flowviz._trace.steps import searched

HEIGHT = 50
ONLY_SEEN = Key("in the bar: only seen, at no cost", "seen", "line")

_SEEN_STATES = ("intersection", "next_forward", "skipped", "next_backward")


class Reading(NamedTuple):
    """What a gauge shows."""

    segments: tuple[Segment, ...]
    headline: str
    remark: str = ""


def gauge(
    readings: Sequence[tuple[When, Reading]], scale: float, width: float, name: str = "gauge"
) -> Picture:
    picture = Picture(width, HEIGHT, name)
    for when, (segments, headline, remark) in readings:
        add_bar(picture, Track(4, 10, width - 8, 15, scale), segments, when)
        picture.add(
            Text(4, 28, fitted(headline, (width - 8) / BOLD, 11.5), size=11.5, align="left", bold=True), when
        )
        picture.add(Text(4, 42, fitted(remark, width - 8, 11), "muted", 11, "left"), when)
    return picture


def search_gauge(
    views: Sequence[RoundView], look: Look, width: float, compared: Sequence[RoundView] = ()
) -> Picture:
    """Gather what the map of these rounds shows. A full bar is the whole network, or else the largest sum."""
    scale = views[0].graph.n_arcs
    if look.summed:
        scale = max(scale, *(sum(_work(view, look.show) for view in each) for each in (views, compared)))
    return gauge(list(_sums(views, look) if look.summed else _rounds(views, look)), scale, width)


def gauge_legend(look: Look) -> list[Key]:
    return [] if look.summed else {"scanned": [ONLY_SEEN], "dfs": [SKIPPED_EDGES]}.get(look.show, [])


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
            scanned[step - view.begin] += grew.volume * (grew.side == side)
        volumes[:, STATES.index(f"next_{name}")] += volumes[:, STATES.index(name)] - scanned
        volumes[:, STATES.index(name)] = scanned
    return [dict(zip(STATES, row, strict=True)) for row in volumes.cumsum(axis=0).tolist()]


def _segment(edges: int, key: Key, group: str, counts: bool = True) -> Segment:
    return Segment(
        edges,
        key.colour,
        f"{key.text}\n{count(edges, 'edge')}",
        group,
        key.shape == "hatched",
        counts,
        key.shape == "line",
    )


def _rounds(views: Sequence[RoundView], look: Look) -> Iterator[tuple[When, Reading]]:
    for view in views:
        steps = enumerate(_volumes(view), view.begin)
        yield from runs(
            (_reading(view, volumes, step == view.end, look.show) for step, volumes in steps), view.begin
        )


def _reading(view: RoundView, volumes: dict[str, int], ended: bool, show: str) -> Reading:
    probes, n_arcs = view.round.counts["dfs_edges"] * ended, view.graph.n_arcs
    if show == "dfs":
        parts = (
            _segment(probes, PROBED, "probed"),
            _segment(volumes["skipped"], SKIPPED_EDGES, "skipped", False),
        )
        if not ended:
            return Reading(parts, "Counted at the round's end")
        return Reading(
            parts,
            _share(probes, n_arcs),
            f"The skip rule spares {number(spared)}." if (spared := volumes["skipped"]) else "",
        )
    scanned = [_segment(volumes[side], CLASS_KEYS[side], side) for side in SIDE_NAMES]
    seen = [_segment(volumes[state], CLASS_KEYS[state], group_of(state), False) for state in _SEEN_STATES]
    if show == "scanned":
        seen = [
            _segment(sum(volumes[state] for state in _SEEN_STATES), ONLY_SEEN, " ".join(_SEEN_STATES), False)
        ]
    remark = f"Finding the paths then scans {number(probes)} more." if probes else ""
    if any(grew.arcs is not None for grew in view.round.each(Grew)[:1]):
        remark = "It scans only some edges of each coloured node."
    return Reading((*scanned, *seen), _share(sum(volumes[side] for side in SIDE_NAMES), n_arcs), remark)


def _sums(views: Sequence[RoundView], look: Look) -> Iterator[tuple[When, Reading]]:
    before, totals = 0, {}
    for view in views:
        for step, volumes in enumerate(_volumes(view), view.begin):
            so_far = _work(view, "dfs") * (step == view.end)
            totals[step] = before + (
                so_far if look.show == "dfs" else sum(volumes[side] for side in SIDE_NAMES)
            )
        before += _work(view, look.show)
    key, n_arcs = Key("scanned in all rounds so far", "few_times", "box"), views[0].graph.n_arcs
    for when, edges in runs(totals.values(), views[0].begin):
        segment = _segment(edges, key, "probed" if look.show == "dfs" else " ".join(SIDE_NAMES))
        yield when, Reading((segment,), _share(edges, n_arcs), "An edge counts again in each round.")


def _share(edges: int, n_arcs: int) -> str:
    return f"{count(edges, 'edge')} scanned: {percent(edges, n_arcs)} of all"
