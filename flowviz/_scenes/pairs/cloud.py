"""A survey as a cloud of points: a point per pair, or from one source a point per node."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from flowviz._checks import one_of
from flowviz._drawing.board import Board, Column, Points, Step
from flowviz._drawing.legend import Key
from flowviz._drawing.scales import Scale, category, scale, shades
from flowviz._experiments.survey import Survey, survey_record
from flowviz._scenes.pairs.places import by_distance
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
    "visited_edges": "edges visited",
    "saving": "saving over dinitz (×)",
    "microseconds": "time (µs)",
}
PAIR_COLOURS = {"kind": "kind of pair", "trivial": "minimum cut", **MEASURES}
NODE_COLOURS = {
    name: MEASURES[name] for name in ("value", "visited_edges", "distance", "rounds", "microseconds")
}
VIEWS = ("network", "layers", "map")

_ZERO = {"distance": "no path"}
_KINDS = ["low", "high", "uniform", "top", "gusfield"]  # they keep their looks, whichever of them are shown
_COSTS = ("visited_edges", "value", "rounds", "distance")
_PAIR_COLUMNS = ("source", "sink", "kind", *_COSTS, "source_degree", "sink_degree", "saving", "microseconds")
_NODE_COLUMNS = ("sink", *_COSTS, "sink_degree", "microseconds")
SOURCE = Key("source", "intersection", "star")


class Cloud(NamedTuple):
    """Point i is row i of `table`. The board has a scatter plot in its points, or else a picture."""

    table: pd.DataFrame
    board: Board
    points: Points


def pair_cloud(survey: Survey, x: str, y: str, colour: str) -> Cloud:
    """Plot two measures of each pair against each other."""
    one_of("x", x, MEASURES)
    one_of("y", y, MEASURES)
    one_of("colour", colour, PAIR_COLOURS)
    table = pair_table(survey)
    axes = _scale(table, x, 0), _scale(table, y, 1)
    hidden = int(np.isnan(axes[0].places + axes[1].places).sum())
    about = (
        f"Each point is one of {count(len(table), 'pair')}, solved by {main_algorithm(survey)}. "
        "Points are shaken a little where the values are whole numbers. Counts are exact, but a time is "
        "that of one run, and so noisy."
    )
    if hidden:
        about += f" Not shown, for lack of a finite value on an axis: {count(hidden, 'pair')}."
    classes, keys = _coloured(table, colour)
    points = Points("pair", classes, keys, list(axes), _columns(table, _PAIR_COLUMNS), axes, _diameter(table))
    step = Step("Which pairs are hard?", "Click a point or a row to see why, below. Drag to select.")
    return Cloud(
        table, Board(about, [], [step], keys, legend_title=PAIR_COLOURS[colour], points=points), points
    )


def source_cloud(
    survey: Survey, colour: str, view: str, layout: str | None = None, size: tuple[float, float] = (470, 380)
) -> Cloud:
    """Colour each sink of a survey whose pairs share their source. `size` is that of a network's picture."""
    graph, pairs, _, _ = survey_record(survey)
    table, sources = pair_table(survey), pairs.terminals(0).sources
    sampled = pairs.n_pairs + len(sources) < graph.n_nodes
    about = (
        f"Each node{' of a sample' if sampled else ''} is the sink of one flow from "
        f"{listing(graph.labels.of(sources))}. Its colour shows the {NODE_COLOURS[colour]}."
    )
    histograms = [_scale(table, "value", 0), _scale(table, "visited_edges", 1)]
    classes, keys = _coloured(table, colour)
    points = Points(
        "node", classes, keys, histograms, _columns(table, _NODE_COLUMNS), diameter=_diameter(table)
    )
    if view == "layers":
        x, y, star = by_distance(graph, sources, floats(table["distance"]), floats(table["sink_degree"]))
        points = points._replace(axes=(x, y), stars=[star])
        rows, legend, reading = [], [*keys, SOURCE], "Points are shaken a little."
    else:
        points = points._replace(nodes=(sinks := pairs.nodes[pairs.bounds[1::2]][table["pair"]]))
        atlas = atlas_for(graph, layout, view == "map")
        shading = Shading(by_class(sinks, classes, keys), dict.fromkeys(sources.tolist(), "source"))
        drawn = shaded(graph, [shading], atlas, *size, "not a sink here")
        rows, legend, reading = [[drawn.picture]], [*as_drawn(keys, atlas), *drawn.legend], drawn.about
        legend += as_drawn([Key("not in the sample", "untouched", "circle")] * sampled, atlas)
    step = Step("What does each sink cost?", "Click a node or a row to see why, below.")
    board = Board(
        f"{about} {reading}", rows, [step], legend, legend_title=NODE_COLOURS[colour], points=points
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


def _scale(table: pd.DataFrame, measure: str, seed: int) -> Scale:
    return scale(MEASURES[measure], floats(table[measure]), seed, _ZERO.get(measure, "0"))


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


def _columns(table: pd.DataFrame, names: Sequence[str]) -> list[Column]:
    return [
        Column(MEASURES[name], floats(table[name]))
        if name in MEASURES
        else Column(
            name,
            [listing(each) if isinstance(each, list) else shorten(each) for each in table[name].tolist()],
        )
        for name in names
        if name in table
    ]


def _diameter(table: pd.DataFrame) -> float:
    """Return the size of a point, in pixels."""
    return float(np.clip(60 / max(len(table), 1) ** 0.32, 3, 16))
