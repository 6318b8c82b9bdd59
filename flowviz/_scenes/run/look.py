"""The choices for a picture of a search."""

from typing import NamedTuple

from flowviz._checks import flag, one_of
from flowviz._drawing.atlas.choice import check_layout
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._scenes.run.heights import has_numbers
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import Traceable, not_for_push_relabel
from flowviz._trace.record import RunRecord

VIEWS = ("layers", "network", "map", "levels")
SHOWS = ("scanned", "seen", "dfs")


class Look(NamedTuple):
    view: str = "layers"
    residual: bool | str = False  # on a small network; "beside" shows it next to the flow
    show: str = "scanned"  # on the map, like the next two
    summed: bool = False
    layout: str | None = None
    counts: bool = False  # whether a small network gets counts of edges, as a larger one always does
    levels_only: bool = False  # what the view "levels" becomes: the network, reduced to its level graph

    def checked(self, graph: Graph) -> "Look":
        """Return the look that is drawn: a large network's "network" is its map."""
        view = one_of("view", self.view, VIEWS)
        check_layout(graph, self.layout)
        levels_only = self.levels_only or view == "levels"
        if view == "levels":
            view = "network" if fits_whole(graph) else "layers"
        if view == "network" and (not fits_whole(graph) or self.layout is not None):
            view = "map"
        beside = isinstance(self.residual, str) and bool(one_of("residual", self.residual, ("beside",)))
        residual = (
            ("beside" if beside else flag("residual", self.residual))
            if is_small(graph) and view != "map"
            else False
        )
        summed, counts = flag("summed", self.summed), flag("counts", self.counts) or not is_small(graph)
        return Look(
            view, residual, one_of("show", self.show, SHOWS), summed, self.layout, counts, levels_only
        )

    def checked_for(self, run: RunRecord) -> "Look":
        """Return the look that is drawn of a run. Push-relabel has only the network, at its heights."""
        if not run.has_heights:
            if self.view == "levels" and not run.abilities.has_levels:
                raise InputError('Only Dinitz\'s algorithm has a level graph. Choose view="layers".')
            return self.checked(run.graph)
        if one_of("view", self.view, VIEWS) != "network" or self.layout is not None or self.counts:
            raise not_for_push_relabel("layers, map or counts of edges", "Leave out view, layout and counts")
        return Look("network", self.checked(run.graph).residual if has_numbers(run.graph) else False)


def usual_view(graph: Graph, algorithm: Traceable | None = None) -> str:
    return "network" if fits_whole(graph) or (algorithm and abilities_of(algorithm).has_heights) else "layers"
