"""The sentences for the moves of Dinitz's depth-first search."""

import numpy as np

from flowviz._scenes.run.phrases import named, way
from flowviz._solver.recorder import ADVANCE, RETREAT
from flowviz._text import count, number
from flowviz._trace.record import Pushed
from flowviz._trace.replay import Replay


def one_move(replay: Replay, place: int) -> str:
    """Tell an advance, a retreat or a skip."""
    graph, walk = replay.run.graph, replay.round.walk
    assert walk is not None
    kind, ends = walk.kinds[place], graph.ends(walk.arcs[place : place + 1])
    here, there = (named(graph, end) for end in ends)
    if kind == RETREAT:
        again = place not in walk.dead_ends(graph.arcs)[0]
        why = "is known to be a dead end" if again else "is a dead end: no edge with room leads on to a path"
        return f"{there} {why}. The search steps back to {here}, and will not try that edge again."
    if kind != ADVANCE:
        spared = count(graph.volume(ends[1]), "edge")
        return (
            f"{there} is too far from the sink. The search stays at {here}, and is spared {there}'s {spared}."
        )
    if ends[1, 0] not in replay.run.terminals.sinks:
        return f"From {here}, the search goes on to {there}: that edge has room, and leads one level on."
    push = replay.round.each(Pushed)[int(walk.augmentations.searchsorted(place))]
    room = number(graph.unit.amount(push.units))
    return f"From {here}, the search reaches the sink. Its walk {way(graph, push.nodes)} has room for {room}."


def many_moves(replay: Replay, places: range) -> str:
    walk = replay.round.walk
    assert walk is not None
    found, _ = walk.dead_ends(replay.run.graph.arcs)
    dead_ends = int(np.count_nonzero((places.start <= found) & (found < places.stop)))
    edges = int(replay.walk_costs[places.start : places.stop].sum())
    return (
        f"In {count(len(places), 'move')}, the depth-first search scans {count(edges, 'edge')} "
        f"and leaves {count(dead_ends, 'dead end')} behind."
    )
