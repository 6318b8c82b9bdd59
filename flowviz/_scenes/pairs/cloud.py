"""A survey as a cloud of points: a point per pair, or from one source a point per node."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from flowviz._drawing.board import Board, Column, Histogram, Points, Step
from flowviz._drawing.chart import Axis, Chart, Curve, Spots
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import Text
from flowviz._drawing.scales import axis_for, bins_for, category, shades, shaken
from flowviz._experiments.intervals import ratio_of_sums
from flowviz._experiments.survey import Survey, survey_record
from flowviz._experiments.survey_table import WORK, main_algorithm, numbers_in, sample_of
from flowviz._scenes.names import title_of
from flowviz._scenes.pairs.sample_words import caveats, interval_of
from flowviz._scenes.shading import Shading, atlas_for, shaded
from flowviz._scenes.values import by_class
from flowviz._sentence import sentence, together
from flowviz._text import count, listing, shorten, versus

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
_KINDS = [
    "low",
    "high",
    "uniform",
    "top",
    "gusfield",
    "hard",
]  # they keep their looks, whichever of them are shown
_USUAL_AXES = ("smaller_degree", "distance")
_COSTS = ("visited_edges", "saving", "small_side", "value", "rounds", "distance")
_PAIR_COLUMNS = ("source", "sink", "kind", *_COSTS, "source_degree", "sink_degree", "microseconds")
_NODE_COLUMNS = ("sink", "visited_edges", "value", "rounds", "distance", "sink_degree", "microseconds")
_TERMS = {
    "visited_edges": "The work is all the edges that a flow scans, in searching and in finding paths.",
    "saving": "The saving is the baseline's work divided by this algorithm's, so it includes any skip rule.",
    "small_side": "The cut's small side counts the nodes on the smaller side of a minimum cut, "
    "with any there that are connected to neither terminal.",
}
_EQUAL = Key("equal work", "muted", "dashed", 80)
SOURCE = Key("source", "intersection", "star", 90)


class Cloud(NamedTuple):
    """Point i is row i of `table`. The board has a scatter plot in its points, or else a picture."""

    table: pd.DataFrame
    board: Board
    points: Points


def correlations(table: pd.DataFrame) -> dict[str, float]:
    """Return the work's rank correlation with each usual axis, the strongest first. NaN is for none."""
    measures = pd.DataFrame({name: numbers_in(table, name) for name in (*_USUAL_AXES, "visited_edges")})
    fits = measures.corr("spearman")["visited_edges"][list(_USUAL_AXES)]
    return dict(fits.sort_values(key=abs, ascending=False, kind="stable").items())


def pair_cloud(
    table: pd.DataFrame,
    x: str | None,
    y: str,
    colour: str,
    jitter: bool = True,
    algorithm: str = "DinitzOPT",
    titles: Mapping[str, str] | None = None,
) -> Cloud:
    """Plot two columns of a `pair_table`. Without `x`, take what goes with the work."""
    titles = (
        {name: shorten(name) for name in table} | PAIR_COLOURS | dict(titles or measure_titles(algorithm))
    )
    how, step = "Click a pair to open it. Drag to select.", None
    if x is None:
        (x, fit), (other, other_fit) = correlations(table).items()
        if y == "visited_edges" and abs(fit) > 0:
            step = Step(_goes_with(x, fit), together(_correlations(fit, other, other_fit), how))
    across, up = _histogram(table, x, titles), _histogram(table, y, titles)
    hidden = int(np.isnan(across.values + up.values).sum())
    about = together(
        _each_point(len(table), algorithm),
        caveats(sample_of(table)),
        _SHAKEN if jitter else "",
        "A time is that of one run, and so noisy." if "microseconds" in (x, y, colour) else "",
        _not_shown(hidden) if hidden else "",
        *(text for name, text in _TERMS.items() if name in (x, y, colour) or step),
    )
    classes, keys = _coloured(table, colour)
    if colour == "kind" and [key.text for key in keys] == ["given"]:  # the colour says nothing
        keys, titles = [keys[0]._replace(text="a pair")], {**titles, colour: ""}
    scatter = _scatter(across.axis, up.axis, Spots(across.values, up.values, classes, keys), jitter)
    listed = ("source", "sink", *_COSTS[:3], x, y)
    points = Points("pair", [across, up], _columns(table, (*_PAIR_COLUMNS, x, y), listed, titles), scatter)
    steps = [step or Step("Which pairs are hard?", how)]
    return Cloud(table, Board(about, [], steps, legend_title=titles[colour], points=points), points)


