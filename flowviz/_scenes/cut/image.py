"""The cut of an image: a network whose pixels are all joined to a terminal."""

import numpy as np

from flowviz._drawing.atlas.choice import Atlas
from flowviz._drawing.atlas.places import Places
from flowviz._drawing.legend import Key
from flowviz._drawing.map_picture import MapPicture, map_height
from flowviz._drawing.palette import GREYS
from flowviz._drawing.picture import Line, Patch
from flowviz._network.arcs import arcs_of
from flowviz._scenes.keys import CUT_LINE, SIDE_KEYS
from flowviz._scenes.shading import Shaded
from flowviz._sentence import sentence, together
from flowviz._text import count
from flowviz._trace.flow_record import CutRecord

_MOST_BORDERS = 4000
_IMAGE_KEYS = [Key("tied to the source", GREYS[-1], "box", -2), Key("tied to the sink", GREYS[0], "box", -1)]
_BORDER = CUT_LINE._replace(text="cut edges between pixels")


def is_image(cut: CutRecord) -> bool:
    """Whether the nodes have places, and most are joined to a terminal."""
    graph, terminals = cut.graph, np.concatenate(cut.terminals)
    placed = graph.positions is not None and not graph.modelled and len(terminals) == 2
    return placed and graph.n_nodes > 30 and graph.volume(terminals) >= 0.8 * (graph.n_nodes - 2)


def image_and_sides(cut: CutRecord, atlas: Atlas, width: float, height: float) -> list[Shaded]:
    """Draw how strongly each pixel is tied to the terminals, and beside it the sides that the cut makes."""
    graph, terminals = cut.graph, np.concatenate(cut.terminals)
    image, sides = (
        MapPicture(atlas, width, map_height(atlas, width, height), name) for name in ("image", "cut")
    )
    image.picture.title, sides.picture.title = "The image", "Its minimum cut"
    pixels = np.setdiff1d(np.arange(graph.n_nodes), terminals)
    greys = _greys(cut)[pixels]
    for place, colour in enumerate(GREYS):
        image.paint(Patch(pixels[greys == place], colour))
    for key in _IMAGE_KEYS:  # the two ends of the scale
        image.picture.add(key)
    for nodes, key in zip(cut.sides, SIDE_KEYS, strict=True):
        sides.paint(Patch(np.setdiff1d(nodes, terminals), key.colour, key.text, key=key))
    for each in (image, sides):
        each.paint(Patch(terminals, "paper"))

    between = cut.full_arcs[~np.isin(graph.ends(cut.full_arcs), terminals).any(axis=0)]
    tails, heads = graph.ends(between)
    if isinstance(atlas, Places) and atlas.is_grid and len(tails) <= _MOST_BORDERS:
        starts, stops = sides.points(tails) @ (1, 1j), sides.points(heads) @ (1, 1j)
        middles, across = (starts + stops) / 2, (stops - starts) * 0.5j  # the side that two pixels share
        for first, last in zip((middles - across).tolist(), (middles + across).tolist(), strict=True):
            sides.picture.add(_BORDER.on(Line(first.real, first.imag, last.real, last.imag, width=1.8)))
    else:
        sides.bundle(between, CUT_LINE)
    n_ties = len(cut.full_arcs) - len(tails)
    about = together("Each pixel is a node.", _ties_not_drawn(n_ties) if n_ties else "")
    return [Shaded(image.picture, "", image), Shaded(sides.picture, about, sides)]


def _greys(cut: CutRecord) -> np.ndarray:
    """Rank each node from dark, if it is tied most to the sink, to bright, if to the source."""
    graph = cut.graph
    pull = np.zeros(graph.n_nodes)
    capacities = graph.capacities.astype(float)
    finite = capacities[np.isfinite(capacities)]
    for nodes, sign in zip(cut.terminals, (1, -1), strict=True):
        arcs = arcs_of(graph.arcs, nodes)
        ties = np.minimum(capacities[graph.arcs.edge[arcs] >> 1], finite.max(initial=1))
        np.add.at(pull, graph.arcs.head[arcs], sign * ties)
    brightness = (pull / (np.abs(pull).max() or 1) + 1) / 2
    return np.minimum(brightness * len(GREYS), len(GREYS) - 1).astype(int)


@sentence
def _ties_not_drawn(n_edges: int) -> str:
    return f"Not drawn: the cut's {count(n_edges, 'edge')} at a terminal."
