"""Figures of one run: its search, its steps and its cut."""

from collections.abc import Sequence
from numbers import Integral
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flowviz._checks import one_of
from flowviz._drawing.picture import Box, Picture, Text
from flowviz._errors import InputError
from flowviz._network.graph import Graph
from flowviz._scenes.cut.board import MAX_PATHS, cut_legend, cut_sum
from flowviz._scenes.cut.picture import cut_picture
from flowviz._scenes.run.bars import chart, search_bars_picture, summed
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.search import VIEWS, path_legend, shown_legend
from flowviz._scenes.run.space import counterpart, largest_round, side_by_side, variant_title
from flowviz._scenes.run.timeline import STRIDES, make_timeline
from flowviz._solver.flow import Flow
from flowviz._text import count, number, shorten
from flowviz._trace.flow_record import FlowRecord
from flowviz._trace.recording import record_within_limits
from flowviz._trace.steps import visited
from flowviz._trace.traced import Traced
from flowviz.figures._sheet import Sheet

_MAX_STRIP_ROUNDS = 12


def search(
    trace: Traced,
    round: int | None = 1,
    *,
    view: str = "network",
    compare: bool = True,
    bars: bool = False,
    size: str | float = "double",
    ax: Axes | None = None,
) -> Figure:
    """Draw the search space of one round, on the "network" or as "layers".

    With `compare`, the unidirectional search stands beside the bidirectional one, as in the paper's first
    figure. The missing one is traced for the same terminals. `bars` adds the ALL, BFS and DFS bars.
    For `round=None` they show the total, and the pictures the round with the most work.
    """
    traces = both_ways(trace) if compare else [checked(trace)]
    if round is not None:
        check_round(trace, round)
    timelines = [make_timeline(each) for each in traces]
    shown = round or largest_round(timelines[0], timelines[-1])
    views = [timeline.view_of(shown) for timeline in timelines]
    sheet, draw = Sheet(size, ax), VIEWS[one_of("view", view, VIEWS)]
    per_row, width = sheet.columns(len(views))
    height = min((0.72 if per_row == len(views) else 0.56) * width, 340)
    if view == "network" and compare:
        pictures = list(side_by_side([(views[0], views[1])], width, height))
    else:
        pictures = [draw([each.at_once(0)], width, height) for each in views]
    titles = [
        f"{variant_title(each._variant)}: {count(visited(drawn.round.counts), 'edge')} scanned"
        for each, drawn in zip(traces, views, strict=True)
    ]
    for row in (slice(start, start + per_row) for start in range(0, len(views), per_row)):
        sheet.add_panels([(picture, 0) for picture in pictures[row]], titles[row])
        if bars:
            sheet.add_panels([(_bars(each, round, width), 0) for each in traces[row]])
    sheet.add_legend(
        shown_legend(pictures, path_legend(Graph(trace.network), "layers" if compare else view), 0)
    )
    scales = " Each set of bars has its own scale." * (bars and compare)
    sheet.add_sentence(
        f"Titles add up BFS and DFS in round {shown:,}. An edge counts from both ends.{scales}", "muted"
    )
    table = table_of(traces)
    return sheet.figure(table if round is None else table[table["round"] == round].reset_index(drop=True))


def rounds(
    trace: Traced, *, view: str = "layers", size: str | float = "double", ax: Axes | None = None
) -> Figure:
    """Draw a strip of the rounds. Of more than twelve, it shows the first eleven and the last."""
    views = make_timeline(checked(trace)).views
    views[_MAX_STRIP_ROUNDS - 1 : -1] = []
    sheet = Sheet(size, ax)
    _, width = sheet.columns(len(views))
    pictures = [
        VIEWS[one_of("view", view, VIEWS)]([each.at_once(0)], width, min(0.68 * width, 300)) for each in views
    ]
    sheet.add_panels([(picture, 0) for picture in pictures], [_round_title(each) for each in views])
    sheet.add_legend(shown_legend(pictures, path_legend(Graph(trace.network), view), 0))
    if len(views) < len(trace._counts):
        sheet.add_sentence(f"Of {len(trace._counts):,} rounds, {len(views)} are drawn.", "muted")
    return sheet.figure(table_of([trace]))


def step(
    trace: Traced,
    step: int,
    *,
    view: str = "layers",
    residual: bool = False,
    size: str | float = "double",
    ax: Axes | None = None,
) -> Figure:
    """Draw one step as the explorer's Search tab shows it, with its pseudocode and its sentence."""
    slides = Slides(trace, view, residual, size, ax)
    if not isinstance(step, Integral) or not -len(slides) <= step < len(slides):
        raise InputError(f"This run has the steps 0 to {len(slides) - 1}, not {shorten(repr(step))}.")
    return slides.figure(step % len(slides))


