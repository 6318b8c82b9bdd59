"""A survey as a cloud of points: a point per pair, or from one source a point per node."""

import math
from collections.abc import Sequence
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
from flowviz._scenes.shading import Shading, as_drawn, atlas_for, shaded
from flowviz._scenes.values import by_class
from flowviz._text import count, listing, shorten

MEASURES = {
    "smaller_degree": "smaller degree",
    "source_degree": "source degree",
    "sink_degree": "sink degree",
    "distance": "distance",
    "value": "flow value",
    "rounds": "rounds",
    "small_side": "cut's small side",
    "visited_edges": "edges scanned",
    "saving": "saving (×)",
    "microseconds": "time (µs)",
}
PAIR_COLOURS = {"kind": "kind of pair", "trivial": "minimum cut", **MEASURES}
NODE_COLOURS = {
    name: MEASURES[name] for name in ("value", "visited_edges", "distance", "rounds", "microseconds")
}
VIEWS = ("network", "layers", "map")

_SHAKEN = " Points are shaken a little where the values are whole numbers."
_ZERO = {"distance": "no path"}
_KINDS = ["low", "high", "uniform", "top", "gusfield"]  # they keep their looks, whichever of them are shown
_CAUSES = {
    "smaller_degree": "the smaller degree of the two ends",
    "distance": "the distance between the ends",
}
_TELLING = 0.3  # a rank correlation
_COSTS = ("visited_edges", "saving", "small_side", "value", "rounds", "distance")
_PAIR_COLUMNS = ("source", "sink", "kind", *_COSTS, "source_degree", "sink_degree", "microseconds")
_NODE_COLUMNS = ("sink", "visited_edges", "value", "rounds", "distance", "sink_degree", "microseconds")
_TERMS = {
    "saving": "The saving is how many times as many edges plain Dinitz scans. It includes finding the paths, "
    "so it differs from the saving of the searches alone, which Search space shows.",
    "small_side": "The cut's small side counts the nodes on the smaller side of the minimum cut.",
}
SOURCE = Key("source", "intersection", "star")


class Cloud(NamedTuple):
    """Point i is row i of `table`. The board has a scatter plot in its points, or else a picture."""

    table: pd.DataFrame
    board: Board
    points: Points


def best_cause(table: pd.DataFrame) -> tuple[str, float]:
    """Return what best explains the work among some pairs, and its rank correlation with that."""
    measures = pd.DataFrame({name: floats(table[name]) for name in (*_CAUSES, "visited_edges")})
    fits = measures.corr("spearman")["visited_edges"][list(_CAUSES)].fillna(0)
    return str(fits.idxmax()), float(fits.max())


def pair_cloud(survey: Survey, x: str | None, y: str, colour: str, jitter: bool = True) -> Cloud:
    """Plot two measures of each pair against each other. Without `x`, take what best explains the work."""
    table, title, claim = pair_table(survey), "Which pairs are hard?", ""
    if x is None:
        x, fit = best_cause(table)
        other = next(MEASURES[name] for name in _CAUSES if name != x)
        claim = "Neither degree nor distance explains the work here. "
        if fit >= _TELLING:
            title = f"The work grows with {_CAUSES[x]}"
            claim = f"That explains it better than the {other} does (rank correlation {fit:.2f}). "
    one_of("y", y, MEASURES)
    one_of("colour", colour, PAIR_COLOURS)
    across, up = _histogram(table, x), _histogram(table, y)
    about = f"Each point is one of {count(len(table), 'pair')}, solved by {title_of(main_algorithm(survey))}."
    if jitter:
        about += _SHAKEN
    if "microseconds" in (x, y, colour):
        about += " A time is that of one run, and so noisy."
    if hidden := int(np.isnan(across.values + up.values).sum()):
        about += f" Not shown, for lack of a finite value on an axis: {count(hidden, 'pair')}."
    classes, keys = _coloured(table, colour)
    scatter = _scatter(across.axis, up.axis, Spots(across.values, up.values, classes, keys), jitter)
    listed = ("source", "sink", *_COSTS[:3], x, y)
    points = Points("pair", [across, up], _columns(table, (*_PAIR_COLUMNS, x, y), listed), scatter)
    step = Step(title, f"{claim}Click a pair to see why. Drag to select.")
    about += "".join(f" {text}" for name, text in _TERMS.items() if name in (x, y, colour) or claim)
    return Cloud(
        table, Board(about, [], [step], keys, legend_title=PAIR_COLOURS[colour], points=points), points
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
    table, sources = pair_table(survey), pairs.terminals(0).sources
    sampled = pairs.n_pairs + len(sources) < graph.n_nodes
    about = (
        f"Each node{' of a sample' if sampled else ''} is the sink of one flow from "
        f"{listing(graph.labels.of(sources))}. Its colour shows the {NODE_COLOURS[colour]}."
    )
    histograms = [_histogram(table, "value"), _histogram(table, "visited_edges")]
    classes, keys = _coloured(table, colour)
    points, rows = (
        Points("node", histograms, _columns(table, _NODE_COLUMNS, (*_NODE_COLUMNS[:5], colour))),
        [],
    )
    if view == "layers":
        spots = Spots(floats(table["distance"]), floats(table["sink_degree"]), classes, keys)
        points = points._replace(scatter=_by_distance(spots, graph.volume(sources), jitter))
        legend, about = [*keys, SOURCE], about + (_SHAKEN if jitter else "")
    else:
        points = points._replace(nodes=(sinks := pairs.nodes[pairs.bounds[1::2]][table["pair"]]))
        atlas = atlas_for(graph, layout, view == "map")
        shading = Shading(by_class(sinks, classes, keys), dict.fromkeys(sources.tolist(), "source"))
        drawn = shaded(graph, [shading], atlas, *size, "not a sink here")
        rows, legend, about = (
            [drawn.picture],
            [*as_drawn(keys, atlas), *drawn.legend],
            f"{about} {drawn.about}",
        )
        legend += as_drawn([Key("not in the sample", "untouched", "circle")] * sampled, atlas)
    step = Step("What does each sink cost?", "Click a node or a row to see why.")
    board = Board(
        about, [[*rows]] if rows else [], [step], legend, legend_title=NODE_COLOURS[colour], points=points
    )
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


def _histogram(table: pd.DataFrame, measure: str) -> Histogram:
    values = floats(table[measure])
    axis = axis_for(MEASURES[measure], values)._replace(names={0: _ZERO.get(measure, "0")})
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


def _columns(table: pd.DataFrame, names: Sequence[str], listed: Sequence[str]) -> list[Column]:
    return [
        Column(MEASURES[name], floats(table[name]), name in listed)
        if name in MEASURES
        else Column(
            name,
            [listing(each) if isinstance(each, list) else shorten(each) for each in table[name].tolist()],
            name in listed,
        )
        for name in dict.fromkeys(names)
        if name in table
    ]
