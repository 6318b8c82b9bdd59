"""The paper's ALL, BFS and DFS bars as a figure."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from flowviz._drawing.bars import Row, bar_chart, magnified, magnified_below
from flowviz._drawing.chart import Axis, Chart
from flowviz._errors import InputError
from flowviz._experiments.survey_table import baseline_among, is_survey, numbers_in, one_survey, surveys_in
from flowviz._scenes.names import lane_titles
from flowviz._scenes.pairs.bars import complete, mean_lanes
from flowviz._scenes.pairs.sample_words import ABOUT_INTERVALS, caveats
from flowviz._scenes.run import bars
from flowviz._scenes.run.work_words import Counts
from flowviz._sentence import Words, sentence, together
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import VARIANTS, Method, Variant, searching
from flowviz._text import count, shorten
from flowviz.figures._maker import Contents, FigureMaker, Place
from flowviz.figures._runs import both_ways, check_round, checked
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused

_ROOM_TO_MAGNIFY = 600
_ABOUT_WORK = "One pass scans every edge of a network from both its ends."
_EACH_TWICE = "An edge counts once at each of its nodes, and again in each round."


class Scope(NamedTuple):
    """What was counted: the mean of some pairs, one round, or else one whole run."""

    n_pairs: int | None = None
    round: int | None = None


class _Counted(NamedTuple):
    """One network: a survey's table, or else the counts of some traces by algorithm."""

    counts: Mapping[str, Counts] | pd.DataFrame
    methods: Mapping[str, Method | None]
    n_arcs: int | None


def search_space(
    result: Any,
    round: int | None = None,
    *,
    compare: bool = True,
    baseline: str | Variant | None = None,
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
    Algorithms with equal counts share their bars.

    Parameters
    ----------
    result : Trace, Survey, its `to_frame()`, or dict of them
        One run, or many. A survey is drawn as the mean per flow, and its savings get their 95% intervals.
        A dict gives networks their names, and compares them by their share of edges.
    round : int, optional
        One round of a trace, from 1. By default all rounds are added up.
    compare : bool
        For a trace, draw the search from the source only beside the one from both ends.
    baseline : str or Variant, optional
        The algorithm that savings are measured against. By default plain Dinitz, or else the first one.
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
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption))
    given = surveys_in(result) if isinstance(result, pd.DataFrame) else {"": result}
    given = dict(result) if isinstance(result, Mapping) else given
    if not given:
        raise InputError('The dict is empty. Give each network a name, as in {"roads": trace}.')
    several = isinstance(result, Mapping) or len(given) > 1
    warn_of_unused("on a survey", compare=not compare and all(map(is_survey, given.values())))
    runs = {name: _counted(each, round, compare) for name, each in given.items()}
    methods = {name: method for each in runs.values() for name, method in each.methods.items()}
    usual = lane_titles([method or name for name, method in methods.items()])
    titles = dict(zip(methods, maker.words.algorithms(list(methods), usual), strict=True))
    lanes, scopes, told = {}, set(), list[Words]()
    for name, each in runs.items():
        first = baseline_among(list(each.methods), baseline)
        if isinstance(each.counts, pd.DataFrame):
            lanes[name], sample = mean_lanes(each.counts, titles, first)
            scopes.add(Scope(n_pairs=sample.n_pairs))
            told.append(caveats(sample, shorten(name) if several else ""))
        else:
            lanes[name] = bars.merged(titles, each.counts, first)
            scopes.add(Scope(round=round))
    every_lane, scope = (
        [lane for own in lanes.values() for lane in own],
        scopes.pop() if len(scopes) == 1 else None,
    )
    if several and any(each.n_arcs is None for each in runs.values()):
        raise InputError("Networks are compared by their size, and a table has no column edges. Add it.")
    if several or not all(lane.has_classes for lane in every_lane):
        groups = [
            (shorten(name, 60), lanes[name], each.n_arcs or 0 if several else 1)
            for name, each in runs.items()
        ]
        rows, axis = (
            bars.work_rows(groups, maker.width),
            Axis("passes over the network" if several else "edges"),
        )
        told[:0] = _of_one_flow("work", scope), _ABOUT_WORK if several else ""
    else:
        rows = bars.papers_rows(every_lane, next(iter(runs.values())).n_arcs or 0)
        axis, told[:0] = Axis("edges", holds="counts"), (_of_one_flow("search space", scope), bars.ABOUT)
    if any(len(lane.titles) > 1 for lane in every_lane):
        told.append("Algorithms with equal counts share their bars.")
    if any(lane.interval for lane in every_lane):
        told.append(ABOUT_INTERVALS)
    tables = [_table(runs[name].methods, titles, own) for name, own in lanes.items()]
    if several:
        tables = [part.assign(network=[name] * len(part)) for name, part in zip(runs, tables, strict=True)]
    contents = Contents(_charts(rows, axis, maker, several), together(*told, _EACH_TWICE))
    return maker.figure(contents, pd.concat(tables, ignore_index=True))


def _charts(rows: list[Row], axis: Axis, maker: FigureMaker, several: bool) -> list[list[Chart]]:
    """Very short bars are repeated on an axis of their own: beside the others, or else under them."""
    chart = bar_chart("bars", rows, axis, maker.width)
    if maker.is_ours and maker.width > _ROOM_TO_MAGNIFY:
        narrower = bar_chart("bars", rows, axis, 0.7 * maker.width)
        return [[narrower, short]] if (short := magnified(narrower, 0.28 * maker.width)) else [[chart]]
    has_one_title = isinstance(maker.words.title, list | tuple) and len(maker.words.title) == 1
    below = magnified_below(rows, axis, maker.width) if maker.is_ours and not several else None
    return [[chart], [below]] if below and not has_one_title else [[chart]]


def _counted(result: Any, round: int | None, compare: bool) -> _Counted:
    if is_survey(result):
        if round is not None:
            raise InputError("A survey's bars add up all rounds. Leave out round, or pass a trace.")
        table = one_survey(result)
        variants = {name: VARIANTS.get(name) for name in complete(table)}
        n_edges = numbers_in(table, "edges")[0]
        return _Counted(table, variants, None if math.isnan(n_edges) else 2 * int(n_edges))
    checked(result, "fv.trace or fv.survey, or a dict of them")
    traces = both_ways(result) if compare else [result]
    if round is not None:
        check_round(result, round, traces)
    rows = slice(None) if round is None else slice(round - 1, round)
    return _Counted(
        {each.algorithm: bars.summed(each._counts[rows]) for each in traces},
        {each.algorithm: searching(each._variant) for each in traces},
        2 * result._net.n_edges,
    )


def _table(
    methods: Mapping[str, Method | None], titles: Mapping[str, str], lanes: list[bars.Lane]
) -> pd.DataFrame:
    counts = {title: lane.counts for lane in lanes for title in lane.titles}
    rows = [
        (_in_table(algorithm, method), bar, name, edges)
        for algorithm, method in methods.items()
        for bar, parts in _parts(counts[titles[algorithm]]).items()
        for name, edges in parts.items()
    ]
    return pd.DataFrame(rows, columns=["algorithm", "bar", "class", "edges"])


def _parts(counts: Counts) -> dict[str, dict[str, float]]:
    lane = bars.Lane([], counts)
    if not lane.has_classes:
        return {"work": {"all": lane.work.edges}}
    return bars.segments(counts) | {"skipped": {"next_forward": counts["skipped_edges"]}}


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
