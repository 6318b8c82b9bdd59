"""Choosing a network's map: the disk, its own coordinates, or places from its distances."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

from flowviz._checks import one_of
from flowviz._drawing.atlas import disk, distances
from flowviz._drawing.atlas.disk import Disk
from flowviz._drawing.atlas.places import Places, make_places, spread_places
from flowviz._drawing.sizes import MOST_WHOLE, fits_whole
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._progress import progress_bar

Atlas = Disk | Places
Report = Callable[[str], None]

LAYOUTS = ("disk", "distances", "coordinates")

_GOOD_FIT = 0.8


def check_layout(graph: Graph, layout: str | None) -> None:
    if layout is not None and one_of("layout", layout, LAYOUTS) == "coordinates" and graph.positions is None:
        raise InputError(
            'This network has no coordinates. Use layout="disk" or "distances", or give its nodes positions: '
            "Network.from_edges takes positions=, and networkx graphs and GML or GraphML files may hold them."
        )


def chosen_layout(graph: Graph, layout: str | None, report: Report = lambda _: None) -> str:
    """Check a layout, or choose the usual one. That may take as long as laying it out."""
    check_layout(graph, layout)
    if layout is not None:
        return layout
    if _has_own_places(graph):
        return "coordinates"
    if graph.n_nodes <= MOST_WHOLE:  # the disk is what the picture of the whole cannot give
        return "disk" if fits_whole(graph) else "distances"
    fits = graph.once(distances.may_fit) and graph.once(_spread, report).fit >= _GOOD_FIT
    return "distances" if fits else "disk"


def may_be_disk(graph: Graph, layout: str | None) -> bool:
    return not _has_own_places(graph) if layout is None else layout == "disk"


def _has_own_places(graph: Graph) -> bool:
    return graph.positions is not None and not graph.modelled


def atlas_of(graph: Graph, layout: str | None, report: Report = lambda _: None) -> Atlas:
    """Return a map's layout, which is computed once per network. `report` is told how far that has come."""
    match chosen_layout(graph, layout, report):
        case "coordinates":
            return graph.once(make_places)
        case "distances":
            return graph.once(spread_places, graph.once(_spread, report).points)
    return graph.once(_disk, report)


def _disk(graph: Graph, report: Report) -> Disk:
    with _stages(disk.STAGES, report) as next_stage:
        return disk.make_disk(graph, next_stage)


def _spread(graph: Graph, report: Report) -> distances.Spread:
    with _stages(distances.STAGES, report) as next_stage:
        return distances.spread(graph, next_stage)


@contextmanager
def _stages(total: int, report: Report) -> Iterator[Callable[[], None]]:
    stages = count(1)
    with progress_bar(total, "", bar_format="Laying out the map, once for this network…") as notice:

        def announce() -> None:
            report(f"Laying out the map: stage {min(next(stages), total)} of {total}…")

        def next_stage() -> None:
            notice.update()
            announce()

        announce()
        yield next_stage