def as_duel(chart: Chart, table: pd.DataFrame, x: str, y: str, names: tuple[str, str]) -> None:
    """Give a chart of two algorithms' work one scale, the line of equal work, and a title."""
    before, after = (numbers_in(table, name) for name in (x, y))
    before, after = (own[np.isfinite(before + after)] for own in (before, after))
    shared = axis_for("", np.concatenate([before, after]))
    chart.x, chart.y = (shared._replace(title=f"work of {name}{shared.title}") for name in names)
    chart.add(Curve(shared.limits, shared.limits, _EQUAL.colour, 0.6, (4, 2), _EQUAL), z=-1)
    told = _duel(*names[::-1], float(after.sum()), float(before.sum()))
    chart.title = together(
        told,
        interval_of(ratio_of_sums(before, after)),
        _pair_by_pair(int((after < before).sum()), int((after > before).sum()), len(after)),
    )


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
    table, sources = pair_table(survey.to_frame()), pairs.terminals(0).sources
    sampled = pairs.n_pairs + len(sources) < graph.n_nodes
    titles = measure_titles(title_of(main_algorithm(table)))
    about = _each_sink(graph.labels.of(sources), sampled, titles[colour])
    histograms = [_histogram(table, measure, titles) for measure in ("value", "visited_edges")]
    classes, keys = _coloured(table, colour)
    points, rows = (
        Points("node", histograms, _columns(table, _NODE_COLUMNS, (*_NODE_COLUMNS[:5], colour), titles)),
        [],
    )
    if view == "layers":
        spots = Spots(numbers_in(table, "distance"), numbers_in(table, "sink_degree"), classes, keys)
        points = points._replace(scatter=_by_distance(spots, graph.volume(sources), jitter))
        about = together(about, _SHAKEN if jitter else "")
    else:
        points = points._replace(nodes=(sinks := pairs.nodes[pairs.bounds[1::2]][table["pair"]]))
        atlas = atlas_for(graph, layout, wanted=view == "map")
        rest = Key("not in the sample" if sampled else "source", "untouched", "circle", 50)
        shading = Shading(by_class(sinks, classes, keys), rest, dict.fromkeys(sources.tolist(), "source"))
        drawn = shaded(graph, [shading], atlas, *size)
        rows, about = [drawn.picture], together(about, drawn.about)
    step = Step("How do the sinks differ?", "Click a node or a row to open it.")
    board = Board(about, [[*rows]] if rows else [], [step], legend_title=titles[colour], points=points)
    return Cloud(table, board, points)


def pair_table(flows: pd.DataFrame, algorithm: str | None = None, baseline: str = "dinitz") -> pd.DataFrame:
    """Return one algorithm's rows with the `MEASURES` that they allow, and each algorithm's work."""
    table = flows[flows["algorithm"] == (algorithm or main_algorithm(flows))].reset_index(drop=True)
    works = {
        str(name): pd.Series(numbers_in(own, WORK), own["pair"]).reindex(table["pair"]).to_numpy()
        for name, own in flows.groupby("algorithm", sort=False)
    }
    if {"source_degree", "sink_degree"} <= {*table}:
        table["smaller_degree"] = np.minimum(table["source_degree"], table["sink_degree"])
    work = numbers_in(table, WORK)
    table["saving"] = works.get(baseline, math.nan) / np.where(work > 0, work, np.nan)
    if "seconds" in table:
        table["microseconds"] = numbers_in(table, "seconds") * 1e6
    return table.assign(**{name: own for name, own in works.items() if name not in table})


def measure_titles(algorithm: str, baseline: str = "Dinitz") -> dict[str, str]:
    """A count depends on the algorithm, and a saving on its baseline too."""
    return MEASURES | {"visited_edges": f"work of {algorithm}", "saving": f"saving over {baseline}"}


def _histogram(table: pd.DataFrame, measure: str, titles: Mapping[str, str]) -> Histogram:
    values = numbers_in(table, measure)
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
    if (
        colour not in ("kind", "trivial")
        and pd.api.types.is_numeric_dtype(table[colour])
        and table[colour].dtype != bool
    ):
        return shades(numbers_in(table, colour), _ZERO.get(colour, "0"))
    if colour == "trivial":
        order = ["trivial", "not trivial", "not known"]
        texts = pd.Series(np.array(order)[np.nan_to_num(1 - numbers_in(table, "trivial"), nan=2).astype(int)])
    else:
        texts = table[colour].map(str) if colour in table else pd.Series("given", table.index)
        order = _KINDS if texts.isin(_KINDS).all() else list(texts.unique())
    classes, present = pd.factorize(texts)
    return classes, [category(shorten(text, 24), order.index(text)) for text in present]


def _columns(
    table: pd.DataFrame, names: Sequence[str], listed: Sequence[str], titles: Mapping[str, str]
) -> list[Column]:
    return [
        Column(titles[name], numbers_in(table, name), name in listed, exact=name == "value")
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
def _duel(algorithm: str, baseline: str, work: float, baseline_work: float) -> str:
    return f"{algorithm} scans {versus(work, baseline_work, baseline, 'edges')}"


@sentence
def _pair_by_pair(n_fewer: int, n_more: int, n_pairs: int) -> str:
    return f"\nOf {count(n_pairs, 'pair')}: fewer in {n_fewer:,}, more in {n_more:,}"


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
