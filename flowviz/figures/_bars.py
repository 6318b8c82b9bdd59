"""The paper's ALL, BFS and DFS bars as a figure."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from flowviz._drawing.bars import bar_chart, magnified
from flowviz._drawing.chart import Axis
from flowviz._errors import InputError
from flowviz._experiments.survey import Survey
from flowviz._scenes.names import lane_titles
from flowviz._scenes.pairs.bars import mean_bars
from flowviz._scenes.run import bars
from flowviz._scenes.run.work_words import Counts
from flowviz._sentence import Words, sentence, together
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import VARIANTS, Method, searching
from flowviz._text import count, shorten
from flowviz.figures._runs import both_ways, check_round, checked
from flowviz.figures._sheet import Place, Plate, Sheet
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused

_ROOM_TO_MAGNIFY = 600
_ABOUT_WORK = "One pass scans every edge of a network from both its ends."
_EACH_TWICE = "An edge counts once at each of its nodes, and again in each round."


class Scope(NamedTuple):
    """What was counted: the mean of some pairs, one round, or else one whole run."""

    n_pairs: int | None = None
    round: int | None = None


class _Counted(NamedTuple):
    """The counts of one network, by algorithm."""

    counts: Mapping[str, Counts]
    methods: Mapping[str, Method | None]
    n_arcs: int
    scope: Scope


def search_space(
    result: Any,
    round: int | None = None,
    *,
    compare: bool = True,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
) -> Figure:
    """Draw the edges that each algorithm scans as bars, and say how many it saves.

    One network gets the paper's three bars for each algorithm: the edges that it sees (ALL), scans in its
    searches (BFS), and scans for paths (DFS). A dict of networks gets one bar for each, of BFS and DFS.
    Algorithms with equal counts share their bars. Savings are over plain Dinitz, or else over the first one.

    Parameters
    ----------
    result : Trace, Survey, or dict of them
        One run, or many. A survey is drawn as the mean per flow. A dict gives networks their names, and
        compares them by their share of edges.
    round : int, optional
        One round of a trace, from 1. By default all rounds are added up.
    compare : bool
        For a trace, draw the search from the source only beside the one from both ends.
    size, ax, title, legend, labels, caption : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has the numbers behind the bars. For a dict, it also has the column `network`.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace(fv.datasets.load("hub"), "s", "t")
    >>> figure = fv.figures.search_space(trace, round=1, size="single")
    >>> float(figure.get_figwidth())
    3.33
    """
    sheet, several = Sheet(size, ax, Wording(title, legend, labels, caption)), isinstance(result, Mapping)
    given = dict(result) if several else {"": result}
    if not given:
        raise InputError('The dict is empty. Give each network a name, as in {"roads": trace}.')
    warn_of_unused("on a survey", compare=not compare and all(isinstance(r, Survey) for r in given.values()))
    runs = {name: _counted(each, round, compare) for name, each in given.items()}
    methods = {name: method for each in runs.values() for name, method in each.methods.items()}
    usual = lane_titles([method or name for name, method in methods.items()])
    titles = dict(zip(methods, sheet.words.algorithms(list(methods), usual), strict=True))
    lanes = [bars.merged(titles, each.counts) for each in runs.values()]
    tables = [_table(each) for each in runs.values()]
    told: list[Words]
    if several:
        groups = [
            (shorten(name, 60), own, each.n_arcs)
            for (name, each), own in zip(runs.items(), lanes, strict=True)
        ]
        rows, axis = bars.work_rows(groups, sheet.width), Axis("passes over the network")
        table = pd.concat(
            [part.assign(network=[name] * len(part)) for name, part in zip(runs, tables, strict=True)],
            ignore_index=True,
        )
        scope, *others = {each.scope for each in runs.values()}
        told = [_of_one_flow("work", None if others else scope), _ABOUT_WORK]
    else:
        (table,), (run,) = tables, runs.values()
        rows, axis = bars.papers_rows(lanes[0], run.n_arcs), Axis("edges", holds="counts")
        told = [_of_one_flow("search space", run.scope), bars.ABOUT]
    if any(len(lane.titles) > 1 for own in lanes for lane in own):
        told.append("Algorithms with equal counts share their bars.")
    charts = [bar_chart("bars", rows, axis, sheet.width)]
    if sheet.is_ours and sheet.width > _ROOM_TO_MAGNIFY:
        narrower = bar_chart("bars", rows, axis, 0.7 * sheet.width)
        if short := magnified(narrower, 0.28 * sheet.width):
            charts = [narrower, short]
    return sheet.figure(Plate([charts], together(*told, _EACH_TWICE)), table)


def _counted(result: Any, round: int | None, compare: bool) -> _Counted:
    if isinstance(result, Survey):
        if round is not None:
            raise InputError("A survey's bars add up all rounds. Leave out round, or pass a trace.")
        means, n_pairs = mean_bars(result)
        variants = {name: VARIANTS.get(name) for name in means}
        return _Counted(means, variants, 2 * result._net.n_edges, Scope(n_pairs=n_pairs))
    checked(result, "fv.trace or fv.survey, or a dict of them")
    traces = both_ways(result) if compare else [result]
    if round is not None:
        check_round(result, round, traces)
    rows = slice(None) if round is None else slice(round - 1, round)
    return _Counted(
        {each.algorithm: bars.summed(each._counts[rows]) for each in traces},
        {each.algorithm: searching(each._variant) for each in traces},
        2 * result._net.n_edges,
        Scope(round=round),
    )


def _table(run: _Counted) -> pd.DataFrame:
    rows = [
        (_in_table(algorithm, run.methods[algorithm]), bar, name, edges)
        for algorithm, counts in run.counts.items()
        for bar, parts in (
            bars.segments(counts) | {"skipped": {"next_forward": counts["skipped_edges"]}}
        ).items()
        for name, edges in parts.items()
    ]
    return pd.DataFrame(rows, columns=["algorithm", "bar", "class", "edges"])


def _in_table(algorithm: str, variant: Method | None) -> str:
    if variant is None or not abilities_of(variant).has_switches:
        return algorithm
    return f"{'Bidirectional' if variant.bidirectional else 'Unidirectional'} ({algorithm})"


@sentence
def _of_one_flow(what: str, scope: Scope | None) -> str:
    if scope is None:
        return f"The {what} of one flow."
    if scope.n_pairs is not None:
        return f"The {what} of one flow, as the mean of {count(scope.n_pairs, 'pair')}."
    return (
        f"The {what} of one flow, in {'all its rounds' if scope.round is None else f'round {scope.round:,}'}."
    )
