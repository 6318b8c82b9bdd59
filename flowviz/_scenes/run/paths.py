"""A round's augmenting paths, drawn as they are found."""

from collections.abc import Mapping
from itertools import islice, pairwise

import numpy as np

from flowviz._drawing.nodes import Spot, glow, link
from flowviz._drawing.picture import Picture
from flowviz._scenes.run.round_view import RoundView
from flowviz._trace.record import Pushed

MAX_LASTING_PATHS = 20  # a round's later paths only flash up, or the picture would be all paths
_MAX_PATHS = 3000


def add_paths(picture: Picture, view: RoundView, spots: Mapping[int, Spot], width: float = 1.8) -> None:
    """Draw a round's paths as they are found. Edges between the same two spots share one line.

    A long path goes straight from one of its nodes that has a spot to the next.
    """
    lit = set()
    fills: dict[tuple[Spot, Spot], tuple[int, int]] = {}  # the step first used, and the step it is full from
    for index, (step, push) in enumerate(islice(view.timed(Pushed), _MAX_PATHS)):
        path, saturated = push.nodes.tolist(), push.full.tolist()
        for i, j in pairwise(place for place, node in enumerate(path) if node in spots):
            tail, head = spots[path[i]], spots[path[j]]
            if tail == head or (j > i + 1 and (len(path) < 40 or index >= MAX_LASTING_PATHS)):
                continue
            if view.begin < view.end and (tail, head, step) not in lit:
                lit.add((tail, head, step))
                picture.add(glow(link(tail, head))._replace(width=4 * width), (step, step), z=1)
            if index < MAX_LASTING_PATHS:
                first, full_from = fills.get((tail, head), (step, view.end + 1))
                fills[tail, head] = first, min(full_from, step) if any(saturated[i:j]) else view.end + 1
    for (tail, head), (first, full_from) in fills.items():
        long_enough = np.hypot(head.x - tail.x, head.y - tail.y) > head.radius + 14
        for colour, when in (("ink", (first, full_from - 1)), ("saturated", (full_from, view.end))):
            picture.add(link(tail, head, colour, width, arrow=bool(long_enough)), when, z=2)
