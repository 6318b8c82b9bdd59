"""The figure of a whole run, or of the mean run of a survey."""

from collections.abc import Sized
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from flowviz._checks import one_of
from flowviz._drawing.sizes import fits_whole
from flowviz._errors import InputError
from flowviz._experiments.survey_table import (
    baseline_among,
    counted,
    is_survey,
    main_algorithm,
    one_survey,
    require,
    sample_of,
    saving_of,
)
from flowviz._network.graph import Graph
from flowviz._scenes.names import title_of
from flowviz._scenes.pairs import mean_rounds
from flowviz._scenes.pairs.sample_words import ABOUT_INTERVALS, caveats, drawn_from
from flowviz._scenes.run import search_words as words
from flowviz._scenes.run import whole_run
from flowviz._scenes.run.look import VIEWS, Look
from flowviz._scenes.run.search import about_view, draw_rounds
from flowviz._scenes.run.timeline import make_timeline, rounds_drawn
from flowviz._scenes.run.work_picture import work_picture
from flowviz._sentence import together
from flowviz._solver.variants import VARIANTS, Variant
from flowviz._trace.record_run import record_of
from flowviz._trace.recording import record_within_limits
from flowviz._trace.traced import Traced
from flowviz.figures._maker import Contents, FigureMaker, Place, in_rows
from flowviz.figures._runs import checked, table_of, unused_by
from flowviz.figures._wording import Labels, Title, Wording, warn_of_unused

_MAX_STRIP_ROUNDS = 12
_NARROWEST_MAP = 240
_TALLEST = 370  # in units: with its title and legend, the work stays under four inches


