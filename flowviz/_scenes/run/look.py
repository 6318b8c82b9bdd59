"""The choices for a picture of a search."""

from typing import NamedTuple

from flowviz._checks import flag, one_of
from flowviz._drawing.atlas.choice import check_layout
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._network.graph import Graph

VIEWS = ("layers", "network", "map")
SHOWS = ("scanned", "seen", "dfs")


class Look(NamedTuple):
    view: str = "layers"
    residual: bool | str = False  # on a small network; "beside" shows it next to the flow
    show: str = "scanned"  # on the map, like the next two
    summed: bool = False
    layout: str | None = None
    counts: bool = False  # whether a small network gets counts of edges, as a larger one always does

    def checked(self, graph: Graph) -> "Look":
        """Return the look that is drawn: a large network's "network" is its map."""
        view = one_of("view", self.view, VIEWS)
        check_layout(graph, self.layout)
        if view == "network" and (not fits_whole(graph) or self.layout is not None):
            view = "map"
        beside = isinstance(self.residual, str) and bool(one_of("residual", self.residual, ("beside",)))
        residual = (
            ("beside" if beside else flag("residual", self.residual))
            if is_small(graph) and view != "map"
            else False
        )
        summed, counts = flag("summed", self.summed), flag("counts", self.counts) or not is_small(graph)
        return Look(view, residual, one_of("show", self.show, SHOWS), summed, self.layout, counts)


def usual_view(graph: Graph) -> str:
    return "network" if fits_whole(graph) else "layers"
