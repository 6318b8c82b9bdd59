"""A board as a figure: one of its steps, as the screen shows it."""

import pandas as pd
from matplotlib.figure import Figure

from flowviz._drawing.board import Board
from flowviz._drawing.picture import Panel
from flowviz.figures._sheet import Plate, Sheet
from flowviz.figures._wording import Wording

_INCHES = 8


def board_figure(board: Board, place: int) -> Figure:
    def still(panel: Panel) -> Panel:
        shown = panel.still(place)
        shown.title = panel.step_titles[place] if panel.step_titles else panel.title
        return shown

    title, caption, *_ = board.steps[place]
    keys = [key for entry in board.legends()[place] for key in entry.keys]
    rows = [[still(panel) for panel in row] for row in board.rows]
    sheet = Sheet(_INCHES, None, Wording(None, True, None, True))
    return sheet.figure(Plate(rows, keys, caption, title, board.legend_title, step=place), pd.DataFrame())
