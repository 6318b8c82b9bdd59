"""The reason for the saving, as a figure."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._scenes.names import BOTH_ENDS, ONE_END
from flowviz._scenes.run import growth_words as words
from flowviz._scenes.run.growth import ABOUT, growth_charts
from flowviz._sentence import together
from flowviz._text import shorten
from flowviz._trace.growth import Growth, Layers, growth_of
from flowviz._trace.traced import Traced
from flowviz.figures._maker import Contents, FigureMaker, Place
from flowviz.figures._runs import check_meets, checked
from flowviz.figures._wording import Labels, Title, Wording

_HEIGHT, _LOWEST_TITLED = 195, 95  # of each chart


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
    """Draw what each step from the source to the sink costs, from one end and from both.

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
    maker, several = (
        FigureMaker(size, ax, Wording(title, legend, labels, caption)),
        isinstance(trace, Mapping),
    )
    given = dict(trace) if isinstance(trace, Mapping) else {"": trace}
    if not given:
        raise InputError('The dict is empty. Give each run a name, as in {"roads": trace}.')
    names = (
        maker.words.named("dinitz", ONE_END),
        maker.words.named("dinitz_opt", BOTH_ENDS),
    )
    width, height = maker.width / len(given) - 10, min(_HEIGHT, (maker.height - 45) / 2)
    if len(given) > 2 and maker.is_ours:  # their titles take many lines
        maker.let_grow()
    columns, tables, told = [], [], []
    for name, each in given.items():
        check_meets(checked(each, "fv.trace, or a dict of them"), round)
        (own, from_sink), graph = growth_of(each, round), Graph(each.network)
        shown = shorten(name if several else graph.name)
        headings = [*map(words.bfs_of, names, (own.one_end, own.both_ends))]
        columns.append(charts := growth_charts(own, width, height, headings))
        if height > _LOWEST_TITLED:
            charts[0].title = words.over(shown, words.step_factor(own.alone.edges.tolist()))
        charts[1].title = words.short_saving(own.one_end, own.both_ends)
        table = _table(own, from_sink)
        tables.append(table.assign(network=[name] * len(table)) if several else table)
        told.append(words.of_network(shown, round, own))
    about = together(*told, ABOUT)
    contents = Contents(list(zip(*columns, strict=True)), about)
    return maker.figure(contents, pd.concat(tables, ignore_index=True))


def _table(own: Growth, from_sink: Layers) -> pd.DataFrame:
    steps = np.arange(1, len(own.alone.edges) + 1)
    taken = np.where(steps <= len(own.forward.edges), "forward", "backward")
    columns = {"step": steps, "from_source": own.alone.edges, "from_sink": from_sink.edges[::-1]}
    return pd.DataFrame({**columns, "taken": taken.tolist()})
