"""The sentences for the moves of Dinitz's depth-first search."""

from collections.abc import Hashable

import numpy as np

from flowviz._scenes.run.phrases import Way, edges_of, name
from flowviz._sentence import Sentence, sentence
from flowviz._solver.recorder import ADVANCE, RETREAT
from flowviz._text import count, number
from flowviz._trace.record import Pushed
from flowviz._trace.replay import Replay


def one_move(replay: Replay, place: int) -> Sentence:
    """Tell an advance, a retreat or a skip."""
    graph, walk = replay.run.graph, replay.round.walk
    assert walk is not None
    kind, arc = walk.kinds[place], walk.arcs[place : place + 1]
    ((here, there),), head = edges_of(graph, arc), graph.arcs.head[arc]
    if kind == RETREAT:
        return _retreats(here, there, is_known=place not in replay.dead_ends[0])
    if kind != ADVANCE:
        return _stays_out(here, there, graph.volume(head))
    if head[0] not in replay.run.terminals.sinks:
        return _advances(here, there)
    push = replay.round.each(Pushed)[int(walk.augmentations.searchsorted(place))]
    return _arrives(here, Way.of(graph, push.nodes), graph.unit.amount(push.units))


def many_moves(replay: Replay, places: range) -> Sentence:
    found, _ = replay.dead_ends
    dead_ends = int(np.count_nonzero((places.start <= found) & (found < places.stop)))
    return _walks_on(len(places), int(replay.walk_costs[places.start : places.stop].sum()), dead_ends)


@sentence
def _advances(here: Hashable, there: Hashable) -> str:
    return (
        f"From {name(here)}, the search goes on to {name(there)}: that edge has room, and leads one level on."
    )


@sentence
def _arrives(here: Hashable, path: Way, room: float) -> str:
    return f"From {name(here)}, the search reaches the sink. Its walk {path} has room for {number(room)}."


@sentence
def _retreats(back_to: Hashable, dead_end: Hashable, is_known: bool) -> str:
    why = "is a dead end of this round's level graph: in it, no path with room leads on to the sink"
    if is_known:
        why = "is known to be a dead end of this round's level graph"
    return (
        f"{name(dead_end)} {why}. The search steps back to {name(back_to)}, "
        "and gives up that edge for this round."
    )


@sentence
def _stays_out(here: Hashable, skipped: Hashable, spared: int) -> str:
    return (
        f"{name(skipped)} is too far from the sink for this round's paths. The search stays at {name(here)}, "
        f"and is spared {name(skipped)}'s {count(spared, 'edge')}."
    )


@sentence
def _walks_on(n_moves: int, edges: int, dead_ends: int) -> str:
    return (
        f"In {count(n_moves, 'move')}, the depth-first search scans {count(edges, 'edge')} "
        f"and leaves {count(dead_ends, 'dead end')} behind."
    )
