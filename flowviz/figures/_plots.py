"""Drawing the tables of run times, of scaling and of Gusfield's algorithm."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from flowviz._drawing.palette import CHART_COLOURS
from flowviz._experiments.scaling import fitted_exponents
from flowviz._text import shorten
from flowviz.figures._chart import Chart, Look, decades, duration, looks_of, omissions
from flowviz.figures._style import colour

_PHASE_HATCHES = {"initialisation": "", "preflow": "", "conversion": "//////", "flow": "", "cut": "xxxxxx"}
_ORACLE_TITLES = {"convert": "Convert", "t_side": "T-side", "swap": "Swap"}
_SLOPE_DASHES = ("-", (0, (1, 2)), (0, (7, 3)), (0, (7, 2, 1, 2)))


def draw_run_times(table: pd.DataFrame, chart: Chart) -> Figure:
    """Give each network and kind of pair a band, and each algorithm a line of markers in it."""
    ax, timed = chart.ax, table[table["seconds"] > 0]
    looks, kinds = looks_of(timed["algorithm"]), timed["kind"].unique()
    bands = timed.groupby(["network", "kind"], sort=False)
    labels = []
    for band, ((network, kind), rows) in enumerate(bands):
        name = shorten(network, int(6 * chart.width))
        labels.append(f"{name}\n{kind}" if len(kinds) > 1 else name)
        if band % 2 == 0:
            ax.axhspan(band - 0.5, band + 0.5, color=CHART_COLOURS["band"], linewidth=0, zorder=0)
        for place, (algorithm, look) in enumerate(looks.items(), 1):
            seconds = rows["seconds"][rows["algorithm"] == algorithm]
            ax.plot(seconds, np.full(len(seconds), band - 0.5 + place / (len(looks) + 1)), **_markers(look))
    ax.set_xscale("log")
    ax.set_xlim(decades(ax.xaxis, timed["seconds"], int(1.4 * chart.width) + 1))
    ax.xaxis.set_major_formatter(duration)
    ax.set_xlabel("time per flow" + ("" if len(kinds) > 1 else f", {kinds[0]} pairs"), parse_math=False)
    ax.set_ylim(len(labels) - 0.5, -0.5)
    ax.set_yticks(range(len(labels)), labels, parse_math=False)
    ax.tick_params(axis="y", length=0)
    ax.grid(axis="x", color=CHART_COLOURS["grid"], linewidth=0.4)
    keys = [Line2D([], [], label=look.title, **_markers(look)) for look in looks.values()]
    return chart.finish(table, len(labels) * max(0.075 * (len(looks) + 1), 0.3), keys, omissions(table))


def draw_scaling(table: pd.DataFrame, measure: str, slopes: Sequence[float], chart: Chart) -> Figure:
    """Draw the mean over the graphs of each size, and its standard deviation."""
    ax, measured = chart.ax, table[(table[measure] > 0) & (table["nodes"] > 0)]
    exponents, means = fitted_exponents(measured, measure), {}
    keys: list[Artist] = []
    for algorithm, look in looks_of(measured["algorithm"]).items():
        by_size = measured[measured["algorithm"] == algorithm].groupby("nodes")[measure]
        mean = means[algorithm] = by_size.mean()
        title = f"{look.title} ({exponents[algorithm]:.2f})" if algorithm in exponents else look.title
        ax.errorbar(mean.index, mean, by_size.std().fillna(0), fmt="none", color=look.colour, elinewidth=0.6)
        keys += ax.plot(mean, label=title, **_markers(look, linestyle=look.dashes, linewidth=1))
    ax.set(xscale="log", yscale="log", xlabel="nodes n")
    ax.set_xlim(decades(ax.xaxis, measured["nodes"], 8))
    ax.set_ylim(decades(ax.yaxis, measured[measure], 9))
    for slope, dashes in zip(slopes if exponents else (), cycle(_SLOPE_DASHES)):
        # Each reference starts just below the curve that it resembles most.
        mean = means[min(exponents, key=lambda algorithm: abs(exponents[algorithm] - slope))]
        line = 0.7 * mean.iloc[0] * (mean.index / mean.index[0]) ** slope
        keys += ax.plot(
            mean.index, line, color=colour("ink"), lw=0.5, ls=dashes, zorder=1, label=f"slope {slope:g}"
        )
    ax.set_ylabel("time per flow" if measure == "seconds" else "edges visited per flow")
    if measure == "seconds":
        ax.yaxis.set_major_formatter(duration)
    note = f"{'In brackets: the fitted exponent of n.' if exponents else ''} {omissions(table)}".strip()
    fitted = table.assign(exponent=table["algorithm"].map(exponents))
    return chart.finish(fitted, min(0.6 * chart.width, 2.8), keys, note)


def draw_gusfield_times(table: pd.DataFrame, chart: Chart) -> Figure:
    """Stack each oracle's phases, and write its total beside them."""
    ax, places, ends = chart.ax, np.arange(len(table)), np.zeros(len(table))
    keys: list[Artist] = []
    for name, hatch in _PHASE_HATCHES.items():
        seconds, fill = table[name].fillna(0), CHART_COLOURS[name]
        if seconds.any():
            bars = ax.barh(places, seconds, 0.65, ends, color=fill, hatch=hatch, ec=colour("ink"), lw=0.4)
            bars[0].set_label(name)
            keys.append(bars[0])
            ends = ends + seconds.to_numpy()
    for place, total in enumerate(table["total"]):
        ax.text(1.02, place, duration(total), transform=ax.get_yaxis_transform(), va="center")
    titles = [_ORACLE_TITLES.get(name) or looks_of([name])[name].title for name in table["oracle"]]
    ax.set_yticks(places, titles, parse_math=False)
    ax.tick_params(axis="y", length=0)
    ax.set(xlim=(0, 1.01 * ends.max()), ylim=(len(table) - 0.5, -0.5), xlabel="time")
    ax.xaxis.set_major_locator(MaxNLocator(int(chart.width) + 1, steps=[1, 2, 5, 10]))
    ax.xaxis.set_major_formatter(duration)
    note = "On the right: the total, with Gusfield's own work and the overhead of measuring."
    return chart.finish(table, 0.23 * len(table), keys, note)


def _markers(look: Look, **changes: Any) -> dict[str, Any]:
    """Hollow markers stay apart where they overlap."""
    shape = {"marker": look.marker, "markersize": 3.6, "markeredgewidth": 0.7, "markerfacecolor": "none"}
    return {"color": look.colour, "linestyle": "none", **shape, **changes}
