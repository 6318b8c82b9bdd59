"""A survey as a cloud of points: a point per pair, or from one source a point per node."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from flowviz._checks import one_of
from flowviz._drawing.palette import COLOURS
from flowviz._drawing.scales import Scale, Shade, scale, shades
from flowviz._experiments.survey import Survey, survey_record
from flowviz._scenes.pairs.places import by_distance, on_the_network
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
NODE_COLOURS = {name: MEASURES[name] for name in ("value", "visited_edges", "rounds", "microseconds")}
VIEWS = ("network", "layers")

_ZERO = {"distance": "no path"}
_CATEGORIES = [
    ("forward", "circle"),
    ("intersection", "diamond"),
    ("backward", "square"),
    ("saturated", "triangle"),
    ("choice", "inverted_triangle"),
]
_KINDS = ["low", "high", "uniform", "top", "gusfield"]  # they keep their looks, whichever of them are shown
_MOST_NODES_BY_DEFAULT = 400  # in the network view


class Cloud(NamedTuple):
    """All that a renderer needs. Point i is row i of `table`."""

    table: pd.DataFrame
    x: Scale
    y: Scale
    classes: np.ndarray
    legend: list[Shade]
    legend_title: str
    histograms: list[Scale]
    about: str
    sources: Sequence[Sequence[float]] = ()
    edges: Sequence[Sequence[float]] = ()
    names: Sequence[tuple[float, float, str]] = ()

    @property
    def diameter(self) -> float:
        """The size of a point, in pixels."""
        return float(np.clip(60 / max(len(self.table), 1) ** 0.32, 3, 16))


def pair_cloud(survey: Survey, x: str, y: str, colour: str) -> Cloud:
    """Plot two measures of each pair against each other."""
    one_of("x", x, MEASURES)
    one_of("y", y, MEASURES)
    one_of("colour", colour, PAIR_COLOURS)
    table = pair_table(survey)
    axes = [_scale(table, x, 0), _scale(table, y, 1)]
    hidden = int(np.isnan(axes[0].places + axes[1].places).sum())
    about = (
        f"Each point is one of {count(len(table), 'pair')}, solved by {main_algorithm(survey)}. "
        "Points are shaken a little where the values are whole numbers. Counts are exact, but a time is "
        "that of one run, and so noisy."
    )
    if hidden:
        about += f" Not shown, for lack of a finite value on an axis: {count(hidden, 'pair')}."
    return Cloud(table, axes[0], axes[1], *_coloured(table, colour), PAIR_COLOURS[colour], axes, about)


def source_cloud(survey: Survey, colour: str, view: str | None) -> Cloud:
    """Colour each sink of a survey whose pairs share their source."""
    record = survey_record(survey)
    view = checked_source_view(record.graph.n_nodes, colour, view)
    graph, table, sources = record.graph, pair_table(survey), record.pairs.terminals(0).sources
    if view == "layers":
        places = by_distance(graph, sources, floats(table["distance"]), floats(table["sink_degree"]))
    else:
        places = on_the_network(graph, sources, record.pairs.nodes[record.pairs.bounds[1::2]][table["pair"]])
    sampled = record.pairs.n_pairs + len(sources) < graph.n_nodes
    about = (
        f"Each node{' of a sample' if sampled else ''} is the sink of one flow from "
        f"{listing(graph.labels.of(sources))}. Its colour shows the {NODE_COLOURS[colour]}.{places.remark}"
    )
    histograms = [_scale(table, "value", 0), _scale(table, "visited_edges", 1)]
    looks = *_coloured(table, colour), NODE_COLOURS[colour]
    return Cloud(
        table, places.x, places.y, *looks, histograms, about, places.sources, places.edges, places.names
    )


def checked_source_view(n_nodes: int, colour: str, view: str | None) -> str:
    """Check the options of a source's cloud, and choose the view if none is given."""
    one_of("colour", colour, NODE_COLOURS)
    if view is None:
        return "network" if n_nodes <= _MOST_NODES_BY_DEFAULT else "layers"
    one_of("view", view, VIEWS)
    return view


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


def _coloured(table: pd.DataFrame, colour: str) -> tuple[np.ndarray, list[Shade]]:
    if colour in MEASURES:
        return shades(floats(table[colour]), _ZERO.get(colour, "0"))
    if colour == "trivial":
        order = ["trivial", "not trivial", "not known"]
        texts = pd.Series(np.array(order)[np.nan_to_num(1 - floats(table["trivial"]), nan=2).astype(int)])
    else:
        texts = table["kind"].map(str) if "kind" in table else pd.Series("given", table.index)
        order = _KINDS if texts.isin(_KINDS).all() else list(texts.unique())
    classes, present = pd.factorize(texts)
    return classes, [_category(shorten(text, 24), order.index(text)) for text in present]


def _category(text: str, index: int) -> Shade:
    """Past five categories, the colours come again with other shapes."""
    turn, place = divmod(index, len(_CATEGORIES))
    return Shade(text, COLOURS[_CATEGORIES[place][0]], _CATEGORIES[(place + turn) % len(_CATEGORIES)][1])
