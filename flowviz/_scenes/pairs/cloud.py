"""A survey as a cloud of points: a point per pair, or from one source a point per node."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from flowviz._checks import one_of
from flowviz._drawing.board import Board, Column, Histogram, Points, Step
from flowviz._drawing.chart import Axis, Chart, Spots
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import Text
from flowviz._drawing.scales import axis_for, bins_for, category, shades, shaken
from flowviz._experiments.survey import Survey, survey_record
from flowviz._scenes.names import title_of
from flowviz._scenes.shading import Shading, atlas_for, shaded
from flowviz._scenes.values import by_class
from flowviz._sentence import sentence, together
from flowviz._text import count, listing, shorten

MEASURES = {
    "smaller_degree": "smaller degree",
    "source_degree": "source degree",
    "sink_degree": "sink degree",
    "distance": "distance",
    "value": "flow value",
    "rounds": "rounds",
    "small_side": "cut's small side",
    "visited_edges": "work",
    "saving": "saving",
    "microseconds": "time (µs)",
}
PAIR_COLOURS = {"kind": "kind of pair", "trivial": "minimum cut", **MEASURES}
NODE_COLOURS = {
    name: MEASURES[name] for name in ("value", "visited_edges", "distance", "rounds", "microseconds")
}
VIEWS = ("network", "layers", "map")

_SHAKEN = "Points are shaken a little where the values are whole numbers."
_ZERO = {"distance": "no path"}
_KINDS = ["low", "high", "uniform", "top", "gusfield"]  # they keep their looks, whichever of them are shown
_USUAL_AXES = ("smaller_degree", "distance")
_COSTS = ("visited_edges", "saving", "small_side", "value", "rounds", "distance")
_PAIR_COLUMNS = ("source", "sink", "kind", *_COSTS, "source_degree", "sink_degree", "microseconds")
_NODE_COLUMNS = ("sink", "visited_edges", "value", "rounds", "distance", "sink_degree", "microseconds")
_TERMS = {
    "visited_edges": "The work is all the edges that a flow scans, in searching and in finding paths.",
    "saving": "The saving is plain Dinitz's work divided by this algorithm's, so it includes any skip rule.",
    "small_side": "The cut's small side counts the nodes on the smaller side of a minimum cut, "
    "with any there that are connected to neither terminal.",
}
SOURCE = Key("source", "intersection", "star", 90)


class Cloud(NamedTuple):
    """Point i is row i of `table`. The board has a scatter plot in its points, or else a picture."""

    table: pd.DataFrame
    board: Board
    points: Points


def correlations(table: pd.DataFrame) -> dict[str, float]:
    """Return the work's rank correlation with each usual axis, the strongest first. NaN is for none."""
    measures = pd.DataFrame({name: floats(table[name]) for name in (*_USUAL_AXES, "visited_edges")})
    fits = measures.corr("spearman")["visited_edges"][list(_USUAL_AXES)]
    return dict(fits.sort_values(key=abs, ascending=False, kind="stable").items())


def pair_cloud(
    survey: Survey, x: str | None, y: str, colour: str, jitter: bool = True, algorithm: str | None = None
) -> Cloud:
    """Plot two measures of each pair. Without `x`, take what goes with the work. `algorithm` is a title."""
    table, titles = pair_table(survey), _titles(algorithm := algorithm or title_of(main_algorithm(survey)))
    how, step = "Click a pair to open it. Drag to select.", None
    if x is None:
        (x, fit), (other, other_fit) = correlations(table).items()
        if y == "visited_edges" and abs(fit) > 0:
            step = Step(_goes_with(x, fit), together(_correlations(fit, other, other_fit), how))
    one_of("y", y, MEASURES)
    one_of("colour", colour, PAIR_COLOURS)
    across, up = _histogram(table, x, titles), _histogram(table, y, titles)
    hidden = int(np.isnan(across.values + up.values).sum())
    about = together(
        _each_point(len(table), algorithm),
        _SHAKEN if jitter else "",
        "A time is that of one run, and so noisy." if "microseconds" in (x, y, colour) else "",
        _not_shown(hidden) if hidden else "",
        *(text for name, text in _TERMS.items() if name in (x, y, colour) or step),
    )
    classes, keys = _coloured(table, colour)
    scatter = _scatter(across.axis, up.axis, Spots(across.values, up.values, classes, keys), jitter)
    listed = ("source", "sink", *_COSTS[:3], x, y)
    points = Points("pair", [across, up], _columns(table, (*_PAIR_COLUMNS, x, y), listed, titles), scatter)
    steps, heading = [step or Step("Which pairs are hard?", how)], (PAIR_COLOURS | titles)[colour]
    return Cloud(table, Board(about, [], steps, legend_title=heading, points=points), points)


