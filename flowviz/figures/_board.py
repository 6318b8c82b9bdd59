"""A board as a figure: one of its steps, as the screen shows it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from flowviz._drawing.board import Board
from flowviz._drawing.picture import Panel, Picture
from flowviz._drawing.pseudocode import CODE_WIDTH, add_pseudocode
from flowviz._drawing.selection import with_points
from flowviz._drawing.zoom import Zoom, zoomable, zoomed
from flowviz.figures._maker import Contents, FigureMaker

_GAP = 20  # between two panels, as on screen
_NEARLY = 0.97  # a board that needs no smaller scale is printed as it is
_SMALLEST_WITH_CODE = 0.8
_SMALLEST_SIDE_BY_SIDE = 0.6


class Framing(NamedTuple):
    """What of a board is looked at."""

    step: int = 0
    move: int = 0
    zoom: Zoom = ()
    selected: Sequence[int] = ()  # rows of its points


def board_figure(
    draw: Callable[[float], Board], framing: Framing, table: pd.DataFrame, maker: FigureMaker
) -> Figure:
    """`draw` makes the board at a scale. Text keeps its size, so a smaller board is laid out anew."""
    on_screen = with_points(draw(1), framing.selected, 1)
    widest = max(sum(panel.width + _GAP for panel in row) - _GAP for row in on_screen.rows)
    is_cramped = len(on_screen.rows[0]) > 1 and maker.width < _SMALLEST_SIDE_BY_SIDE * widest
    if is_stacked := maker.is_ours and is_cramped:
        maker.let_grow()
        widest = max(panel.width for panel in on_screen.rows[0])
    has_code = bool(on_screen.pseudocode) and maker.width - CODE_WIDTH > _SMALLEST_WITH_CODE * widest
    code_width = CODE_WIDTH if has_code and len(on_screen.rows[0]) == 1 else 0

    @cache
    def contents_at(scale: float) -> Contents:
        board = on_screen if scale >= _NEARLY else with_points(draw(scale), framing.selected, scale)
        return _contents(board, framing, code_width, maker)

    scale = (maker.width - code_width) / widest
    pictures = [panel for row in on_screen.rows for panel in row if isinstance(panel, Picture)]
    if is_stacked:  # each panel at the scale at which it fits by itself
        rows = [
            [
                contents_at(min(maker.width / panel.width, 1)).rows[row][column]
                for column, panel in enumerate(panels)
            ]
            for row, panels in enumerate(on_screen.rows)
        ]
        return maker.figure(replace(contents_at(min(scale, 1)), rows=_stacked(rows)), table)
    if not pictures:
        return maker.figure(contents_at(min(scale, 1)), table)
    narrowest, lowest = min(each.width for each in pictures), max(each.height for each in pictures)

    def describe(width: float, height: float) -> Contents:
        fitting = min((width - code_width) / narrowest, height / lowest)
        return contents_at(scale if fitting > _NEARLY * min(scale, 1) else fitting)

    return maker.figure(describe, table, (scale * narrowest + code_width, scale * lowest))


def _stacked(rows: Sequence[Sequence[Panel]]) -> list[list[Panel]]:
    """A panel stays under the one that it belongs to."""
    has_lanes = len({len(row) for row in rows}) == 1
    return [[panel] for run in (zip(*rows, strict=True) if has_lanes else rows) for panel in run]


def _contents(board: Board, framing: Framing, code_width: float, maker: FigureMaker) -> Contents:
    place = board.place_of(framing.step, framing.move)
    windows = dict(zip(map(id, zoomable(board)), framing.zoom, strict=False))

    def still(panel: Panel) -> Panel:
        shown = panel.still(place)
        shown.title = panel.step_titles[place] if panel.step_titles else panel.title
        window = windows.get(id(panel))
        return zoomed(shown, window) if window and isinstance(shown, Picture) else shown

    title, caption, line, *_ = board.steps[place]
    rows = [[still(panel) for panel in row] for row in board.rows]
    if code_width and not any(framing.zoom):
        add_pseudocode(rows[0][0], board.pseudocode, [line])
    return Contents(rows, caption, title, maker.words.in_unit("amounts") or board.legend_title)
