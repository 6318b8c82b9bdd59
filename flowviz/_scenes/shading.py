"""A whole network in a few colours: the sides of a cut, groups, or classes of some value."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from flowviz._drawing.atlas.choice import Atlas, atlas_of
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering
from flowviz._drawing.map_picture import RING, MapPicture, how_to_read, map_height
from flowviz._drawing.picture import ALWAYS, Line, Patch, Picture, When
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._drawing.whole import add_coloured_nodes, whole_spots
from flowviz._network.graph import Graph
from flowviz._scenes.edges import add_omissions, arc_lines, edge_tip, plain_edges
from flowviz._scenes.keys import CUT_LINE
from flowviz._sentence import Words
from flowviz._text import number
from flowviz._trace.tally import Tally

MOST_NUMBERED = 20  # of the edges that stand out in a whole network
_MOST_TIPS = 200  # on a map
_RINGED_BELOW = 0.005  # of the volume


class Standout(NamedTuple):
    """An edge that is drawn over the others."""

    arc: int
    key: Key
    text: str


class Shading(NamedTuple):
    """One step. Nodes in none of the `parts` are left grey, and `rest` says what they are."""

    parts: Sequence[tuple[np.ndarray, Key]]
    rest: Key
    roles: Mapping[int, str] = {}
    cut_arcs: np.ndarray = np.empty(0, dtype=np.intp)
    reach: np.ndarray | None = None  # per node, if only so many of its edges are meant
    standouts: Sequence[Standout] = ()  # the most important first


class Shaded(NamedTuple):
    picture: Picture
    about: Words
    on_map: MapPicture | None = None


def atlas_for(graph: Graph, layout: str | None, wanted: bool = False) -> Atlas | None:
    """Return the map, or None for a network that is drawn whole unless a map or a layout is asked for."""
    return None if fits_whole(graph) and layout is None and not wanted else atlas_of(graph, layout)


def shaded(
    graph: Graph,
    steps: Sequence[Shading],
    atlas: Atlas | None,
    width: float,
    height: float,
    flow: Tally | None = None,
) -> Shaded:
    """Draw each shading at its step. The edges' tooltips give any `flow`."""
    whens = [(step, step) for step in range(len(steps))] if len(steps) > 1 else [ALWAYS]
    if atlas is None:
        picture = Picture(width, height, "network", zoomable=True)
        lines = arc_lines(graph, whole_spots(graph, width, height))
        plain = [line._replace(tip=_tip(graph, flow, arc)) for arc, line in plain_edges(graph, lines).items()]
        for line in plain:
            picture.add(line)
        for when, shading in zip(whens, steps, strict=True):
            _add_whole(picture, graph, lines, plain, shading, when)
        return Shaded(picture, "Each mark is a node, and each line an edge.")
    on_map = MapPicture(atlas, width, map_height(atlas, width, height), tip=steps[-1].rest.text)
    for when, shading in zip(whens, steps, strict=True):
        _add_map(on_map, shading, flow, when)
    return Shaded(on_map.picture, how_to_read(atlas), on_map)


def _tip(graph: Graph, flow: Tally | None, arc: int) -> str:
    return edge_tip(graph, arc, flow.along(arc) if flow else None)


def _add_map(on_map: MapPicture, shading: Shading, flow: Tally | None, when: When) -> None:
    graph, (parts, rest, roles, cut_arcs, reach, standouts) = on_map.graph, shading
    is_left = np.ones(graph.n_nodes, dtype=bool)
    is_left[list(roles)] = False
    for nodes, key in parts:
        edges, is_left[nodes] = None if reach is None else reach[nodes], False
        on_map.paint(Patch(nodes, key.colour, key.text, edges=edges, key=key), when)
        if len(parts) < 3 and graph.volume(nodes) < _RINGED_BELOW * graph.n_arcs:
            on_map.ring(nodes[~np.isin(nodes, list(roles)) & (graph.degrees(nodes) > 0)], RING.colour, *when)
    if is_left.any():
        on_map.name_ground(rest, when)
    on_map.bundle(
        cut_arcs, CUT_LINE, when, [_tip(graph, flow, arc) for arc in cut_arcs[:_MOST_TIPS].tolist()]
    )
    for arc, key, _ in reversed(standouts):
        tail, head = graph.ends(np.array([arc]))[:, 0].tolist()
        line = on_map.curve(tail, head, key, 2.6 if len(standouts) < 100 else 1.2)
        on_map.picture.add(line._replace(edge=graph.edge_of(arc), tip=_tip(graph, flow, arc)), when, z=1)
    on_map.add_names(roles, when)


def _add_whole(
    picture: Picture, graph: Graph, lines: dict[int, Line], plain: list[Line], shading: Shading, when: When
) -> None:
    looks = [shading.rest] * graph.n_nodes
    for nodes, key in shading.parts:
        for node in nodes.tolist():
            looks[node] = key._replace(shape=key.shape.removeprefix("inverted_"))
    cut = [(arc, graph.capacities[graph.edge_of(arc)]) for arc in shading.cut_arcs.tolist()]
    widest_first = sorted(cut, key=lambda edge: -edge[1])
    standouts = shading.standouts or [Standout(arc, CUT_LINE, number(most)) for arc, most in widest_first]
    strong = [
        key.on(lines[arc], width=2.2, arrow=9 * graph.directed, tip=plain[graph.edge_of(arc)].tip)
        for arc, key, _ in standouts
    ]
    for line in reversed(strong):
        picture.add(line, when, z=1)
    numbered = standouts if len(standouts) <= MOST_NUMBERED else []
    ends = graph.ends(np.array([each.arc for each in numbered], dtype=np.intp))
    lettering = add_coloured_nodes(
        picture,
        graph,
        whole_spots(graph, picture.width, picture.height),
        looks,
        shading.roles,
        plain if is_small(graph) else strong[: len(numbered)],
        when,
        after_terminals=partial(_add_numbers, picture, [*zip(strong, numbered, strict=False)], when),
        next_named=set(ends.ravel().tolist()),
        faint=plain if numbered else (),
    )
    add_omissions(picture, lettering, when)


def _add_numbers(
    picture: Picture, edges: list[tuple[Line, Standout]], when: When, lettering: Lettering
) -> None:
    for line, (_, key, text) in edges:
        place, leaders = lettering.on_line(line, text, 11, led=True)
        for mark in (
            [*leaders, place._replace(colour=key.colour if key == CUT_LINE else "ink")] if place else ()
        ):
            picture.add(mark, when, z=2)
