"""Facts about nodes, paths and cuts that every algorithm's captions share, and their sentences."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.sizes import is_small
from flowviz._network.graph import Graph
from flowviz._sentence import Sentence, Words, sentence
from flowviz._solver.cut import boundary
from flowviz._solver.workspace import FORWARD
from flowviz._text import count, number, percent, route, shorten
from flowviz._trace.record import Pushed
from flowviz._trace.replay import Replay

Edge = tuple[Hashable, Hashable]  # the labels of its tail and its head

_MOST_NAMES = 8


class Nodes(NamedTuple):
    """Some nodes. In a large network they are only counted."""

    size: int
    labels: Sequence[Hashable] | None

    @classmethod
    def of(cls, graph: Graph, nodes: np.ndarray) -> "Nodes":
        return cls(len(nodes), graph.labels.of(nodes) if is_small(graph) else None)

    def __str__(self) -> str:
        return count(self.size, "node") if self.labels is None else _first_few([*map(name, self.labels)])


class Way(NamedTuple):
    """A path. In a large network, the middle of a long one is left out."""

    labels: Sequence[Hashable]
    in_full: bool

    @classmethod
    def of(cls, graph: Graph, nodes: np.ndarray) -> "Way":
        return cls(graph.labels.of(nodes), is_small(graph))

    def __str__(self) -> str:
        return route(self.labels, len(self.labels)) if self.in_full else route(self.labels)


class Cost(NamedTuple):
    """The edges that a round's search has scanned, and those of the network. It ends a sentence."""

    scanned: int
    n_arcs: int
    explained: bool

    def __str__(self) -> str:
        each_twice = "; an edge counts once from each end" if self.explained else ""
        share = f"({percent(self.scanned, self.n_arcs)}{each_twice})"
        return f" after scanning {number(self.scanned)} of {number(self.n_arcs)} edges {share}"


def name(label: Hashable) -> str:
    return shorten(label, 24)


def joined(parts: Sequence[str]) -> str:
    """Write "a, b and c"."""
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


def edges_of(graph: Graph, arcs: np.ndarray) -> list[Edge]:
    return list(zip(*map(graph.labels.of, graph.ends(arcs)), strict=True))


def news(found: Nodes) -> str:
    """Write what a scan has found."""
    if not found.size:
        return "nothing new"
    return count(found.size, "new node") if found.labels is None else str(found)


@sentence
def depths_reached(noun: str, first: int, last: int) -> str:
    return f"{noun} {last:,}." if first == last else f"{noun}s {first:,} to {last:,}, in one step."


def room(graph: Graph, push: Pushed) -> Sentence:
    """Say how much a path could carry, and why no more."""
    return _had_room(
        Way.of(graph, push.nodes), graph.unit.amount(push.units), edges_of(graph, push.arcs[push.full])
    )


@sentence
def _had_room(path: Way, amount: float, filled: Sequence[Edge]) -> str:
    limit = joined([*map(route, filled)]) if path.in_full or len(filled) < 3 else count(len(filled), "edge")
    return f"{path} had room for {number(amount)}, limited by {limit}."


def taken_back(replay: Replay, pushes: Sequence[Pushed]) -> Words:
    """Say which edges some consecutive paths take flow back from, if any."""
    graph, before = replay.run.graph, replay.flow(replay.round.events.index(pushes[0]))
    after = before.plus((push.arcs.tolist(), push.units) for push in pushes)
    opposite = dict.fromkeys(graph.arcs.twin[np.concatenate([push.arcs for push in pushes])].tolist())
    lost = {arc: had - max(after.along(arc), 0) for arc in opposite if (had := before.along(arc)) > 0}
    if not lost:
        return ""
    losses = zip(edges_of(graph, np.array(list(lost))), map(graph.unit.amount, lost.values()), strict=True)
    return _takes_back(len(pushes), list(losses), in_full=is_small(graph))


@sentence
def _takes_back(n_paths: int, losses: Sequence[tuple[Edge, float]], in_full: bool) -> str:
    subject = "It takes" if n_paths == 1 else "They take"
    if len(losses) > 3 and not in_full:
        return f"{subject} back flow from {count(len(losses), 'edge')}."
    return f"{subject} back flow: {joined([f'{number(lost)} from {route(edge)}' for edge, lost in losses])}."


def proof(replay: Replay, lead: Words) -> Sentence:
    """Say why the flow is maximum, once a search has run out."""
    (side, reached), graph, cut = replay.exhausted(), replay.run.graph, None
    if is_small(graph):
        full = [
            arc for arc in boundary(graph.network, reached, side).tolist() if replay.earlier.capacity(arc)
        ]
        cut = edges_of(graph, np.array(full, dtype=np.intp))
    return _is_maximum(lead, side, Nodes.of(graph, reached), cut, replay.run.flow.value)


@sentence
def _is_maximum(lead: Words, side: int, reached: Nodes, cut: Sequence[Edge] | None, value: float) -> str:
    held = f"the set of {reached}" if reached.size > 1 else str(reached)
    if reached.labels is None:
        held = f"its {reached}" if reached.size > 1 else ("the source", "the sink")[side]
    text = f"{lead}: no edge with room {'leaves' if side == FORWARD else 'enters'} {held}."
    if not value:
        return f"{text} Nothing can flow from the source to the sink, so the maximum is 0."
    if cut is None:
        return f"{text} That is a full cut, so {number(value)} is the maximum."
    edges = _first_few([*map(route, cut)])
    return (
        f"{text} The cut through {edges} is full and has capacity {number(value)}, "
        f"so {number(value)} is the maximum."
    )


def _first_few(names: list[str]) -> str:
    if len(names) > _MOST_NAMES:
        names = [*names[: _MOST_NAMES - 1], f"{len(names) - _MOST_NAMES + 1:,} more"]
    return joined(names)
