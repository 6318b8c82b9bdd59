"""The pair explorer's two views as figures."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from flowviz._drawing.lettering import text_width, wrapped
from flowviz._errors import InputError
from flowviz._experiments.pairs import pairs_from
from flowviz._experiments.survey import Survey, survey
from flowviz._network.convert import as_network
from flowviz._scenes.pairs import cloud as pair_cloud
from flowviz._scenes.pairs.cloud import Cloud
from flowviz.figures import _style
from flowviz.figures._style import FONT_POINTS, figure_of, inches, new_figure, print_style

_MARKERS = {"circle": "o", "diamond": "D", "square": "s", "triangle": "^", "inverted_triangle": "v"}
_MOST_VECTOR_POINTS = 5000  # more would make a PDF slow to open


def pairs(
    survey: Survey,
    *,
    x: str = "smaller_degree",
    y: str = "visited_edges",
    colour: str | None = None,
    size: str | float = "double",
    ax: Axes | None = None,
) -> Figure:
    """Draw a point for each pair of a survey.

    `x`, `y` and `colour` are "smaller_degree", "source_degree", "sink_degree", "distance", "value", "rounds",
    "visited_edges", "saving" or "microseconds". `colour` can also be "kind" or "trivial", and is by default
    the first of these if the survey has kinds.
    """
    if not isinstance(survey, Survey):
        raise InputError(f"This figure needs the result of fv.survey, not a {type(survey).__name__}.")
    if colour is None:
        colour = "kind" if survey._kinds else "trivial"
    width, cloud = inches(size, ax), pair_cloud.pair_cloud(survey, x, y, colour)
    if "saving" in (x, y, colour) and "dinitz" not in survey.algorithms:
        raise InputError('The saving is over plain Dinitz. Add "dinitz" to the survey\'s algorithms.')
    if cloud.table[[x, y]].isna().all().any():
        raise InputError(
            "This survey has no counts to draw on these axes. Survey some pairs with a variant such as "
            '"dinitz_opt", or choose among the degrees, "value" and "microseconds".'
        )
    return _figure(cloud, width, ax)


def from_source(
    net: Any,
    source: Any,
    *,
    colour: str = "value",
    view: str | None = None,
    size: str | float = "double",
    ax: Axes | None = None,
) -> Figure:
    """Colour every node by its flow from one source: "value", "visited_edges", "rounds" or "microseconds".

    `view` is "network", or "layers" to place nodes by distance and degree, the default for a large network.
    """
    net, width = as_network(net), inches(size, ax)
    view = pair_cloud.checked_source_view(net.n_nodes, colour, view)
    flows = survey(net, pairs_from(net, source), "dinitz_opt")
    if not flows.finished:  # a figure of some nodes would pass for one of all
        raise KeyboardInterrupt
    return _figure(pair_cloud.source_cloud(flows, colour, view), width, ax)


def _figure(cloud: Cloud, width: float, ax: Axes | None) -> Figure:
    with print_style():
        if ax is None:
            figure = new_figure(width, 2.3 + 0.25 * width, layout="constrained")
            caption = "\n".join(wrapped(cloud.about, 72 * width - 8, FONT_POINTS))
            figure.supxlabel(
                caption, x=0.01, ha="left", size=FONT_POINTS, color=_style.colour("muted"), parse_math=False
            )
            ax = figure.add_subplot()
        _draw_points(ax, cloud, cloud.diameter * (0.6 if cloud.edges else min(0.28 + 0.025 * width, 0.5)))
        _draw_axes(ax, cloud)
        _draw_legend(ax, cloud, width)
    return figure_of(ax, cloud.table)


def _draw_points(ax: Axes, cloud: Cloud, diameter: float) -> None:
    many, ink = len(cloud.table) > _MOST_VECTOR_POINTS, _style.colour("ink")
    lines = [(edge[:2], edge[2:]) for edge in cloud.edges]
    ax.add_collection(LineCollection(lines, colors=_style.colour("edge"), linewidths=0.7, zorder=0))
    fills = to_rgba_array([shade.colours[0] for shade in cloud.legend])[cloud.classes]
    shapes = np.array([shade.shape for shade in cloud.legend])[cloud.classes]
    # Colours are drawn together, in the rows' order. One after the other, the last would cover the rest.
    for shape in dict.fromkeys(shapes):
        chosen = shapes == shape
        ax.scatter(
            cloud.x.places[chosen],
            cloud.y.places[chosen],
            s=(diameter * (1 if shape == "circle" else 0.85)) ** 2,
            c=fills[chosen],
            marker=_MARKERS[shape],
            clip_on=False,
            edgecolors=ink,
            linewidths=0 if many else 0.25,
            rasterized=many,
        )
    for x, y in cloud.sources:
        ax.plot(x, y, "*", color=_style.colour("intersection"), mec=ink, mew=0.4, ms=max(1.6 * diameter, 11))
    halo = [withStroke(linewidth=2, foreground=_style.colour("paper"))]
    for x, y, name in cloud.names:
        above = (0, max(diameter / 2, 5) + 3)
        ax.annotate(
            name, (x, y), above, textcoords="offset points", ha="center", parse_math=False, path_effects=halo
        )


def _draw_axes(ax: Axes, cloud: Cloud) -> None:
    ax.set(xlim=cloud.x.limits, ylim=cloud.y.limits, xlabel=cloud.x.title, ylabel=cloud.y.title)
    for axis, scale in ((ax.xaxis, cloud.x), (ax.yaxis, cloud.y)):
        axis.set_ticks([place for place, _ in scale.ticks], [text for _, text in scale.ticks])
    if not cloud.x.title:
        ax.set_axis_off()


def _draw_legend(ax: Axes, cloud: Cloud, width: float) -> None:
    """Put the legend outside the data: beside a wide plot, and above a narrow one."""
    keys = [(shade.text, shade.colours[0], _MARKERS[shade.shape], 5) for shade in cloud.legend]
    keys += [("source", _style.colour("intersection"), "*", 8)] * bool(cloud.sources)
    if not keys:
        return
    handles = [
        Line2D([], [], ls="", marker=marker, color=fill, ms=size, mec=_style.colour("ink"), mew=0.25)
        for _, fill, marker, size in keys
    ]
    widest = max(text_width(text, FONT_POINTS) for text, *_ in keys) + 18
    place: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1, 1)}
    if width < 5:
        place = {
            "loc": "lower left",
            "bbox_to_anchor": (0, 1),
            "ncols": max(int((72 * width - 45) // widest), 1),
        }
    legend = ax.legend(
        handles,
        [text for text, *_ in keys],
        title=cloud.legend_title,
        alignment="left",
        handlelength=1,
        handletextpad=0.4,
        columnspacing=1,
        borderaxespad=0.2,
        **place,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
