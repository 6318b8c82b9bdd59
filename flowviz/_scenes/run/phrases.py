"""Phrases about nodes, paths and cuts, which every algorithm's captions share."""

from collections.abc import Sequence

import numpy as np

from flowviz._drawing.sizes import is_small
from flowviz._network.arcs import tails_of
from flowviz._network.graph import Graph
from flowviz._solver.cut import boundary
from flowviz._solver.workspace import FORWARD
from flowviz._text import count, number, route, shorten
from flowviz._trace.record import Grew, Pushed
from flowviz._trace.replay import Replay

_MOST_NAMES = 8


def joined(parts: Sequence[str]) -> str:
    """Write "a, b and c"."""
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


def named(graph: Graph, nodes: np.ndarray) -> str:
    """Name some nodes, or the first few of many."""
    return _first_few([shorten(label, 24) for label in graph.labels.of(nodes)])


def way(graph: Graph, nodes: np.ndarray) -> str:
    """Write a path, in full on a small network."""
    labels = graph.labels.of(nodes)
    return route(labels, len(labels)) if is_small(graph) else route(labels)


def arrows(graph: Graph, arcs: np.ndarray) -> list[str]:
    """Write each arc as "a → b"."""
    ends = graph.labels.of(tails_of(graph.arcs, arcs)), graph.labels.of(graph.arcs.head[arcs])
    return [route(pair) for pair in zip(*ends, strict=True)]


def depths_reached(noun: str, events: Sequence[Grew]) -> str:
    """Write "Level 2", or "Levels 2 to 5, in one step"."""
    first, last = events[0].depth + 1, events[-1].depth + 1
    return f"{noun} {last:,}" if first == last else f"{noun}s {first:,} to {last:,}, in one step"


def room(graph: Graph, push: Pushed) -> str:
    """Say how much a path could carry, and why no more."""
    full = push.arcs[push.full]
    limit = joined(arrows(graph, full)) if is_small(graph) or len(full) < 3 else count(len(full), "edge")
    return f"{way(graph, push.nodes)} had room for {_amount(graph, push.units)}, limited by {limit}."


def taken_back(replay: Replay, pushes: Sequence[Pushed]) -> str:
    """Say which edges some consecutive paths take flow back from, in a sentence that follows another."""
    graph, before = replay.run.graph, replay.flow(replay.round.events.index(pushes[0]))
    after = before.plus((push.arcs.tolist(), push.units) for push in pushes)
    opposite = dict.fromkeys(graph.arcs.twin[np.concatenate([push.arcs for push in pushes])].tolist())
    lost = {arc: had - max(after.along(arc), 0) for arc in opposite if (had := before.along(arc)) > 0}
    if not lost:
        return ""
    subject = "It takes" if len(pushes) == 1 else "They take"
    if len(lost) > 3 and not is_small(graph):
        return f" {subject} back flow from {count(len(lost), 'edge')}."
    edges = zip(lost.values(), arrows(graph, np.array(list(lost))), strict=True)
    parts = [f"{_amount(graph, units)} from {edge}" for units, edge in edges]
    return f" {subject} back flow: {joined(parts)}."


def proof(replay: Replay) -> str:
    """Say why the flow is maximum, once a search has run out."""
    (side, reached), graph, value = replay.exhausted(), replay.run.graph, number(replay.run.flow.value)
    held = f"its {len(reached):,} nodes" if len(reached) > 1 else ("the source", "the sink")[side]
    if is_small(graph):
        held = named(graph, reached) if len(reached) == 1 else f"the set of {named(graph, reached)}"
    text = f"no edge with room {'leaves' if side == FORWARD else 'enters'} {held}."
    if not replay.run.flow.value:
        return f"{text} The sink cannot be reached from the source, so the maximum flow is 0."
    if not is_small(graph):
        return f"{text} The edges around that side are a full cut, so {value} is the maximum."
    cut = [arc for arc in boundary(graph.network, reached, side).tolist() if replay.earlier.capacity(arc)]
    edges = _first_few(arrows(graph, np.array(cut)))
    return f"{text} The cut through {edges} is full and has capacity {value}, so {value} is the maximum."


def _first_few(names: list[str]) -> str:
    if len(names) > _MOST_NAMES:
        names = [*names[: _MOST_NAMES - 1], f"{len(names) - _MOST_NAMES + 1:,} more"]
    return joined(names)


def _amount(graph: Graph, units: int) -> str:
    return number(graph.unit.amount(units))
