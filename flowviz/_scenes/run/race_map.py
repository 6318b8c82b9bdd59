"""One lane of a race on the map. Layers and dead ends fill node by node as the clock runs."""

from collections.abc import Iterator

import numpy as np

from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.legend import Key
from flowviz._drawing.map_picture import MapPicture, map_height
from flowviz._drawing.picture import ALWAYS, Patch, Picture
from flowviz._scenes.run.map_view import DEAD_ENDS, NOT_SCANNED, add_rings, worked_on
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.timeline import Timeline
from flowviz._trace.record import Grew

_EARLIER = Key("scanned in an earlier round", "once", "box", 7)
AHEAD = Key("still to be scanned", "next_forward", "box", 8)


def race_map(
    lane: Timeline,
    own: np.ndarray,
    times: np.ndarray,
    layout: str | None,
    width: float,
    height: float,
    ahead: bool,
) -> Picture:
    """Draw a step for each of `times`. `own` is the clock after each step of the lane's run."""
    atlas, last = atlas_of(lane.run.graph, layout), ALWAYS[1]
    on_map = MapPicture(atlas, width, map_height(atlas, width, height), tip=NOT_SCANNED.text)
    on_map.name_ground(NOT_SCANNED)
    rounds = [list(_in_time(view, int(own[view.begin]), times)) for view in lane.views]
    worked = [row for rows in rounds for row in rows]
    for _, patch in worked if ahead else ():
        on_map.paint(AHEAD.on(patch, tip=AHEAD.text))
    finish = int(times.searchsorted(own[-1]))
    for view, rows in zip(lane.views, rounds, strict=True):
        over = int(times.searchsorted(own[view.end], "right"))
        for step, patch in rows:
            on_map.paint(patch, (step, min(over, finish) - 1))
            on_map.paint(_EARLIER.on(patch, tip=_EARLIER.text), (max(step, over), finish - 1))
            on_map.paint(patch, (finish, last))
    searches = [row for row in worked if row[1].key != DEAD_ENDS]
    add_rings(on_map, searches, last, lane.views[0].roles)
    on_map.add_names(lane.views[0].roles)
    return on_map.picture


def _in_time(view: RoundView, start: int, times: np.ndarray) -> Iterator[tuple[int, Patch]]:
    """Split a round's layers and dead ends by the step of the race at which each node has been scanned."""
    for (_, patch), grew in zip(worked_on(view, "scanned"), view.round.each(Grew), strict=True):
        degrees = view.graph.degrees(patch.nodes)
        ends = start + np.cumsum(degrees) * (grew.volume / max(degrees.sum(), 1))
        yield from _split(patch, times.searchsorted(ends))
        start += grew.volume
    if view.move_steps is not None:
        places, nodes = view.replay.dead_ends
        ends = start + np.cumsum(view.replay.walk_costs)[places]
        yield from _split(
            Patch(nodes, DEAD_ENDS.colour, DEAD_ENDS.text, "probed", key=DEAD_ENDS), times.searchsorted(ends)
        )


def _split(patch: Patch, steps_of_nodes: np.ndarray) -> Iterator[tuple[int, Patch]]:
    steps, firsts = np.unique(steps_of_nodes, return_index=True)
    for step, nodes in zip(steps.tolist(), np.split(patch.nodes, firsts[1:]), strict=False):
        yield step, patch._replace(nodes=nodes)
