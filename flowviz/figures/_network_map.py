"""The figure of a whole network, coloured by the user's values."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from flowviz._drawing.legend import Key
from flowviz._errors import InputError
from flowviz._network.convert import as_network
from flowviz._network.graph import Graph
from flowviz._scenes.shading import Shading, atlas_for, shaded
from flowviz._scenes.values import parts_of
from flowviz._sentence import sentence
from flowviz._text import shorten
from flowviz.figures._maker import Contents, FigureMaker, Place
from flowviz.figures._wording import Labels, Title, Wording


def network_map(
    net: Any,
    values: Any = None,
    *,
    layout: str | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Draw a whole network, coloured by your own values.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    values : set, dict or pandas.Series, optional
        A set of nodes to point out, or a number or a category for each label. Other nodes stay grey.
    layout : optional
        As for every figure: see `flowviz.figures`.
        Without it, a small network is drawn with its edges.
    size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per colour: its `class`, the number of its `nodes`, and their `volume`,
        which is the sum of their degrees.

    Examples
    --------
    >>> import flowviz as fv
    >>> figure = fv.figures.network_map([("a", "b"), ("b", "c")], {"a": "red team", "c": "blue team"})
    >>> figure.table["nodes"].tolist()
    [1, 1, 1]
    """
    graph, maker = (
        Graph(as_network(net)),
        FigureMaker(size, ax, Wording(title, legend, labels, caption, unit)),
    )
    if not graph.n_nodes:
        raise InputError("This network has no node to draw. Add an edge.")
    parts, atlas = [] if values is None else parts_of(graph, values), atlas_for(graph, layout)
    rest = np.setdiff1d(np.arange(graph.n_nodes), np.concatenate([np.empty(0, int), *(n for n, _ in parts)]))
    other = Key("other nodes" if parts else "node", "untouched", "circle", 50)
    classes = [(nodes, key) for nodes, key in (*parts, (rest, other)) if len(nodes)]
    name = getattr(values, "name", None)
    heading = "" if name is None else shorten(name)
    if not isinstance(values, Mapping | pd.Series):
        maker.words.refuse_unit("Pass a number for each node as values.")

    def describe(width: float, height: float) -> Contents:
        drawn = shaded(graph, [Shading(parts, other)], atlas, width, height)
        whole, amounts = _network_title(graph.name, graph.summary), maker.words.in_unit(heading or "values")
        return Contents([[drawn.picture]], drawn.about, whole, amounts or heading)

    rows = [(key.text, len(nodes), graph.volume(nodes)) for nodes, key in classes]
    table = pd.DataFrame(rows, columns=["class", "nodes", "volume"])
    return maker.figure(describe, table, (maker.width, min(0.95 * maker.width, 480)))


@sentence
def _network_title(name: str, summary: str) -> str:
    return f"{shorten(name)}: {summary}"
