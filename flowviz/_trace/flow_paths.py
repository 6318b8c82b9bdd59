"""A finished flow's paths from source to sink, by node numbers."""

from itertools import islice, starmap
from typing import NamedTuple

from flowviz._solver.flow import Flow


class FlowPath(NamedTuple):
    nodes: list[int]
    arcs: list[int]
    units: int


def flow_paths(flow: Flow, most: int | None) -> list[FlowPath]:
    """Return up to `most` of the paths that `flow.paths()` lists."""
    return list(starmap(FlowPath, islice(flow._peel_paths(), most)))
