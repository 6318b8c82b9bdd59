"""Pseudocode as marks beside a picture, for print. On screen it is text of the page."""

from collections.abc import Iterable, Sequence

from flowviz._drawing.picture import Box, Panel, Text, runs

CODE_WIDTH = 235
_LINE = 20


def add_pseudocode(picture: Panel, code: Sequence[str], lit: Iterable[int]) -> None:
    """Widen a picture by the code. `lit` has the line of each step, or -1."""
    left = picture.width + 16
    picture.width, picture.height = picture.width + CODE_WIDTH, max(picture.height, _LINE * len(code))
    ys = [picture.height / 2 + _LINE * (row - (len(code) - 1) / 2) for row in range(len(code))]
    for y, line in zip(ys, code, strict=True):
        picture.add(Text(left + 6 * (len(line) - len(line.lstrip())), y, line.lstrip(), align="left"))
    for when, row in runs(lit):
        if row >= 0:
            picture.add(Box(left - 4, ys[row] - 9, picture.width, ys[row] + 9, "highlight", alpha=0.6), when)
