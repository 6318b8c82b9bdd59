"""Charts of the tables of run times, of scaling and of Gusfield's algorithm."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle

import numpy as np
import pandas as pd

from flowviz._drawing.bars import Row, Segment, bar_chart
from flowviz._drawing.chart import Axis, Chart, Curve, Spots
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import Box
from flowviz._drawing.scales import log_axis
from flowviz._scenes.names import title_of
from flowviz._sentence import Words, sentence, together
from flowviz._text import duration, listing, shorten

Titles = Mapping[str, str]  # by the name of an algorithm

# Markers and dashes repeat what the colours say, for print in grey.
_LOOKS: dict[str, tuple[str, str, tuple[float, ...]]] = {
    "dinitz": ("category0", "circle", ()),
    "dinitz_bi": ("category4", "inverted_triangle", (4, 1.5)),
    "dinitz_reset": ("category1", "plus", (1, 1)),
    "dinitz_stamp": ("muted", "x", (4, 1, 1, 1)),
    "dinitz_opt": ("category5", "diamond", ()),
    "ford_fulkerson": ("category7", "hex", (1, 2)),
    "edmonds_karp": ("ink", "y", (5, 2)),
    "push_relabel": ("category2", "square", (2.5, 1)),
    "boykov_kolmogorov": ("category3", "triangle", (3, 1, 1, 1, 1, 1)),
    "auto": ("ink", "star", (6, 1.5)),
}
_PHASES = [
    Key("initialisation", "untouched", "box"),
    Key("preflow", "category5", "box", 1),
    Key("conversion", "category4", "hatched", 2),
    Key("flow", "ink", "box", 3),
    Key("cut", "backward", "checked", 4),
]
_ORACLES = {"convert": "Convert", "t_side": "T-side", "swap": "Swap"}
_SLOPE_DASHES = ((), (1, 2), (7, 3), (7, 2, 1, 2))
_MARKER = 8


def usual_titles(algorithms: Iterable[str]) -> dict[str, str]:
    return {name: _ORACLES.get(name) or title_of(str(name)) for name in algorithms}


def run_times_chart(table: pd.DataFrame, titles: Titles, width: float) -> Chart:
    """Give each network and kind of pair a band, and each algorithm a line of markers in it."""
    timed = table[table["seconds"] > 0]
    keys, kinds = _keys(timed["algorithm"], titles), timed["kind"].unique()
    title = "time per flow" if len(kinds) > 1 else f"time per flow, {kinds[0]} pairs"
    chart, names = Chart(width, 0, "run times"), {}
    chart.x = log_axis(title, timed["seconds"].to_numpy())._replace(holds="seconds")
    for band, ((network, kind), rows) in enumerate(timed.groupby(["network", "kind"], sort=False)):
        name = shorten(network, int(width / 19))
        names[band + 0.5] = f"{name}, {kind}" if len(kinds) > 1 else name
        if band % 2 == 0:
            chart.add(Box(chart.x.limits[0], band, chart.x.limits[1], band + 1, "untouched", alpha=0.6), z=-1)
        for place, (algorithm, key) in enumerate(keys.items(), 1):
            seconds = rows["seconds"][rows["algorithm"] == algorithm].tolist()
            ys = [band + place / (len(keys) + 1)] * len(seconds)
            chart.add(Spots.alike(seconds, ys, key._replace(dashes=None), _MARKER, hollow=True))
    chart.y = Axis("", (len(names), 0), "names", names)
    chart.height = len(names) * max(8.5 * (len(keys) + 1), 30)
    return chart


def scaling_chart(
    measured: pd.DataFrame,
    measure: str,
    exponents: Mapping[str, float],
    slopes: Sequence[float],
    titles: Titles,
    width: float,
) -> Chart:
    """Draw the mean over the graphs of each size, and its standard deviation."""
    chart, means = Chart(width, min(0.6 * width, 320), "scaling"), {}
    chart.x = log_axis("nodes n", measured["nodes"].to_numpy())
    chart.y = log_axis("edges scanned per flow", measured[measure].to_numpy())
    if measure == "seconds":
        chart.y = chart.y._replace(title="time per flow", holds="seconds")
    for algorithm, key in _keys(measured["algorithm"], titles).items():
        by_size = measured[measured["algorithm"] == algorithm].groupby("nodes")[measure]
        mean = means[algorithm] = by_size.mean()
        for nodes, middle, spread in zip(mean.index, mean, by_size.std().fillna(0), strict=True):
            ends = max(middle - spread, chart.y.limits[0]), middle + spread
            chart.add(Curve((nodes, nodes), ends, key.colour, 0.5))
        chart.add(Curve(tuple(mean.index), tuple(mean), key.colour, dashes=key.dashes or ()))
        fitted = f" ({exponents[algorithm]:.2f})" if algorithm in exponents else ""
        named = key._replace(text=key.text + fitted)
        chart.add(Spots.alike(list(mean.index), list(mean), named, _MARKER, hollow=True))
    for slope, dashes in zip(slopes if exponents else (), cycle(_SLOPE_DASHES)):
        # Each reference starts just below the curve that it resembles most.
        mean = means[min(exponents, key=lambda algorithm: abs(exponents[algorithm] - slope))]
        line = 0.7 * mean.iloc[0] * (mean.index / mean.index[0]) ** slope
        key = Key(f"slope {slope:g}", "muted", "line", dashes=dashes)
        chart.add(Curve(tuple(mean.index), tuple(line), key.colour, 0.5, dashes, key), z=-1)
    return chart


def gusfield_chart(table: pd.DataFrame, titles: Titles, width: float) -> Chart:
    """Stack each oracle's phases, and write its total beside them."""
    keys = [key for key in _PHASES if table[key.text].fillna(0).any()]
    rows = [
        Row(
            titles[row["oracle"]],
            [Segment(np.nan_to_num(row[key.text]), key) for key in keys],
            duration(row["total"]),
        )
        for row in table.to_dict("records")
    ]
    chart = bar_chart("phases", rows, Axis("time", holds="seconds"), width)
    chart.height *= 1.5
    return chart


def omissions(table: pd.DataFrame, titles: Titles) -> Words:
    """Say which algorithms refused to run, where, and why."""
    if "note" not in table.columns:
        return ""
    sentences = []
    for (algorithm, note), rows in table[table["note"] != ""].groupby(["algorithm", "note"], sort=False):
        everywhere = "network" not in table.columns or len(rows) == (table["algorithm"] == algorithm).sum()
        networks = [] if everywhere else list(rows["network"].unique())
        sentences.append(_refused(titles.get(algorithm, title_of(algorithm)), networks, note))
    return together(*sentences)


@sentence
def _refused(algorithm: str, networks: Sequence[str], reason: str) -> str:
    """Without `networks`, it refused all."""
    return f"{algorithm} is left out{f' on {listing(networks)}' if networks else ''}. {reason}"


def _keys(algorithms: Iterable[str], titles: Titles) -> dict[str, Key]:
    """Those that the paper does not name get a look of their own."""
    spare = cycle(
        (colour, shape, ()) for colour in ("category7", "ink") for shape in ("circle", "square", "triangle")
    )
    looks = {name: _LOOKS.get(name) or next(spare) for name in dict.fromkeys(algorithms)}
    return {
        name: Key(titles[name], colour, shape, dashes=dashes)
        for name, (colour, shape, dashes) in looks.items()
    }
