"""A search on the map: what it scanned, what it saw, or what its depth-first search did."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

import numpy as np

from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.atlas.disk import Disk
from flowviz._drawing.legend import AT_THIS_STEP, OTHER_NODES, Key
from flowviz._drawing.map_picture import MapPicture, map_height
from flowviz._drawing.nodes import glow
from flowviz._drawing.palette import text_colour
from flowviz._drawing.picture import Patch, Picture
from flowviz._scenes.keys import CLASS_KEYS, CURRENT_PATH, PATH, SCANNED_KEYS, group_of
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.round_view import RoundView
from flowviz._trace.record import Ended, Grew, Met, Pushed
from flowviz._trace.replay import SIDE_NAMES

_MOST_PATHS = 12  # stay drawn in a round; more would hide the map

PROBED = Key("scanned by the depth-first search for paths", "probed", "box", 5, AT_THIS_STEP, "DFS")
DEAD_ENDS = Key("dead ends of the depth-first search", "probed", "box", 6, AT_THIS_STEP, "dead ends")
NOT_SCANNED = CLASS_KEYS["untouched"]._replace(text="not scanned", brief="unscanned")

_PATH = PATH._replace(text="path found", shape="line")
_SEARCHED = Key("scanned by the search before it", "seen", "box", 12, OTHER_NODES, "searched")
_IN_ROUNDS = "scanned in {} rounds"
_TIMES = (
    Key("scanned in 1 round", "once", "box", -5, _IN_ROUNDS, "1"),
    Key("in 2 or 3", "few_times", "box", -4, _IN_ROUNDS, "2–3"),
    Key("in 4 or more", "often", "box", -3, _IN_ROUNDS, "4+"),
)
_TIMES_FROM = (2, 4)
_RINGED_BELOW = 0.01  # of the volume
_MOST_SEGMENTS = 500  # in the paths of one step
_MOST_NAMED_STOPS = 8


def map_picture(views: Sequence[RoundView], look: Look, width: float, height: float) -> Picture:
    """Draw the rounds, each during its own steps, or else summed up to each step."""
    on_map = _empty_map(views[0], look, width, height)
    if look.summed:
        _add_sums(on_map, views, look.show)
        on_map.add_names(views[0].roles)
    for view in () if look.summed else views:
        _add_states(on_map, view, look.show)
        add_rings(on_map, list(worked_on(view, look.show)), view.end, view.roles)
        _add_paths(on_map, view, _MOST_PATHS)
        on_map.add_names(view.roles, view.whole, _stops(on_map, view), _role_colours(view))
    return on_map.picture


def search_map(
    views: Sequence[RoundView], look: Look, width: float, height: float, bare: bool = False
) -> Picture:
    """Draw the searches and one path. Unless `bare`, it explains the map or says where they meet."""
    on_map = _empty_map(views[0], look, width, height)
    if not (bare or views[0].two_ended):
        on_map.explain()
    for view in views:
        _add_states(on_map, view, look.show)
        if not bare or isinstance(on_map.atlas, Disk):  # a dot is always large enough to be seen
            add_rings(on_map, list(worked_on(view, look.show)), view.end, view.roles)
        sights = {}
        _add_paths(on_map, view, 1)
        if view.two_ended and view.round.distance and not bare:
            meeting = int(view.round.paths[0, view.round.counts["forward_depth"]])
            n_others = sum(len(met.nodes) for met in view.round.each(Met)) - 1
            words = f"they meet here and at {n_others:,} more" if n_others else "they meet"
            sights = (
                {} if meeting in view.roles else {meeting: CLASS_KEYS["intersection"]._replace(text=words)}
            )
        on_map.add_names(view.roles, view.whole, (), _role_colours(view), sights, roles_only=bare)
    return on_map.picture


def _empty_map(view: RoundView, look: Look, width: float, height: float) -> MapPicture:
    atlas, tip = atlas_of(view.graph, look.layout), "not scanned" if look.summed else "not seen"
    on_map = MapPicture(atlas, width, map_height(atlas, width, height), tip=tip)
    on_map.name_ground(CLASS_KEYS["untouched"] if look.show == "seen" and not look.summed else NOT_SCANNED)
    return on_map


def _role_colours(view: RoundView) -> dict[str, str]:
    """A terminal has the colour of its search, so that even the smallest can be found."""
    return {"source": "forward", "sink": "backward"} if view.two_ended else {"source": "forward"}


def worked_on(view: RoundView, show: str) -> Iterator[tuple[int, Patch]]:
    """List what a round's search scanned, or for "dfs" its depth-first search, each with its step."""
    if show == "dfs":
        for step, ended in view.timed(Ended):
            yield (
                step,
                Patch(ended.probed, PROBED.colour, PROBED.text, "probed", edges=ended.probes, key=PROBED),
            )
    else:
        for step, grew in view.timed(Grew):
            key = SCANNED_KEYS[grew.side]
            yield step, Patch(grew.scanned, key.colour, key.text, SIDE_NAMES[grew.side], key=key)


