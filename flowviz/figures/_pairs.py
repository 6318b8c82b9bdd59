"""The pair explorer's two views as figures."""

from typing import Any

from matplotlib.figure import Figure

from flowviz._checks import flag, one_of
from flowviz._drawing.atlas.choice import check_layout
from flowviz._errors import InputError
from flowviz._experiments.pairs import pairs_from
from flowviz._experiments.survey import Survey, survey
from flowviz._network.convert import as_network
from flowviz._network.graph import Graph
from flowviz._scenes.names import title_of
from flowviz._scenes.pairs import cloud as pair_cloud
from flowviz._scenes.pairs.cloud import Cloud
from flowviz.figures._sheet import Place, Plate, Sheet
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused

_MOST_NODES_BY_DEFAULT = 400  # in the network view


def pairs(
    survey: Survey,
    *,
    x: str = "smaller_degree",
    y: str = "visited_edges",
    colour: str | None = None,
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
    survey : Survey
        The result of `flowviz.survey`. The points are those of "dinitz_opt", or else of the last algorithm
        that has counts.
    x, y : str
        What the axes show: "smaller_degree", "source_degree", "sink_degree", "distance", "value", "rounds",
        "small_side", "visited_edges", "saving" or "microseconds". The saving is how many times as many edges
        "dinitz" scans, so the survey must include that algorithm.
    colour : str, optional
        Any of those, or "kind" or "trivial". The default is "kind" if the survey has kinds, else "trivial".
    jitter : bool
        Shake points whose values are whole numbers, so that equal ones do not hide each other.
    size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per pair.

    Examples
    --------
    >>> import flowviz as fv
    >>> net = fv.datasets.load("karate")
    >>> survey = fv.survey(net, fv.sample_pairs(net, "uniform", 10))
    >>> len(fv.figures.pairs(survey, x="value", y="saving").table)
    10
    """
    if not isinstance(survey, Survey):
        raise InputError(f"This figure needs the result of fv.survey, not a {type(survey).__name__}.")
    one_of("x", x, pair_cloud.MEASURES)
    if colour is None:
        colour = "kind" if survey._kinds else "trivial"
    sheet, algorithm = (
        Sheet(size, ax, Wording(title, legend, labels, caption, unit)),
        pair_cloud.main_algorithm(survey),
    )
    called = sheet.words.named(algorithm, title_of(algorithm))
    cloud = pair_cloud.pair_cloud(survey, x, y, colour, flag("jitter", jitter), called)
    if "value" not in (x, y, colour):
        sheet.words.refuse_unit('Choose "value" for x, y or colour.')
    if "saving" in (x, y, colour) and "dinitz" not in survey.algorithms:
        raise InputError('The saving is over plain Dinitz. Add "dinitz" to the survey\'s algorithms.')
    if cloud.table[[x, y]].isna().all().any():
        raise InputError(
            "This survey has no counts to draw on these axes. Survey some pairs with a variant such as "
            '"dinitz_opt", or choose among the degrees, "value" and "microseconds".'
        )
    return sheet.figure(_plate(cloud, sheet), cloud.table)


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
    net, sheet = as_network(net), Sheet(size, ax, Wording(title, legend, labels, caption, unit))
    one_of("colour", colour, pair_cloud.NODE_COLOURS)
    check_layout(Graph(net), layout)
    if view is None:
        view = "network" if net.n_nodes <= _MOST_NODES_BY_DEFAULT or layout else "layers"
    one_of("view", view, pair_cloud.VIEWS)
    warn_of_unused('with view="layers"', layout=layout is not None and view == "layers")
    if flag("jitter", jitter) and view != "layers":
        raise InputError('jitter shakes the points of view="layers". Choose that view, or leave it out.')
    if colour != "value":
        sheet.words.refuse_unit('Choose colour="value".')
    flows = survey(net, pairs_from(net, source), "dinitz_opt")
    if not flows.finished:  # a figure of some nodes would pass for one of all
        raise KeyboardInterrupt
    size_of_picture = sheet.width, min(0.9 * sheet.width, 420)

    def describe(*size: float) -> Plate:
        return _plate(pair_cloud.source_cloud(flows, colour, view, layout, (size[0], size[1]), jitter), sheet)

    plate = describe(*size_of_picture) if view == "layers" else describe
    return sheet.figure(plate, pair_cloud.pair_table(flows), size_of_picture)


def _plate(cloud: Cloud, sheet: Sheet) -> Plate:
    def with_unit(measure: str) -> str:
        amounts = pair_cloud.MEASURES["value"]
        return measure.replace(amounts, sheet.words.in_unit(amounts) or amounts)

    board, chart = cloud.board, cloud.points.scatter
    if chart is not None:
        chart.height = 150 + 0.25 * sheet.width
        chart.x, chart.y = (axis._replace(title=with_unit(axis.title)) for axis in (chart.x, chart.y))
    return Plate([[chart]] if chart else board.rows, board.about, "", with_unit(board.legend_title))
