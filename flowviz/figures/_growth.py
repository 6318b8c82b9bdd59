"""The reason for the saving, as a figure."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._scenes.keys import SCANNED_KEYS
from flowviz._scenes.run.growth import ABOUT, avoided_keys, growth_charts
from flowviz._scenes.run.reason import cause, reason, saving
from flowviz._text import count, shorten
from flowviz._trace.growth import Growth, Layers, growth_of
from flowviz._trace.traced import Traced
from flowviz.figures._runs import check_round, checked
from flowviz.figures._sheet import Place, Plate, Sheet
from flowviz.figures._wording import Labels, Title, Wording

_HEIGHT = 195


def growth(
    trace: Traced | Mapping[str, Traced],
    round: int = 1,
    *,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
) -> Figure:
    """Draw what each step from the source to the sink costs, which shows why two searches save.

    The upper chart is the search from the source only. The lower one pays for the last steps from the sink.

    Parameters
    ----------
    trace : Trace, or dict of them
        The run, from `flowviz.trace`. A dict names several runs, and draws them side by side.
    round : int
        A round that finds a path, from 1.
    size, ax, title, legend, labels, caption : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has a row per `step` of a shortest path. `from_source` and `from_sink` are the edges that
        the step costs from either end, and `taken` is "forward" or "backward". For a dict, it also has the
        column `network`.

    Notes
    -----
    `taken` is the trace's own choice if it searched from both ends. Otherwise the cheaper side grows.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace(fv.datasets.load("hub"), "s", "t")
    >>> fv.figures.growth(trace).table["taken"].tolist()
    ['forward', 'backward', 'backward', 'backward']
    """
    sheet, several = Sheet(size, ax, Wording(title, legend, labels, caption)), isinstance(trace, Mapping)
    given = dict(trace) if isinstance(trace, Mapping) else {"": trace}
    if not given:
        raise InputError('The dict is empty. Give each run a name, as in {"roads": trace}.')
    names = (
        sheet.words.named("dinitz", "From the source only"),
        sheet.words.named("dinitz_opt", "From both ends"),
    )
    width, height = sheet.width / len(given) - 10, min(_HEIGHT, (sheet.height - 45) / 2)
    columns, tables, told = [], [], []
    for name, each in given.items():
        _check_meets(checked(each, "fv.trace, or a dict of them"), round)
        (own, from_sink), graph = growth_of(each, round), Graph(each.network)
        shown = shorten(name if several else graph.name)
        totals = count(own.one_end, "edge"), count(own.both_ends, "edge")
        headings = [f"{lane}: {total}" for lane, total in zip(names, totals, strict=True)]
        columns.append(charts := growth_charts(own, graph, width, height, headings))
        charts[0].title = f"{shown}:\n{cause(own, graph)}"
        charts[1].title = f"Two searches scan {saving(own)}"
        table = _table(own, from_sink)
        tables.append(table.assign(network=[name] * len(table)) if several else table)
        told.append(f"{shown}: searching from both ends scans {saving(own)}. {reason(own, graph)}")
    about = f"{' '.join(told)} This is round {round:,}. {ABOUT}"
    keys = [*SCANNED_KEYS, *avoided_keys(both for _, both in columns)]
    plate = Plate(list(zip(*columns, strict=True)), keys, about)
    return sheet.figure(plate, pd.concat(tables, ignore_index=True))


def _check_meets(trace: Traced, round: int) -> None:
    check_round(trace, round)
    if not trace._counts["distance"][round - 1]:
        cure = f"Choose one of the {count(round - 1, 'round')} before it." if round > 2 else "Choose round 1."
        raise InputError(
            f"Round {round:,} finds no path, so it has no steps from the source to the sink. "
            f"{cure if round > 1 else 'Choose terminals that are connected.'}"
        )


def _table(own: Growth, from_sink: Layers) -> pd.DataFrame:
    steps = np.arange(1, len(own.alone.edges) + 1)
    taken = np.where(steps <= len(own.forward.edges), "forward", "backward")
    columns = {"step": steps, "from_source": own.alone.edges, "from_sink": from_sink.edges[::-1]}
    return pd.DataFrame({**columns, "taken": taken.tolist()})
