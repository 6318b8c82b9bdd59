"""Figures of a run's search: one round, or a strip of them."""

import pandas as pd
from matplotlib.figure import Figure

from flowviz._checks import flag
from flowviz._drawing.sizes import is_small
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._scenes.names import title_of
from flowviz._scenes.pairs.against import against_board
from flowviz._scenes.run.bars import ABOUT as ABOUT_BARS
from flowviz._scenes.run.bars import Lane, papers_chart, with_bar_keys
from flowviz._scenes.run.bars import summed as summed_counts
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.search import about_view, draw_rounds, legend_of
from flowviz._scenes.run.space import largest_round
from flowviz._scenes.run.timeline import Timeline, make_timeline
from flowviz._text import count, factor, number, shorten
from flowviz._trace.steps import searched, visited
from flowviz._trace.traced import Traced
from flowviz.figures._runs import both_ways, check_round, checked, table_of, titles_of, unused_by
from flowviz.figures._sheet import Place, Plate, Sheet, in_rows
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused

_MAX_STRIP_ROUNDS = 12
_NARROWEST_MAP = 240


def search(
    trace: Traced,
    round: int | None = 1,
    *,
    view: str = "network",
    compare: bool | Traced = True,
    bars: bool = False,
    show: str = "scanned",
    summed: bool = False,
    layout: str | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Draw the part of the network that one round searches: from the source only, and from both ends.

    Parameters
    ----------
    trace : Trace
        The run, from `flowviz.trace`.
    round : int or None
        The round, from 1. None draws the one with the most work, and the bars then show the whole run.
    view : one of "network", "layers", "map"
        Draw the nodes with their edges, the nodes in layers by distance, or the map.
        A large "network" is drawn as its map.
    compare : bool or Trace
        True draws both kinds of search, and runs the one that `trace` lacks. False draws only `trace`.
        The trace of another pair shows why one whole run costs more than the other.
        Then `round`, `view`, `bars`, `show` and `summed` do not apply.
    bars : bool
        Add bars of the edges that were seen (ALL), scanned by the search (BFS), and scanned for paths (DFS).
    show : one of "scanned", "seen", "dfs"
        What a map colours: the nodes that the search scanned, all that it saw, or those scanned for paths.
    summed : bool
        On a map, add up the rounds so far. With `round=None`, add up all rounds.
    layout, size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` has the counts of the rounds.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace(fv.datasets.load("hub"), "s", "t")
    >>> fv.figures.search(trace).table["algorithm"].tolist()
    ['dinitz', 'dinitz_opt']
    """
    sheet, graph = (
        Sheet(size, ax, Wording(title, legend, labels, caption, unit)),
        Graph(checked(trace).network),
    )
    asked = Look(view, False, show, summed, layout, counts=True)
    look, bars = asked.checked(graph), flag("bars", bars)
    if isinstance(compare, Traced):
        if round is not None:
            check_round(trace, round)
        given = {"round": round not in (1, None), "view": view == "layers", "bars": bars}
        warn_of_unused("when compare is a trace", **given, show=show != "scanned", summed=summed)
        return _against(trace, checked(compare), layout, sheet)
    warn_of_unused("on this view", **unused_by(look, asked))
    if look.view != "layers" and (compare or not is_small(graph) or look.view == "map"):
        sheet.words.refuse_unit('view="layers" shows the flow.')
    traces = both_ways(trace) if compare else [trace]
    if round is not None:
        check_round(trace, round, traces)
    timelines, titles = [make_timeline(each) for each in traces], titles_of(traces, sheet.words)
    lanes, scope = _lanes(timelines, round, look)
    per_row, width = sheet.columns(len(lanes), 2 if bars else 1 if look.view == "map" else 0.45)
    rows = slice(None) if round is None else slice(round - 1, round)
    counted = [
        Lane([name], summed_counts(each._counts[rows])) for name, each in zip(titles, traces, strict=True)
    ]
    headed = list(title) if isinstance(title, list | tuple) and len(title) == len(titles) else titles
    told = _search_caption(lanes, headed, scope, look, bars)
    if bars:
        told += f" The bars count {'all rounds' if round is None else f'round {round:,}'}. {ABOUT_BARS}"

    def describe(width: float, height: float) -> Plate:
        drawn = [
            draw_rounds(own, look, width, height, other if compare else None)
            for own, other in zip(lanes, lanes[::-1], strict=True)
        ]
        for (picture, gauge), name, (last, *_) in zip(drawn, titles, lanes, strict=True):
            scanned = f": {count(visited(last.round.counts), 'edge')} scanned"
            picture.title = name if gauge or bars else name + scanned
        pictures, two_ended = [each.picture for each in drawn], any(each.run.two_ended for each in timelines)
        keys = legend_of(pictures, graph, look, 0, numbers=not compare, two_ended=two_ended)
        amounts = sheet.words.in_unit("flow")
        if not bars:
            return Plate(in_rows(pictures, per_row), keys, told, "", amounts, [each.gauge for each in drawn])
        keys = with_bar_keys(keys, counted, graph.n_arcs)
        chart = papers_chart(counted, graph.n_arcs, sheet.width)
        return Plate([*in_rows(pictures, per_row), [chart]], keys, told, "", amounts)

    table = table_of(traces)
    if round is not None:
        first = 1 if look.summed and look.view == "map" else round
        table = table[table["round"].between(first, round)].reset_index(drop=True)
    return sheet.figure(describe, table, (width, min((1.04 if look.view == "map" else 0.78) * width, 360)))


def rounds(
    trace: Traced,
    *,
    view: str = "layers",
    show: str = "scanned",
    layout: str | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Draw the rounds of a run side by side, at one scale.

    Of more than twelve rounds, it draws the first eleven and the last. `size="single"` has room for three,
    or for four maps.

    Parameters
    ----------
    trace : Trace
        The run, from `flowviz.trace`.
    view : one of "layers", "network", "map"
        What each panel shows, as in `search`.
    show, layout, size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` lists all rounds.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace(fv.datasets.load("undo"), "s", "t")
    >>> fv.figures.rounds(trace).table["round"].tolist()
    [1, 2, 3]
    """
    timeline, sheet = (
        make_timeline(checked(trace)),
        Sheet(size, ax, Wording(title, legend, labels, caption, unit)),
    )
    graph, asked = timeline.run.graph, Look(view, show=show, layout=layout)
    look, views = asked.checked(graph), [each.at_once(0) for each in timeline.views]
    warn_of_unused("on this view", **unused_by(look, asked))
    on_map = look.view == "map"
    most = _MAX_STRIP_ROUNDS if size != "single" or ax is not None else 4 if on_map else 3
    views[most - 1 : -1] = []
    per_row, width = sheet.columns(len(views), 1 if on_map else 0.4, _NARROWEST_MAP if on_map else 340)
    n_rounds = timeline.run.n_rounds
    algorithm = sheet.words.named(trace.algorithm, title_of(trace.algorithm))
    told = f"The rounds of {algorithm}. {about_view(graph, look)}"
    if len(views) < n_rounds:
        told += f" Of {n_rounds:,} rounds, {len(views)} are drawn."

    def describe(width: float, height: float) -> Plate:
        compared = None if look.view == "network" else views
        drawn = [draw_rounds([each], look, width, height, compared) for each in views]
        pictures = [each.picture for each in drawn]
        for picture, each in zip(pictures, views, strict=True):
            picture.title = _round_title(each, sheet.words.unit, brief=width < _NARROWEST_MAP)
        keys = legend_of(pictures, graph, look, 0, two_ended=timeline.run.two_ended)
        return Plate(in_rows(pictures, per_row), keys, told, gauges=[each.gauge for each in drawn])

    return sheet.figure(describe, table_of([trace]), (width, min((1.04 if on_map else 0.72) * width, 300)))


def _lanes(timelines: list[Timeline], round: int | None, look: Look) -> tuple[list[list[RoundView]], str]:
    """Return the rounds that each picture shows, and say which they are."""
    if not (look.summed and look.view == "map"):
        shown = round or largest_round(timelines[0], timelines[-1])
        return [[timeline.view_of(shown).at_once(0)] for timeline in timelines], f"round {shown:,}"
    lanes = [
        [v.at_once(0) for v in each.views if round is None or v.round.number <= round] for each in timelines
    ]
    if round is None:
        return lanes, f"the {len(lanes[0])} rounds that are drawn" if timelines[0].limit else "all rounds"
    return lanes, f"rounds 1 to {round:,}"


def _search_caption(
    lanes: list[list[RoundView]], titles: list[str], scope: str, look: Look, bars: bool
) -> str:
    """With `bars`, it leaves the counts to them, so that the figure states one saving."""
    graph, on_map = lanes[0][0].graph, look.view == "map"
    work = visited if not on_map else (lambda counts: counts["dfs_edges"]) if look.show == "dfs" else searched
    totals = [sum(work(view.round.counts) for view in lane) for lane in lanes]
    what = "BFS and DFS" if not on_map else "DFS" if look.show == "dfs" else "BFS"
    told = " and ".join(_counted(total, title) for title, total in zip(titles, totals, strict=True))
    if 0 < totals[-1] <= totals[0] / 1.05:
        told += f", which is {factor(totals[0], totals[-1])} fewer"
    reading = "" if len(lanes) > 1 and look.view == "network" else about_view(graph, look)
    return (
        f"The edges of {shorten(graph.name)} that {what} scanned in {scope}{'' if bars else f': {told}'}. "
        f"{reading} An edge counts once at each of its nodes."
    )


def _counted(total: int, title: str) -> str:
    return f"{number(total)} in {title}" if title.startswith("(") else f"{number(total)} ({title})"


def _against(own: Traced, other: Traced, layout: str | None, sheet: Sheet) -> Figure:
    if own.network is not other.network:
        raise InputError("compare needs a trace in the same network. Convert or read the network once.")
    if own.algorithm != other.algorithm:
        raise InputError(
            "compare needs a trace by the same algorithm. To compare algorithms, use figures.race."
        )
    sheet.words.refuse_unit("It counts edges and paths.")
    timelines, width = (make_timeline(own), make_timeline(other)), (sheet.width - 12) / 2
    tables = [table_of([each]).assign(pair=name) for each, name in ((own, "this"), (other, "other"))]

    def describe(width: float, height: float) -> Plate:
        return Plate.of(against_board(*timelines, "the other pair", layout, width, height))

    return sheet.figure(describe, pd.concat(tables, ignore_index=True), (width, min(width, 340)))


def _round_title(view: RoundView, unit: str, brief: bool) -> str:
    each, flow = view.round, f"flow {number(view.graph.unit.amount(view.round.units))} {unit}".strip()
    if not each.distance:
        return f"Round {each.number:,}: no path is left"
    return f"Round {each.number:,}: {flow if brief else f'paths of length {each.distance:,}, {flow}'}"
