"""Where the sinks of one source are drawn: on the network, or by distance and degree."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.layout import whole_layout
from flowviz._drawing.scales import Scale, scale
from flowviz._network.graph import Graph
from flowviz._text import shorten

_MOST_NAMES, _MOST_EDGES = 40, 5000
_ASPECT = 1.4  # roughly that of the plots
_BARB = 0.025  # an arrowhead's length, as a share of the plot's height


class Places(NamedTuple):
    """The sinks' two axes, and what is drawn besides the sinks."""

    x: Scale
    y: Scale
    remark: str
    sources: Sequence[Sequence[float]]  # x, y
    edges: Sequence[Sequence[float]] = ()  # x0, y0, x1, y1
    names: Sequence[tuple[float, float, str]] = ()


def by_distance(graph: Graph, sources: np.ndarray, distances: np.ndarray, sink_degrees: np.ndarray) -> Places:
    """Give each distance a column, and the sinks that have none a last one."""
    reached = distances > 0
    beyond = distances[reached].max(initial=0) + 1
    # The source is placed together with the sinks, so that the axes have room for it.
    x = scale("distance from the source", np.append(np.where(reached, distances, beyond), 0), 0)
    y = scale("degree", np.append(sink_degrees, graph.degrees(sources).sum()), 1)
    star = x.ticks[0][0], float(y.places[-1])
    if not reached.all():
        place = beyond if x.limits[1] > beyond else math.log10(beyond)
        room = (x.limits[1] - x.limits[0]) / 11
        x = x._replace(ticks=[*(tick for tick in x.ticks if tick[0] < place - room), (place, "none")])
    x, y = (axis._replace(places=axis.places[:-1]) for axis in (x, y))
    return Places(x, y, " Points are shaken a little.", [star])


def on_the_network(graph: Graph, sources: np.ndarray, sinks: np.ndarray) -> Places:
    """Use the network's layout, with its edges and labels where they are few enough."""
    points = graph.once(whole_layout) * (1, -1)
    points = (points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1e-300) * (_ASPECT, 1)
    x = Scale("", points[sinks, 0], (-0.14, _ASPECT + 0.14), [], [])
    y = Scale("", points[sinks, 1], (-0.06, 1.12), [], [])
    named = (np.arange(graph.n_nodes) if graph.n_nodes <= _MOST_NAMES else sources)[:_MOST_NAMES]
    labels = [shorten(label, 16) for label in graph.labels.of(named)]
    names = list(zip(points[named, 0].tolist(), points[named, 1].tolist(), labels, strict=True))
    if graph.n_edges > _MOST_EDGES:
        return Places(x, y, " Edges are left out.", points[sources].tolist(), [], names)
    tails, heads = points[graph.tails], points[graph.heads]
    lines = [np.hstack([tails, heads]), *(_barbs(tails, heads) if graph.directed else ())]
    return Places(x, y, "", points[sources].tolist(), np.vstack(lines).tolist(), names)


def _barbs(tails: np.ndarray, heads: np.ndarray) -> list[np.ndarray]:
    """Return the two strokes of an arrowhead past each edge's middle, where no node covers it."""
    along = heads - tails
    tips, back = tails + 0.62 * along, -_BARB * along / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    return [np.hstack([tips, tips + back + back[:, ::-1] * (side, -side)]) for side in (0.5, -0.5)]
