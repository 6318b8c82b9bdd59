"""The pair explorer's two views as figures."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from flowviz._checks import flag, one_of
from flowviz._drawing.atlas.choice import check_layout
from flowviz._errors import InputError
from flowviz._experiments.pairs import pairs_from
from flowviz._experiments.survey import survey
from flowviz._experiments.survey_table import baseline_among, main_algorithm, one_survey, require
from flowviz._network.convert import as_network
from flowviz._network.graph import Graph
from flowviz._scenes.names import title_of
from flowviz._scenes.pairs import cloud as pair_cloud
from flowviz._scenes.pairs.cloud import Cloud
from flowviz._scenes.pairs.sample_words import ABOUT_INTERVALS
from flowviz._sentence import together
from flowviz._solver.variants import Variant
from flowviz._text import listing, shorten
from flowviz.figures._maker import Contents, FigureMaker, Place
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused

_MOST_NODES_BY_DEFAULT = 400  # in the network view


def pairs(
    survey: Any,
    *,
    x: Any = "smaller_degree",
    y: Any = "visited_edges",
    colour: str | None = None,
    algorithm: str | Variant | None = None,
    baseline: str | Variant | None = None,
    jitter: bool = False,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Draw a point for each pair of a survey, to show what makes a pair hard.

    Parameters
    ----------
    survey : Survey, or its `to_frame()`
        The result of `flowviz.survey`.
    x, y : str or Variant
        What the axes show: any column of the table, or "smaller_degree", "saving" or "microseconds".
        An algorithm's name stands for its work. With one on each axis, the figure says which does less.
    colour : str, optional
        Any of those. The default is "kind" if the survey has kinds, else "trivial".
    algorithm : str or Variant, optional
        Whose rows are drawn. By default "dinitz_opt", or else the last algorithm that has counts.
    baseline : str or Variant, optional
        The "saving" is how many times as many edges this algorithm scans. By default it is plain Dinitz.
    jitter : bool
        Shake points whose values are whole numbers, so that equal ones do not hide each other.
    size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per pair, and with two algorithms the rows of both.

    Examples
    --------
    >>> import flowviz as fv
    >>> net = fv.datasets.load("karate")
    >>> survey = fv.survey(net, fv.sample_pairs(net, "uniform", 10))
    >>> len(fv.figures.pairs(survey, x="value", y="saving").table)
    10
    """
    flows, maker = one_survey(survey), FigureMaker(size, ax, Wording(title, legend, labels, caption, unit))
    names, asked = flows["algorithm"].unique().tolist(), [_name_of(each) for each in (x, y)]
    x, y = asked
    is_duel = all(each in names and each not in flows for each in asked)
    own = main_algorithm(flows, y if is_duel and algorithm is None else algorithm)
    first = "dinitz" if baseline is None else baseline_among(names, baseline)
    table = pair_cloud.pair_table(flows, own, first)
    if colour is None:
        colour = "kind" if "kind" in table or table.get("trivial", pd.Series()).isna().all() else "trivial"
    if "smaller_degree" in (x, y, colour):
        require(table, ["source_degree", "sink_degree"])
    for role, name in (("x", x), ("y", y), ("colour", colour)):
        if not isinstance(name, str) or (name not in table and (name, role) != ("kind", "colour")):
            offered = listing(
                [*dict.fromkeys([*filter(table.columns.__contains__, pair_cloud.MEASURES), *names])], 20
            )
            raise InputError(
                f"{role} must be one of {offered}, or another column of the table. "
                f"It has no {shorten(repr(name))}."
            )
    called = {name: maker.words.named(name, title_of(name)) for name in dict.fromkeys([own, *names])}
    titles = pair_cloud.measure_titles(called[own], called.get(first, ""))
    titles |= {name: f"work of {called[name]}" for name in names if name not in flows}
    if "value" not in (x, y, colour):
        maker.words.refuse_unit('Choose "value" for x, y or colour.')
    if "saving" in (x, y, colour) and first not in names:
        raise InputError(
            'The saving is over plain Dinitz. Add "dinitz" to the survey\'s algorithms, or pass baseline.'
        )
    solvers = f"{called[x]} and {called[y]}" if is_duel else called[own]
    cloud = pair_cloud.pair_cloud(
        table, x, y, colour, jitter=flag("jitter", jitter), algorithm=solvers, titles=titles
    )
    if table[[x, y]].isna().all().any():
        raise InputError(
            "This survey has no counts to draw on these axes. Survey some pairs with a variant such as "
            '"dinitz_opt", or choose among the degrees, "value" and "microseconds".'
        )
    contents = _contents(cloud, maker)
    if is_duel and cloud.points.scatter:
        pair_cloud.as_duel(cloud.points.scatter, table, x, y, (called[x], called[y]))
        contents.caption = together(contents.caption, ABOUT_INTERVALS)
        return maker.figure(contents, flows[flows["algorithm"].isin(asked)].reset_index(drop=True))
    return maker.figure(contents, table)