def source_cloud(
    survey: Survey,
    colour: str,
    view: str,
    layout: str | None = None,
    size: tuple[float, float] = (470, 380),
    jitter: bool = True,
) -> Cloud:
    """Colour each sink of a survey whose pairs share their source. `size` is that of a network's picture."""
    graph, pairs, _, _ = survey_record(survey)
    table, sources = pair_table(survey), pairs.terminals(0).sources
    sampled = pairs.n_pairs + len(sources) < graph.n_nodes
    titles = _titles(title_of(main_algorithm(survey)))
    about = _each_sink(graph.labels.of(sources), sampled, titles[colour])
    histograms = [_histogram(table, measure, titles) for measure in ("value", "visited_edges")]
    classes, keys = _coloured(table, colour)
    points, rows = (
        Points("node", histograms, _columns(table, _NODE_COLUMNS, (*_NODE_COLUMNS[:5], colour), titles)),
        [],
    )
    if view == "layers":
        spots = Spots(floats(table["distance"]), floats(table["sink_degree"]), classes, keys)
        points = points._replace(scatter=_by_distance(spots, graph.volume(sources), jitter))
        about = together(about, _SHAKEN if jitter else "")
    else:
        points = points._replace(nodes=(sinks := pairs.nodes[pairs.bounds[1::2]][table["pair"]]))
        atlas = atlas_for(graph, layout, view == "map")
        rest = Key("not in the sample" if sampled else "source", "untouched", "circle", 50)
        shading = Shading(by_class(sinks, classes, keys), rest, dict.fromkeys(sources.tolist(), "source"))
        drawn = shaded(graph, [shading], atlas, *size)
        rows, about = [drawn.picture], together(about, drawn.about)
    step = Step("How do the sinks differ?", "Click a node or a row to open it.")
    board = Board(about, [[*rows]] if rows else [], [step], legend_title=titles[colour], points=points)
    return Cloud(table, board, points)


def main_algorithm(survey: Survey) -> str:
    """Return the algorithm whose results are shown: dinitz_opt, or else the last one that has counts."""
    record = survey_record(survey)
    counting = [name for name, rows in record.rows.items() if rows.counted.any()]
    return "dinitz_opt" if "dinitz_opt" in record.rows else (counting or survey.algorithms)[-1]


def pair_table(survey: Survey) -> pd.DataFrame:
    """Return the main algorithm's rows, with a column for each of the `MEASURES`."""
    frame, name = survey.to_frame(), main_algorithm(survey)
    table = frame[frame["algorithm"] == name].reset_index(drop=True)
    plain = frame[frame["algorithm"] == "dinitz"].set_index("pair")["visited_edges"].reindex(table["pair"])
    visited = floats(table["visited_edges"])
    return table.assign(
        smaller_degree=np.minimum(table["source_degree"], table["sink_degree"]),
        saving=floats(plain) / np.where(visited > 0, visited, np.nan),
        microseconds=table["seconds"] * 1e6,
    )


def floats(column: pd.Series) -> np.ndarray:
    return column.to_numpy(float, na_value=math.nan)


def _titles(algorithm: str) -> dict[str, str]:
    """A count depends on the algorithm, and a saving on its baseline too."""
    return MEASURES | {"visited_edges": f"work of {algorithm}", "saving": "saving over Dinitz"}


