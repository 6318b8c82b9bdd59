"""A finished flow's paths from source to sink, by node numbers."""

from itertools import islice, starmap
from typing import NamedTuple

from flowviz._solver.flow import Flow

_MOST_EDGES = 1_000_000


class FlowPath(NamedTuple):
    nodes: list[int]
    arcs: list[int]
    units: int


def flow_paths(flow: Flow, most: int | None) -> list[FlowPath]:
    """Return up to `most` of the paths that `flow.paths()` lists."""
    return list(starmap(FlowPath, islice(flow._peel_paths(), most)))


def short_flow_paths(flow: Flow) -> list[FlowPath] | None:
    """Return all paths, unless they have so many edges in all that listing them would take seconds."""
    paths, n_edges = [], 0
    for path in starmap(FlowPath, flow._peel_paths()):
        paths.append(path)
        if (n_edges := n_edges + len(path.arcs)) > _MOST_EDGES:
            return None
    return paths
