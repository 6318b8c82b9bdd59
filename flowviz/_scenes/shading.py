"""A whole network in a few colours: the sides of a cut, groups, or classes of some value."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.atlas.choice import Atlas, atlas_of
from flowviz._drawing.legend import Key
from flowviz._drawing.map_picture import MapPicture, how_to_read, map_height
from flowviz._drawing.nodes import link
from flowviz._drawing.picture import ALWAYS, Patch, Picture, When
from flowviz._drawing.sizes import fits_whole
from flowviz._drawing.whole import add_coloured_nodes, plain_edges, whole_spots
from flowviz._network.arcs import tails_of
from flowviz._network.graph import Graph
from flowviz._scenes.keys import CUT_EDGE, RING
from flowviz._sentence import Words

_RINGED_BELOW = 0.005  # of the volume


class Shading(NamedTuple):
    """One step. Nodes in none of the `parts` are left grey."""

    parts: Sequence[tuple[np.ndarray, Key]]
    roles: Mapping[int, str] = {}
    cut_arcs: np.ndarray = np.empty(0, dtype=np.intp)
    reach: np.ndarray | None = None  # per node, if only so many of its edges are meant


class Shaded(NamedTuple):
    picture: Picture
    legend: list[Key]  # of what is drawn besides the parts
    about: Words
    on_map: MapPicture | None


def atlas_for(graph: Graph, layout: str | None, wanted: bool = False) -> Atlas | None:
    """Return the map, or None for a network that is drawn whole unless a map or a layout is asked for."""
    return None if fits_whole(graph) and layout is None and not wanted else atlas_of(graph, layout)


def shaded(
    graph: Graph, steps: Sequence[Shading], atlas: Atlas | None, width: float, height: float, rest: str = ""
) -> Shaded:
    """Draw each shading at its step. `rest` says what a grey node is."""
    whens = [(step, step) for step in range(len(steps))] if len(steps) > 1 else [ALWAYS]
    legend = [CUT_EDGE._replace(shape="line")] * any(len(each.cut_arcs) for each in steps)
    if atlas is None:
        picture = Picture(width, height, "network", zoomable=True)
        _add_whole(picture, graph, list(zip(whens, steps, strict=True)), rest)
        return Shaded(picture, legend, "Each mark is a node, and each line an edge.", None)
    on_map = MapPicture(atlas, width, map_height(atlas, width, height), tip=rest)
    for when, (parts, roles, cut_arcs, reach) in zip(whens, steps, strict=True):
        for nodes, key in parts:
            on_map.paint(
                Patch(nodes, key.colour, key.text, edges=None if reach is None else reach[nodes]), when
            )
            others = (
                nodes[~np.isin(nodes, list(roles)) & (graph.degrees(nodes) > 0)]
                if len(parts) < 3
                else nodes[:0]
            )
            is_tiny = len(others) and graph.volume(nodes) < _RINGED_BELOW * graph.n_arcs
            if is_tiny and on_map.ring(others, RING.colour, *when):
                legend.append(RING)
        if not on_map.bundle(tails_of(graph.arcs, cut_arcs), graph.arcs.head[cut_arcs], "cut", when):
            legend[0] = Key("cut edges, deeper where they are many", "cut", "glow")
        on_map.add_names(roles, when)
    return Shaded(on_map.picture, list(dict.fromkeys(legend)), how_to_read(atlas), on_map)


def as_drawn(keys: Sequence[Key], atlas: Atlas | None) -> list[Key]:
    """Return keys of nodes as a picture shows them: a map has no shapes."""
    return [key if atlas is None else key._replace(shape=atlas.shape) for key in keys]


def _add_whole(picture: Picture, graph: Graph, steps: list[tuple[When, Shading]], rest: str) -> None:
    spots = whole_spots(graph, picture.width, picture.height)
    lines = plain_edges(graph, spots)
    for line in lines:
        picture.add(line)
    for when, (parts, roles, cut_arcs, _) in steps:
        looks = [Key(rest, "untouched", "circle")] * graph.n_nodes
        for nodes, key in parts:
            for node in nodes.tolist():
                looks[node] = key._replace(shape=key.shape.removeprefix("inverted_"))
        ends = zip(tails_of(graph.arcs, cut_arcs).tolist(), graph.arcs.head[cut_arcs].tolist(), strict=True)
        for tail, head in ends:
            picture.add(link(spots[tail], spots[head], "cut", 1.8, arrow=graph.directed), when, z=1)
        add_coloured_nodes(picture, graph, spots, looks, roles, lines, when)