def _histogram(table: pd.DataFrame, measure: str, titles: Mapping[str, str]) -> Histogram:
    values = floats(table[measure])
    axis = axis_for(titles[measure], values)._replace(names={0: _ZERO.get(measure, "0")})
    return Histogram(axis, np.where(np.isfinite(values), values, np.nan), bins_for(axis, values))


def _scatter(x: Axis, y: Axis, spots: Spots, jitter: bool) -> Chart:
    chart = Chart(470, 340, "scatter", x=x, y=y)
    if jitter:
        spots = spots._replace(xs=shaken(spots.xs, 0), ys=shaken(spots.ys, 1))
    chart.add(spots._replace(diameter=float(np.clip(60 / max(len(spots.xs), 1) ** 0.32, 3, 16))))
    return chart


def _by_distance(sinks: Spots, source_degree: int, jitter: bool) -> Chart:
    """Give each distance a column, and the sinks that have none a last one."""
    reached = sinks.xs > 0
    beyond = float(sinks.xs[reached].max(initial=0) + 1)
    x = Axis("distance from the source", (-0.5, beyond + 0.5 - reached.all()), holds="counts")
    y = axis_for("degree", np.append(sinks.ys, source_degree))
    chart = _scatter(
        x._replace(names={beyond: ""}), y, sinks._replace(xs=np.where(reached, sinks.xs, beyond)), jitter
    )
    chart.add(Spots.alike([0], [source_degree], SOURCE, 22, hollow=False))
    if not reached.all():
        chart.add(Text(beyond, y.limits[1], "no path", "muted", 11, "right", dx=6, dy=9))
    return chart


def _coloured(table: pd.DataFrame, colour: str) -> tuple[np.ndarray, list[Key]]:
    if colour in MEASURES:
        return shades(floats(table[colour]), _ZERO.get(colour, "0"))
    if colour == "trivial":
        order = ["trivial", "not trivial", "not known"]
        texts = pd.Series(np.array(order)[np.nan_to_num(1 - floats(table["trivial"]), nan=2).astype(int)])
    else:
        texts = table["kind"].map(str) if "kind" in table else pd.Series("given", table.index)
        order = _KINDS if texts.isin(_KINDS).all() else list(texts.unique())
    classes, present = pd.factorize(texts)
    return classes, [category(shorten(text, 24), order.index(text)) for text in present]


def _columns(
    table: pd.DataFrame, names: Sequence[str], listed: Sequence[str], titles: Mapping[str, str]
) -> list[Column]:
    return [
        Column(titles[name], floats(table[name]), name in listed, exact=name == "value")
        if name in MEASURES
        else Column(
            name,
            [listing(each) if isinstance(each, list) else shorten(each, 80) for each in table[name].tolist()],
            name in listed,
        )
        for name in dict.fromkeys(names)
        if name in table
    ]


@sentence
def _goes_with(measure: str, correlation: float) -> str:
    return f"The work tends to {'grow' if correlation > 0 else 'fall'} with the {MEASURES[measure]}"


@sentence
def _correlations(correlation: float, other: str, with_other: float) -> str:
    told = f"Their rank correlation is {correlation:.2f}"
    return (
        f"{told}."
        if math.isnan(with_other)
        else f"{told}, and with the {MEASURES[other]} it is {with_other:.2f}."
    )


@sentence
def _each_point(n_pairs: int, algorithm: str) -> str:
    return f"Each point is one of {count(n_pairs, 'pair')}, solved by {algorithm}."


@sentence
def _not_shown(n_pairs: int) -> str:
    return f"Not shown, for lack of a finite value on an axis: {count(n_pairs, 'pair')}."


@sentence
def _each_sink(sources: Sequence[Hashable], is_sample: bool, measure: str) -> str:
    return (
        f"Each {'node of a sample' if is_sample else 'other node'} is the sink of one flow from "
        f"{listing(sources)}. Its colour shows the {measure}."
    )
