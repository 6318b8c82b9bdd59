"""The figure of a Gomory-Hu tree."""

import math
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from matplotlib.figure import Figure

from flowviz._drawing.board import Board
from flowviz._errors import InputError
from flowviz._scenes.tree.board import cuts_board, groups_board
from flowviz._scenes.tree.fold import Outline
from flowviz._trees.build import gomory_hu
from flowviz._trees.tree import CutTree
from flowviz.figures._maker import Contents, FigureMaker, Place
from flowviz.figures._wording import Labels, Title, Wording


def tree(
    tree: Any,
    source: Hashable | None = None,
    sink: Hashable | None = None,
    *,
    k: float | None = None,
    size: str | float = "double",
    ax: Place = None,
    title: Title = None,
    legend: bool = True,
    labels: Labels = None,
    caption: bool = False,
    unit: str | None = None,
) -> Figure:
    """Draw a Gomory-Hu tree, with one of its cuts or with its groups.

    A large tree is folded to its most balanced cuts and its heaviest edges.

    Parameters
    ----------
    tree : CutTree or Network
        The tree, or an undirected network whose tree is then built.
    source, sink : label, optional
        Two nodes, whose path in the tree and whose cut are marked.
    k : float, optional
        Instead of a cut, colour the groups of nodes that are joined by at least this flow.
    size, ax, title, legend, labels, caption, unit : optional
        As for every figure: see `flowviz.figures`.

    Returns
    -------
    matplotlib.figure.Figure
        Its `table` lists all edges of the tree.

    Examples
    --------
    >>> import flowviz as fv
    >>> figure = fv.figures.tree([("a", "b", 3), ("b", "c", 2)], "a", "c")
    >>> sorted(figure.table["capacity"])
    [2, 3]
    """
    if (source is None) != (sink is None):
        raise InputError("A cut lies between two nodes. Pass both a source and a sink, or neither.")
    if source is not None and k is not None:
        raise InputError("One figure shows either a cut or the groups. Pass two nodes or k, not both.")
    maker = FigureMaker(size, ax, Wording(title, legend, labels, caption, unit))
    outline = Outline(tree if isinstance(tree, CutTree) else gomory_hu(tree))
    pair = None if source is None else outline.pair(source, sink)

    def board_of(width: float, height: float) -> Board:
        return (
            cuts_board(outline, pair, [], width, height)
            if k is None
            else groups_board(outline, k, width, height)
        )

    def describe(width: float, height: float) -> Contents:
        board = board_of(width, math.inf)
        if board.rows[0][0].height > height + 4:
            board = board_of(width, height)
        return replace(Contents.of(board), legend_title=maker.words.in_unit("weights"))

    return maker.figure(describe, outline.tree.to_frame(), (maker.width, math.inf))