def rounds(
    trace: Any,
    *,
    view: str | None = None,
    algorithm: str | Variant | None = None,
    baseline: str | Variant | None = None,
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
    """Draw the rounds of a run at one scale: the work of each, or a picture of each.

    Parameters
    ----------
    trace : Trace, Survey, or its `rounds_frame()`
        One run, or many. Of a survey, it draws each round's mean and its 95% interval.
    view : one of "work", "layers", "network", "map", optional
        "work" has a bar for each round, and above them what searching from both ends and the skip rule save.
        Many rounds share a bar. It is the default for a survey, and for a network of over 200 nodes or 1,000
        edges. The others are the pictures of `search`. They show up to twelve rounds, and in one column
        three, or four maps.
    algorithm, baseline : str or Variant, optional
        Of a survey: the algorithm that is drawn, and the one that its saving is measured against.
        By default "dinitz_opt" or else the last, and plain Dinitz or else the first.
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
    >>> fv.figures.rounds(trace, view="work").table["round"].tolist()
    [1, 2, 3]
    """
    maker, asked = (
        FigureMaker(size, ax, Wording(title, legend, labels, caption, unit)),
        Look("", show=show, layout=layout),
    )
    if is_survey(trace):
        if view not in (None, "work"):
            raise InputError('A survey has no pictures of its rounds. Leave out view, or pass view="work".')
        warn_of_unused("on a survey", **unused_by(asked, asked))
        return _mean_work(one_survey(trace, by_round=True), algorithm, baseline, maker)
    graph = Graph(checked(trace, "fv.trace or fv.survey").network)
    warn_of_unused("on a trace", algorithm=algorithm is not None, baseline=baseline is not None)
    if view is None:
        has_panels = any(
            isinstance(each, Sized) and not isinstance(each, str) and len(each) > 1 for each in (ax, title)
        )
        view = "layers" if fits_whole(graph) or has_panels else "work"
    asked = asked._replace(view="layers" if one_of("view", view, ("work", *VIEWS)) == "work" else view)
    look = asked.checked(graph)
    warn_of_unused("on this view", **unused_by(look, asked))
    if view == "work":
        return _work(trace, maker)
    most = _MAX_STRIP_ROUNDS if size != "single" or ax is not None else 4 if look.view == "map" else 3
    return _pictures(trace, look, most, maker)


def _work(trace: Traced, maker: FigureMaker) -> Figure:
    run, plain = record_of(trace), None
    if run.abilities.has_switches and (run.two_ended or run.method.skip):
        plain = record_of(record_within_limits(trace._net, trace._terminals, VARIANTS["dinitz"]))
    algorithm = maker.words.named(trace.algorithm, title_of(trace.algorithm))
    told = together(whole_run.one_flow(run.graph.name, *run.graph.names(run.terminals)), whole_run.ABOUT)

    def describe(width: float, height: float) -> Contents:
        work = whole_run.work_of_run(run, plain, height, algorithm)
        picture, claim = work_picture(work, width, height), whole_run.claim_of(work, algorithm)
        return Contents([[picture]], told, claim, maker.words.in_unit("flow"))

    return maker.figure(describe, table_of([trace]), (maker.width, min(maker.height, _TALLEST)))


def _mean_work(table: pd.DataFrame, algorithm: Any, baseline: Any, maker: FigureMaker) -> Figure:
    require(table, mean_rounds.NEEDS, by_round=True)
    rounds_of = counted(table)
    own, first = main_algorithm(table, algorithm), baseline_among(list(rounds_of), baseline)
    if own not in rounds_of or rounds_of[own][list(mean_rounds.NEEDS)].isna().any(axis=None):
        raise InputError(f"Some rounds of {own} lack one of {', '.join(mean_rounds.NEEDS)}. Fill them in.")
    titles = maker.words.named(first, title_of(first)), maker.words.named(own, title_of(own))
    flows = mean_rounds.per_pair(rounds_of[own])
    ladder = []
    if own != first:
        ladder = mean_rounds.ladder_of(saving_of(mean_rounds.per_pair(rounds_of[first]), flows), titles)
    networks, kinds = (
        [*table[name].dropna().astype(str).unique()] if name in table else [] for name in ("network", "kind")
    )
    pairs = drawn_from("".join(networks), [kind for kind in kinds if kinds != ["given"]])
    told = together(mean_rounds.ABOUT, pairs, ABOUT_INTERVALS if ladder else "", caveats(sample_of(flows)))

    def describe(width: float, height: float) -> Contents:
        work = mean_rounds.mean_work(rounds_of[own], ladder, height)
        picture, claim = work_picture(work, width, height), mean_rounds.claim_of(work, titles[1])
        return Contents([[picture]], told, claim, maker.words.in_unit("flow"))

    return maker.figure(describe, table, (maker.width, min(maker.height, _TALLEST)))


def _pictures(trace: Traced, look: Look, most: int, maker: FigureMaker) -> Figure:
    timeline, on_map = make_timeline(trace), look.view == "map"
    graph, views = timeline.run.graph, [each.at_once(0) for each in timeline.views]
    views[most - 1 : -1] = []
    per_row, width = maker.columns(len(views), 1 if on_map else 0.4, _NARROWEST_MAP if on_map else 340)
    n_rounds = timeline.run.n_rounds
    algorithm = maker.words.named(trace.algorithm, title_of(trace.algorithm))
    limit = rounds_drawn(len(views), n_rounds) if len(views) < n_rounds else ""
    told = together(words.rounds_of(algorithm), about_view(graph, look), limit)

    def describe(width: float, height: float) -> Contents:
        compared = None if look.view == "network" else views
        drawn = [draw_rounds([each], look, width, height, compared) for each in views]
        pictures = [each.picture for each in drawn]
        for picture, each in zip(pictures, views, strict=True):
            picture.title = words.round_title(
                each.round.number,
                each.round.distance,
                graph.unit.amount(each.round.units),
                maker.words.unit,
                brief=width < _NARROWEST_MAP,
            )
        return Contents(in_rows(pictures, per_row), told, gauges=[each.gauge for each in drawn])

    return maker.figure(describe, table_of([trace]), (width, min((1.04 if on_map else 0.72) * width, 300)))