def add_rings(
    on_map: MapPicture, worked: Sequence[tuple[int, Patch]], last: int, marked: Collection[int] = ()
) -> None:
    """Circle the nodes of each search that is too small to be found, unless they are `marked` anyway."""
    graph = on_map.graph
    for colour in dict.fromkeys(patch.colour for _, patch in worked):
        steps, patches = zip(*(row for row in worked if row[1].colour == colour), strict=True)
        volume = sum(graph.volume(each.nodes) if each.edges is None else each.edges.sum() for each in patches)
        if volume < _RINGED_BELOW * graph.n_arcs:
            nodes = np.concatenate([each.nodes for each in patches])
            firsts, plain = (
                np.repeat(steps, [len(each.nodes) for each in patches]),
                ~np.isin(nodes, [*marked]),
            )
            tint = colour if colour in SIDE_NAMES else text_colour(colour)  # the sides differ in grey too
            on_map.ring(nodes[plain], tint, firsts[plain], last)


def _add_states(on_map: MapPicture, view: RoundView, show: str) -> None:
    """Every state gets a patch, in the ground's colour if need be, so that it can be pointed at and lit."""
    scanned, classes = dict(zip(SIDE_NAMES, SCANNED_KEYS, strict=True)), view.keys
    keys = {
        "scanned": scanned,
        "seen": classes | scanned | {"skipped": classes["next_forward"]},
        "dfs": dict.fromkeys(SIDE_NAMES, _SEARCHED) | {"skipped": classes["skipped"]},
    }[show]
    for after, state, nodes in view.replay.changes:
        parts = view.parts_of(state, nodes[0])
        tip = classes[state].text
        if state in SIDE_NAMES:
            tip += f", layer {parts[0]}"
        elif view.two_ended:
            tip += ": seen, not scanned"
        patch = Patch(nodes, "untouched", tip, group_of(state), parts)
        on_map.paint(keys[state].on(patch) if state in keys else patch, (int(view.steps[after]), view.end))
    for step, nodes in view.dead_ends() if show != "seen" else ():
        on_map.paint(
            Patch(nodes, DEAD_ENDS.colour, DEAD_ENDS.text, "probed", key=DEAD_ENDS), (step, view.end)
        )
    for step, patch in worked_on(view, show) if show == "dfs" else ():
        on_map.paint(patch, (step, view.end))


def _add_sums(on_map: MapPicture, views: Sequence[RoundView], show: str) -> None:
    """Shade each node by the rounds that have scanned it. Its tile shows the most edges that one scanned."""
    worked = [row for view in views for row in worked_on(view, show)]
    times, reach = np.zeros((2, on_map.graph.n_nodes), dtype=np.int32)
    for step, patch in worked:
        times[patch.nodes] += 1
        if patch.edges is not None:
            reach[patch.nodes] = np.maximum(reach[patch.nodes], patch.edges)
        classes = np.searchsorted(_TIMES_FROM, times[patch.nodes], "right")
        for place, key in enumerate(_TIMES):
            nodes = patch.nodes[classes == place]
            tip = key.text if not place else f"scanned {key.text} rounds"
            edges = None if patch.edges is None else reach[nodes]
            on_map.paint(
                Patch(nodes, key.colour, tip, patch.group, edges=edges, key=key), (step, views[-1].end)
            )
    add_rings(on_map, worked, views[-1].end)


def _add_paths(on_map: MapPicture, view: RoundView, most: int) -> None:
    """Keep the first paths, and light the first few of each step. A very long one skips some of its nodes."""
    width, alpha = (0.7, 0.5) if isinstance(on_map.atlas, Disk) else (1.3, 0.85)
    if most == 1:
        width, alpha = 1.4 if isinstance(on_map.atlas, Disk) else 1.9, 1
    timed, lit = view.timed(Pushed), dict.fromkeys(view.steps.tolist(), 0)
    stride = 1 + view.round.distance * min(len(timed), most) // _MOST_SEGMENTS
    for index, (step, push) in enumerate(timed):
        lit[step] += 1
        lasts, lights = index < most, lit[step] <= 3 and view.begin < view.end
        nodes = [*push.nodes[:-1:stride].tolist(), int(push.nodes[-1])] if lasts or lights else []
        for tail, head in pairwise(nodes):
            line = on_map.curve(tail, head, _PATH, width, alpha)
            on_map.picture.add(line, (step, view.end if lasts else step), z=2)
            if most == 1 and not isinstance(
                on_map.atlas, Disk
            ):  # among thin lines of colour, it would be lost
                on_map.picture.add(line._replace(colour="paper", width=5), (step, view.end), z=1)
            if lights:
                on_map.picture.add(glow(line, CURRENT_PATH)._replace(width=4), (step, step), z=1)


def _stops(on_map: MapPicture, view: RoundView) -> list[int]:
    """Return the nodes to name along a route: where they are real places, and few."""
    if isinstance(on_map.atlas, Disk) or view.graph.labels.array(np.arange(1)).dtype != object:
        return []
    stops = list(dict.fromkeys(view.round.paths[:_MOST_PATHS, 1:-1].ravel().tolist()))
    return stops[:_MOST_NAMED_STOPS] if view.round.distance <= _MOST_NAMED_STOPS else []
