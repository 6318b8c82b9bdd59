"""Choosing a network's map: the disk, or its own coordinates."""

from collections.abc import Callable
from itertools import count

from flowviz._checks import one_of
from flowviz._drawing.atlas.disk import STAGES, Disk, make_disk
from flowviz._drawing.atlas.places import Places, make_places
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._progress import progress_bar

Atlas = Disk | Places


def chosen_layout(graph: Graph, layout: str | None) -> str:
    """Check a layout, or choose the usual one."""
    if layout is None:
        return "disk" if graph.positions is None or graph.modelled else "coordinates"
    if one_of("layout", layout, ("disk", "coordinates")) == "coordinates" and graph.positions is None:
        raise InputError(
            'This network has no coordinates. Use layout="disk", or give its nodes positions: '
            "Network.from_edges takes positions=, and networkx graphs and GML or GraphML files may hold them."
        )
    return layout


def atlas_of(graph: Graph, layout: str | None, report: Callable[[str], None] = lambda _: None) -> Atlas:
    """Return a map's layout, which is computed once per network. `report` is told how far that has come."""
    if chosen_layout(graph, layout) == "coordinates":
        return graph.once(make_places)
    return graph.once(_disk_with_progress, report)


def _disk_with_progress(graph: Graph, report: Callable[[str], None]) -> Disk:
    stages = count(1)
    with progress_bar(STAGES, "stage") as bar:

        def announce() -> None:
            report(f"Laying out the map: stage {min(next(stages), STAGES)} of {STAGES}…")

        def next_stage() -> None:
            bar.update()
            announce()

        announce()
        return make_disk(graph, next_stage)