def cut(
    result: Flow | Traced, *, nearest: str = "source", size: str | float = "double", ax: Axes | None = None
) -> Figure:
    """Draw the minimum cut nearest the "source" or the "sink", with the flow that crosses it."""
    flow = FlowRecord(result if isinstance(result, Flow) else checked(result, "fv.max_flow or fv.trace").flow)
    shown, sheet = flow.cut(nearest), Sheet(size, ax)
    height = min(0.8 * sheet.width, 360)
    sheet.add_panels([(cut_picture(flow, shown, flow.paths(MAX_PATHS), sheet.width, height), 0)])
    sheet.add_legend(cut_legend(flow))
    sheet.add_sentence(cut_sum(flow, shown))
    return sheet.figure(shown.result.to_frame())


class Slides:
    """The steps of a run, each as a figure of the same size."""

    def __init__(
        self, trace: Traced, view: str, residual: bool, size: str | float, ax: Axes | None = None
    ) -> None:
        self._timeline, self._size, self._ax = make_timeline(checked(trace)), size, ax
        self._code = self._timeline.narrator.pseudocode
        width = Sheet(size, ax).width
        self._code_beside = width > 700
        width -= 235 * self._code_beside
        self._picture = VIEWS[one_of("view", view, VIEWS)](
            self._timeline.views, width, min(0.8 * width, 330), residual
        )
        self._bars = search_bars_picture(self._timeline.views, width)
        self._legend = shown_legend(
            [self._picture, self._bars], path_legend(Graph(trace.network), view, residual)
        )
        self._table = table_of([trace])

    def __len__(self) -> int:
        return len(self._timeline.steps)

    def stops(self, by: str) -> list[int]:
        """Return every "step", or the first and those at which the explorer stops for a stride."""
        every = one_of("by", by, ("step", *STRIDES)) == "step"
        return [i for i, each in enumerate(self._timeline.steps) if every or not i or by in each.stops]

    def figure(self, index: int) -> Figure:
        sheet, shown = Sheet(self._size, self._ax), self._timeline.steps[index]
        sheet.add_sentence(shown.title, bold=True)
        sheet.add_sentence(shown.caption, lines=2 if self._code_beside else 4)
        for row, line in enumerate(self._code if self._code_beside else ()):
            x, y = self._picture.width + 16, sheet.y + 60 + 20 * row
            if row == shown.line:
                sheet.add(Box(x - 4, y - 9, sheet.width, y + 9, "highlight", alpha=0.6))
            sheet.add(Text(x + 6 * (len(line) - len(line.lstrip())), y, line.lstrip(), align="left"))
        sheet.add_panels([(self._picture, index)])
        sheet.add_panels([(self._bars, index)])
        sheet.add_legend(self._legend)
        return sheet.figure(self._table)


def checked(trace: Any, makers: str = "fv.trace") -> Traced:
    """Return a finished trace, or say how to get one."""
    if not isinstance(trace, Traced):
        raise InputError(
            f"This figure cannot be drawn from a {type(trace).__name__}. Pass a result of {makers}."
        )
    trace._require_finished()
    return trace


def both_ways(trace: Traced) -> list[Traced]:
    """Return a unidirectional and a bidirectional trace of the same terminals, one of them the given one."""
    other = record_within_limits(checked(trace)._net, trace._terminals, counterpart(trace._variant))
    return [other, trace] if trace._variant.bidirectional else [trace, other]


def check_round(trace: Traced, round: Any) -> None:
    if not isinstance(round, Integral) or not 1 <= round <= len(trace._counts):  # type: ignore[operator]
        raise InputError(f"This run has the rounds 1 to {len(trace._counts):,}, not {shorten(repr(round))}.")


def table_of(traces: Sequence[Traced]) -> pd.DataFrame:
    frames = {each.algorithm: each.to_frame() for each in traces}
    return pd.concat(frames, names=["algorithm"]).reset_index(level=0).reset_index(drop=True)


def _bars(trace: Traced, round: int | None, width: float) -> Picture:
    counts = summed(trace._counts if round is None else trace._counts[round - 1 : round])
    return chart(
        "All rounds" if round is None else f"Round {round:,}", [counts], 2 * trace._net.n_edges, width
    )


def _round_title(view: RoundView) -> str:
    each = view.round
    outcome = (
        f"distance {each.distance:,}, flow {number(view.graph.unit.amount(each.units))}"
        if each.distance
        else "no path is left"
    )
    return f"Round {each.number:,}: {outcome}"
