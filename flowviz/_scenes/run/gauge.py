"""The bar under a map, which gathers its specks: they cannot be added up by eye."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.bars import ROW, Segment, add_bar
from flowviz._drawing.chart import Axis, Chart
from flowviz._drawing.legend import AT_THIS_STEP, Key
from flowviz._drawing.lettering import BOLD, fitting
from flowviz._drawing.picture import Box, Text, When, runs
from flowviz._scenes.keys import SKIPPED_EDGES, group_of
from flowviz._scenes.names import search_name
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.map_view import PROBED
from flowviz._scenes.run.round_view import RoundView
from flowviz._sentence import Sentence, Words, sentence
from flowviz._solver.variants import Method
from flowviz._text import count, number, share
from flowviz._trace.record import Grew, RunRecord
from flowviz._trace.replay import SIDE_NAMES, STATES
from flowviz._trace.steps import searched, visited

_NARROW = 300
_SEEN_STATES = ("intersection", "next_forward", "skipped", "next_backward")


class Reading(NamedTuple):
    """What a gauge shows."""

    segments: tuple[Segment, ...]
    headline: Words
    remark: Words = ""


def gauge(readings: Sequence[tuple[When, Reading]], scale: float, width: float, name: str = "gauge") -> Chart:
    """Draw one bar under its headline, and under a remark where there is room for one."""
    lines = 2 if width > _NARROW else 1
    x, y = Axis("", (0, scale or 1), holds="counts"), Axis("", (lines + 0.9, 0), "hidden")
    chart = Chart(width, ROW * (lines + 0.9), name, x=x, y=y)
    chart.add(Box(0, lines + 0.12, scale, lines + 0.88, "untouched"), z=-1)
    for when, reading in readings:
        add_bar(chart, lines + 0.5, reading.segments, when=when)
        headline, remark = str(reading.headline), str(reading.remark)
        first = headline.partition(":")[0]
        headline = fitting((width - 14) / BOLD, 11.5, headline, first, " ".join(first.split()[-2:]))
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
        lasts = (*views[-1:], *compared[-1:])
        scale = max(scale, *(scanned_up_to(view.replay.run, view.round.number, look.show) for view in lasts))
    return gauge(list(_sums(views, look) if look.summed else _rounds(views, look)), scale, width)


def scanned_up_to(run: RunRecord, n_rounds: int, show: str) -> int:
    """Add up the first rounds, also those of a long run that are not drawn."""
    counts = run.counts[:n_rounds]
    return int((counts["dfs_edges"] if show == "dfs" else searched(counts)).sum())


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
    if show == "dfs":
        parts = (
            _segment(probes, PROBED, "probed"),
            _segment(volumes["skipped"], SKIPPED_EDGES, "skipped"),
        )
        return Reading(
            parts, _headline(view, show, probes), _spares(spared) if (spared := volumes["skipped"]) else ""
        )
    keys = {name: key._replace(shape="box") for name, key in view.keys.items()}
    keys["skipped"] = SKIPPED_EDGES
    scanned = [_segment(volumes[side], keys[side], side) for side in SIDE_NAMES]
    states = _SEEN_STATES if show == "seen" else ()
    seen = [_segment(volumes[state], keys[state], group_of(state)) for state in states]
    remark: Words = _then_scans(probes, view.replay.run.method.skip) if probes else ""
    if view.move_steps is not None and show == "scanned":
        scanned.append(_segment(probes, PROBED, "probed"))
    if not view.replay.run.abilities.has_layers:
        remark = "It may scan only some edges of a coloured node."
    return Reading(
        (*scanned, *seen), _headline(view, show, sum(volumes[side] for side in SIDE_NAMES)), remark
    )


def _sums(views: Sequence[RoundView], look: Look) -> Iterator[tuple[When, Reading]]:
    totals = {}
    for view in views:
        before = scanned_up_to(view.replay.run, view.round.number - 1, look.show)
        probes = view.probes().cumsum().tolist()
        for step, (volumes, so_far) in enumerate(zip(_volumes(view), probes, strict=True), view.begin):
            totals[step] = before + (
                so_far if look.show == "dfs" else sum(volumes[side] for side in SIDE_NAMES)
            )
    key = Key("scanned in all rounds so far", "muted", "box", 20, AT_THIS_STEP, "all rounds")
    for when, edges in runs(totals.values(), views[0].begin):
        segment = _segment(edges, key, "probed" if look.show == "dfs" else " ".join(SIDE_NAMES))
        yield (
            when,
            Reading((segment,), _headline(views[0], look.show, edges), "An edge counts again in each round."),
        )


def _headline(view: RoundView, show: str, edges: int) -> Sentence:
    method = view.replay.run.method
    return _scans(scanner_name(method, show), edges, view.graph.n_arcs)


def scanner_name(method: Method, show: str) -> str:
    """Name what a map's count belongs to."""
    if show != "dfs":
        return search_name(method)
    return "DFS with the skip rule" if method.skip else "DFS"


@sentence
def _scans(scanner: str, edges: int, n_arcs: int) -> str:
    return f"{scanner[0].upper()}{scanner[1:]} scans {count(edges, 'edge')}: {share(edges, n_arcs)}"


@sentence
def _then_scans(edges: int, skipping: bool) -> str:
    return f"{'With the skip rule, ' if skipping else ''}DFS then scans {number(edges)} more."


@sentence
def _spares(edges: int) -> str:
    return f"The skip rule spares {number(edges)}."
