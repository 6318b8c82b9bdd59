"""The sinks of one source, placed by distance and degree."""

import math
from typing import NamedTuple

import numpy as np

from flowviz._drawing.scales import Scale, scale
from flowviz._network.graph import Graph


class Places(NamedTuple):
    """The sinks' two axes, and the source's place on them."""

    x: Scale
    y: Scale
    source: tuple[float, float]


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
    return Places(x, y, star)
