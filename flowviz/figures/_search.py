"""The figure of one round's search."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.figure import Figure

from flowviz._checks import flag
from flowviz._drawing.sizes import is_small
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._scenes.names import search_name
from flowviz._scenes.pairs.against import against_board
from flowviz._scenes.run import search_words as words
from flowviz._scenes.run.bars import ABOUT as ABOUT_BARS
from flowviz._scenes.run.bars import Lane, papers_chart
from flowviz._scenes.run.bars import summed as summed_counts
from flowviz._scenes.run.gauge import scanned_up_to, scanner_name
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.search import about_view, draw_rounds
from flowviz._scenes.run.space import largest_round
from flowviz._scenes.run.timeline import Timeline, make_timeline, rounds_drawn
from flowviz._sentence import Sentence, together
from flowviz._trace.steps import searched
from flowviz._trace.traced import Traced
from flowviz.figures._maker import Contents, FigureMaker, Place, in_rows
from flowviz.figures._runs import both_ways, check_round, checked, table_of, titles_of, unused_by
from flowviz.figures._side_by_side import side_by_side
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused


def search(
    trace: Traced | Mapping[str, Traced],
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
    trace : Trace, or dict of them
        The run, from `flowviz.trace`. A dict names several runs, and gives each a column: both searches, and
        given room the cost of each step. Then `compare`, `bars`, `show` and `summed` do not apply.
    round : int or None
        The round, from 1. None draws the one with the most work, and the bars then show the whole run.
    view : one of "network", "layers", "map"
        Draw the nodes with their edges, the nodes in layers by distance, or the map.
        A large "network" is drawn as its map.
    compare : bool or Trace
        True draws both kinds of search, and runs the one that `trace` lacks. False draws only `trace`.
        The trace of another pair sets the work of two whole runs side by side.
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
        Its `table` has the counts of the rounds. For a dict, it also has the column `network`.

    Examples
    --------
    >>> import flowviz as fv
    >>> trace = fv.trace(fv.datasets.load("hub"), "s", "t")
    >>> fv.figures.search(trace).table["algorithm"].tolist()
    ['dinitz', 'dinitz_opt']
    """
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption, unit))
    if isinstance(trace, Mapping):
        if round is None:
            raise InputError("A dict of runs is drawn for one round. Pass its number, such as round=1.")
        given = {"compare": compare is not True, "bars": bars, "show": show != "scanned", "summed": summed}
        warn_of_unused("on a dict of runs", **given)
        return side_by_side(trace, round, Look(view, layout=layout), maker)
    graph = Graph(checked(trace, "fv.trace, or a dict of them").network)
    asked = Look(view, False, show, summed, layout, counts=True)
    look, bars = asked.checked(graph), flag("bars", bars)
    if isinstance(compare, Traced):
        if round is not None:
            check_round(trace, round)
        given = {"round": round not in (1, None), "view": view == "layers", "bars": bars}
        warn_of_unused("when compare is a trace", **given, show=show != "scanned", summed=summed)
        return _against(trace, checked(compare), layout, maker)
    warn_of_unused("on this view", **unused_by(look, asked))
    if look.view != "layers" and (compare or not is_small(graph) or look.view == "map"):
        maker.words.refuse_unit('view="layers" shows the flow.')
    traces = both_ways(trace) if compare else [trace]
    if round is not None:
        check_round(trace, round, traces)
    timelines, shows_dfs = [make_timeline(each) for each in traces], look.view == "map" and look.show == "dfs"
    titles = titles_of(traces, maker.words, search_only=not (bars or shows_dfs))
    lanes = _lanes(timelines, round, look)
    per_row, width = maker.columns(len(lanes), 2 if bars else 1 if look.view == "map" else 0.45)
    rows = slice(None) if round is None else slice(round - 1, round)
    counted = [
        Lane([name], summed_counts(each._counts[rows])) for name, each in zip(titles, traces, strict=True)
    ]
    headed = list(title) if isinstance(title, list | tuple) and len(title) == len(titles) else titles
    told = _search_caption(lanes, headed, look, bars)
    if bars:
        told = together(told, words.bars_count(round), ABOUT_BARS)

    def describe(width: float, height: float) -> Contents:
        drawn = [
            draw_rounds(own, look, width, height, other if compare else None)
            for own, other in zip(lanes, lanes[::-1], strict=True)
        ]
        for (picture, gauge), name, (last, *_) in zip(drawn, titles, lanes, strict=True):
            scanned = words.search_scans(
                name, search_name(last.replay.run.method), searched(last.round.counts)
            )
            picture.title = name if gauge or bars else scanned
        pictures, amounts = [each.picture for each in drawn], maker.words.in_unit("flow")
        if not bars:
            return Contents(in_rows(pictures, per_row), told, "", amounts, [each.gauge for each in drawn])
        chart = papers_chart(counted, graph.n_arcs, maker.width)
        return Contents([*in_rows(pictures, per_row), [chart]], told, "", amounts)

    table = table_of(traces)
    if round is not None:
        first = 1 if look.summed and look.view == "map" else round
        table = table[table["round"].between(first, round)].reset_index(drop=True)
    return maker.figure(describe, table, (width, min((1.04 if look.view == "map" else 0.78) * width, 360)))


def _lanes(timelines: list[Timeline], round: int | None, look: Look) -> list[list[RoundView]]:
    """Return the rounds that each picture shows."""
    if not (look.summed and look.view == "map"):
        shown = round or largest_round(timelines[0], timelines[-1])
        return [[timeline.view_of(shown).at_once(0)] for timeline in timelines]
    return [
        [v.at_once(0) for v in each.views if round is None or v.round.number <= round] for each in timelines
    ]


def _search_caption(lanes: list[list[RoundView]], titles: list[str], look: Look, bars: bool) -> Sentence:
    """With `bars`, it leaves the counts to them, so that the figure states one saving."""
    graph, show, scans = lanes[0][0].graph, look.show if look.view == "map" else "scanned", []
    for title, lane in zip(titles, lanes, strict=True):
        run, first, last = lane[0].replay.run, lane[0].round.number, lane[-1].round.number
        edges = scanned_up_to(run, last, show) - scanned_up_to(run, first - 1, show)
        scans.append(words.Scan(title, scanner_name(run.method, show), range(first, last + 1), edges))
    n_drawn, n_rounds = len(lanes[0]), len(scans[0].rounds)
    return together(
        words.edges_scanned(graph.name, scans),
        "" if bars else words.scans_compared(scans),
        rounds_drawn(n_drawn, n_rounds) if n_drawn < n_rounds else "",
        "" if len(lanes) > 1 and look.view == "network" else about_view(graph, look),
        "An edge counts once at each of its nodes.",
    )


def _against(own: Traced, other: Traced, layout: str | None, maker: FigureMaker) -> Figure:
    if own.network is not other.network:
        raise InputError("compare needs a trace in the same network. Convert or read the network once.")
    if own.algorithm != other.algorithm:
        raise InputError(
            "compare needs a trace by the same algorithm. To compare algorithms, use figures.race."
        )
    maker.words.refuse_unit("It counts edges and paths.")
    timelines, width = (make_timeline(own), make_timeline(other)), (maker.width - 12) / 2
    tables = [table_of([each]).assign(pair=name) for each, name in ((own, "this"), (other, "other"))]

    def describe(width: float, height: float) -> Contents:
        return Contents.of(against_board(*timelines, "the other pair", layout, width, height))

    return maker.figure(describe, pd.concat(tables, ignore_index=True), (width, min(width, 340)))
