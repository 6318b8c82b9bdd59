"""A part of a picture, enlarged as on screen: places move apart, and dots, lines and text keep their size."""

from typing import Any, NamedTuple

from flowviz._drawing.board import Board
from flowviz._drawing.legend import Key
from flowviz._drawing.picture import Band, Box, Dot, Line, Map, Picture, Text, When


class Window(NamedTuple):
    """Its middle is given in shares of the picture, from the top left."""

    x: float
    y: float
    factor: float


Zoom = tuple[Window | None, ...]  # for each of a board's zoomable pictures; empty if none is zoomed


def zoomable(board: Board) -> list[Picture]:
    return [panel for row in board.rows for panel in row if isinstance(panel, Picture) and panel.zoomable]


def same_frames(first: Board, second: Board) -> bool:
    """Whether a zoom into one board still makes sense in the other."""

    def frames(board: Board) -> list[Any]:
        return [
            (each.name, each.width, [id(mark.atlas) for _, mark in each.timed(Map)])
            for each in zoomable(board)
        ]

    return frames(first) == frames(second)


def zoomed(picture: Picture, window: Window) -> Picture:
    """Dots and text outside the window are left out. A renderer clips the rest."""
    factor = window.factor

    def across(x: float) -> float:
        return (x - window.x * picture.width) * factor + picture.width / 2

    def down(y: float) -> float:
        return (y - window.y * picture.height) * factor + picture.height / 2

    def moved(mark: Any, when: When) -> tuple[Any, When]:
        if isinstance(mark, Key):
            return mark, when
        if isinstance(mark, Band):
            return mark._replace(xs=tuple(map(across, mark.xs)), ys=tuple(map(down, mark.ys))), when
        if isinstance(mark, Line | Box):
            mark = mark._replace(x0=across(mark.x0), y0=down(mark.y0), x1=across(mark.x1), y1=down(mark.y1))
            return (mark._replace(bend=factor * mark.bend) if isinstance(mark, Line) else mark), when
        mark = mark._replace(x=across(mark.x), y=down(mark.y))
        if isinstance(mark, Dot | Text):
            return mark, when if 0 <= mark.x <= picture.width and 0 <= mark.y <= picture.height else (1, 0)
        return mark._replace(width=factor * mark.width), when

    return picture.changed(moved)
