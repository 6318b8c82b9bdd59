"""The depth-first search on a picture: its walk so far, and the arc of its latest move."""

from collections.abc import Callable

import numpy as np

from flowviz._drawing.nodes import glow
from flowviz._drawing.picture import Line, Picture
from flowviz._scenes.keys import THIS_MOVE, WALK
from flowviz._scenes.run.round_view import RoundView
from flowviz._solver.recorder import RETREAT, SKIP

MOVE_HEAD = 17


def add_walk(picture: Picture, view: RoundView, line_of: Callable[[int], Line | None]) -> None:
    """`line_of` returns an arc's line, if both its nodes are drawn."""
    if view.move_steps is None or (walk := view.round.walk) is None:
        return
    for step in np.setdiff1d(view.move_steps, view.steps).tolist():
        first, done = view.move_steps.searchsorted([step, step + 1]).tolist()
        for walked in filter(None, map(line_of, walk.stack(done))):
            picture.add(glow(walked, WALK, 0.4)._replace(width=10), (step, step), z=1)
        kind, arc = walk.kinds[first], int(walk.arcs[first])
        line = line_of(int(view.graph.arcs.twin[arc]) if kind == RETREAT else arc)
        if line is not None and done == first + 1:
            add_move(picture, line._replace(dashed=bool(kind == SKIP)), step)


def add_move(picture: Picture, line: Line, step: int, arrow: float = MOVE_HEAD) -> None:
    """Draw a move's arrow. A pale rim keeps its colour apart from what lies under it."""
    if not line.dashed:
        picture.add(line._replace(colour="paper", width=6, arrow=0, alpha=1), (step, step), z=4)
    picture.add(THIS_MOVE.on(line, width=3.5, arrow=arrow, alpha=1), (step, step), z=5)
