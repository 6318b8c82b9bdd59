"""The figure of a minimum cut."""

from matplotlib.figure import Figure

from flowviz._checks import one_of
from flowviz._errors import InputError
from flowviz._scenes.cut.picture import CutLook, cut_scene, view_of
from flowviz._scenes.cut.stakes import STAKE_NAMES
from flowviz._sentence import together
from flowviz._solver.cut import Cut
from flowviz._solver.flow import Flow
from flowviz._trace.flow_record import CutRecord, FlowRecord
from flowviz._trace.traced import Traced
from flowviz.figures._maker import Contents, FigureMaker, Place
from flowviz.figures._runs import finished
from flowviz.figures._wording import Labels, Title, Wording

# The height of each view, in widths, and at most.
_HEIGHTS = {"close-up": (0.8, 330), "map": (0.95, 440), "network": (0.7, 380), "pairs": (0.9, 340)}


def cut(
    result: Flow | Traced | Cut,
    *,
    nearest: str = "source",
    view: str | None = None,
    colour: str = "sides",
    layout: str | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Draw a minimum cut: its two sides, and the edges between them.

    Parameters
    ----------
    result : Flow, Trace or Cut
        The flow whose cut is drawn, or any minimum cut, such as one of `flow.cuts()`.
    nearest : one of "source", "sink"
        Of a flow's several minimum cuts, the one nearest this terminal is drawn.
    view : one of "close-up", "network", "map", "pairs", optional
        The close-up draws the cut's small side whole, and outside it the flow's paths. It is the default
        for a large network, unless both sides are large, the paths are very long, its own coordinates show
        the cut well or a `layout` is given. Then it is the map.
        "network" draws every edge of a small network, and "pairs" a matching.
    colour : one of "sides", "gain", "loss"
        "gain" colours each edge by what widening it would add, and "loss" by what losing it would cost.
    layout, size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` lists the cut's edges, or with a gain or loss the flow's `bottlenecks()`.

    Examples
    --------
    >>> import flowviz as fv
    >>> figure = fv.figures.cut(fv.max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t"))
    >>> figure.table
      source target  capacity
    0      a      t         2
    """
    flow, shown = _records(result, nearest)
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption, unit))
    look = CutLook(view, one_of("colour", colour, ("sides", *STAKE_NAMES.values())), layout)
    drawn = view_of(flow, shown, look._replace(view="map") if layout and view is None else look)
    look, (shape, highest) = look._replace(view=drawn), _HEIGHTS[drawn]
    n_pictures = 1

    def describe(width: float, height: float) -> Contents:
        nonlocal n_pictures  # it is first given the whole width, and then that of one picture
        scene = cut_scene(flow, shown, look, (width * n_pictures, height), [], unit)
        n_pictures, legend_title = len(scene.pictures), ""
        if unit and (scene.numbers or scene.stakes):
            legend_title = maker.words.in_unit(scene.numbers or colour)
        elif scene.numbers not in ("", "flow/capacity"):
            legend_title = f"Numbers: {scene.numbers}"
        return Contents([scene.pictures], together(scene.reason, scene.about), scene.claim, legend_title)

    table = shown.result.to_frame() if colour == "sides" else flow.bottlenecks().to_frame(flow.graph.network)
    return maker.figure(describe, table, (maker.width, min(shape * maker.width, highest)))


def _records(result: Flow | Traced | Cut, nearest: str) -> tuple[FlowRecord, CutRecord]:
    if isinstance(result, Cut):
        if nearest != "source":
            raise InputError("A Cut is drawn as it is. Leave out nearest, or pass cut.nearest_sink.")
        return FlowRecord.behind(result), CutRecord(result)
    flow = FlowRecord(
        result if isinstance(result, Flow) else finished(result, "fv.max_flow or fv.trace").flow
    )
    return flow, flow.cut(nearest)
