"""What the charts of measurements share: each algorithm's look, the axes, the legend and the footnote."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from flowviz._drawing.palette import CHART_COLOURS
from flowviz._errors import InputError
from flowviz._text import listing
from flowviz.figures._latex import Table
from flowviz.figures._style import FONT_POINTS, colour, figure_of, inches, new_figure

_LETTER, _HANDLE, _LINE = 0.06, 0.36, 0.15  # inches: an average letter, a legend's symbol, a line of text


class Look(NamedTuple):
    title: str
    colour: str
    marker: str
    dashes: Any


# Markers and dashes repeat what the colours say, for print in grey.
LOOKS = {
    "dinitz": Look("Dinitz", CHART_COLOURS["dinitz"], "o", "-"),
    "dinitz_bi": Look("DinitzBi", CHART_COLOURS["dinitz_bi"], "v", (0, (4, 1.5))),
    "dinitz_reset": Look("DinitzReset", CHART_COLOURS["dinitz_reset"], "P", (0, (1, 1))),
    "dinitz_stamp": Look("DinitzStamp", CHART_COLOURS["dinitz_stamp"], "X", (0, (4, 1, 1, 1))),
    "dinitz_opt": Look("DinitzOPT", CHART_COLOURS["dinitz_opt"], "D", "-"),
    "ford_fulkerson": Look("Ford-Fulkerson", colour("ink"), "<", (0, (1, 2))),
    "edmonds_karp": Look("Edmonds-Karp", colour("ink"), ">", (0, (5, 2))),
    "push_relabel": Look("Push-Relabel", CHART_COLOURS["push_relabel"], "s", (0, (2.5, 1))),
    "boykov_kolmogorov": Look(
        "Boykov-Kolmogorov", CHART_COLOURS["boykov_kolmogorov"], "^", (0, (3, 1, 1, 1, 1, 1))
    ),
    "auto": Look("auto", CHART_COLOURS["auto"], "*", (0, (6, 1.5))),
}


def looks_of(algorithms: Iterable[str]) -> dict[str, Look]:
    """Look up some algorithms. Those that the paper does not name get a marker of their own."""
    spare = cycle("phd8H")
    return {
        name: LOOKS.get(name) or Look(str(name), colour("muted"), next(spare), "-")
        for name in dict.fromkeys(algorithms)
    }


class Chart:
    """One panel with its legend above and any footnote below, in the user's axes or in a new figure."""

    def __init__(self, size: str | float, ax: Axes | None) -> None:
        self._is_ours = ax is None
        self.width = inches(size, ax)
        self.ax = ax or new_figure(self.width, self.width, layout="constrained").add_subplot()

    def finish(self, table: pd.DataFrame, height: float, keys: Sequence[Artist], note: str = "") -> Figure:
        """Add the legend and the note to a plot that is `height` inches high."""
        figure = figure_of(self.ax, Table(table))
        rows = _legend_rows([str(key.get_label()) for key in keys], self.width)
        options: dict[str, Any] = {"handles": keys, "ncols": math.ceil(len(keys) / rows), "columnspacing": 1}
        options |= {"handletextpad": 0.5, "handlelength": 2.4, "borderpad": 0}
        lines = textwrap.wrap(note, max(int(self.width / _LETTER), 20))
        small: dict[str, Any] = {"size": FONT_POINTS - 1, "color": colour("muted"), "parse_math": False}
        if self._is_ours:
            legend = figure.legend(loc="outside upper center", **options)
            if lines:
                figure.supxlabel("\n".join(lines), **small)
            figure.set_figheight(height + 0.5 + _LINE * (rows + len(lines)))
        else:
            legend = self.ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), **options)
            if lines:
                below = self.ax.xaxis.label
                self.ax.annotate(
                    "\n".join(lines), (0.5, -0.4), xycoords=below, ha="center", va="top", **small
                )
        for text in legend.get_texts():
            text.set_parse_math(False)
        if self._is_ours:  # a layout that is solved anew for each file moves a little each time
            for _ in range(2):  # the second pass makes room for text that the first one moved
                figure.draw_without_rendering()
            figure.set_layout_engine("none")
        return figure


def _legend_rows(labels: list[str], width: float) -> int:
    """Return the fewest rows in which a legend fits. matplotlib fills it column by column."""
    widths = _LETTER * np.array(list(map(len, labels))) + _HANDLE
    for rows in range(1, len(labels)):
        if sum(column.max() for column in np.array_split(widths, math.ceil(len(labels) / rows))) <= width:
            return rows
    return len(labels)


def decades(axis: Axis, values: pd.Series, most_ticks: int) -> tuple[float, float]:
    """Tick a logarithmic axis at powers of ten, and return limits that hold the values and two ticks."""
    axis.set_major_locator(LogLocator(numticks=most_ticks))
    axis.set_minor_formatter(NullFormatter())
    low, high = values.min() / 1.5, values.max() * 1.5
    if math.floor(math.log10(high)) <= math.ceil(math.log10(low)):
        return 10 ** math.floor(math.log10(low)), 10 ** math.ceil(math.log10(high))
    return low, high


def duration(seconds: float, _position: Any = None) -> str:
    """Write a time with three digits, in the unit that suits it."""
    seconds = float(f"{seconds:.3g}")
    for unit, length in (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)):
        if seconds >= length:
            return f"{seconds / length:,g} {unit}"
    return "0"


def is_table(given: Any, key: str) -> bool:
    """Tell a table of measurements, which has the column `key`, from a table of edges."""
    return isinstance(given, pd.DataFrame) and key in given.columns


def checked_table(table: pd.DataFrame, figure: str, labels: list[str], numbers: list[str]) -> pd.DataFrame:
    """Return a table that `figure` can draw, or say what it lacks. The last of `numbers` is what is drawn."""
    cure = f"Pass the .table of a figure from fv.figures.{figure}."
    if missing := [name for name in labels + numbers if name not in table.columns]:
        raise InputError(f"This table has no column {listing(missing)}. {cure}")
    if not all(pd.api.types.is_numeric_dtype(table[name]) for name in numbers):
        raise InputError(f"The columns {listing(numbers, 5)} must hold numbers. {cure}")
    if not (table[numbers[-1]] > 0).any():
        raise InputError(f"There are no {numbers[-1]} to draw. {omissions(table) or cure}")
    return table.reset_index(drop=True)


def omissions(table: pd.DataFrame) -> str:
    """Say which algorithms refused to run, where, and why."""
    if "note" not in table.columns:
        return ""
    sentences = []
    for (algorithm, note), rows in table[table["note"] != ""].groupby(["algorithm", "note"], sort=False):
        everywhere = "network" not in table.columns or len(rows) == (table["algorithm"] == algorithm).sum()
        where = "" if everywhere else f" on {listing(list(rows['network'].unique()))}"
        sentences.append(f"{looks_of([algorithm])[algorithm].title} is left out{where}. {note}")
    return " ".join(sentences)
