"""The race of two algorithms as a figure."""

import numpy as np
from matplotlib.figure import Figure

from flowviz._checks import one_of, whole
from flowviz._drawing.atlas.choice import atlas_of
from flowviz._drawing.map_picture import how_to_read
from flowviz._drawing.sizes import is_small
from flowviz._errors import InputError
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.race import clock, draw_race, standings
from flowviz._scenes.run.timeline import make_timeline
from flowviz._sentence import sentence, together
from flowviz._solver.variants import Variant, find_method
from flowviz._text import count
from flowviz._trace.recording import record_within_limits
from flowviz._trace.traced import Traced
from flowviz.figures._maker import Contents, FigureMaker, Place, in_rows
from flowviz.figures._runs import checked, table_of, titles_of
from flowviz.figures._wording import Labels, Title, Wording


def race(
    trace: Traced,
    against: Traced | str | Variant,
    *,
    scanned: int | None = None,
    view: str = "network",
    layout: str | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Draw two algorithms side by side, after each has scanned the same number of edges.

    Parameters
    ----------
    trace : Trace
        The run, from `flowviz.trace`.
    against : str, Variant or Trace
        The other algorithm, or its trace between the same source and sink.
    scanned : int, optional
        The number of edges at which to stop the clock. By default it stops as the quicker one finishes.
    view : one of "network", "map"
        Draw the nodes with their edges, or the map. A large network is always drawn as its map.
    layout, size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` lists the rounds of both runs.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace(fv.datasets.load("undo"), "s", "t")
    >>> fv.figures.race(trace, "edmonds_karp").table["algorithm"].unique().tolist()
    ['dinitz_opt', 'edmonds_karp']
    """
    net, terminals = checked(trace)._net, trace._terminals
    if not isinstance(against, Traced):
        against = record_within_limits(net, terminals, find_method(against))
    if checked(against)._net is not net or not all(map(np.array_equal, against._terminals, terminals)):
        raise InputError(
            "A race needs the same network and terminals on both sides. Pass an algorithm's name."
        )
    lanes = make_timeline(trace, moves=True), make_timeline(against, moves=True)
    finishes = [int(clock(lane)[-1]) for lane in lanes]
    now = min(finishes) if scanned is None else min(whole("scanned", scanned, 0), max(finishes))
    maker, graph = FigureMaker(size, ax, Wording(title, legend, labels, caption, unit)), lanes[0].run.graph
    look = Look(one_of("view", view, ("network", "map")), layout=layout).checked(graph)
    on_map, titles = look.view == "map", titles_of([trace, against], maker.words)
    per_row, width = maker.columns(2, 1 if on_map else 0.6)
    told = together(_stands_at(now), standings(now, finishes, titles) if now else "")
    if not is_small(graph) or on_map:
        maker.words.refuse_unit("Only a small network's edges show their flow.")

    def describe(width: float, height: float) -> Contents:
        # When the quicker side finishes, both have scanned equally little. What is left tells them apart.
        drawn = draw_race(lanes, np.array([now]), look, width, height, ahead=on_map and scanned is None)
        for picture, name in zip(drawn.pictures, titles, strict=True):
            picture.title = name
        return Contents(
            in_rows(drawn.pictures, per_row),
            together(told, how_to_read(atlas_of(graph, layout)) if on_map else ""),
            legend_title=maker.words.in_unit("flow/capacity"),
            gauges=drawn.gauges,
        )

    height = min((1.04 if on_map else 0.75) * width, 380)
    return maker.figure(describe, table_of([trace, against]), (width, height))


@sentence
def _stands_at(now: int) -> str:
    return f"The clock counts the work, and stands at {count(now, 'edge')}."
