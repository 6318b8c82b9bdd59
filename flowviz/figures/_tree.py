"""The figure of a Gomory-Hu tree."""

from collections.abc import Hashable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flowviz._errors import InputError
from flowviz._scenes.tree.board import cuts_board, groups_board
from flowviz._scenes.tree.fold import Outline
from flowviz._trees.build import gomory_hu
from flowviz._trees.tree import CutTree
from flowviz.figures._sheet import Sheet


def tree(
    tree: Any,
    source: Hashable | None = None,
    sink: Hashable | None = None,
    *,
    k: float | None = None,
    size: str | float = "double",
    ax: Axes | None = None,
) -> Figure:
    """Draw a Gomory-Hu tree, or that of a network, folded to its balanced cuts and heavy edges.

    Two nodes add their path and their cut. `k` instead colours the groups joined by at least that flow.
    """
    if (source is None) != (sink is None):
        raise InputError("A cut lies between two nodes. Pass both a source and a sink, or neither.")
    if source is not None and k is not None:
        raise InputError("One figure shows either a cut or the groups. Pass two nodes or k, not both.")
    sheet = Sheet(size, ax)
    outline = Outline(tree if isinstance(tree, CutTree) else gomory_hu(tree))
    if k is None:
        board = cuts_board(outline, None if source is None else outline.pair(source, sink), [], sheet.width)
    else:
        board = groups_board(outline, k, sheet.width)
    sheet.add_sentence(board.steps[0].title, bold=True)
    sheet.add_sentence(board.steps[0].caption)
    sheet.add_board(board)
    return sheet.figure(outline.tree.to_frame())