def _name_of(given: Any) -> Any:
    return given.name if isinstance(given, Variant) else given


def from_source(
    net: Any,
    source: Any,
    *,
    colour: str = "value",
    view: str | None = None,
    jitter: bool = False,
    layout: str | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Colour every node by the maximum flow from one source to it.

    Parameters
    ----------
    net : Network
        The network, or anything that `as_network` accepts.
    source : label, or list or set of labels
        Where every flow starts. Each other node is a sink in turn, or of more than 100,000 a fixed sample.
    colour : one of "value", "visited_edges", "distance", "rounds", "microseconds"
        What the colour says about each flow.
    view : one of "network", "map", "layers", optional
        "layers" places the nodes by distance and degree, and is the default beyond 400 nodes.
        A large "network" is drawn as its map.
    jitter : bool
        Shake points whose values are whole numbers, so that equal ones do not hide each other.
    layout, size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per sink.

    Examples
    --------
    >>> import flowviz as fv
    >>> figure = fv.figures.from_source([("a", "b", 3), ("b", "c", 2)], "a")
    >>> figure.table["value"].tolist()
    [3, 2]
    """
    net, maker = as_network(net), FigureMaker(size, ax, Wording(title, legend, labels, caption, unit))
    one_of("colour", colour, pair_cloud.NODE_COLOURS)
    check_layout(Graph(net), layout)
    if view is None:
        view = "network" if net.n_nodes <= _MOST_NODES_BY_DEFAULT or layout else "layers"
    one_of("view", view, pair_cloud.VIEWS)
    warn_of_unused('with view="layers"', layout=layout is not None and view == "layers")
    if flag("jitter", jitter) and view != "layers":
        raise InputError('jitter shakes the points of view="layers". Choose that view, or leave it out.')
    if colour != "value":
        maker.words.refuse_unit('Choose colour="value".')
    flows = survey(net, pairs_from(net, source), "dinitz_opt")
    if not flows.finished:  # a figure of some nodes would pass for one of all
        raise KeyboardInterrupt
    size_of_picture = maker.width, min(0.9 * maker.width, 420)

    def describe(*size: float) -> Contents:
        return _contents(
            pair_cloud.source_cloud(flows, colour, view, layout, (size[0], size[1]), jitter), maker
        )

    contents = describe(*size_of_picture) if view == "layers" else describe
    return maker.figure(contents, pair_cloud.pair_table(flows.to_frame()), size_of_picture)


def _contents(cloud: Cloud, maker: FigureMaker) -> Contents:
    def with_unit(measure: str) -> str:
        amounts = pair_cloud.MEASURES["value"]
        return measure.replace(amounts, maker.words.in_unit(amounts) or amounts)

    board, chart = cloud.board, cloud.points.scatter
    if chart is not None:
        chart.height = 150 + 0.25 * maker.width
        chart.x, chart.y = (axis._replace(title=with_unit(axis.title)) for axis in (chart.x, chart.y))
    return Contents([[chart]] if chart else board.rows, board.about, "", with_unit(board.legend_title))
