"""The figure of a minimum cut."""

from matplotlib.figure import Figure

from flowviz._checks import one_of
from flowviz._drawing.sizes import is_small
from flowviz._scenes.cut.board import cut_sum
from flowviz._scenes.cut.picture import cut_picture
from flowviz._scenes.shading import atlas_for
from flowviz._solver.flow import Flow
from flowviz._text import number
from flowviz._trace.flow_record import FlowRecord
from flowviz._trace.traced import Traced
from flowviz.figures._runs import checked
from flowviz.figures._sheet import Place, Plate, Sheet
from flowviz.figures._wording import Labels, Title, Wording


def cut(
    result: Flow | Traced,
    *,
    nearest: str = "source",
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
    """Draw a minimum cut: its two sides, and the edges between them.

    Parameters
    ----------
    result : Flow or Trace
        The flow whose cut is drawn.
    nearest : one of "source", "sink"
        Of several minimum cuts, the one nearest this terminal is drawn.
    view : one of "network", "map"
        Draw the nodes with their edges, or the map. A large network is always drawn as its map.
    layout, size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` lists the cut's edges.

    Examples
    --------
    >>> import flowviz as fv
    >>> figure = fv.figures.cut(fv.max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t"))
    >>> figure.table
      source target  capacity
    0      a      t         2
    """
    flow = FlowRecord(result if isinstance(result, Flow) else checked(result, "fv.max_flow or fv.trace").flow)
    shown, sheet = flow.cut(nearest), Sheet(size, ax, Wording(title, legend, labels, caption, unit))
    atlas = atlas_for(flow.graph, layout, one_of("view", view, ("network", "map")) == "map")
    numbered = atlas is None and is_small(flow.graph)

    def describe(width: float, height: float) -> Plate:
        drawn = cut_picture(flow, shown, [], atlas, width, height)
        if unit:
            drawn.picture.title += f" ({number(shown.capacity)} {unit})"
        told = f"{drawn.picture.title}. The {cut_sum(flow, shown)}{f' {unit}' if unit else ''}. {drawn.about}"
        amounts = sheet.words.in_unit("flow/capacity") if numbered else ""
        return Plate([[drawn.picture]], drawn.legend, told, legend_title=amounts)

    height = min((0.95 if atlas else 0.7) * sheet.width, 440 if atlas else 380)
    return sheet.figure(describe, shown.result.to_frame(), (sheet.width, height))
