"""A round's augmenting paths as bands between spots. A band's width follows the flow in it."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from flowviz._drawing.nodes import Spot, glow, link
from flowviz._drawing.picture import Line, Picture
from flowviz._drawing.sizes import is_small
from flowviz._scenes.keys import CURRENT_PATH, PATH, SATURATED
from flowviz._scenes.run.round_view import RoundView
from flowviz._trace.record import Pushed

_WIDEST_BAND, _WIDEST_PATH, _THINNEST = 22, 3, 0.7
_LARGEST_DOT = 16
_ARROWED = 3.5  # wider bands get no arrowhead, and let what is under them show


def flow_width(views: Sequence[RoundView]) -> float:
    """Return the width of the largest round's whole flow. All rounds are drawn at that scale."""
    most = largest_flow(views)
    widest = max((push.units for view in views for push in view.round.each(Pushed)), default=1)
    return min(_WIDEST_BAND, _WIDEST_PATH * (most / widest))


def largest_flow(views: Sequence[RoundView]) -> int:
    return max(views[0].replay.run.round_units) or 1


def add_paths(picture: Picture, view: RoundView, spots: Mapping[int, Spot], whole_width: float) -> None:
    """Draw the paths as they are found. `spots` holds all their nodes, and may give several one spot."""
    places = list(dict.fromkeys(spots.values()))
    number_of = {spot: number for number, spot in enumerate(places)}
    nodes, inverse = np.unique(view.round.paths, return_inverse=True)
    numbers = np.array([number_of[spots[node]] for node in nodes.tolist()], dtype=int)
    is_single = np.bincount(numbers, minlength=len(places)) == 1
    ways, most = numbers[inverse].reshape(view.round.paths.shape), largest_flow([view])

    shares: dict[int, float] = {}
    showing: dict[int, tuple[int, Line]] = {}  # each band as it is now, and since when
    done = 0
    for step, batch in groupby(view.timed(Pushed), key=lambda timed: timed[0]):
        pushes = [push for _, push in batch]
        rows, done = ways[done : done + len(pushes)], done + len(pushes)
        bands, band = np.unique(rows[:, :-1] * len(places) + rows[:, 1:], return_inverse=True)
        added = np.bincount(
            band.ravel(), np.repeat([push.units / most for push in pushes], rows.shape[1] - 1)
        )
        filled = np.bincount(band.ravel(), np.concatenate([push.full for push in pushes])) > 0
        for key, share, full in zip(bands.tolist(), added.tolist(), filled.tolist(), strict=True):
            tail, head = divmod(key, len(places))
            if tail == head:
                continue
            shares[key] = shares.get(key, 0) + share
            width = 1.8 if is_small(view.graph) else max(shares[key] * whole_width, _THINNEST)
            line = _band(places[tail], places[head], width, full=full and is_single[[tail, head]].all())
            if key in showing:
                picture.add(showing[key][1], (showing[key][0], step - 1), z=2)
            showing[key] = step, line
            if view.begin < view.end:
                picture.add(glow(line, CURRENT_PATH)._replace(width=width + 5), (step, step), z=1)
    for since, line in showing.values():
        picture.add(line, (since, view.end), z=2)


def _band(tail: Spot, head: Spot, width: float, full: bool) -> Line:
    # A band only reaches into the rim of a block, whose colour must show.
    tail, head = (
        spot._replace(x=spot.x + side * (spot.radius - 6), radius=0) if spot.radius > _LARGEST_DOT else spot
        for spot, side in ((tail, 1), (head, -1))
    )
    long_enough = np.hypot(head.x - tail.x, head.y - tail.y) > head.radius + 14
    line = link(tail, head, width=width, arrow=bool(long_enough) and width <= _ARROWED)
    return (SATURATED if full else PATH).on(line, alpha=0.9 if width <= _ARROWED else 0.5)
